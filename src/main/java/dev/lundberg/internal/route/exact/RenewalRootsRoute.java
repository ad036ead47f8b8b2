package dev.lundberg.internal.route.exact;

import dev.lundberg.bridge.Evaluator;
import dev.lundberg.bridge.internal.Compilation;
import dev.lundberg.bridge.internal.SumEvaluator;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.internal.question.Cause;
import dev.lundberg.internal.question.ExpectedPenalty;
import dev.lundberg.internal.question.PenaltyTerm;
import dev.lundberg.internal.question.ProcessQuestion;
import dev.lundberg.internal.question.Question;
import dev.lundberg.internal.question.RuinProbability;
import dev.lundberg.internal.route.ClosedForm;
import dev.lundberg.internal.route.Offer;
import dev.lundberg.internal.route.Plan;
import dev.lundberg.internal.route.Request;
import dev.lundberg.internal.route.Route;
import dev.lundberg.numeric.internal.renewal.RuinModes;
import dev.lundberg.symbolic.RationalFunction;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * ψ(u) = Σ C_j e^{−R_j u} for a renewal model in numbers, with or without a discount, and without any algebra.
 * Lundberg's equation is kept as a product of powers; its roots are found in doubles, polished in pairs of doubles, and
 * proved by discs. That takes microseconds where the closed form takes milliseconds. Where the roots are too close for
 * it, the route passes on.
 */
public final class RenewalRootsRoute extends Route {
    public RenewalRootsRoute() {
        super(
                "renewal roots",
                Method.EXACT,
                Set.of(),
                question -> question instanceof RuinProbability || isTransform(question));
    }

    /** Whether the question is E[e^{−δT}; T &lt; ∞] for a positive number δ. */
    private static boolean isTransform(Question question) {
        return question instanceof ExpectedPenalty penalty
                && penalty.timePower() == 0
                && penalty.payoff().cause() == Cause.ANY
                && penalty.payoff().terms().equals(Optional.of(List.of(PenaltyTerm.ONE)))
                && penalty.discount().factor().equals(RationalFunction.ONE)
                && penalty.discount()
                        .delta()
                        .asNumber()
                        .filter(delta -> delta.signum() > 0)
                        .isPresent();
    }

    @Override
    public Offer offer(Plan plan) {
        if (!(plan.question() instanceof RuinProbability ruin
                ? ruin.constant().isEmpty()
                : isTransform(plan.question()))) {
            return Offer.none();
        }
        ProcessQuestion question = (ProcessQuestion) plan.question();
        boolean survival = question instanceof RuinProbability probability && probability.survival();
        Lazy<Optional<Evaluator>> sum = Lazy.of(() -> RenewalShortcut.of(question.process())
                .flatMap(equation -> RuinModes.of(
                        equation, question.discount().delta().asNumber().orElseThrow()))
                .map(modes -> Compilation.of(modes, survival, () -> whereTermsCancel(plan, question))));
        Offer.Solver solver = new Offer.Solver() {
            @Override
            public Optional<Estimate> at(List<Rational> at, Request request) {
                double u = at.get(0).doubleValue();
                if (request.digits() > Digits.DEFAULT
                        || !ClosedForm.fitsDouble(at.get(0))
                        || !(sum.get().orElse(null) instanceof SumEvaluator quick)) {
                    return Optional.empty();
                }
                return quick.quickly(u)
                        .or(() ->
                                Rational.from(u).equals(at.get(0)) ? Optional.of(quick.estimate(u)) : Optional.empty());
            }

            @Override
            public Optional<Evaluator> compiled() {
                return sum.get();
            }
        };
        return new Offer.Taken(
                Digits.DEFAULT,
                digits -> digits > Digits.DEFAULT ? Offer.Cost.ON_REQUEST : Offer.Cost.MICROSECONDS,
                Optional.empty(),
                solver);
    }

    private static Evaluator whereTermsCancel(Plan plan, ProcessQuestion question) {
        Evaluator byMatrices = u -> plan.at(List.of(Rational.from(u)), Request.of(Method.MATRIX, Digits.DEFAULT));
        return question.process().phases() <= ExactRoute.CHEAP_PHASES
                ? plan.closedForm().compiled().orElse(byMatrices)
                : byMatrices;
    }
}
