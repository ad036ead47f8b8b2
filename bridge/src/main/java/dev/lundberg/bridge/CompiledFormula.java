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

    /** A real value, with its error. */
    Estimate estimate(double... arguments);

    /** A real value. */
    double applyAsDouble(double... arguments);

    /** The value at complex arguments, on the principal branch of each function. */
    Complex apply(List<Complex> arguments);
}
