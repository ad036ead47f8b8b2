package dev.lundberg.internal.route.lagrange;

import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * Names the solutions of the homogeneous equation that vanish at ruin, one for each right root ρ:
 *
 * <pre>v(x, ρ) = Q(ρ) (e^{ρx} − E[e^{−δT + ρU(T)}; T &lt; ∞]).</pre>
 *
 * For the root 0 it is written 1 − ψ(x). A multiple root has the derivatives in ρ too.
 */
record Solutions(RenewalModel model, PenaltyForms penalties) {
    /** The solution of a root, with its modes weighted. Two weights that are the same function share a name. */
    Expr vanishing(Nodes.Node node, UnaryOperator<Expr> weight, Expr at) {
        Notation notation = model.notation;
        Expr x = notation.shared("x", "t", "xi");
        Expr s = notation.variable();
        int order = order(node);
        if (!model.has(Definition.Side.LEFT)
                && (node.point().equals(Expr.ZERO) || model.right().size() > 1)) {
            return penalties.vanishing(node.point()).at(weight, at);
        } else if (node.point().equals(Expr.ZERO) && order == 0) {
            return weight.apply(Expr.ZERO).minus(named(penalties.deficitTransform(Expr.ZERO), "one", weight, at));
        } else if (order > 0 || model.right().size() == 1) {
            Supplier<Expr> body =
                    () -> notation.derivative(root -> penalties.vanishing(root).at(weight, x), order, node.point());
            return Expr.function(
                    notation.function(List.of(model, node, weight.apply(s)), List.of(x), body, "v", "w", "g", "q"), at);
        }
        Supplier<Expr> body = () -> penalties.vanishing(s).at(weight, x);
        return Expr.function(
                notation.function(List.of(model, weight.apply(s)), List.of(x, s), body, "v", "w", "g", "q"),
                at,
                node.point());
    }

    /** At zero loading 0 is a left root too. Then 1 − ψ vanishes, and the solution is the next derivative in ρ. */
    int order(Nodes.Node node) {
        return node.order() + (node.point().equals(Expr.ZERO) && model.process.loadingSign() == 0 ? 1 : 0);
    }

    /** A Gerber-Shiu function under a name. The key tells its penalty from others; "one" is the penalty 1. */
    Expr named(Modes function, Object key, UnaryOperator<Expr> weight, Expr at) {
        Notation notation = model.notation;
        Expr x = notation.shared("x", "t", "xi");
        if (!model.has(Definition.Side.LEFT)) {
            // For any claims the function has a name already.
            return function.at(weight, at);
        }
        Expr sample = weight.apply(notation.variable());
        boolean ruin = key.equals("one") && model.discount.isNone() && sample.equals(model.start(notation.variable()));
        String[] wishes = ruin ? new String[] {"psi", "Psi"} : new String[] {"phi", "f", "g", "q"};
        return Expr.function(
                notation.function(List.of(model, key, sample), List.of(x), () -> function.at(weight, x), wishes), at);
    }
}
