package dev.lundberg.numeric.internal.renewal;

import dev.lundberg.numeric.internal.Sample;
import java.util.List;

/**
 * The law of the time of ruin for all times within one octave, from transforms that they share. The series on a
 * Bromwich line then turns by an angle near π from term to term, and Euler's averaging is made to cancel that angle.
 * The octaves are fixed, so a value does not depend on which others are asked for. Immutable.
 */
public final class RuinTimeOctave {
    private static final int AVERAGED = 16;

    /** A series' period is four times the middle of the octave. */
    private final double period;

    private final Line coarse;
    private final Line fine;

    private record Line(double abscissa, List<Plain> values, double noise) {}

    /** For times from 2^octave to twice that; the distribution function, or else the density. */
    public RuinTimeOctave(RenewalEquation equation, double u, int octave, boolean cumulative) {
        period = Math.scalb(6.0, octave);
        int direct = Math.max(24, 4 * equation.degree);
        coarse = line(new RuinTimeTransform(equation, u), 26, direct, cumulative);
        fine = line(new RuinTimeTransform(equation, u), 29, direct + direct / 3, cumulative);
    }

    /** The next period's alias is damped by e^{−damping}. */
    private Line line(RuinTimeTransform transform, double damping, int direct, boolean cumulative) {
        Plain[] values = new Plain[2 * (direct + AVERAGED + 1)];
        double noise = 0;
        for (int k = 0; k < values.length; k++) {
            Plain delta = new Plain(damping / period, 2 * Math.PI * k / period);
            RuinTimeTransform.Value value = transform.at(delta);
            Plain factor = (cumulative ? delta.inverse() : Plain.ONE).times(k == 0 ? 0.5 : 1);
            values[k] = value.point().times(factor);
            noise += (value.noise() + 0x1p-52 * (k + 8) * value.point().size()) * factor.size();
        }
        return new Line(damping / period, List.of(values), noise);
    }

    /** The value, with twice the distance between the two lines and the noise of the finer as its error. */
    public Sample at(double t) {
        double value = sum(fine, t);
        return new Sample(value, 2 * Math.abs(value - sum(coarse, t)) + fine.noise * scale(fine, t));
    }

    private double scale(Line line, double t) {
        return 2 * Math.exp(line.abscissa * t) / period;
    }

    private double sum(Line line, double t) {
        Plain turn = Plain.polar(1, 2 * Math.PI * t / period);
        Plain[] partial = new Plain[line.values.size() / 2];
        Plain phase = Plain.ONE;
        Plain total = Plain.ZERO;
        for (int k = 0; k < line.values.size(); k++) {
            total = total.plus(line.values.get(k).times(phase));
            phase = phase.times(turn);
            partial[k / 2] = total;
        }
        Plain ratio = turn.times(turn);
        Plain weight = Plain.ONE.minus(ratio).inverse();
        for (int round = 1; round <= AVERAGED; round++) {
            for (int k = partial.length - 1; k >= partial.length - 1 - AVERAGED + round; k--) {
                partial[k] =
                        partial[k - 1].plus(partial[k].minus(partial[k - 1]).times(weight));
            }
        }
        return partial[partial.length - 1].re() * scale(line, t);
    }
}
