package dev.lundberg.internal.route.lagrange;

import dev.lundberg.symbolic.Expr;
import java.util.function.UnaryOperator;

/** A function Σ C_z e^{zx} of the surplus. */
@FunctionalInterface
interface Modes {
    /** Σ C_z weight(z) e^{zx}. The weight picks the start, or a phase, or applies an operator. */
    Expr at(UnaryOperator<Expr> weight, Expr x);

    static Expr mode(UnaryOperator<Expr> weight, Expr z, Expr x) {
        return weight.apply(z).times(z.times(x).exp());
    }
}
