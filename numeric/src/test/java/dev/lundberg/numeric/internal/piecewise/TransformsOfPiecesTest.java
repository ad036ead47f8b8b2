package dev.lundberg.numeric.internal.piecewise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.TreeSet;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The transform of e^{−x} is 1/(1 + s), and that of a step down at a is (1 − e^{−as})/s. */
class TransformsOfPiecesTest {
    private static final Piecewise DECAY =
            Piecewise.of(x -> new double[] {Math.exp(-x)}, 48, new TreeSet<>(), 1, Resolution.SMOOTH.get(2));

    private static Complex withStep(Complex s) {
        return s.add(1)
                .reciprocal()
                .add(Complex.ONE.subtract(s.multiply(-1.3).exp()).divide(s).multiply(0.5));
    }

    @ParameterizedTest
    @CsvSource({"0.01, 0", "0.3, 2", "2, -1", "40, 900", "1e6, 0"})
    void panelsHaveTheirTransform(double re, double im) {
        Complex s = new Complex(re, im);
        assertThat(ExponentialIntegrals.transform(DECAY, s)
                        .multiply(s.add(1))
                        .subtract(1)
                        .norm())
                .isLessThan(1e-11);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.2, 3, 1e7})
    void smoothingIsAConvolutionWithAnExponentialDensity(double rate) {
        assertThat(ExponentialIntegrals.smoothed(DECAY, rate).at(2)[0])
                .isCloseTo(rate * (Math.exp(-2) - Math.exp(-2 * rate)) / (rate - 1), within(1e-11));
    }

    @Test
    void cellsHaveTheTransformAtAPointAndAlongALine() {
        CellMoments cells = new CellMoments(0.125, 384, 18);
        cells.add(DECAY, 1);
        cells.addSteps(new double[] {1.3}, new double[] {1}, 0.5);
        Complex s = new Complex(0.4, 3);
        assertThat(cells.transform(s).subtract(withStep(s)).norm()).isLessThan(1e-12);
        double[][] line = cells.onLine(0.4, 512);
        for (int k : new int[] {0, 1, 77}) {
            assertThat(new Complex(line[0][k], line[1][k])
                            .subtract(withStep(new Complex(0.4, 2 * Math.PI * k / 64)))
                            .norm())
                    .isLessThan(1e-12);
        }
    }
}
