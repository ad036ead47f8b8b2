package dev.lundberg.internal.variable;

import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.core.internal.Memo;
import dev.lundberg.internal.model.Model;
import dev.lundberg.internal.quantity.Problem;
import dev.lundberg.internal.quantity.Request;
import dev.lundberg.internal.quantity.RuinProbability;
import dev.lundberg.numeric.internal.Quadrature;
import dev.lundberg.numeric.internal.renewal.RenewalEquation;
import dev.lundberg.numeric.internal.renewal.RuinTimeOctave;
import java.util.List;
import java.util.Optional;

/** The law of the time of ruin in a renewal model, where transforms that an octave of times share give it. */
final class QuickTimes {
    private final Curve curve;
    private final Problem ruin;
    private final Memo<Place, Optional<RuinTimeOctave>> octaves;

    private record Place(double u, int octave) {}

    QuickTimes(Model model, RenewalEquation equation, Curve curve) {
        this.curve = curve;
        ruin = new RuinProbability(model, false);
        octaves = Memo.of(64, place -> {
            try {
                return Optional.of(new RuinTimeOctave(equation, place.u, place.octave, curve != Curve.DENSITY));
            } catch (AccuracyException beyondDoubles) {
                return Optional.empty();
            }
        });
    }

    Optional<Estimate> at(Rational u, double t, int digits) {
        return t < 1e-100 || t > 1e100 || curve == Curve.STOP_LOSS
                ? Optional.empty()
                : octaves.apply(new Place(u.doubleValue(), Math.getExponent(t)))
                        .map(octave -> curve == Curve.TAIL ? rest(u, octave.at(t)) : octave.at(t))
                        .filter(sample -> sample.error() < 0.9 * Digits.tolerance(digits) * sample.value())
                        .map(sample -> Estimate.of(sample.value(), sample.error(), Method.INVERSION));
    }

    private Quadrature.Sample rest(Rational u, Quadrature.Sample byThen) {
        Estimate ever = ruin.at(List.of(u), Request.of(Method.AUTO, Digits.DEFAULT));
        return new Quadrature.Sample(
                ever.decimalValue().doubleValue() - byThen.value(),
                ever.decimalError().doubleValue() + byThen.error());
    }
}
