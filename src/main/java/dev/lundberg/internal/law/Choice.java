package dev.lundberg.internal.law;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A random index, with probabilities in proportion to weights, by a guide table (Chen and Asau 1974). A weight that is
 * not above 0 is never chosen. Threads can share a choice, and a draw depends only on the generator that is given.
 *
 * <p>The table of Commons RNG is bound to one generator, and would have to be bound anew at each draw.
 */
public final class Choice {
    /** With this many guides to a weight, a draw seldom has to step on. */
    private static final int GUIDES = 4;

    private final int[] indices;
    private final double total;
    private final double[] cumulative;

    /** For each equal part of [0, 1), the first index whose cumulative probability is in it or beyond. */
    private final int[] guides;

    public Choice(double[] weights) {
        indices = IntStream.range(0, weights.length).filter(i -> weights[i] > 0).toArray();
        cumulative = new double[indices.length];
        Arrays.setAll(cumulative, i -> (i == 0 ? 0 : cumulative[i - 1]) + weights[indices[i]]);
        total = indices.length == 0 ? 0 : cumulative[indices.length - 1];
        Arrays.setAll(cumulative, i -> i == indices.length - 1 ? 1 : cumulative[i] / total);
        guides = new int[GUIDES * indices.length];
        for (int part = 0, i = 0; part < guides.length; part++) {
            while (cumulative[i] * guides.length < part) {
                i++;
            }
            guides[part] = i;
        }
    }

    /** The sum of the positive weights. */
    public double total() {
        return total;
    }

    public int next(SplittableRandom random) {
        if (indices.length == 1) {
            return indices[0];
        }
        double uniform = random.nextDouble();
        int i = guides[(int) (uniform * guides.length)];
        while (uniform > cumulative[i]) {
            i++;
        }
        return indices[i];
    }
}
