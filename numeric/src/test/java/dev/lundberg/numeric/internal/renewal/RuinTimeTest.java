package dev.lundberg.numeric.internal.renewal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.Rational;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.BallAssertions;
import dev.lundberg.numeric.internal.Elementary;
import dev.lundberg.numeric.internal.Sample;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The classical model with claims at the rate 1, of mean 1, and the premium rate 2. */
class RuinTimeTest {
    private static final RenewalEquation CLASSICAL = RuinModesTest.erlang(1, "2");

    private static void assertCovers(Sample sample, double known, double most) {
        assertThat(sample.value()).isCloseTo(known, within(sample.error()));
        assertThat(sample.error()).isLessThan(most);
    }

    @Test
    void theTransformHasItsClosedFormAlongALine() {
        RuinTimeTransform transform = new RuinTimeTransform(CLASSICAL, 3);
        for (int k = 0; k < 30; k++) {
            // The transform is (1 + s) e^{su}, at the left root of 2s² + (1 − δ)s − δ = 0.
            Ball delta = Ball.complex(0.25, k * k / 8.0, 200);
            Ball slope = Ball.ONE.minus(delta);
            Ball s = slope.plus(Elementary.sqrt(slope.pow(2).plus(delta.times(8))))
                    .divide(-4);
            BallAssertions.assertHolds(transform.at(delta), Ball.ONE.plus(s).times(Elementary.exp(s.times(3))), 38);
        }
    }

    @Test
    void aSmallDiscountGivesTheProbabilityOfRuin() {
        // With Poisson arrivals, ψ(0) is the mean claim in a unit of time over the premium rate.
        RenewalEquation equation = new RenewalEquation(
                List.of(RuinModesTest.factor(1, 1, 1)),
                List.of(RuinModesTest.factor(2, 1, 1), RuinModesTest.factor(1, 3, 1), RuinModesTest.factor(-1, 2, 1)),
                Rational.of(11, 3));
        assertThat(new RuinTimeTransform(equation, 0).at(Ball.of(1e-10)).doubleValue())
                .isCloseTo(0.5, within(1e-9));
    }

    @Test
    void whatDoublesCannotHoldIsRefused() {
        assertThatThrownBy(() -> new RuinTimeTransform(CLASSICAL, 2000).at(Ball.ONE))
                .isInstanceOf(AccuracyException.class);
        assertThatThrownBy(() -> new RuinTimeTransform(CLASSICAL, 1).at(Ball.of(1e300)))
                .isInstanceOf(AccuracyException.class);
        assertThatThrownBy(() -> new RuinTimeTransform(CLASSICAL, 1).at(Ball.of(-0.1)))
                .isInstanceOf(AccuracyException.class);
    }

    @ParameterizedTest
    @ValueSource(doubles = {2, 2.9, 4})
    void theTimeOfRuinFromZeroHasBesselsDensity(double t) {
        // e^{−3t} I₁(2√2 t)/(√2 t), by its power series.
        double density = 0;
        double term = Math.exp(-3 * t);
        for (int k = 1; k < 60; k++) {
            density += term;
            term *= 2 * t * t / (k * (k + 1.0));
        }
        assertCovers(new OctaveInversion(CLASSICAL, 0, 1, false).at(t), density, 1e-8);
    }

    @ParameterizedTest
    @CsvSource({"-3, false, 1e-7", "0, false, 1e-7", "-3, true, 1e-3", "0, true, 1e-3", "2, true, 1e-3"})
    void aGivenTransformIsInvertedAllOverItsOctave(int octave, boolean rough, double most) {
        OctaveInversion.Transform erlang = (re, im) -> {
            Complex value = new Complex(1 + re, im).pow(-2);
            return new double[] {value.getReal(), value.getImaginary()};
        };
        OctaveInversion distribution = new OctaveInversion(erlang, erlang, octave, true, rough);
        OctaveInversion density = new OctaveInversion(erlang, erlang, octave, false, rough);
        // The two lines' errors cross somewhere in each octave, so the points must be dense.
        for (int i = 0; i <= 500; i++) {
            double t = Math.scalb(1 + i / 500.0, octave);
            assertCovers(distribution.at(t), -Math.expm1(-t) - t * Math.exp(-t), most);
            assertCovers(density.at(t), t * Math.exp(-t), most);
        }
    }
}
