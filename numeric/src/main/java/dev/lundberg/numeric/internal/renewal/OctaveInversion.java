package dev.lundberg.numeric.internal.renewal;

import dev.lundberg.numeric.internal.Sample;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The law of a time at all points of one octave, from one set of values of its transform F. With the period P, which is
 * four times the middle of the octave,
 *
 * <pre>f(t) ≈ (2 e^{at}/P) Re (F(a)/2 + Σ_{k≥1} F(a + 2πik/P) e^{2πikt/P}),</pre>
 *
 * whose alias is e^{−aP} f(t + P) + … (Dubner and Abate 1968). From one pair of terms to the next the series turns by
 * an angle near π, and Euler's averaging is weighted to cancel that angle.
 *
 * <p>The error is an estimate, from a second line with less damping and fewer terms, and from the noise of F times
 * e^{at}. Since t ≤ P/3, a damping aP near 28 makes the alias and the magnified noise both about 1e-12. The octaves are
 * fixed, so a value does not depend on which others are asked for. Immutable.
 */
public final class OctaveInversion {
    /** The relative noise of a transform that states none: 32 roundings. */
    private static final double NOISE = 0x1p-48;

    /** P, which is 6 × 2^octave. */
    private final double period;

    private final Line coarse;
    private final Line fine;

    private record Line(double abscissa, List<DoubleComplex> values, int averaged, double noise) {}

    /**
     * The next period's alias is damped by e^{−damping}; so many pairs of terms are summed, and so many more averaged.
     */
    private record Rule(double damping, int direct, int averaged) {
        List<DoubleComplex> points(double period) {
            return IntStream.range(0, 2 * (direct + averaged + 1))
                    .mapToObj(k -> new DoubleComplex(damping / period, 2 * Math.PI * k / period))
                    .toList();
        }
    }

    /** A transform, from the real and imaginary part of its argument to those of its value. */
    public interface Transform {
        double[] at(double re, double im);
    }

    /**
     * The time of ruin from the surplus u, for times from 2^octave to twice that: its distribution function, or else
     * its density.
     */
    public OctaveInversion(RenewalEquation equation, double u, int octave, boolean cumulative) {
        period = Math.scalb(6.0, octave);
        // Laws with more phases are more sharply peaked, so their transforms decay later.
        int direct = Math.max(24, 4 * equation.degree);
        Function<Rule, Line> line = rule -> line(
                rule,
                rule.points(period).stream()
                        .map(new RuinTimeTransform(equation, u)::at)
                        .toList(),
                cumulative);
        coarse = line.apply(new Rule(26, direct, 16));
        fine = line.apply(new Rule(29, direct + direct / 3, 16));
    }

    /**
     * A time whose transform is costly, and safe to call from several threads. Each line has its own approximation of
     * the transform, so that the errors of those show too. With {@code rough}, about four digits are aimed at.
     */
    public OctaveInversion(Transform coarser, Transform finer, int octave, boolean cumulative, boolean rough) {
        this(
                coarser,
                finer,
                octave,
                cumulative,
                rough ? new Rule(14, 4, 6) : new Rule(24, 12, 14),
                rough ? new Rule(16, 7, 6) : new Rule(27, 18, 14));
    }

    /** A time whose transform is as sharp as doubles are, and has no singularity beyond so many pairs of terms. */
    public OctaveInversion(Transform transform, int octave, boolean cumulative, int direct) {
        this(transform, transform, octave, cumulative, new Rule(25, direct, 16), new Rule(28, direct + direct / 3, 16));
    }

    private OctaveInversion(
            Transform coarser, Transform finer, int octave, boolean cumulative, Rule first, Rule second) {
        period = Math.scalb(6.0, octave);
        BiFunction<Rule, Transform, Line> line = (rule, transform) -> line(
                rule,
                rule.points(period).parallelStream()
                        .map(delta -> transform.at(delta.re(), delta.im()))
                        .map(parts -> new RuinTimeTransform.Value(
                                new DoubleComplex(parts[0], parts[1]), NOISE * Math.hypot(parts[0], parts[1])))
                        .toList(),
                cumulative);
        coarse = line.apply(first, coarser);
        fine = line.apply(second, finer);
    }

    private Line line(Rule rule, List<RuinTimeTransform.Value> transforms, boolean cumulative) {
        List<DoubleComplex> points = rule.points(period);
        DoubleComplex[] values = new DoubleComplex[points.size()];
        double noise = 0;
        for (int k = 0; k < values.length; k++) {
            RuinTimeTransform.Value value = transforms.get(k);
            DoubleComplex factor = (cumulative ? points.get(k).inverse() : DoubleComplex.ONE).times(k == 0 ? 0.5 : 1);
            values[k] = value.point().times(factor);
            noise += (value.noise() + 0x1p-52 * (k + 8) * value.point().size()) * factor.size();
        }
        return new Line(rule.damping / period, List.of(values), rule.averaged, noise);
    }

    /** The value at a time within the octave. */
    public Sample at(double t) {
        Sample value = sum(fine, t);
        Sample check = sum(coarse, t);
        // The coarse line's truncation can cancel its alias by accident, and so hide the smaller alias of the fine
        // line.
        double hidden = check.error() * Math.exp((coarse.abscissa - fine.abscissa) * period);
        return new Sample(
                value.value(), 2 * (Math.abs(value.value() - check.value()) + hidden) + fine.noise * scale(fine, t));
    }

    private double scale(Line line, double t) {
        return 2 * Math.exp(line.abscissa * t) / period;
    }

    /** The inverse from one line, with the change in the last round of averaging as the error of its truncation. */
    private Sample sum(Line line, double t) {
        DoubleComplex turn = DoubleComplex.polar(1, 2 * Math.PI * t / period);
        DoubleComplex[] partial = new DoubleComplex[line.values.size() / 2];
        DoubleComplex phase = DoubleComplex.ONE;
        DoubleComplex total = DoubleComplex.ZERO;
        for (int k = 0; k < line.values.size(); k++) {
            total = total.plus(line.values.get(k).times(phase));
            phase = phase.times(turn);
            partial[k / 2] = total;
        }
        DoubleComplex ratio = turn.times(turn);
        DoubleComplex weight = DoubleComplex.ONE.minus(ratio).inverse();
        int last = partial.length - 1;
        DoubleComplex before = total;
        for (int round = 1; round <= line.averaged; round++) {
            before = partial[last];
            for (int k = last; k >= last - line.averaged + round; k--) {
                partial[k] =
                        partial[k - 1].plus(partial[k].minus(partial[k - 1]).times(weight));
            }
        }
        double scale = scale(line, t);
        return new Sample(
                partial[last].re() * scale, partial[last].minus(before).size() * scale);
    }
}
