package dev.lundberg.internal.variable;

import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.Method;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.core.internal.Memo;
import dev.lundberg.numeric.internal.renewal.RenewalEquation;
import dev.lundberg.numeric.internal.renewal.RuinTimeOctave;
import java.util.Optional;

/** The distribution function or density of the time of ruin in a renewal model, where shared transforms give it. */
final class QuickTimes {
    private final Memo<Place, Optional<RuinTimeOctave>> octaves;

    private record Place(double u, int octave) {}

    QuickTimes(RenewalEquation equation, boolean cumulative) {
        octaves = Memo.of(64, place -> {
            try {
                return Optional.of(new RuinTimeOctave(equation, place.u, place.octave, cumulative));
            } catch (AccuracyException beyondDoubles) {
                return Optional.empty();
            }
        });
    }

    Optional<Estimate> at(double u, double t, int digits) {
        return t < 1e-100 || t > 1e100
                ? Optional.empty()
                : octaves.apply(new Place(u, Math.getExponent(t)))
                        .map(octave -> octave.at(t))
                        .filter(sample -> sample.error() < 0.9 * Digits.tolerance(digits) * sample.value())
                        .map(sample -> Estimate.of(sample.value(), sample.error(), Method.INVERSION));
    }
}
