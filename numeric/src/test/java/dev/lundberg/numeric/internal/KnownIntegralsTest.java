package dev.lundberg.numeric.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lundberg.core.AccuracyException;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;

class KnownIntegralsTest {
    private static SortedSet<Double> points(Double... points) {
        return new TreeSet<>(List.of(points));
    }

    private static void assertCovers(Sample integral, double known, double relative) {
        assertThat(integral.value()).isCloseTo(known, within(integral.error()));
        assertThat(integral.error()).isLessThan(relative * known);
    }

    @Test
    void aJumpAndASingularEndAreFound() {
        assertCovers(Quadrature.between(x -> Sample.of(x < 0.3 ? 1 : 2), points(0.0, 1.0), 1e-15), 1.7, 1e-12);
        assertCovers(Quadrature.between(x -> Sample.of(1 / Math.sqrt(x)), points(0.0, 4.0), 1e-12), 4, 1e-11);
    }

    @Test
    void aLatePeakAndAHeavyTailAreFollowed() {
        DoubleFunction<Sample> twoPeaks = x -> Sample.of(20 * Math.exp(-20 * x) + Math.exp(-(x - 60) * (x - 60) / 25));
        assertCovers(Quadrature.onwards(twoPeaks, points(0.0, 1.0), 1e6, 1e-12), 1 + 5 * Math.sqrt(Math.PI), 1e-11);
        assertCovers(
                Quadrature.onwards(x -> Sample.of(1 / (1 + x * x)), points(0.0, 1.0), 1e9, 1e-12), Math.PI / 2, 1e-6);
    }

    @Test
    void anIntegrandWithoutAValueIsRefused() {
        assertThatThrownBy(() -> Quadrature.between(x -> Sample.of(Math.log(x - 0.5)), points(0.0, 1.0), 1e-9))
                .isInstanceOf(AccuracyException.class);
    }
}
