package dev.lundberg.internal.question;

import dev.lundberg.core.Estimate;
import dev.lundberg.core.Rational;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A quantity that solves the phase form's equation under {@link BoundaryConditions}. The exact and the matrix route
 * read those conditions, and need to know nothing else of it. With an upper level b, that is its second argument.
 */
public interface BoundaryValueQuestion extends ProcessQuestion {
    BoundaryConditions conditions();

    @Override
    default List<String> letters() {
        return conditions().top() instanceof BoundaryConditions.Limit ? List.of("u") : List.of("u", "b");
    }

    @Override
    default Set<String> otherNames() {
        return conditions().atRuin().map(Payoff::names).orElse(Set.of());
    }

    @Override
    default List<Expr> validity() {
        return Stream.concat(
                        ProcessQuestion.super.validity().stream(), Growth.validity(conditions(), process()).stream())
                .toList();
    }

    @Override
    default Optional<Estimate> known(List<Rational> at) {
        return at.size() == 2
                        && at.get(0).compareTo(at.get(1)) >= 0
                        && conditions().top() instanceof BoundaryConditions.Payment reached
                ? Question.exactly(true, reached.amount())
                : ProcessQuestion.super.known(at).or(() -> at.get(0).signum() == 0 ? ruinedAtOnce() : Optional.empty());
    }

    /** The value where a surplus of 0 is ruined at once, if that is a whole number. */
    private Optional<Estimate> ruinedAtOnce() {
        if (conditions().atRuin().isEmpty() || !process().isRuinedAtZero()) {
            return Optional.empty();
        }
        Payoff payoff = conditions().atRuin().get();
        return conditions().timePower() > 0 || payoff.cause() == Cause.CLAIM
                ? Question.exactly(true, 0)
                : payoff.terms()
                        .filter(all -> payoff.byType().size() == 1)
                        .flatMap(all -> all.stream()
                                .filter(PenaltyTerm::countsAtZero)
                                .map(PenaltyTerm::coefficient)
                                .reduce(RationalFunction.ZERO, RationalFunction::plus)
                                .asNumber())
                        .flatMap(value -> Question.exactly(
                                value.asInt().isPresent(), value.asInt().orElse(0)));
    }

    /** The questions on whose values at the barrier the slope of this one rests, the first one first, and then this. */
    default List<BoundaryValueQuestion> chain() {
        List<BoundaryValueQuestion> chain = new ArrayList<>();
        if (conditions().top() instanceof BoundaryConditions.Barrier barrier) {
            barrier.previous().ifPresent(previous -> chain.addAll(previous.chain()));
        }
        chain.add(this);
        return chain;
    }

    /**
     * Above a barrier the slope condition goes on to hold, since the excess is paid at once. So with f_0 = 1 and f_1 to
     * f_n the {@link #chain}, f_n(b + e) = Σ w_k e^{n−k} f_k(b). These are the w_k, from k = 0 on.
     */
    default List<Rational> weightsAboveBarrier() {
        List<BoundaryValueQuestion> chain = chain();
        Rational[] weights = new Rational[chain.size() + 1];
        weights[chain.size()] = Rational.ONE;
        for (int k = chain.size(); k > 0; k--) {
            int factor =
                    ((BoundaryConditions.Barrier) chain.get(k - 1).conditions().top()).factor();
            weights[k - 1] = weights[k].times(Rational.of(factor, chain.size() - k + 1L));
        }
        return List.of(weights);
    }
}
