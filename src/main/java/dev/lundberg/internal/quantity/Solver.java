package dev.lundberg.internal.quantity;

import dev.lundberg.core.Estimate;
import dev.lundberg.core.Rational;
import java.util.List;

/** One route to a quantity, set up for some accuracy. */
@FunctionalInterface
public interface Solver {
    Estimate at(List<Rational> arguments);
}
