package dev.lundberg.symbolic.internal;

import dev.lundberg.core.Rational;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * The roots of a quadratic, as centre ± spread, or centre ± i spread where they are known to be a complex pair.
 *
 * @param spread a square root of a quarter of the discriminant, or of minus that for a complex pair; its sign is not
 *     fixed, because squares are taken out from under the root
 */
public record QuadraticRoots(RationalFunction centre, RationalFunction spread, boolean complex) {
    public static final RationalFunction I = RationalFunction.from(Expr.of(-1).sqrt());

    public static QuadraticRoots of(Polynomial quadratic) {
        Polynomial monic = quadratic.monic();
        RationalFunction centre = monic.get(1).divide(RationalFunction.of(-2));
        RationalFunction square = centre.pow(2).minus(monic.get(0));
        RationalFunction outside = RationalFunction.ONE;
        RationalFunction inside = square.numerator().times(square.denominator());
        for (RationalFunction.Factor factor : inside.squareFreeFactors()) {
            outside = outside.times(factor.base().pow(factor.multiplicity() / 2));
        }
        inside = inside.divide(outside.pow(2));
        boolean complex = Simplification.terms(inside.toSum()).stream()
                .allMatch(term -> Simplification.coefficient(term).signum() < 0);
        Rational content = content(inside);
        Expr root = inside.divide(RationalFunction.of(complex ? content.negate() : content))
                .toSum()
                .sqrt();
        RationalFunction spread = RationalFunction.from(Expr.of(content).sqrt().times(root));
        return new QuadraticRoots(centre, outside.times(spread).divide(square.denominator()), complex);
    }

    /** The square part of the coefficients' common divisor. */
    private static Rational content(RationalFunction polynomial) {
        BigInteger common = Simplification.terms(polynomial.toSum()).stream()
                .map(term -> Simplification.coefficient(term).numerator())
                .reduce(BigInteger.ZERO, BigInteger::gcd);
        return Simplification.coefficient(
                        Expr.of(Rational.of(common, BigInteger.ONE)).sqrt())
                .pow(2);
    }

    /** The root with the given sign before the spread. */
    public RationalFunction root(int sign) {
        return centre.plus(spread.times(RationalFunction.of(sign)).times(complex ? I : RationalFunction.ONE));
    }

    /**
     * A value with a square root of names, as it reads best: in lowest terms, as (−b ± √(b² − 4ac))/2a, or as p + q/√d.
     */
    public static Expr readable(RationalFunction root) {
        Expr lowest = root.toExpr();
        List<Expr> surds = new ArrayList<>();
        Trees.forEach(lowest, node -> {
            if (Trees.isSquareRoot(node)) {
                surds.add(node);
            }
        });
        if (surds.size() != 1 || surds.get(0).names().isEmpty()) {
            return lowest;
        }
        Expr surd = surds.get(0);
        RationalFunction rational = RationalFunction.from(replace(lowest, surd, Expr.ZERO));
        RationalFunction factor = root.minus(rational).divide(RationalFunction.from(surd));
        RationalFunction b = rational.divide(factor);
        Expr rest = RationalFunction.from(Trees.children(surd).get(0))
                .minus(b.pow(2))
                .toExpr();
        Expr inverse = factor.times(RationalFunction.from(Trees.children(surd).get(0)))
                .toExpr()
                .divide(surd);
        Expr other = Stream.of(
                        replace(lowest, surd, b.pow(2).toExpr().plus(rest).sqrt()),
                        rational.toExpr().plus(inverse))
                .min(Comparator.comparingInt(form -> form.toString().length()))
                .orElseThrow();
        return other.toString().length() < lowest.toString().length() ? other : lowest;
    }

    public static RationalFunction conjugate(RationalFunction value) {
        return value.isPlain()
                ? value
                : RationalFunction.from(
                        replace(value.toSum(), I.toExpr(), I.toExpr().negate()));
    }

    private static Expr replace(Expr expr, Expr part, Expr by) {
        return expr.equals(part) ? by : Trees.map(expr, child -> replace(child, part, by));
    }

    /** The mode of a complex pair, from the coefficients at centre + i spread. */
    public Mode pair(List<RationalFunction> coefficients) {
        List<Expr> cosines = new ArrayList<>();
        List<Expr> sines = new ArrayList<>();
        for (RationalFunction coefficient : coefficients) {
            RationalFunction conjugate = conjugate(coefficient);
            cosines.add(coefficient.plus(conjugate).toExpr());
            sines.add(coefficient.minus(conjugate).times(I).toExpr());
        }
        return new Mode.Pair(centre.toSum(), spread.toExpr(), cosines, sines);
    }
}
