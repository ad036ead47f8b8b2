package dev.lundberg.bridge.internal.inversion;

import dev.lundberg.bridge.internal.PreciseFormula;
import dev.lundberg.bridge.internal.TapeEvaluator;
import dev.lundberg.core.Rational;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.Invertible;
import dev.lundberg.numeric.internal.SampledTransform;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.hipparchus.complex.Complex;

/**
 * A transform that is given as a formula. It is read as Σ e^{−as} F_a(s), whose inverse at t is the sum of those of the
 * F_a at t − a. Each delay makes a jump or a kink, which a rule of quadrature could hardly follow in the whole.
 *
 * <p>A delay in a denominator gives endlessly many F_a, with poles of rising order, whose inverses cancel. Those that
 * are rational are then inverted exactly, so that any number of spare bits is cheap. Thread-safe.
 */
public final class TypedTransform implements Invertible, UnaryOperator<Complex> {
    /** Enough for the cancellation among the most terms that a series may have. */
    private static final int MOST_EXTRA_BITS_IF_EXACT = 4000;

    private final Formula transform;
    private final String s;
    private final SampledTransform whole;

    /** The series that reaches furthest so far, which serves every earlier time. */
    private volatile Optional<Expansion> furthest = Optional.empty();

    /** The parts, which are all that there are up to a time. */
    private record Expansion(List<DelayedPart> parts, double known) {}

    public TypedTransform(Formula transform, String s) {
        this.s = s;
        this.transform = transform.map(body -> HiddenCuts.drawnIn(HiddenDelays.writtenOut(body, s), s));
        whole = new TapeEvaluator(new PreciseFormula(this.transform), List.of(s)).asTransform();
    }

    @Override
    public Complex apply(Complex at) {
        return whole.rough().apply(at);
    }

    @Override
    public Ball inverse(Rational t, boolean byTalbot, double abscissa, int bits) {
        Optional<Expansion> expansion = upTo(t.doubleValue());
        if (expansion.isEmpty()) {
            return whole.inverse(t, byTalbot, abscissa, bits);
        }
        DelaySeries.Delay now = DelaySeries.Delay.of(RationalFunction.of(t));
        List<DelayedPart> begun = expansion.get().parts.stream()
                .filter(part -> part.delay.compareTo(now) <= 0)
                .toList();
        return Invertible.sum(
                begun.stream()
                        .<IntFunction<Ball>>map(part -> wanted -> part.inverse(t, byTalbot, abscissa, wanted))
                        .toList(),
                bits,
                begun.stream().allMatch(part -> part.isExactAt(t)) ? MOST_EXTRA_BITS_IF_EXACT : MOST_EXTRA_BITS);
    }

    private Optional<Expansion> upTo(double t) {
        Optional<Expansion> known = furthest;
        if (known.isPresent() && known.get().known > t) {
            return known;
        }
        for (double length = 1.01 * t + Double.MIN_NORMAL; ; ) {
            DelayReading reading = new DelayReading(transform, s, length);
            Optional<DelaySeries> read = reading.hasDelay(transform.body())
                    ? reading.series().filter(series -> series.terms().isEmpty() || series.start() >= 0)
                    : Optional.empty();
            if (read.isEmpty()) {
                return Optional.empty();
            } else if (read.get().known() > t) {
                boolean endless = reading.isEndless();
                Optional<Expansion> made = Optional.of(new Expansion(
                        read.get().terms().entrySet().stream()
                                .map(term -> new DelayedPart(term.getKey(), term.getValue(), reading, s, endless))
                                .toList(),
                        read.get().known()));
                furthest = made;
                return made;
            }
            // Terms that cancel at the start of a series leave it shorter than it was asked to be.
            length += 1.01 * (t - read.get().known()) + length / 100;
        }
    }
}
