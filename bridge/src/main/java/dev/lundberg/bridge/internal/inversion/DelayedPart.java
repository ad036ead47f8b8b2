package dev.lundberg.bridge.internal.inversion;

import dev.lundberg.bridge.internal.BallEvaluation;
import dev.lundberg.bridge.internal.PreciseFormula;
import dev.lundberg.bridge.internal.TapeEvaluator;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.RisingPrecision;
import dev.lundberg.numeric.internal.SampledTransform;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.Laplace;
import dev.lundberg.symbolic.RationalFunction;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** One term e^{−as} F_a(s) of a transform. Thread-safe. */
final class DelayedPart {
    private static final String TIME = "time__t";

    /** Up to so many poles the closed form is as quick as the series, and gives a step its exact value. */
    private static final int FEW_POLES = 3;

    final DelaySeries.Delay delay;
    private final Optional<RationalInverse> series;
    private final Lazy<Optional<PreciseFormula>> closedForm;
    private final Lazy<SampledTransform> sampled;

    /** With {@code exactly}, a rational F_a is inverted without quadrature. */
    DelayedPart(
            DelaySeries.Delay delay, RationalFunction coefficient, DelayReading reading, String s, boolean exactly) {
        this.delay = delay;
        Lazy<Formula> transform = Lazy.of(() -> reading.restored(coefficient));
        series = exactly
                        && coefficient.isPlain()
                        && coefficient.names().equals(Set.of(s))
                        && coefficient.denominator().degree(s) > FEW_POLES
                ? Optional.of(new RationalInverse(coefficient, s))
                : Optional.empty();
        closedForm = Lazy.of(() -> exactly ? closedForm(transform.get(), s) : Optional.empty());
        sampled = Lazy.of(() -> new TapeEvaluator(new PreciseFormula(transform.get()), List.of(s)).asTransform());
    }

    private static Optional<PreciseFormula> closedForm(Formula transform, String s) {
        try {
            Formula inverse = Laplace.invert(transform, s, TIME);
            boolean evaluable = inverse.definitions().stream()
                    .noneMatch(definition -> definition instanceof Definition.Roots roots
                            && !RationalFunction.from(roots.polynomial()).isPlain());
            return evaluable ? Optional.of(new PreciseFormula(inverse)) : Optional.empty();
        } catch (UnsupportedQuestionException notRational) {
            return Optional.empty();
        }
    }

    /** Whether any number of bits of its value at t is cheap. */
    boolean isExactAt(Rational t) {
        return series.filter(inverse -> inverse.reaches(elapsed(t, 0))).isPresent()
                || closedForm.get().isPresent();
    }

    /** Its part of the inverse at a time that is not before its delay. */
    Ball inverse(Rational t, boolean byTalbot, double abscissa, int bits) {
        Rational since = elapsed(t, bits);
        Ball value = series.filter(inverse -> inverse.reaches(since))
                .map(inverse -> inverse.at(since, bits))
                .or(() -> closedForm
                        .get()
                        .map(inverse -> inverse.value(Map.of(TIME, since), bits).real()))
                .orElseGet(() -> sampled.get().inverse(since, byTalbot, abscissa, bits));
        return delay.exact().asNumber().isPresent() ? value : value.widen(value.scaleByTwo(-bits - 8L));
    }

    /** t − a, exactly or with far more bits than are wanted of the value. */
    private Rational elapsed(Rational t, int bits) {
        RationalFunction difference = RationalFunction.of(t).minus(delay.exact());
        return difference
                .asNumber()
                .orElseGet(() -> RisingPrecision.reach(
                                bits + 128, precision -> BallEvaluation.constant(difference.toSum(), precision))
                        .toRational());
    }
}
