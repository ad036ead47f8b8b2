package dev.lundberg.internal.route.inversion;

import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Interruption;
import dev.lundberg.core.internal.Memo;
import dev.lundberg.numeric.internal.PrecisionLoss;
import dev.lundberg.numeric.internal.Sample;
import dev.lundberg.numeric.internal.renewal.OctaveInversion;
import java.util.Optional;
import java.util.function.BiFunction;

/**
 * The density or distribution function of the time of ruin in a rational model, from transforms that an octave of times
 * share.
 */
final class QuickTimes {
    private final Memo<Place, Optional<OctaveInversion>> octaves;

    private record Place(double u, int octave) {}

    /** Takes the inversion for a surplus and an octave. */
    QuickTimes(BiFunction<Double, Integer, OctaveInversion> inversion) {
        octaves = Memo.of(64, place -> {
            try {
                return Optional.of(inversion.apply(place.u, place.octave));
            } catch (AccuracyException | PrecisionLoss beyondDoubles) {
                Interruption.check();
                return Optional.empty();
            }
        });
    }

    Optional<Sample> at(Rational u, double t) {
        return t < 1e-100 || t > 1e100
                ? Optional.empty()
                : octaves.apply(new Place(u.doubleValue(), Math.getExponent(t))).map(octave -> octave.at(t));
    }
}
