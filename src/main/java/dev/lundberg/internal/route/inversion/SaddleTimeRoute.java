package dev.lundberg.internal.route.inversion;

import dev.lundberg.core.Estimate;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.internal.question.Curve;
import dev.lundberg.internal.route.Offer;
import dev.lundberg.internal.route.Plan;
import dev.lundberg.internal.route.Route;
import dev.lundberg.internal.route.integral.IntegralEquationRoute;
import dev.lundberg.internal.route.integral.IntegralEquations;
import dev.lundberg.internal.route.integral.Resolutions;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.Sample;
import dev.lundberg.numeric.internal.piecewise.Resolution;
import java.util.List;
import java.util.Optional;

/**
 * The law of a time where one side of the process is not rational, on a line through the saddle point of each time. The
 * two orders of the inversion use different values of δ, so their distance shows the panels' errors too.
 */
public final class SaddleTimeRoute extends Route {
    /** Transforms from panels have about this many bits. */
    private static final int PANEL_BITS = 48;

    /** The search for the saddle point asks for fewer bits than this, which the coarsest panels give. */
    private static final int COARSE_BITS = 20;

    public SaddleTimeRoute() {
        super("time by the saddle point", Method.INVERSION, IntegralEquationRoute.FEATURES, TimeLaw::isAsked);
    }

    @Override
    public Offer offer(Plan plan) {
        return PanelTimes.offer(plan, Offer.Cost.SECONDS, panels -> (at, request) -> {
            TimeLaw law = panels.law;
            if (at.get(1).signum() == 0
                    && law.isProbability()
                    && law.question.variable().canBeZero(law.process, at.get(0))) {
                return Optional.of(atOnce(panels, at.get(0), request.digits()));
            }
            if (at.get(1).signum() == 0 && law.curve == Curve.DENSITY) {
                return Optional.of(InitialDensity.of(plan, law, at.get(0), request.digits()));
            }
            Estimate value = invert(panels, at, request.digits(), Resolutions.of(law.process));
            return Optional.of(
                    panels.needsDepth(value)
                            ? invert(panels, at, request.digits(), Resolutions.deep(law.process))
                            : value);
        });
    }

    /** Waits of length 0 can ruin at time 0. */
    private static Estimate atOnce(PanelTimes panels, Rational u, int digits) {
        IntegralEquations equations = panels.undiscounted();
        return Resolutions.estimate(panels.law.process, digits, resolution -> {
            Sample chance =
                    Sample.of(equations.withRationalClaims(resolution).atOnce().at(u)[0]);
            return panels.law.curve == Curve.CDF
                    ? chance
                    : equations.at(resolution, u).minus(chance);
        });
    }

    private static Estimate invert(PanelTimes panels, List<Rational> at, int digits, List<Resolution> resolutions) {
        return panels.law.invert(at, digits, PANEL_BITS, 0, (delta, bits) -> {
            double[] value = panels.at(
                    delta.doubleValue(),
                    delta.imaginaryValue(),
                    resolutions.get(bits < COARSE_BITS ? 0 : 1),
                    at.get(0));
            Ball ball = Ball.complex(value[0], value[1], 128);
            return ball.widen(ball.scaleByTwo(-PANEL_BITS));
        });
    }
}
