package dev.lundberg.bridge;

import dev.lundberg.core.Estimate;
import dev.lundberg.core.InvalidInputException;
import java.util.function.DoubleUnaryOperator;

/**
 * A function of one variable, ready for many calls and safe to share between threads. A result has a relative error
 * below 1e-12, unless it is too small for a double to hold that many digits. Where the function has no value, a call
 * throws a {@link dev.lundberg.core.LundbergException}: it never returns NaN.
 */
public interface Evaluator extends DoubleUnaryOperator {
    /** The value with its error. */
    Estimate estimate(double x);

    @Override
    default double applyAsDouble(double x) {
        return estimate(x).value();
    }

    /**
     * The values at many points. The two arrays must have one length, and may be the same array. A compiled formula
     * allocates nothing here, except at the rare points where it has to turn to more digits than a double has. A result
     * may differ from that of a single call in its last digits.
     */
    default void applyAll(double[] points, double[] results) {
        if (points.length != results.length) {
            throw new InvalidInputException(points.length + " points do not fit " + results.length + " results");
        }
        for (int i = 0; i < points.length; i++) {
            results[i] = applyAsDouble(points[i]);
        }
    }

    /**
     * The values at {@code from + i * step}, as many as the array holds. For a sum of exponentials this is the fastest
     * call.
     */
    default void applyOnGrid(double from, double step, double[] results) {
        for (int i = 0; i < results.length; i++) {
            double x = from + i * step;
            // A grid that runs down to 0 may miss it by a rounding.
            results[i] = applyAsDouble(Math.abs(x) < 2 * Math.ulp(from) ? 0 : x);
        }
    }
}
