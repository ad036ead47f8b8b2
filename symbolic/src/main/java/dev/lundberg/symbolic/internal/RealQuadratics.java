package dev.lundberg.symbolic.internal;

import dev.lundberg.core.Rational;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * The real quadratic factors of an irreducible quartic, where square roots give them. With x = y − b/4 the quartic is
 *
 * <pre>y⁴ + py² + qy + r = (y² + ay + e)(y² − ay + f),</pre>
 *
 * where a² is a root of Descartes' resolvent U³ + 2pU² + (p² − 4r)U − q², and e, f = (p + a² ∓ q/a)/2.
 */
public final class RealQuadratics {
    private RealQuadratics() {}

    /** Two monic quadratics without real roots whose product is the quartic over its leading coefficient. */
    public static Optional<List<Polynomial>> of(Polynomial quartic) {
        if (quartic.degree() != 4) {
            return Optional.empty();
        }
        RationalFunction shift = quartic.monic().get(3).divide(RationalFunction.of(4));
        Polynomial depressed = quartic.monic().taylor(shift.negate(), 5);
        RationalFunction p = depressed.get(2);
        RationalFunction q = depressed.get(1);
        RationalFunction gap = p.pow(2).minus(RationalFunction.of(4).times(depressed.get(0)));
        RationalFunction half = RationalFunction.of(Rational.of(1, 2));
        List<RationalFunction> squares = new ArrayList<>();
        Polynomial resolvent = Polynomial.of(q.pow(2).negate(), gap, p.plus(p), RationalFunction.ONE);
        for (RationalFunction.Factor factor :
                Residues.factors(resolvent.in("resolvent__u").numerator(), "resolvent__u")) {
            Polynomial base = Polynomial.from(factor.base(), "resolvent__u");
            if (base.degree() == 1) {
                squares.add(base.get(0).divide(base.get(1)).negate());
            } else if (base.degree() == 2
                    && q.isZero()
                    && !QuadraticRoots.of(base).complex()) {
                squares.addAll(List.of(
                        QuadraticRoots.of(base).root(1), QuadraticRoots.of(base).root(-1)));
            }
        }
        for (RationalFunction square : squares) {
            if (square.isZero() ? isPositive(gap) : isPositive(square)) {
                RationalFunction a = root(square);
                RationalFunction spread = square.isZero() ? root(gap) : q.divide(a);
                List<Polynomial> pair = Stream.of(RationalFunction.ONE, RationalFunction.of(-1))
                        .map(sign -> Polynomial.of(
                                p.plus(square).minus(sign.times(spread)).times(half),
                                sign.times(a),
                                RationalFunction.ONE))
                        .toList();
                if (pair.stream()
                        .allMatch(each -> isPositive(
                                RationalFunction.of(4).times(each.get(0)).minus(square)))) {
                    return Optional.of(
                            pair.stream().map(each -> each.taylor(shift, 3)).toList());
                }
            }
        }
        return Optional.empty();
    }

    private static RationalFunction root(RationalFunction square) {
        return square.isZero() || !square.isPlain()
                ? RationalFunction.from(square.toSum().sqrt())
                : QuadraticRoots.of(Polynomial.of(square.negate(), RationalFunction.ZERO, RationalFunction.ONE))
                        .spread();
    }

    /**
     * For numbers and their square roots, by a double with a margin; with names, only for even powers with positive
     * terms.
     */
    private static boolean isPositive(RationalFunction value) {
        if (!value.names().isEmpty()) {
            return value.isPlain()
                    && Stream.of(value.numerator(), value.denominator())
                            .flatMap(part -> Simplification.terms(part.toSum()).stream())
                            .flatMap(term -> Simplification.factors(term).stream())
                            .allMatch(factor -> factor instanceof Expr.Num number
                                    ? number.value().signum() > 0
                                    : factor instanceof Expr.Power power
                                            && !Simplification.coefficient(power.exponent())
                                                    .numerator()
                                                    .testBit(0));
        }
        List<Expr> terms = Simplification.terms(value.toSum());
        return terms.stream().mapToDouble(RealQuadratics::number).sum()
                > 1e-12
                        * terms.stream()
                                .mapToDouble(term -> Math.abs(number(term)))
                                .sum();
    }

    private static double number(Expr expr) {
        DoubleStream parts = Trees.children(expr).stream().mapToDouble(RealQuadratics::number);
        if (expr instanceof Expr.Power power) {
            return Math.pow(number(power.base()), number(power.exponent()));
        }
        return expr instanceof Expr.Sum
                ? parts.sum()
                : expr instanceof Expr.Product
                        ? parts.reduce(1, (a, b) -> a * b)
                        : expr.asNumber().map(Rational::doubleValue).orElse(Double.NaN);
    }
}
