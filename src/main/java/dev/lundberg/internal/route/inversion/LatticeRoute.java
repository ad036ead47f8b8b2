package dev.lundberg.internal.route.inversion;

import dev.lundberg.core.Method;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.internal.process.Feature;
import dev.lundberg.internal.process.LevyProcess;
import dev.lundberg.internal.question.Curve;
import dev.lundberg.internal.route.Offer;
import dev.lundberg.internal.route.Plan;
import dev.lundberg.internal.route.Route;
import dev.lundberg.internal.route.integral.HorizonLattice;
import java.util.Optional;

/**
 * Ruin by a horizon for rational waits and claims with atoms or jumps, whose kinks no inversion follows:
 * {@link HorizonLattice}.
 */
public final class LatticeRoute extends Route {

    public LatticeRoute() {
        super("lattice", Method.INVERSION, Feature.markovianAnd(Feature.GENERAL_CLAIMS), TimeLaw::isAsked);
    }

    @Override
    public Offer offer(Plan plan) {
        return TimeLaw.offer(
                plan,
                law -> law.process.isRational() || !law.isOfRuin() || !law.isProbability()
                        ? Offer.none()
                        : Offer.of(
                                PanelTimes.digits(law.process),
                                PanelTimes.isLarge(law.process) ? Offer.Cost.MINUTES : Offer.Cost.SECONDS,
                                (at, request) -> {
                                    // A tail is ψ less this, and is usually the smaller.
                                    double tolerance =
                                            Digits.tolerance(request.digits()) * (law.curve == Curve.TAIL ? 0.1 : 0.85);
                                    return at.get(1).signum() == 0
                                            ? Optional.empty()
                                            : law.accepted(
                                                    Optional.of(new HorizonLattice(law.process)
                                                            .ruinBy(
                                                                    at.get(0).doubleValue(),
                                                                    at.get(1).doubleValue(),
                                                                    tolerance,
                                                                    LevyProcess.of(law.process)
                                                                                    .isPresent()
                                                                            && request.effort()
                                                                                    .cutsShort())),
                                                    at,
                                                    request.digits());
                                }));
    }
}
