package dev.lundberg.internal.variable;

import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.quantity.Problem;
import dev.lundberg.symbolic.Expr;
import java.util.Optional;

/**
 * A random variable that exists on the paths that are ruined. Each method gives a mean over those paths, not divided by
 * their probability, as a function of u and, where it takes one, of a point.
 */
public interface Variable {
    RiskProcess model();

    /** The same variable in another model. */
    Variable in(RiskProcess other);

    /** Its letter in a formula. */
    String letter();

    Problem moment(int order);

    /** E[e^{−sX}; T &lt; ∞]. */
    Problem transform(Expr s);

    Problem curve(Curve curve);

    /** A guess at its size, where a search starts. */
    double scale();

    /** The probability of ruin with a finite value, where the variable can be infinite. */
    default Optional<Problem> finite() {
        return Optional.empty();
    }

    default boolean canBeZero() {
        return false;
    }

    default boolean isWhole() {
        return false;
    }
}
