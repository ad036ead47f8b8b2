package dev.lundberg.numeric.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RoundingTest {
    @ParameterizedTest
    @CsvSource({"1/3, 12", "-22/7, 40", "1e-400, 12", "7e400, 15", "1/8, 30"})
    void anEstimateHoldsTheNumberAndGoesBackToABallThatDoes(String text, int digits) {
        Rational number = Rational.parse(text);
        Estimate estimate = Rounding.estimate(Ball.of(number, 300), digits, Method.EXACT);
        Rational error = Rational.from(estimate.decimalError());
        Rational value =
                estimate.fitsDouble() ? Ball.of(estimate.value()).toRational() : Rational.from(estimate.decimalValue());
        assertThat(value.minus(number).abs()).isLessThanOrEqualTo(error);
        assertThat(error).isLessThan(number.abs().times(Rational.of(10).pow(1 - digits)));
        BallAssertions.assertHolds(Rounding.ball(estimate, 300), Ball.of(number, 400), 3 * digits);
    }

    @Test
    void whatMayBeZeroIsZeroWithItsError() {
        Estimate doubtful = Rounding.estimate(Ball.of(1e-9).widen(Ball.of(1e-8)), 12, Method.EXACT);
        assertThat(doubtful.value()).isZero();
        assertThat(doubtful.error()).isBetween(1.1e-8, 1.2e-8);
        assertThat(Rounding.estimate(Ball.ZERO, 12, Method.EXACT).error()).isZero();
        assertThat(Rounding.decimal(Ball.I, 12)).isZero();
    }

    @Test
    void theRangeOfTheOutputEndsAtAMillionDigits() {
        Estimate tiny = Rounding.estimate(Ball.ONE.scaleByTwo(-4_000_000), 12, Method.EXACT);
        assertThat(tiny.decimalValue()).isZero();
        assertThat(tiny.decimalError().signum()).isPositive();
        assertThatThrownBy(() -> Rounding.estimate(Ball.ONE.scaleByTwo(4_000_000), 12, Method.EXACT))
                .isInstanceOf(AccuracyException.class);
    }

    @Test
    void aSampleCarriesTheErrorsOfItsOperands() {
        Sample result = new Sample(3, 0.5).times(new Sample(-2, 0.25)).minus(Sample.of(1));
        assertThat(result.value()).isEqualTo(-7);
        assertThat(result.error()).isCloseTo(3.5 * 2.25 - 6, within(1e-14));
    }
}
