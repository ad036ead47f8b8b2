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
    /**
     * The value with its error. A value outside the range of a double keeps its digits in
     * {@link Estimate#decimalValue()}.
     *
     * @param x a finite number, read as the shortest decimal that rounds to it
     * @throws InvalidInputException if x is not finite, or is outside the function's domain
     * @throws dev.lundberg.core.UnsupportedQuestionException if the value is not real, or is not finite even as a limit
     * @throws dev.lundberg.core.AccuracyException if the accuracy is out of reach
     */
    Estimate estimate(double x);

    /**
     * The value of {@link #estimate}, which is refused in the same cases. A value too small for a double gives 0.
     *
     * @param x a finite number in the function's domain
     * @throws dev.lundberg.core.AccuracyException also if the value is too large for a double
     */
    @Override
    default double applyAsDouble(double x) {
        return estimate(x).value();
    }

    /**
     * The values at many points. A compiled formula allocates nothing here, except at the rare points where it has to
     * turn to more digits than a double has. A result may differ from that of a single call in its last digits. If
     * {@link #applyAsDouble} refuses a point, so does this, and the results are then not to be used.
     *
     * @param points finite numbers in the function's domain, in any order
     * @param results receives the values, and may be the array of the points
     * @throws InvalidInputException if the arrays differ in length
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
     * The values at {@code from + i * step}, for each index i of the results. For a sum of exponentials on a rising
     * grid this is the fastest call. A point is refused as in {@link #applyAll}.
     *
     * @param from the first point
     * @param step the distance from one point to the next, of either sign
     * @param results receives the values
     */
    default void applyOnGrid(double from, double step, double[] results) {
        for (int i = 0; i < results.length; i++) {
            double x = from + i * step;
            // A grid that runs down to 0 may miss it by a rounding.
            results[i] = applyAsDouble(Math.abs(x) < 2 * Math.ulp(from) ? 0 : x);
        }
    }
}
