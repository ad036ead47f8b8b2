package dev.lundberg.numeric.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.Rational;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ElementaryTest {
    private static final Ball NEARLY_ZERO = Ball.within(-80).withPrecision(100);

    @Property(seed = "4", tries = 40)
    void theFunctionsKeepTheirIdentities(@ForAll long seed) {
        Random random = new Random(seed);
        Ball z = Ball.complex(3 * random.nextGaussian(), random.nextBoolean() ? 0 : random.nextGaussian(), 200)
                .divide(3);
        BallAssertions.assertHolds(
                Elementary.cos(z).pow(2).plus(Elementary.sin(z).pow(2)), Ball.ONE, 170);
        BallAssertions.assertHolds(Elementary.abs(z).pow(2), z.times(z.conjugate()), 170);
        BallAssertions.assertHolds(Elementary.pow(z, Ball.of(-3)), z.pow(-3), 170);
    }

    @Test
    void aPointOnTheCutCountsAsJustAboveIt() {
        BallAssertions.assertHolds(Elementary.sqrt(Ball.of(-4)), Ball.I.times(2), 55);
        BallAssertions.assertHolds(Elementary.log(Ball.of(-2)).imaginary(), Math.PI, 55);
    }

    @Test
    void exactArgumentsGiveExactValues() {
        assertThat(Elementary.log(Ball.ONE).isZero()).isTrue();
        assertThat(Elementary.exp(Ball.ZERO).minus(Ball.ONE).isZero()).isTrue();
        assertThat(Elementary.pow(Ball.ZERO, Ball.of(0.3)).isZero()).isTrue();
        assertThat(Elementary.sqrt(Ball.ZERO).isZero()).isTrue();
    }

    @Test
    void whatMayBeZeroHasARootButNoLogarithm() {
        assertThat(Elementary.sqrt(NEARLY_ZERO).log2Upper()).isBetween(-40.0, -39.0);
        assertThatThrownBy(() -> Elementary.log(NEARLY_ZERO)).isInstanceOf(PrecisionLoss.class);
        assertThatThrownBy(() -> Elementary.pow(Ball.ZERO, Ball.of(-1))).isInstanceOf(PrecisionLoss.class);
    }

    @Test
    void anExponentialPastTheRangeIsBoundedOrRefused() {
        assertThat(Elementary.exp(Ball.of(-1e20)).log2Upper()).isLessThan(-1e15);
        assertThatThrownBy(() -> Elementary.exp(Ball.of(1e20))).isInstanceOf(PrecisionLoss.class);
        assertThatThrownBy(() -> Elementary.exp(Ball.within(10))).isInstanceOf(PrecisionLoss.class);
        assertThatThrownBy(() -> Ball.ONE.scaleByTwo(1L << 61)).isInstanceOf(PrecisionLoss.class);
        assertThatThrownBy(() -> Ball.of(Double.POSITIVE_INFINITY)).isInstanceOf(PrecisionLoss.class);
    }

    @Test
    void thePrecisionRisesUntilTheCancellationIsPaidFor() {
        Rational tiny = Rational.parse("1e-100");
        Ball quotient = RisingPrecision.reach(60, bits -> {
            Ball x = Ball.of(tiny, bits);
            return x.divide(Elementary.exp(x).minus(Ball.ONE));
        });
        BallAssertions.assertHolds(quotient, 1, 60);
    }

    @Test
    void anExactCancellationIsZeroAndItsReciprocalIsRefused() {
        IntFunction<Ball> nothing =
                bits -> Ball.of(Rational.of(1, 3), bits).times(3).minus(Ball.ONE);
        assertThat(RisingPrecision.reach(60, nothing).log2Upper()).isLessThan(-1200);
        assertThatThrownBy(() ->
                        RisingPrecision.reach(60, bits -> nothing.apply(bits).inverse()))
                .isInstanceOf(AccuracyException.class)
                .hasMessageContaining("may be zero");
    }

    @Test
    void aGeneratingFunctionGivesItsProbabilities() {
        // The geometric law with P(n) = (2/3) 3^{−n}.
        List<Ball> masses =
                TaylorCoefficients.of(z -> Ball.of(2).divide(Ball.of(3).minus(z)), 16, 120);
        assertThat(masses).hasSize(16);
        for (int n = 0; n < 16; n++) {
            BallAssertions.assertHolds(
                    masses.get(n), Ball.of(Rational.of(2).times(Rational.of(3).pow(-n - 1)), 200), 50);
        }
    }
}
