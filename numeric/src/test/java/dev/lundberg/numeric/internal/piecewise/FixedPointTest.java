package dev.lundberg.numeric.internal.piecewise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lundberg.core.AccuracyException;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A walk that steps up with probability p ever gets below its start with the least x such that x = 1 − p + p x². */
class FixedPointTest {
    private static double descent(double p, Resolution resolution) {
        return new FixedPoint(x -> new double[] {1 - p + p * x[0] * x[0]}, x -> 2 * p * x[0] < 1, 1, resolution)
                .from(new double[1])[0];
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.9, 0.6, 0.501})
    void findsTheLeastSolution(double p) {
        assertThat(descent(p, Resolution.SMOOTH.get(1))).isCloseTo((1 - p) / p, within(1e-14 / (2 * p - 1)));
        assertThat(descent(p, Resolution.ROUGH.get(1))).isCloseTo((1 - p) / p, within(1e-9 / (2 * p - 1)));
    }

    @Test
    void solvesManyNearlyCriticalEquationsAtOnce() {
        double[] p = IntStream.range(0, 20)
                .mapToDouble(i -> 0.5 + 0.4 * Math.pow(0.7, i))
                .toArray();
        double[] least = new FixedPoint(
                        x -> IntStream.range(0, p.length)
                                .mapToDouble(i -> 1 - p[i] + p[i] * x[i] * x[i])
                                .toArray(),
                        x -> IntStream.range(0, p.length).allMatch(i -> 2 * p[i] * x[i] < 1),
                        1,
                        Resolution.SMOOTH.get(1))
                .from(new double[p.length]);
        assertThat(least)
                .containsExactly(Arrays.stream(p).map(up -> (1 - up) / up).toArray(), within(1e-11));
    }

    @Test
    void stopsAtTheNoiseOfTheMap() {
        Random noise = new Random(7);
        FixedPoint noisy = new FixedPoint(
                x -> new double[] {1e-6 + x[0] / 2 + 1e-16 * noise.nextGaussian()},
                x -> true,
                1,
                Resolution.SMOOTH.get(1));
        assertThat(noisy.from(new double[1])[0]).isCloseTo(2e-6, within(1e-14));
    }

    @Test
    void refusesWhereNoSolutionIsWanted() {
        FixedPoint beyond = new FixedPoint(x -> new double[] {1 + x[0] / 2}, x -> x[0] < 1, 1, PiecewiseTest.FINE);
        assertThatThrownBy(() -> beyond.from(new double[1])).isInstanceOf(AccuracyException.class);
    }
}
