package dev.lundberg.internal.quantity;

import dev.lundberg.internal.model.Discount;
import dev.lundberg.internal.model.LundbergPolynomial;
import dev.lundberg.internal.model.Model;
import dev.lundberg.internal.model.RootSides;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.internal.Expansion;
import dev.lundberg.symbolic.internal.Polynomial;
import dev.lundberg.symbolic.internal.RootSet;
import dev.lundberg.symbolic.internal.Symbols;

/**
 * The first drop of the surplus below where it began, in a model with one state. If the claims have the transform
 * N(s)/Q(s) with Q monic, its discounted, defective law has the transform 1 − ∏(s + R_j)/Q(s), whatever the waits.
 */
final class LadderHeight {
    final Symbols symbols;
    final String variable;
    final LundbergPolynomial equation;
    final RootSet roots;

    LadderHeight(Model model, Discount discount, Symbols symbols) {
        this.symbols = symbols;
        variable = symbols.fresh("s", "z", "w");
        equation = new LundbergPolynomial(model, discount, variable);
        roots = RootSides.of(equation, Definition.Side.LEFT, symbols);
    }

    /** The monic Q(s). */
    Expr poles() {
        return Polynomial.from(equation.leftPoles(), variable)
                .monic()
                .in(variable)
                .toExpr(variable);
    }

    Expr transform() {
        return Expr.ONE.minus(roots.polynomial().divide(poles()));
    }

    /** The transform of E[r^N e^{−δT}; T &lt; ∞], the tail of the compound geometric sum of ladder heights. */
    Expr tailTransform() {
        Expr s = Expr.name(variable);
        Expr ratio = roots.isFamily()
                ? roots.product(root -> root.negate().divide(s.minus(root)))
                : roots.polynomial().substitute(variable, Expr.ZERO).divide(roots.polynomial());
        return roots.tidy(
                Expr.ONE.minus(equation.normalisedLeftPoles().times(ratio)).divide(s));
    }

    /** That tail as a sum of exponentials. */
    Expansion tail() {
        Expr poles = equation.normalisedLeftPoles();
        if (roots.isFamily()) {
            return roots.family((j, z) -> poles.substitute(variable, z)
                    .times(roots.productExcept(j, other -> other.negate().divide(roots.gap(z, other)))));
        }
        return roots.residues(poles.times(roots.product(Expr::negate))
                .divide(Expr.name(variable))
                .negate());
    }
}
