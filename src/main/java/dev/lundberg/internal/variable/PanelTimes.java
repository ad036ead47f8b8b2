package dev.lundberg.internal.variable;

import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Interruption;
import dev.lundberg.core.internal.Memo;
import dev.lundberg.internal.route.integral.DiscountAlgebra;
import dev.lundberg.numeric.internal.Sample;
import dev.lundberg.numeric.internal.piecewise.Resolution;
import dev.lundberg.numeric.internal.renewal.OctaveInversion;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;

/**
 * The transform of a time where one side of the model is not rational. Each value of δ costs a solution of the integral
 * equations, so these are kept: other values of u share them all, and so do the times of one octave. Thread-safe.
 */
final class PanelTimes {
    /** Up to so many digits a cheaper inversion is tried first, which is what a search begins with. */
    static final int ROUGH_DIGITS = 4;

    private final Memo<Point, Function<Rational, double[]>> solutions;
    private final Memo<Place, OctaveInversion> octaves;

    private record Point(double re, double im, Resolution resolution) {}

    private record Place(Rational u, int octave, boolean rough) {}

    PanelTimes(
            List<Resolution> usual,
            BiFunction<DiscountAlgebra, Resolution, Function<Rational, double[]>> transform,
            boolean density) {
        solutions =
                Memo.of(600, point -> transform.apply(DiscountAlgebra.complex(point.re, point.im), point.resolution));
        octaves = Memo.of(64, place -> {
            List<Resolution> resolutions = place.rough ? Resolution.ROUGH : usual;
            IntFunction<OctaveInversion.Transform> at = line -> (re, im) -> at(re, im, resolutions.get(line), place.u);
            return new OctaveInversion(at.apply(0), at.apply(1), place.octave, !density, place.rough);
        });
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
