package dev.lundberg.internal.route.exact;

import dev.lundberg.bridge.Evaluator;
import dev.lundberg.bridge.internal.Compilation;
import dev.lundberg.bridge.internal.SumEvaluator;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.internal.question.RuinProbability;
import dev.lundberg.internal.route.ClosedForm;
import dev.lundberg.internal.route.Offer;
import dev.lundberg.internal.route.Plan;
import dev.lundberg.internal.route.Request;
import dev.lundberg.internal.route.Route;
import dev.lundberg.numeric.internal.renewal.RuinModes;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * ψ(u) = Σ C_j e^{−R_j u} for a renewal model in numbers, without any algebra. Lundberg's equation is kept as a product
 * of powers; its roots are found in doubles, polished in pairs of doubles, and proved by discs. That takes microseconds
 * where the closed form takes milliseconds. Where the roots are too close for it, the route passes on.
 */
public final class RenewalRootsRoute extends Route {
    public RenewalRootsRoute() {
        super("renewal roots", Method.EXACT, Set.of(), RuinProbability.class::isInstance);
    }

    @Override
    public Offer offer(Plan plan) {
        if (!(plan.question() instanceof RuinProbability question)
                || question.constant().isPresent()) {
            return Offer.none();
        }
        Lazy<Optional<Evaluator>> sum = Lazy.of(() -> RenewalShortcut.of(question.process())
                .flatMap(RuinModes::of)
                .map(modes -> Compilation.of(modes, question.survival(), () -> whereTermsCancel(plan, question))));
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

    private static Evaluator whereTermsCancel(Plan plan, RuinProbability question) {
        Evaluator byMatrices = u -> plan.at(List.of(Rational.from(u)), Request.of(Method.MATRIX, Digits.DEFAULT));
        return question.process().phases() <= ExactRoute.CHEAP_PHASES
                ? plan.closedForm().compiled().orElse(byMatrices)
                : byMatrices;
    }
}
