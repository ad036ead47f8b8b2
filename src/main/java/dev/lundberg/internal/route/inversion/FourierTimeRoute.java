package dev.lundberg.internal.route.inversion;

import dev.lundberg.core.Estimate;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.internal.process.Feature;
import dev.lundberg.internal.process.LevyProcess;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.question.AtRuin;
import dev.lundberg.internal.question.Curve;
import dev.lundberg.internal.question.LawAtRuin;
import dev.lundberg.internal.route.Offer;
import dev.lundberg.internal.route.Plan;
import dev.lundberg.internal.route.Request;
import dev.lundberg.internal.route.Route;
import dev.lundberg.internal.route.integral.Resolutions;
import dev.lundberg.numeric.internal.Sample;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The law of the time of ruin for Poisson arrivals without gains, from {@link SurplusCurves}. Its cost grows with
 * neither the phases of the claims nor their number, and only in proportion to their distinct amounts.
 */
public final class FourierTimeRoute extends Route {
    /** With no more phases than this, the roots of a rational law cost less. */
    private static final int FEW_PHASES = 12;

    /** The kinks that atoms leave cost two digits. */
    private static final int DIGITS_WITH_ATOMS = 6;

    public FourierTimeRoute() {
        super(
                "time by Fourier series",
                Method.INVERSION,
                Set.of(Feature.GENERAL_CLAIMS, Feature.DIFFUSION, Feature.SEVERAL_BRANCHES, Feature.MID_WAIT_START),
                question -> question instanceof LawAtRuin law && law.variable() == AtRuin.TIME);
    }

    @Override
    public Offer offer(Plan plan) {
        return TimeLaw.offer(plan, law -> {
            RiskProcess process = law.process;
            if (process.isRational() && process.phases() <= FEW_PHASES) {
                return Offer.none();
            }
            Optional<LevyProcess> levy =
                    LevyProcess.of(process).filter(own -> !own.claims().isEmpty());
            if (levy.isEmpty() || law.curve == Curve.STOP_LOSS) {
                return new Offer.Declined("it needs Poisson arrivals, and gives no stop-loss transform");
            }
            Lazy<SurplusCurves> curves = Lazy.of(() -> new SurplusCurves(
                    levy.get(), new EulerLine.Kind(law.curve != Curve.DENSITY, law.question.cause())));
            return Offer.of(
                    Resolutions.hasAtoms(process) ? DIGITS_WITH_ATOMS : TimeLaw.DIGITS,
                    Offer.Cost.MILLISECONDS,
                    (at, request) -> value(law, curves, at, request));
        });
    }

    private static Optional<Estimate> value(
            TimeLaw law, Lazy<SurplusCurves> curves, List<Rational> at, Request request) {
        int digits = request.digits();
        double u = at.get(0).doubleValue();
        double t = at.get(1).doubleValue();
        if (digits > TimeLaw.DIGITS + 1
                || !(t > 1e-30
                        && t < 1e30
                        && u < 1e30
                        && (u > 1e-30 || at.get(0).signum() == 0))) {
            return Optional.empty();
        }
        // A tail is ψ less the distribution function, and is usually the smaller.
        double tolerance = Digits.tolerance(digits) * (law.curve == Curve.TAIL ? 0.05 : 0.85);
        double enough = law.curve == Curve.CDF ? request.enough() : 0;
        Sample value = curves.get().at(u, t, tolerance, enough);
        return value.error() <= enough
                ? Optional.of(Estimate.of(value.value(), value.error(), Method.INVERSION))
                : law.accepted(Optional.of(value), at, digits);
    }
}
