package dev.lundberg.internal.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lundberg.numeric.internal.Sample;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Exponential moments next to the rate of decay, against the closed forms of the gamma and inverse Gaussian laws. */
class FarDensityTest {
    private static void assertIs(Sample value, double right) {
        assertThat(value.value()).isCloseTo(right, within(value.error()));
        assertThat(value.error()).isLessThan(1e-7 * right);
    }

    @ParameterizedTest
    @CsvSource({"0.1, 1, 5", "0.1, 1, 20", "2.5, 0.0009765625, 12", "30.5, 4096, 7"})
    void aGammaLawsMomentsGrowAsAPowerOfTheGap(double shape, double rate, int halvings) {
        NumericLaw law = ParametricNumerics.gamma(shape, rate);
        double gap = Math.scalb(rate, -halvings);
        assertIs(law.exponentialMean(rate - gap), Math.pow(rate / gap, shape));
        assertIs(law.exponentialMoment(rate - gap, 1), shape / gap * Math.pow(rate / gap, shape));
        assertThat(new FarDensity(law).hasUnboundedMean()).isTrue();
    }

    @Test
    void anInverseGaussianLawsMeanStaysBounded() {
        NumericLaw law = ParametricNumerics.inverseGaussian(1, 1);
        assertIs(law.exponentialMean(0.5 - 0x1p-21), Math.exp(1 - 0x1p-10));
        assertThat(new FarDensity(law).hasUnboundedMean()).isFalse();
    }
}
