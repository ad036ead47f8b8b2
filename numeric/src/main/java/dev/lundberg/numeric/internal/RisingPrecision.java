package dev.lundberg.numeric.internal;

import dev.lundberg.core.AccuracyException;
import java.util.function.IntFunction;

/** Repeats a computation in ball arithmetic at higher and higher precision, until enough of it is certain. */
public final class RisingPrecision {
    /** A ball about 0 that is this small, far below any double, stands for a value that cancels exactly. */
    private static final int LOG2_NOTHING = -1200;

    /** Ends the search for a value that divides by an exact 0, which no precision would settle. */
    private static final int MAX_EXTRA_BITS = 20_000;

    private RisingPrecision() {}

    /**
     * A ball with so many certain bits, or a tiny one about 0.
     *
     * @param computation from a working precision to a ball; it may throw {@link PrecisionLoss}
     */
    public static Ball reach(int bits, IntFunction<Ball> computation) {
        return reach(bits, computation, false);
    }

    /**
     * The same for a costly computation, such as a quadrature. A ball about 0 is its answer once that has shrunk by 64
     * bits without leaving 0.
     */
    public static Ball reachOrZero(int bits, IntFunction<Ball> computation) {
        return reach(bits, computation, true);
    }

    private static Ball reach(int bits, IntFunction<Ball> computation, boolean costly) {
        double firstZero = Double.NaN;
        String obstacle = "its terms cancel too much";
        int zeros = 0;
        for (int extra = 64; extra <= MAX_EXTRA_BITS; extra *= 2) {
            try {
                Ball value = computation.apply((bits + extra + 63) / 64 * 64);
                // A sum of tiny terms gives a tiny ball about 0 at once, without being 0. So a value counts as 0 only
                // if it stays about 0 at two precisions, with at least 1,024 spare bits.
                zeros = value.containsZero() ? zeros + 1 : 0;
                firstZero = zeros == 1 ? value.log2Upper() : firstZero;
                if (value.accurateBits() >= bits
                        || (costly && zeros >= 2 && value.log2Upper() < Math.min(firstZero, 0) - 64)
                        || (zeros >= 2 && extra >= 1024 && value.log2Upper() < LOG2_NOTHING - bits)) {
                    return value;
                }
            } catch (PrecisionLoss e) {
                obstacle = "it meets " + e.getMessage();
            }
        }
        throw new AccuracyException(
                "the value could not be settled with " + MAX_EXTRA_BITS + " spare bits: " + obstacle);
    }
}
