package dev.lundberg.internal.route.quadrature;

import dev.lundberg.core.Estimate;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.internal.process.Feature;
import dev.lundberg.internal.question.JointDensity;
import dev.lundberg.internal.route.Offer;
import dev.lundberg.internal.route.Plan;
import dev.lundberg.internal.route.Route;
import dev.lundberg.internal.route.ScaledIntegral;
import dev.lundberg.internal.route.matrix.ByClaims;
import dev.lundberg.numeric.internal.Sample;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;

/**
 * The joint density at ruin with the time, for exponential claims, in doubles. The sum in Lee's (2014) (5.35)
 * alternates, so it is rearranged into the density of the free process, less that of the paths that were ruined
 * earlier.
 */
public final class ExponentialClaimsRoute extends Route {
    private static final int DIGITS = 10;

    public ExponentialClaimsRoute() {
        super(
                "Lee's integrals",
                Method.QUADRATURE,
                Set.of(Feature.GENERAL_WAITS),
                question -> question instanceof JointDensity density && density.has("t"));
    }

    @Override
    public Offer offer(Plan plan) {
        if (!(plan.question() instanceof JointDensity density) || !density.has("t")) {
            return Offer.none();
        }
        return density.hasLeesForm()
                ? Offer.always(DIGITS, Offer.Cost.TENTHS, (at, digits) -> value(density, at, digits))
                : new Offer.Declined(JointDensity.LEES_CONDITIONS);
    }

    private static Estimate value(JointDensity question, List<Rational> at, int digits) {
        Function<String, OptionalDouble> value = name -> question.value(name, at).stream()
                .mapToDouble(Rational::doubleValue)
                .findFirst();
        double beta = 1 / question.process().claimScale();
        double t = at.get(1).doubleValue();
        double exponent =
                -question.discount().rate() * t - beta * value.apply("y").orElse(0);
        double factor = Math.exp(exponent) * (question.has("y") ? beta : 1);
        Sample density = new ExponentialClaims(
                        question.process(),
                        beta,
                        at.get(0).doubleValue(),
                        t,
                        question.value("n", at).map(ByClaims::whole))
                .density(value.apply("x"), value.apply("v"))
                .times(new Sample(factor, factor * 1e-15 * (1 - exponent)));
        return ScaledIntegral.of(density).estimate(digits, Method.QUADRATURE);
    }
}
