package dev.lundberg.symbolic;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.symbolic.internal.Simplification;
import dev.lundberg.symbolic.internal.TimeDomain;
import dev.lundberg.symbolic.internal.Trees;
import dev.lundberg.symbolic.internal.simplify.Clauses;
import java.util.ArrayList;
import java.util.List;

/** The Laplace transform and its inverse on formulas. {@link ExponentialPolynomial} has the algebra between the two. */
public final class Laplace {
    private Laplace() {}

    /**
     * The transform ∫₀^∞ e^{−st} f(t) dt. A sum over all roots of a polynomial becomes a rational function; a sum over
     * other named roots stays a sum. The signs that were assumed of the names in a step become conditions. Where the
     * integral diverges, the result is its analytic continuation.
     *
     * @param function an f that {@link ExponentialPolynomial#from} reads
     * @param t the name of its variable
     * @param s the name of the result's variable
     * @throws dev.lundberg.core.UnsupportedQuestionException if the function is of another kind
     * @throws InvalidInputException if the function already holds s
     */
    public static Formula transform(Formula function, String t, String s) {
        requireFree(function, s, t);
        Formula open = Clauses.exposing(function, t);
        // The steps were put in order for positive names. At 0 that order still serves, unless an impulse is at stake.
        boolean impulses = Trees.anyMatch(open.body(), node -> Trees.isCall(node, Builtin.DIRAC));
        return byTerms(open, t, s)
                .provided(TimeDomain.switches(open.body(), t).stream()
                        .flatMap(argument -> argument.names().stream())
                        .filter(name -> !name.equals(t) && open.body().names().contains(name))
                        .map(name -> (impulses ? Builtin.GREATER : Builtin.AT_LEAST).of(Expr.name(name), Expr.ZERO))
                        .toList())
                .where(open.definitions());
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
     * The function with this transform, and the conditions under which its rates are distinct and its delays are 0 or
     * more.
     *
     * @param transform a sum of rational functions, each perhaps times e^{−as} with a ≥ 0
     * @param s the name of its variable
     * @param t the name of the result's variable
     * @throws dev.lundberg.core.UnsupportedQuestionException if the transform is of another kind
     * @throws InvalidInputException if the transform already holds t, or a delay is negative
     */
    public static Formula invert(Formula transform, String s, String t) {
        requireFree(transform, t, s);
        Formula inverse = ExponentialPolynomial.fromTransform(Clauses.exposing(transform, s), s)
                .at(Expr.name(t));
        return inverse.provided(TimeDomain.switches(inverse.body(), t).stream()
                .map(since -> Expr.name(t).minus(since))
                .filter(delay -> !delay.names().isEmpty())
                .map(delay -> Builtin.AT_LEAST.of(delay, Expr.ZERO))
                .toList());
    }

    private static void requireFree(Formula formula, String result, String source) {
        if (!result.equals(source) && formula.names().contains(result)) {
            throw new InvalidInputException("the expression must be in " + source + ", and cannot hold " + result
                    + ", the variable of the result");
        }
    }
}
