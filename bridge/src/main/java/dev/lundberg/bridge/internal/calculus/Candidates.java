package dev.lundberg.bridge.internal.calculus;

import dev.lundberg.bridge.internal.asymptotic.Assumptions;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.internal.Combinatorics;
import dev.lundberg.symbolic.internal.Simplification;
import dev.lundberg.symbolic.internal.Trees;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Picks a closed form, term by term, from candidates that are made only as they are needed. */
final class Candidates {
    private Candidates() {}

    /**
     * The sum of the first confirmed candidate for each term; or else that for the whole, whose terms may diverge
     * alone.
     */
    static Optional<Expr> byTerms(
            Expr expr,
            String variable,
            Assumptions hypotheses,
            Function<Expr, Stream<Supplier<Optional<Expr>>>> candidates,
            BiPredicate<Expr, Expr> confirmed) {
        List<Expr> solved = new ArrayList<>();
        Predicate<Expr> solve = term -> candidates
                .apply(term)
                .anyMatch(candidate -> hypotheses.attempt(() -> {
                    try {
                        return candidate
                                .get()
                                .filter(found -> confirmed.test(term, found))
                                .map(solved::add)
                                .isPresent();
                    } catch (InvalidInputException singularAtTheseParameters) {
                        return false;
                    }
                }));
        List<Expr> terms = Simplification.terms(Factors.expanded(expr, variable));
        if (!hypotheses.attempt(() -> terms.stream().allMatch(solve))) {
            solved.clear();
            if (terms.size() == 1 || !solve.test(expr)) {
                return Optional.empty();
            }
        }
        return Optional.of(halves(Expr.sum(solved)));
    }

    /** The expression with Γ at the halves of odd numbers written in √π. */
    private static Expr halves(Expr expr) {
        Expr node = Trees.mapChanged(expr, Candidates::halves);
        Rational half = Rational.of(1, 2);
        return (Trees.isCall(node, Builtin.GAMMA) ? Trees.children(node).get(0).asNumber() : Optional.<Rational>empty())
                .map(x -> x.minus(half).asInt().orElse(-1))
                .filter(n -> n >= 0 && n < 20)
                .map(n -> Expr.of(Combinatorics.factorial(2 * n)
                                .divide(Combinatorics.factorial(n))
                                .divide(Rational.of(4).pow(n)))
                        .times(Builtin.PI.of().sqrt()))
                .orElse(node);
    }
}
