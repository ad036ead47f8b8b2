package dev.lundberg.bridge.internal.inversion;

import dev.lundberg.core.Rational;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Trees;
import java.util.List;

/**
 * The principal root or logarithm of a quotient P of degree n ≥ 3 has cuts that run out into the right half plane, and
 * cross every vertical line. A transform is the continuation of its values far out on the real axis. So P^p is written
 * as s^{np} (P/s^n)^p, which has the same values there, and whose cuts stay near the origin.
 */
final class HiddenCuts {
    private HiddenCuts() {}

    static Expr drawnIn(Expr transform, String s) {
        Expr variable = Expr.name(s);
        return Trees.replaceAll(transform, node -> {
            boolean root = node instanceof Expr.Power power
                    && power.exponent().asNumber().filter(Rational::isInteger).isEmpty();
            if (!(root || Trees.isCall(node, Builtin.LOG))
                    || !Trees.children(node).get(0).names().contains(s)) {
                return node;
            }
            List<Expr> parts = Trees.children(node);
            RationalFunction base = RationalFunction.from(parts.get(0));
            int degree = base.isRationalIn(s)
                    ? base.numerator().degree(s) - base.denominator().degree(s)
                    : 0;
            if (Math.abs(degree) < 3) {
                return node;
            }
            Expr bounded = parts.get(0).divide(variable.pow(degree));
            return root
                    ? variable.pow(parts.get(1).times(Expr.of(degree))).times(bounded.pow(parts.get(1)))
                    : Builtin.LOG.of(variable).times(Expr.of(degree)).plus(Builtin.LOG.of(bounded));
        });
    }
}
