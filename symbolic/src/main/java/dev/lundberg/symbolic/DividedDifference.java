package dev.lundberg.symbolic;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.symbolic.internal.Polynomial;
import dev.lundberg.symbolic.internal.Taylor;
import dev.lundberg.symbolic.internal.Trees;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Divided differences f[x_1, …, x_n], and interpolation. The function may be rational, an exponential, any other
 * expression, or an unnamed f(s). Points may be numbers or names, and a repeated point brings in derivatives, as in
 * Gerber and Shiu (2005) (3.16). Points that are written differently are taken to differ, and the result says so.
 * Immutable.
 *
 * <p>Each result throws an {@link InvalidInputException} if the function has a pole at a point, and an
 * {@link dev.lundberg.core.UnsupportedQuestionException} if a repeated point needs a derivative that is not known.
 */
public final class DividedDifference {
    /** Points that are names give a condition for each pair of them: some 5,000 at this limit. */
    private static final int MAX_POINTS = 100;

    /** A derivative of more nodes is brought to lowest terms, or it would double in length with each order. */
    private static final int LONG_DERIVATIVE = 60;

    private final Expr function;
    private final String variable;
    private final List<RationalFunction> points;

    private DividedDifference(Expr function, String variable, List<RationalFunction> points) {
        this.function = function;
        this.variable = variable;
        this.points = points;
    }

    /**
     * The differences of a function at some points.
     *
     * @param variable the name of the function's variable, which is also that of the interpolating polynomial
     * @param points x_1, …, x_n, from 1 to 100 of them; they may repeat
     * @throws InvalidInputException if their number is out of that range, or a point holds the variable
     */
    public static DividedDifference of(Expr function, String variable, List<? extends Expr> points) {
        if (points.isEmpty() || points.size() > MAX_POINTS) {
            throw new InvalidInputException(
                    "a divided difference takes from 1 to the limit of " + MAX_POINTS + " points");
        }
        if (points.stream().anyMatch(point -> point.names().contains(variable))) {
            throw new InvalidInputException("a point cannot hold " + variable + ", the variable of the function");
        }
        return new DividedDifference(
                function, variable, points.stream().map(RationalFunction::from).toList());
    }

    /** f[x_1, …, x_n]: in lowest terms for a rational function, and else as a sum over the distinct points. */
    public Formula value() {
        return stated(difference(points));
    }

    /** The polynomial that agrees with f at the points, as Σ f[x_1, …, x_k] (x − x_1) ⋯ (x − x_{k−1}). */
    public Formula newtonPolynomial() {
        List<Expr> terms = new ArrayList<>();
        Expr basis = Expr.ONE;
        for (int k = 1; k <= points.size(); k++) {
            terms.add(difference(points.subList(0, k)).times(basis));
            basis = basis.times(from(points.get(k - 1)));
        }
        return stated(Expr.sum(terms));
    }

    /**
     * The interpolating polynomial in Lagrange's form, or for repeated points Hermite's: a term for each value or
     * derivative of f.
     */
    public Formula lagrangePolynomial() {
        Map<RationalFunction, Integer> counts = counts(points);
        List<Expr> terms = new ArrayList<>();
        counts.forEach((point, count) -> {
            Expr others = Expr.product(counts.keySet().stream()
                    .filter(other -> !other.equals(point))
                    .map(other -> from(other).pow(counts.getOrDefault(other, 1)))
                    .toList());
            Polynomial weights = weights(point, counts);
            List<Expr> values = taylor(point, count);
            for (int k = 0; k < count; k++) {
                Expr series = Expr.sum(IntStream.range(0, count - k)
                        .mapToObj(i -> weights.get(i).toExpr().times(from(point).pow(i)))
                        .toList());
                terms.add(values.get(k).times(from(point).pow(k)).times(others).times(series));
            }
        });
        return stated(Expr.sum(terms));
    }

    private Expr from(RationalFunction point) {
        return Expr.name(variable).minus(point.toSum());
    }

    /** The sum of the residues of f(x)/∏(x − x_i). */
    private Expr difference(List<RationalFunction> at) {
        Map<RationalFunction, Integer> counts = counts(at);
        List<Expr> terms = new ArrayList<>();
        counts.forEach((point, count) -> {
            Polynomial weights = weights(point, counts);
            terms.add(Taylor.product(k -> weights.get(k).toExpr(), taylor(point, count)::get, count - 1));
        });
        Expr sum = Expr.sum(terms);
        return isRational() ? RationalFunction.from(sum).toExpr() : sum;
    }

    private boolean isRational() {
        return RationalFunction.from(function).isRationalIn(variable);
    }

    private static Map<RationalFunction, Integer> counts(List<RationalFunction> points) {
        Map<RationalFunction, Integer> counts = new LinkedHashMap<>();
        points.forEach(point -> counts.merge(point, 1, Integer::sum));
        return counts;
    }

    /** The Taylor coefficients, at one point, of 1/∏(x − other points). */
    private static Polynomial weights(RationalFunction point, Map<RationalFunction, Integer> counts) {
        int terms = counts.getOrDefault(point, 1);
        Polynomial product = Polynomial.ONE;
        for (Map.Entry<RationalFunction, Integer> other : counts.entrySet()) {
            for (int k = 0; k < other.getValue() && !other.getKey().equals(point); k++) {
                product = product.times(Polynomial.of(point.minus(other.getKey()), RationalFunction.ONE), terms);
            }
        }
        return Polynomial.ONE.seriesOver(product, terms);
    }

    private List<Expr> taylor(RationalFunction point, int count) {
        Expr start = isRational() ? RationalFunction.from(function).toExpr() : function;
        // A surd reads best over one denominator, as in (7 + √69)/6, and names as a sum, as in β − λ/c.
        Expr at = point.isPlain() ? point.toSum() : point.toExpr();
        try {
            return Taylor.coefficients(
                    start,
                    variable,
                    at,
                    count,
                    slope -> Trees.size(slope) > LONG_DERIVATIVE
                            ? RationalFunction.from(slope).toSum()
                            : slope);
        } catch (InvalidInputException e) {
            throw e.in("the function at " + variable + " = " + point);
        }
    }

    /**
     * The formula, provided that the points which were taken to differ do. A rational function in lowest terms needs no
     * such condition.
     */
    private Formula stated(Expr body) {
        List<RationalFunction> distinct = points.stream().distinct().toList();
        List<Expr> conditions = new ArrayList<>();
        for (int i = 0; i < distinct.size() && !isRational(); i++) {
            for (RationalFunction later : distinct.subList(i + 1, distinct.size())) {
                if (!distinct.get(i).minus(later).names().isEmpty()) {
                    conditions.add(Builtin.UNEQUAL.of(distinct.get(i).toSum(), later.toSum()));
                }
            }
        }
        return Formula.of(body).provided(conditions);
    }
}
