package dev.lundberg.internal.law;

import dev.lundberg.core.internal.Lazy;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.SharedStateDiscreteSampler;

/**
 * A random index, with probabilities in proportion to weights, by the guide table of Commons RNG. A weight that is not
 * above 0 is never chosen. Threads can share a choice, and a draw depends only on the generator that is given.
 */
public final class Choice {
    private final int[] indices;
    private final double total;

    /** Made at the first draw, so that a law which is never sampled does not load the library. */
    private final Lazy<SharedStateDiscreteSampler> table;

    public Choice(double[] weights) {
        indices = IntStream.range(0, weights.length).filter(i -> weights[i] > 0).toArray();
        double[] positive = Arrays.stream(indices).mapToDouble(i -> weights[i]).toArray();
        total = Arrays.stream(positive).reduce(0, Double::sum);
        // Each draw binds the table to its own generator, so the one given here is never used.
        table = Lazy.of(() -> GuideTableDiscreteSampler.of(() -> 0L, positive));
    }

    /** The sum of the positive weights. */
    public double total() {
        return total;
    }

    public int next(SplittableRandom random) {
        return indices.length == 1
                ? indices[0]
                : indices[
                        table.get().withUniformRandomProvider(random::nextLong).sample()];
    }
}
