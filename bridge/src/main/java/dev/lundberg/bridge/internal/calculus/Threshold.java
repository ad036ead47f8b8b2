package dev.lundberg.bridge.internal.calculus;

import dev.lundberg.bridge.internal.asymptotic.Assumptions;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Polynomial;
import dev.lundberg.symbolic.internal.Simplification;
import dev.lundberg.symbolic.internal.Trees;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The points at which a function of x changes its sign. It has the sign of {@code sign} × ∏ (x − point), where it has a
 * value.
 */
record Threshold(int sign, List<Expr> points) {
    /** For products of linear and quadratic factors, and of such as A + B h(x) with a rising h that has an inverse. */
    static Threshold of(Expr g, Interval interval) {
        RationalFunction value = RationalFunction.from(g);
        OptionalInt known = interval.inside().signs(value).only();
        if (known.isPresent()) {
            return new Threshold(known.getAsInt(), List.of());
        }
        Threshold product = new Threshold(1, List.of());
        RationalFunction rest = value.numerator().times(value.denominator());
        for (RationalFunction.Factor factor : rest.factors()) {
            if (factor.base().toSum().names().contains(interval.x())) {
                rest = rest.divide(factor.base().pow(factor.multiplicity()));
                product = factor.multiplicity() % 2 == 0 ? product : product.times(ofFactor(factor.base(), interval));
            }
        }
        return product.times(new Threshold(interval.hypotheses().sign(rest), List.of()));
    }

    private Threshold times(Threshold that) {
        return new Threshold(
                sign * that.sign,
                Stream.concat(points.stream(), that.points.stream()).toList());
    }

    private static Threshold ofFactor(RationalFunction factor, Interval interval) {
        String x = interval.x();
        Assumptions hypotheses = interval.hypotheses();
        OptionalInt known = interval.inside().signs(factor).only();
        if (known.isPresent()) {
            return new Threshold(known.getAsInt(), List.of());
        } else if (!factor.isRationalIn(x) || factor.degree(x) > 2) {
            return inverted(factor.toSum(), interval);
        }
        Polynomial p = Polynomial.from(factor, x);
        int sign = hypotheses.sign(p.leading());
        RationalFunction centre = p.monic().get(p.degree() - 1).divide(RationalFunction.of(-p.degree()));
        if (p.degree() == 1) {
            return new Threshold(sign, List.of(centre.toExpr()));
        }
        RationalFunction square = centre.pow(2).minus(p.monic().get(0));
        Expr spread = square.toExpr().sqrt();
        return new Threshold(
                sign,
                hypotheses.sign(square) > 0
                        ? List.of(centre.toExpr().minus(spread), centre.toExpr().plus(spread))
                        : List.of());
    }

    /** Of a number below 1 it is written as the negative that it is. */
    private static Expr logarithm(Expr level) {
        boolean small = level.asNumber()
                .filter(number -> number.compareTo(Rational.ONE) < 0)
                .isPresent();
        return small ? Builtin.LOG.of(level.pow(-1)).negate() : Builtin.LOG.of(level);
    }

    /** A + B h has the sign of B (h − level), and so that of B (z − the inverse of h at the level) for h = h(z). */
    private static Threshold inverted(Expr g, Interval interval) {
        String x = interval.x();
        Assumptions hypotheses = interval.hypotheses();
        Map<Boolean, List<Expr>> terms = Simplification.terms(g).stream()
                .collect(Collectors.partitioningBy(term -> term.names().contains(x)));
        List<Expr> varying = terms.getOrDefault(true, List.of());
        Expr h = Expr.product(Simplification.factors(varying.get(0)).stream()
                .filter(part -> part.names().contains(x))
                .toList());
        Expr b = Expr.product(Simplification.factors(varying.get(0)).stream()
                .filter(part -> !part.names().contains(x))
                .toList());
        Expr level = Expr.sum(terms.getOrDefault(false, List.of())).divide(b).negate();
        List<Expr> parts = Trees.children(h);
        boolean power = h instanceof Expr.Power
                && !parts.get(1).names().contains(x)
                && !interval.inside().signs(parts.get(0)).negative();
        if (varying.size() > 1 || !(power || Trees.isCall(h, Builtin.EXP) || Trees.isCall(h, Builtin.LOG))) {
            throw new UnsupportedQuestionException("the pieces of the integrand end where " + g
                    + " is 0, which is not solved for " + x + "; the integral can still be evaluated in numbers");
        }
        Threshold outside = new Threshold(hypotheses.sign(RationalFunction.from(b)), List.of());
        if (Trees.isCall(h, Builtin.LOG)) {
            return outside.times(of(parts.get(0).minus(level.exp()), interval));
        } else if (hypotheses.sign(RationalFunction.from(level)) <= 0) {
            return outside;
        }
        return power
                ? outside.times(
                        of(parts.get(0).minus(level.pow(parts.get(1).pow(-1))).times(parts.get(1)), interval))
                : outside.times(of(parts.get(0).minus(logarithm(level)), interval));
    }
}
