package dev.lundberg.internal.route.composite;

import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.Crossing;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * Finds the level at which a value is greatest. Its slope is scanned up to where no higher level can beat the best so
 * far, and each local maximum is found and compared with the others and with the level 0.
 *
 * @param worth the value at a level
 * @param slope its derivative, with so many bits
 * @param outlook what the levels above one can be worth, for a level above the initial surplus
 * @param scale a typical jump
 * @param origin the level that stands for 0 in the slope, which may have no value at 0 itself
 */
record LevelSearch(
        ToDoubleFunction<Rational> worth,
        BiFunction<Rational, Integer, Ball> slope,
        Function<Rational, Outlook> outlook,
        double scale,
        double origin) {
    private static final int MAX_POINTS = 20_000;

    /** The scan needs only the sign of the slope. */
    private static final int SCAN_BITS = 8;

    /** That no higher level is worth more than a base plus a gap. */
    record Outlook(double base, double gap) {}

    Ball best(Rational u, int digits) {
        Ball best = Ball.ZERO;
        double most = worth.applyAsDouble(Rational.ZERO);
        double before = origin;
        boolean rising = slope.apply(Rational.from(origin), SCAN_BITS).sign() > 0;
        for (int count = 1; count < MAX_POINTS; count++) {
            // The steps grow geometrically near 0, are a twelfth of a mean claim further on, and 1.7% of b far out.
            double b = before + Math.max(Math.min(scale / 12, before / 6), Math.max(before / 60, scale / 2000));
            boolean stillRising = slope.apply(Rational.from(b), SCAN_BITS).sign() > 0;
            if (rising && !stillRising) {
                Ball peak = Crossing.between(
                        (x, wanted) -> slope.apply(x, SCAN_BITS + 12).negate(),
                        before,
                        b,
                        Math.max(digits + 1, Digits.DEFAULT));
                if (worth.applyAsDouble(peak.toRational()) > most) {
                    best = peak;
                    most = worth.applyAsDouble(peak.toRational());
                }
            }
            if (count % 8 == 0 && b > u.doubleValue()) {
                Outlook ahead = outlook.apply(Rational.from(b));
                if (ahead.base + ahead.gap < most
                        || ahead.gap < 1e-14 * Math.abs(ahead.base == 0 ? most : Math.max(most, ahead.base))) {
                    if (stillRising && worth.applyAsDouble(Rational.from(b)) > most) {
                        throw new UnsupportedQuestionException(
                                "no finite barrier is best: the value keeps rising with the barrier");
                    }
                    return best;
                }
            }
            before = b;
            rising = stillRising;
        }
        throw new AccuracyException("the search for the best level did not end; delta may be too small");
    }
}
