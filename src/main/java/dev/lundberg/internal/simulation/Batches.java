package dev.lundberg.internal.simulation;

import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.Method;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * An estimate from each block of paths. Quantities simulated with the same seed share their paths, so a function of
 * several gets its standard error by the jackknife, correlations included.
 */
public final class Batches {
    private final double[] values;
    private final double bias;

    /** {@code bias} is what paths that were cut off could add; it is stated with the standard error. */
    Batches(double[] values, double bias) {
        this.values = values;
        this.bias = bias;
    }

    public static Batches constant(double value) {
        return new Batches(
                DoubleStream.generate(() -> value).limit(Settings.BLOCKS).toArray(), 0);
    }

    public double mean() {
        return Arrays.stream(values).sum() / values.length;
    }

    public double standardError() {
        double mean = mean();
        double scale =
                Arrays.stream(values).map(value -> Math.abs(value - mean)).max().orElseThrow();
        double squares = scale == 0
                ? 0
                : Arrays.stream(values)
                        .map(value -> Math.pow((value - mean) / scale, 2))
                        .sum();
        return scale * Math.sqrt(squares / (values.length - 1) / values.length) + bias;
    }

    /** A smooth function of several estimates, as the jackknife's pseudo-values. */
    public static Batches combine(List<Batches> parts, ToDoubleFunction<double[]> function) {
        int count = Settings.BLOCKS;
        double[] means = parts.stream().mapToDouble(Batches::mean).toArray();
        double whole = function.applyAsDouble(means);
        double[] pseudo = new double[count];
        for (int b = 0; b < count; b++) {
            int block = b;
            double[] without = IntStream.range(0, means.length)
                    .mapToDouble(i -> means[i] + (means[i] - parts.get(i).values[block]) / (count - 1))
                    .toArray();
            pseudo[b] = whole + (count - 1) * (whole - function.applyAsDouble(without));
        }
        double bias = 0;
        for (int i = 0; i < means.length; i++) {
            double[] moved = means.clone();
            moved[i] += parts.get(i).bias;
            bias += Math.abs(function.applyAsDouble(moved) - whole);
        }
        return new Batches(pseudo, bias);
    }

    /** The estimate, unless too few paths saw the event for its standard error to mean anything. */
    public Estimate estimate() {
        long hits = Arrays.stream(values).filter(value -> value != 0).count();
        if (hits > 0 && hits < 5) {
            throw new AccuracyException(
                    "too few simulated paths met the event; give more paths, or use another method");
        }
        if (hits == 0) {
            throw new AccuracyException(
                    "no simulated path met the event, which is impossible or rarer than 1 in the number of paths");
        }
        return Estimate.of(mean(), standardError(), Method.SIMULATION);
    }
}
