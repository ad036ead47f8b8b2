package dev.lundberg.internal.route.inversion;

import dev.lundberg.core.Estimate;
import dev.lundberg.core.Method;
import dev.lundberg.internal.question.Curve;
import dev.lundberg.internal.route.Offer;
import dev.lundberg.internal.route.Plan;
import dev.lundberg.internal.route.Route;
import dev.lundberg.internal.route.integral.IntegralEquationRoute;
import dev.lundberg.internal.route.integral.Resolutions;
import java.util.Optional;
import java.util.function.Function;

/**
 * The law of a time where one side of the process is not rational. Each value of φ(δ) costs a solution of the integral
 * equations, so all surpluses, and all times from 2^k to 2^{k+1}, are read from the same two lines of such values.
 */
public final class OctaveTimeRoute extends Route {
    /** The kinks that atoms and jumps leave in the law of a time have faded after so many waits. */
    private static final int WAITS_UNTIL_SMOOTH = 32;

    public OctaveTimeRoute() {
        super("time by shared lines", Method.INVERSION, IntegralEquationRoute.FEATURES, TimeLaw::isAsked);
    }

    @Override
    public Offer offer(Plan plan) {
        return PanelTimes.offer(plan, Offer.Cost.TENTHS, panels -> (at, request) -> {
            TimeLaw law = panels.law;
            double t = at.get(1).doubleValue();
            if (law.curve == Curve.STOP_LOSS
                    || !(Resolutions.areSmooth(law.process) || t >= WAITS_UNTIL_SMOOTH * law.process.timeScale())) {
                return Optional.empty();
            }
            Function<Boolean, Optional<Estimate>> value =
                    rough -> law.accepted(panels.byOctave(at.get(0), t, rough), at, request.digits())
                            .filter(found -> !panels.needsDepth(found));
            return (request.digits() <= PanelTimes.ROUGH_DIGITS ? value.apply(true) : Optional.<Estimate>empty())
                    .or(() -> value.apply(false));
        });
    }
}
