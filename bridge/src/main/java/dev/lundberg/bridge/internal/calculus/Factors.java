package dev.lundberg.bridge.internal.calculus;

import dev.lundberg.bridge.internal.Brackets;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Polynomial;
import dev.lundberg.symbolic.internal.Residues;
import dev.lundberg.symbolic.internal.Simplification;
import dev.lundberg.symbolic.internal.Trees;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A product in one variable x, taken apart into what the tables of Laplace transforms are ordered by:
 *
 * <pre>constant × e^{rate x} × ∏ (x + b)^p × ∏ ((x + b)² + a²)^p × the rest.</pre>
 *
 * @param linear the exponent p by shift b
 * @param quadratic the exponent p by the pair of b and a²
 */
record Factors(
        Expr constant,
        RationalFunction rate,
        Map<RationalFunction, Expr> linear,
        Map<List<RationalFunction>, Expr> quadratic,
        List<Expr> rest) {
    /** The variable, and the coefficient of its highest power in each factor, are taken to be positive. */
    static Factors of(Expr product, String x) {
        List<Expr> constants = new ArrayList<>();
        RationalFunction rate = RationalFunction.ZERO;
        Map<RationalFunction, Expr> linear = new LinkedHashMap<>();
        Map<List<RationalFunction>, Expr> quadratic = new LinkedHashMap<>();
        List<Expr> rest = new ArrayList<>();
        Deque<Expr> open = new ArrayDeque<>(Simplification.factors(product));
        while (!open.isEmpty()) {
            Expr factor = open.pop();
            Expr base = factor instanceof Expr.Power power ? power.base() : factor;
            Expr exponent = factor instanceof Expr.Power power ? power.exponent() : Expr.ONE;
            if (!factor.names().contains(x)) {
                constants.add(factor);
            } else if (Trees.isCall(factor, Builtin.EXP)) {
                for (Expr term :
                        Simplification.terms(expanded(Trees.children(factor).get(0), x))) {
                    Expr slope = term.divide(Expr.name(x));
                    rate = slope.names().contains(x) ? rate : rate.plus(RationalFunction.from(slope));
                    (term.names().contains(x) ? rest : constants)
                            .add(slope.names().contains(x) ? term.exp() : Expr.ONE);
                }
            } else if (exponent.names().contains(x)
                    || !RationalFunction.from(base).isRationalIn(x)) {
                if (base instanceof Expr.Power inner && !exponent.names().contains(x)) {
                    open.push(inner.base().pow(inner.exponent().times(exponent)));
                } else {
                    rest.add(factor);
                }
            } else {
                RationalFunction value = RationalFunction.from(base);
                RationalFunction scale = value;
                for (int sign : new int[] {1, -1}) {
                    for (RationalFunction.Factor part :
                            Residues.factors(sign > 0 ? value.numerator() : value.denominator(), x)) {
                        Polynomial monic = Polynomial.from(part.base(), x).monic();
                        Expr power = exponent.times(Expr.of((long) sign * part.multiplicity()));
                        scale = scale.divide(monic.in(x).pow(sign * part.multiplicity()));
                        RationalFunction shift =
                                monic.get(monic.degree() - 1).divide(RationalFunction.of(monic.degree()));
                        if (monic.degree() == 1) {
                            linear.merge(shift, power, Expr::plus);
                        } else if (monic.degree() == 2) {
                            quadratic.merge(List.of(shift, monic.get(0).minus(shift.pow(2))), power, Expr::plus);
                        } else {
                            rest.add(monic.in(x).toExpr(x).pow(power));
                        }
                    }
                }
                constants.add(scale.toExpr().pow(exponent));
            }
        }
        linear.values().removeIf(Expr.ZERO::equals);
        rest.removeIf(Expr.ONE::equals);
        return new Factors(Expr.product(constants), rate, linear, quadratic, rest);
    }

    /** The terms of a sum, with each product of sums multiplied out. */
    static Expr expanded(Expr expr, String x) {
        return Expr.sum(Brackets.opened(expr, sum -> sum.names().contains(x)));
    }
}
