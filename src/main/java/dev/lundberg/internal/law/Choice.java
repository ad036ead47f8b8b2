package dev.lundberg.internal.law;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A random index, with chances in proportion to weights. A weight of 0 or less is never chosen. */
public final class Choice {
    private final int[] indices;
    private final double[] sums;

    public Choice(double[] weights) {
        indices = IntStream.range(0, weights.length).filter(i -> weights[i] > 0).toArray();
        sums = Arrays.stream(indices).mapToDouble(i -> weights[i]).toArray();
        for (int i = 1; i < sums.length; i++) {
            sums[i] += sums[i - 1];
        }
    }

    public double total() {
        return sums[sums.length - 1];
    }

    public int next(SplittableRandom random) {
        if (indices.length == 1) {
            return indices[0];
        }
        int found = Arrays.binarySearch(sums, random.nextDouble() * total());
        return indices[Math.min(indices.length - 1, found < 0 ? -found - 1 : found + 1)];
    }
}
