package dev.lundberg.internal.quantity;

import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.Crossing;
import dev.lundberg.numeric.internal.Elementary;
import dev.lundberg.numeric.internal.Rounding;
import java.util.function.BiFunction;

/** Where a falling tail probability reaches a level. */
final class Level {
    private Level() {}

    /** The least x with tail(x) ≤ level. The tail takes x and the digits wanted. */
    static Estimate crossing(
            BiFunction<Rational, Integer, Estimate> tail, Rational level, double scale, int digits, Method method) {
        int target = Math.max(digits + 1, Digits.DOUBLE + 1);
        Ball point = Crossing.of(
                (x, wanted) -> {
                    int bits = Digits.toBits(wanted) + 64;
                    Ball value = Rounding.ball(tail.apply(x, wanted), bits);
                    Ball bar = Ball.of(level, bits);
                    // The logarithm of a tail is nearly a straight line, which is what the search assumes.
                    return value.sign() > 0 && !value.overlaps(bar)
                            ? Elementary.log(bar.divide(value))
                            : bar.minus(value);
                },
                scale,
                target,
                target + 60);
        if (!point.containsZero() && point.accurateBits() < Digits.toBits(digits) - 6) {
            throw new AccuracyException("the level is crossed too gently to give " + digits + " digits; ask for fewer");
        }
        return Rounding.estimate(point, digits, method);
    }
}
