package dev.lundberg.symbolic;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.symbolic.internal.Simplification;
import dev.lundberg.symbolic.internal.Trees;
import dev.lundberg.symbolic.internal.simplify.Clauses;
import java.util.ArrayList;
import java.util.List;

/** The Laplace transform and its inverse on formulas. {@link ExponentialPolynomial} has the algebra between the two. */
public final class Laplace {
    private Laplace() {}

    /**
     * The transform ∫₀^∞ e^{−st} f(t) dt. A sum over all roots of a polynomial becomes a rational function; a sum over
     * other named roots stays a sum.
     *
     * @param function an f that {@link ExponentialPolynomial#from} reads
     * @param t the name of its variable
     * @param s the name of the result's variable
     * @throws dev.lundberg.core.UnsupportedQuestionException if the function is of another kind
     * @throws InvalidInputException if the function already holds s
     */
    public static Formula transform(Formula function, String t, String s) {
        requireFree(function, s, t);
        return byTerms(Clauses.exposing(function, t), t, s);
    }

    private static Formula byTerms(Formula function, String t, String s) {
        List<Expr> plain = new ArrayList<>();
        List<Expr> sums = new ArrayList<>();
        for (Expr term : Simplification.terms(function.body())) {
            Expr sum = term.equals(Expr.ZERO) ? term : term.divide(Expr.of(Simplification.coefficient(term)));
            if (sum instanceof Expr.Over over
                    && over.kind() == Expr.Over.Kind.SUM
                    && isPartial(function.map(body -> over))) {
                Expr member = ExponentialPolynomial.from(Formula.of(over.body()), t)
                        .transform(Expr.name(s))
                        .body();
                sums.add(term.divide(over)
                        .times(Trees.over(over.kind(), over.index(), over.from(), over.to(), over.except(), member)));
            } else {
                plain.add(term);
            }
        }
        Formula rest = ExponentialPolynomial.from(function.map(body -> Expr.sum(plain)), t)
                .transform(Expr.name(s));
        return Formula.of(rest.body().plus(Expr.sum(sums)))
                .provided(rest.conditions())
                .where(function.definitions());
    }

    /** Whether the sum rests on anything but the full sets of roots of polynomials. */
    private static boolean isPartial(Formula sum) {
        return sum.definitions().stream()
                .anyMatch(d -> !(d instanceof Definition.Roots roots && roots.side() == Definition.Side.ALL));
    }

    /**
     * The function with this transform, and the conditions under which its rates are distinct.
     *
     * @param transform a sum of rational functions, each perhaps times e^{−as} with a ≥ 0
     * @param s the name of its variable
     * @param t the name of the result's variable
     * @throws dev.lundberg.core.UnsupportedQuestionException if the transform is of another kind
     * @throws InvalidInputException if the transform already holds t, or a delay is negative
     */
    public static Formula invert(Formula transform, String s, String t) {
        requireFree(transform, t, s);
        return ExponentialPolynomial.fromTransform(Clauses.exposing(transform, s), s)
                .at(Expr.name(t));
    }

    private static void requireFree(Formula formula, String result, String source) {
        if (!result.equals(source) && formula.names().contains(result)) {
            throw new InvalidInputException("the expression must be in " + source + ", and cannot hold " + result
                    + ", the variable of the result");
        }
    }
}
