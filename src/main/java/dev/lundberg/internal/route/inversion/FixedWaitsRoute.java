package dev.lundberg.internal.route.inversion;

import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.internal.law.GeneralLaw;
import dev.lundberg.internal.process.Feature;
import dev.lundberg.internal.process.Step;
import dev.lundberg.internal.question.AtRuin;
import dev.lundberg.internal.route.Offer;
import dev.lundberg.internal.route.Plan;
import dev.lundberg.internal.route.Request;
import dev.lundberg.internal.route.Route;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Where every wait has the same length a, the time of ruin is a N, and its law is that of the number N of claims. */
public final class FixedWaitsRoute extends Route {

    public FixedWaitsRoute() {
        super(
                "time by the number of claims",
                Method.INVERSION,
                Set.of(Feature.GENERAL_WAITS, Feature.SEVERAL_BRANCHES, Feature.SEVERAL_STATES),
                TimeLaw::isAsked);
    }

    @Override
    public Offer offer(Plan plan) {
        return TimeLaw.offer(
                plan,
                law -> period(law)
                        .<Offer>map(period -> {
                            Plan count = plan.of(AtRuin.COUNT.curve(law.process, law.curve));
                            return Offer.of(
                                    count.digits(),
                                    Offer.Cost.TENTHS,
                                    (at, request) -> Optional.of(count.at(
                                            List.of(at.get(0), at.get(1).divide(period)),
                                            Request.of(Method.INVERSION, request.digits()))));
                        })
                        .orElseGet(Offer::none));
    }

    private static Optional<Rational> period(TimeLaw law) {
        List<Step> steps = law.process.steps();
        boolean regular = law.isOfRuin()
                && law.isProbability()
                && steps.stream()
                        .allMatch(step -> step.claim().isPresent()
                                && step.waiting() instanceof GeneralLaw wait
                                && wait.numeric().atoms().count() == 1
                                && wait.numeric().smoothTail().applyAsDouble(0) == 0
                                && wait.mean().equals(steps.get(0).waiting().mean()));
        return regular ? steps.get(0).waiting().mean().asNumber() : Optional.empty();
    }
}
