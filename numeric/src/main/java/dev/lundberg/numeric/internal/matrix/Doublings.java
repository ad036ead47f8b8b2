package dev.lundberg.numeric.internal.matrix;

import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Exclusion;
import dev.lundberg.numeric.internal.PrecisionLoss;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * The values of a semigroup, such as e^{At}, at the lengths h, 2h, 4h, …, which are kept once they are known. The step
 * h is the greatest power of 2 with ‖A‖ h ≤ 1/4, so that a Taylor series over it converges fast and hardly cancels. Any
 * length is then a remainder below h and the doublings that its binary digits name. Thread-safe.
 */
final class Doublings<T> {
    private final Rational step;
    private final int bits;
    private final Function<Rational, T> overStep;
    private final UnaryOperator<T> doubled;
    private final Exclusion doubling = new Exclusion();
    private final List<T> known = new ArrayList<>();

    /**
     * @param log2Norm the binary logarithm of ‖A‖
     * @param bits the working precision
     */
    Doublings(double log2Norm, int bits, Function<Rational, T> overStep, UnaryOperator<T> doubled) {
        step = Rational.of(2).pow(Double.isInfinite(log2Norm) ? 0 : -(int) Math.ceil(log2Norm) - 2);
        this.bits = bits;
        this.overStep = overStep;
        this.doubled = doubled;
    }

    /** The value at the length 2^k h. */
    T get(int k) {
        return doubling.run(() -> {
            while (known.size() <= k) {
                known.add(known.isEmpty() ? overStep.apply(step) : doubled.apply(known.get(known.size() - 1)));
            }
            return known.get(k);
        });
    }

    /** A result for any length: that for its remainder, joined with one doubling after another. */
    <R> R compose(Rational length, Function<Rational, R> overRemainder, BiFunction<T, R, R> join) {
        BigInteger steps = length.divide(step).floor();
        // Each doubling doubles the rounding error, so more of them than there are bits would leave nothing.
        if (steps.bitLength() > bits) {
            throw new PrecisionLoss("an argument that is too large beside the model's fastest rate");
        }
        R result = overRemainder.apply(length.minus(step.times(Rational.of(steps, BigInteger.ONE))));
        for (int k = 0; k < steps.bitLength(); k++) {
            result = steps.testBit(k) ? join.apply(get(k), result) : result;
        }
        return result;
    }
}
