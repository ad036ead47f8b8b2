package dev.lundberg.internal.route.simulation;

import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.Method;
import dev.lundberg.internal.route.Settings;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * An estimate from each block of paths. Quantities simulated with the same seed share their paths, so a function of
 * several gets its standard error by the jackknife, correlations included.
 */
public final class Batches {
    /** With fewer blocks that count, a standard error means nothing. */
    private static final int FEWEST = 5;

    private final double[] values;
    private final double bias;

    /** About what one more path that counts could change the estimate by. */
    private final double grain;

    /** Whether many paths met the event, but their weights are so uneven that a few of them make the whole mean. */
    private final boolean uneven;

    /** {@code bias} is what paths that were cut off could add; it is stated with the standard error. */
    static Batches of(double[] values, double bias, int paths) {
        Batches plain = new Batches(values, bias, 0, false);
        double mean = Math.abs(plain.mean());
        if (mean > 0 && mean < 1e-290) {
            throw new AccuracyException(
                    "the simulated value is below the limit of 1e-290, and too small for doubles; use another method");
        }
        // The square of a relative error is about one over the number of paths that counted.
        double share = Math.max(1.0 / paths, Math.min(1, Math.pow((plain.standardError() - bias) / mean, 2)));
        return new Batches(
                values,
                bias,
                mean == 0 ? 1.0 / paths : mean * share,
                plain.hits() >= FEWEST && plain.effectiveBlocks() < FEWEST - 1);
    }

    /**
     * The paths of one block.
     *
     * @param next runs one more, and gives what it is worth
     * @param wasCutOff whether the latest was still undecided at the limit of its steps
     */
    record Paths(DoubleSupplier next, BooleanSupplier wasCutOff) {}

    /** The mean over all paths of what each is worth. */
    static Batches ofPaths(Settings settings, Function<SplittableRandom, Paths> blocks) {
        List<double[]> sums = settings.run(random -> {
            Paths paths = blocks.apply(random);
            double[] own = new double[3];
            for (int i = 0; i < settings.pathsInABlock(); i++) {
                double value = paths.next.getAsDouble();
                own[0] += value;
                own[1] += paths.wasCutOff.getAsBoolean() ? 1 : 0;
                own[2] = Math.max(own[2], Math.abs(value));
            }
            return own;
        });
        return ofSums(
                settings,
                sums.stream().mapToDouble(own -> own[0]),
                sums.stream().mapToDouble(own -> own[1]).sum(),
                sums.stream().mapToDouble(own -> own[2]).max().orElseThrow());
    }

    /** From the sum in each block. A path that was cut off is taken to be worth up to the most that any other was. */
    static Batches ofSums(Settings settings, DoubleStream sums, double cutOff, double greatest) {
        int size = settings.pathsInABlock();
        return of(
                sums.map(sum -> sum / size).toArray(),
                cutOff * greatest / size / Settings.BLOCKS,
                size * Settings.BLOCKS);
    }

    /** The same with a further bias, from ruins that no path lasts long enough to see. */
    Batches missing(double more) {
        return new Batches(values, bias + more, grain, uneven);
    }

    private long hits() {
        return Arrays.stream(values).filter(value -> value != 0).count();
    }

    /** (Σ|v|)²/Σv², the number of equal blocks that would give the same spread (Kish 1965). */
    private double effectiveBlocks() {
        double total = Arrays.stream(values).map(Math::abs).sum();
        return 1
                / Arrays.stream(values).map(value -> Math.pow(value / total, 2)).sum();
    }

    private Batches(double[] values, double bias, double grain, boolean uneven) {
        this.uneven = uneven;
        this.values = values;
        this.bias = bias;
        this.grain = grain;
    }

    public static Batches constant(double value) {
        return new Batches(
                DoubleStream.generate(() -> value).limit(Settings.BLOCKS).toArray(), 0, 0, false);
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
        ToDoubleFunction<ToDoubleFunction<Batches>> effect = shift -> IntStream.range(0, means.length)
                .mapToDouble(i -> {
                    double[] moved = means.clone();
                    moved[i] += shift.applyAsDouble(parts.get(i));
                    return Math.abs(function.applyAsDouble(moved) - whole);
                })
                .sum();
        return new Batches(
                pseudo,
                effect.applyAsDouble(part -> part.bias),
                effect.applyAsDouble(part -> part.grain),
                parts.stream().anyMatch(part -> part.uneven));
    }

    /** The estimate, unless too few paths saw the event for its standard error to mean anything. */
    public Estimate estimate() {
        long hits = hits();
        if (uneven || (hits > 0 && hits < FEWEST)) {
            throw new AccuracyException("too few simulated paths met the event: it takes " + FEWEST
                    + ", none of which outweighs the rest; give more paths, or use another method");
        }
        if (hits == 0) {
            throw new AccuracyException(
                    "no simulated path met the event, which is impossible or rarer than 1 in the number of paths");
        }

        // Paths that all agree have no spread, but the next one might not agree.
        return Estimate.of(mean(), Math.max(standardError(), grain), Method.SIMULATION);
    }
}
