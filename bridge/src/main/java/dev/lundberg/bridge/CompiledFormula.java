package dev.lundberg.bridge;

import dev.lundberg.core.Estimate;
import java.util.List;
import org.hipparchus.complex.Complex;

/**
 * A formula in several variables, compiled once. Named roots are found anew for each set of values. A result has a
 * relative error below 1e-12, also where roots collide, and is never NaN: where there is no value, a call throws a
 * {@link dev.lundberg.core.LundbergException}. Safe to share between threads.
 */
public interface CompiledFormula {
    /** The names of the variables, in the order in which the other methods take them. */
    List<String> variables();

    /**
     * The real value, with its error. A value outside the range of a double keeps its digits in
     * {@link Estimate#decimalValue()}.
     *
     * @param arguments one finite number for each of the {@link #variables()}, read as the shortest decimal that rounds
     *     to it
     * @throws dev.lundberg.core.InvalidInputException if the arguments are not that, or break a condition of the
     *     formula
     * @throws dev.lundberg.core.UnsupportedQuestionException if the value is not real, or is not finite even as a limit
     * @throws dev.lundberg.core.AccuracyException if no precision within reach settles the value
     */
    Estimate estimate(double... arguments);

    /**
     * The value of {@link #estimate}, which is refused in the same cases. A value too small for a double gives 0.
     *
     * @param arguments one finite number for each of the {@link #variables()}
     * @throws dev.lundberg.core.AccuracyException also if the value is too large for a double
     */
    double applyAsDouble(double... arguments);

    /**
     * The value at complex arguments, on the principal branch of each function. The error is relative to its modulus.
     * It is refused as that of {@link #applyAsDouble} is, but need not be real.
     *
     * @param arguments one finite number for each of the {@link #variables()}
     * @throws dev.lundberg.core.InvalidInputException also if the formula orders numbers that are not real
     */
    Complex apply(List<Complex> arguments);
}
