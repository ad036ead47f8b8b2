package dev.lundberg.internal.route.inversion;

import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.core.internal.Interruption;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.core.internal.Memo;
import dev.lundberg.internal.law.GeneralLaw;
import dev.lundberg.internal.law.RationalLaw;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.LevyProcess;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.question.Curve;
import dev.lundberg.internal.question.PenaltyTerm;
import dev.lundberg.internal.route.Offer;
import dev.lundberg.internal.route.Plan;
import dev.lundberg.internal.route.integral.DiscountAlgebra;
import dev.lundberg.internal.route.integral.IntegralEquationRoute;
import dev.lundberg.internal.route.integral.IntegralEquations;
import dev.lundberg.internal.route.integral.PassageEquations;
import dev.lundberg.internal.route.integral.RationalWaitsSolver;
import dev.lundberg.internal.route.integral.Resolutions;
import dev.lundberg.numeric.internal.Sample;
import dev.lundberg.numeric.internal.piecewise.Resolution;
import dev.lundberg.numeric.internal.renewal.OctaveInversion;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntFunction;

/**
 * The transform of a time where one side of the model is not rational. Each value of δ costs a solution of the integral
 * equations, so these are kept: other values of u share them all, and so do the times of one octave. Thread-safe.
 */
final class PanelTimes {
    /** Up to so many digits a cheaper inversion is tried first, which is what a search begins with. */
    static final int ROUGH_DIGITS = 4;

    /** Both routes follow at least so many half periods within the time. */
    private static final int FEWEST_TERMS = 12;

    private final Memo<Point, Function<Rational, double[]>> solutions;
    private final Memo<Place, OctaveInversion> octaves;

    private record Point(double re, double im, Resolution resolution) {}

    private record Place(Rational u, int octave, boolean rough) {}

    final TimeLaw law;
    private final Lazy<IntegralEquations> undiscounted;
    private final Lazy<Ripple> ripple;

    private PanelTimes(TimeLaw law) {
        this.law = law;
        ripple = Lazy.of(() -> Ripple.of(law.process));
        List<Resolution> usual = Resolutions.of(law.process);
        boolean density = law.curve == Curve.DENSITY;
        undiscounted = Lazy.of(() ->
                new IntegralEquations(law.process, DiscountAlgebra.plain(Discount.NONE), List.of(PenaltyTerm.ONE)));
        solutions = Memo.of(600, point -> transform(DiscountAlgebra.complex(point.re, point.im), point.resolution));
        octaves = Memo.of(64, place -> {
            List<Resolution> resolutions = place.rough ? Resolution.ROUGH : usual;
            IntFunction<OctaveInversion.Transform> at = line -> (re, im) -> at(re, im, resolutions.get(line), place.u);
            return new OctaveInversion(at.apply(0), at.apply(1), place.octave, !density, place.rough);
        });
    }

    /** The offer of a route that inverts these transforms, if the law of the time is smooth enough to be inverted. */
    static Offer offer(Plan plan, Offer.Cost cost, Function<PanelTimes, Offer.Solver> solver) {
        return TimeLaw.offer(plan, law -> {
            RiskProcess process = law.process;
            if (process.isRational()) {
                return Offer.none();
            } else if (!law.isOfRuin() && !(process.hasRationalWaits() && Resolutions.areSmooth(process))) {
                return new Offer.Declined(
                        "it needs rational waits, and claims without atoms or jumps, for a time of recovery");
            } else if (!IntegralEquations.applies(process)) {
                return new Offer.Declined(IntegralEquationRoute.NEEDS_A_RATIONAL_SIDE);
            } else if (process.steps().stream()
                    .anyMatch(step -> step.waiting() instanceof GeneralLaw wait
                            && wait.numeric().atoms().above(0) > 0)) {
                return new Offer.Declined(
                        "atoms in the waits give the law of the time jumps, which no inversion follows");
            }
            PanelTimes panels = new PanelTimes(law);
            Offer.Solver smoothed = solver.apply(panels);
            return Offer.of(
                    digits(process),
                    isLarge(process)
                                    || (law.isOfRuin()
                                            && Resolutions.hasAtoms(process)
                                            && LevyProcess.of(process).isPresent())
                            ? Offer.Cost.MINUTES
                            : cost,
                    (at, request) -> {
                        double share = panels.rippleShare(at.get(1).doubleValue());
                        if (share > Digits.tolerance(request.digits()) / 4) {
                            throw new AccuracyException("the claims are so nearly multiples of one size that"
                                    + " the law of the time has a ripple, which no inversion follows;"
                                    + " ask for fewer digits");
                        }
                        return smoothed.at(at, request)
                                .map(value -> share < 1e-13 || !value.fitsDouble()
                                        ? value
                                        : Estimate.of(
                                                value.value(), value.error() + share * value.value(), value.method()));
                    });
        });
    }

    /**
     * The {@link Ripple} as a share of the value. A probability is taken to change at most as the third power of t
     * does.
     */
    private double rippleShare(double t) {
        return t == 0 || !law.isOfRuin() || law.curve == Curve.STOP_LOSS || law.process.hasRationalClaims()
                ? 0
                : ripple.get().unseen(FEWEST_TERMS, t, law.isProbability()) * (law.isProbability() ? 3 / t : 1);
    }

    /** Whether the process has so many atoms or phases that one value of a transform takes long. */
    static boolean isLarge(RiskProcess process) {
        return process.laws()
                .anyMatch(law -> law instanceof RationalLaw rational
                        ? rational.phases() > 24
                        : law.numeric().atoms().count() > 100);
    }

    /** Jumps in the density of the waits cost two digits. */
    static int digits(RiskProcess process) {
        return Math.min(
                TimeLaw.DIGITS - (Resolutions.areSmooth(process) || process.hasRationalWaits() ? 0 : 2),
                Resolutions.digits(process));
    }

    IntegralEquations undiscounted() {
        return undiscounted.get();
    }

    /** Whether a value is so small that the claims' tail has to be followed further. */
    boolean needsDepth(Estimate value) {
        return law.process.hasRationalWaits() && Resolutions.needsDepth(law.process, value.value());
    }

    /** The real and the imaginary part of the transform, as a function of u. */
    private Function<Rational, double[]> transform(DiscountAlgebra delta, Resolution resolution) {
        if (law.isOfRuin()) {
            IntegralEquations discounted = new IntegralEquations(law.process, delta, List.of(PenaltyTerm.ONE));
            return u -> discounted.ofTerm(resolution, 0, u);
        }
        DoubleFunction<double[]> parts = PassageEquations.recovery(
                law.question.variable(),
                new RationalWaitsSolver(law.process, delta, resolution, 0),
                () -> undiscounted().withRationalWaits(resolution));
        return u -> parts.apply(u.doubleValue());
    }

    double[] at(double re, double im, Resolution resolution, Rational u) {
        return solutions.apply(new Point(re, im, resolution)).apply(u);
    }

    /** The density or the distribution function, where it is smooth. */
    Optional<Sample> byOctave(Rational u, double t, boolean rough) {
        try {
            return t < 1e-100 || t > 1e100
                    ? Optional.empty()
                    : Optional.of(octaves.apply(new Place(u, Math.getExponent(t), rough))
                            .at(t));
        } catch (AccuracyException outOfReach) {
            Interruption.check();
            return Optional.empty();
        }
    }
}
