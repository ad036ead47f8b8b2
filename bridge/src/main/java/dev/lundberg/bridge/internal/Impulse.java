package dev.lundberg.bridge.internal;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.internal.Simplification;
import dev.lundberg.symbolic.internal.Trees;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * A term h(x) δ^{(k)}(g(x)) of an integrand. Each simple zero of g adds sign(g') (−D)^k (h/g') to the integral, where D
 * is the derivative in g.
 *
 * @param argument g
 * @param weight what a zero adds, as a function of x
 */
public record Impulse(Expr argument, Expr weight) {
    /** The impulse that a product is, if it has a Dirac term in x. */
    public static Optional<Impulse> in(Expr term, String x) {
        Predicate<Expr> isDirac =
                node -> Trees.isCall(node, Builtin.DIRAC) && node.names().contains(x);
        if (!Trees.anyMatch(term, isDirac)) {
            return Optional.empty();
        }
        Expr dirac = Simplification.factors(term).stream()
                .filter(isDirac)
                .findFirst()
                .filter(factor -> !Trees.anyMatch(term.divide(factor), isDirac))
                .orElseThrow(() -> new UnsupportedQuestionException(
                        "a Dirac term is integrated only as a factor, and not times another"));
        Expr g = Trees.children(dirac).get(0);
        int order = Trees.children(dirac)
                .get(1)
                .asNumber()
                .map(k -> k.asInt().orElse(-1))
                .filter(k -> k >= 0)
                .orElseThrow(
                        () -> new InvalidInputException("the order of a Dirac term must be a whole number from 0 on"));
        Expr slope = g.derivative(x);
        Expr weight = term.divide(dirac).divide(slope);
        for (int k = 0; k < order; k++) {
            weight = weight.derivative(x).divide(slope).negate();
        }
        return Optional.of(new Impulse(g, weight.times(slope).divide(Builtin.ABS.of(slope))));
    }

    /** The refusal of an impulse that some count whole, some by half and some not at all. */
    public static UnsupportedQuestionException atAnEnd() {
        return new UnsupportedQuestionException(
                "a Dirac term at an end of the interval has no agreed integral; move the end to one side of it");
    }
}
