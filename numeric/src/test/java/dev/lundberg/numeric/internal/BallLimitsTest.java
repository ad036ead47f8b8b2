package dev.lundberg.numeric.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class BallLimitsTest {
    private static final int PRECISION = 128;
    private static final int BITS = 60;
    private static final Ball ONE = Ball.ONE.withPrecision(PRECISION);

    private static void assertHolds(Ball ball, Ball expected) {
        assertThat(ball.overlaps(expected)).as("%s and %s", ball, expected).isTrue();
        assertThat(ball.accurateBits()).isGreaterThan(45);
    }

    @Test
    void integralsWithSingularEndsAndOnAHalfLine() {
        Ball pi = Elementary.pi(PRECISION);
        assertHolds(
                BallLimits.integral(x -> Elementary.sqrt(x).inverse(), Ball.ZERO, ONE, BITS, PRECISION), Ball.of(2));
        assertHolds(
                BallLimits.integral(
                        x -> Elementary.sqrt(ONE.minus(x.times(x))).inverse(), ONE.negate(), ONE, BITS, PRECISION),
                pi);
        assertHolds(
                BallLimits.integralOnwards(x -> ONE.plus(x.times(x)).inverse(), Ball.ZERO, BITS, PRECISION),
                pi.scaleByTwo(-1));
        assertHolds(
                BallLimits.integralOnwards(x -> Elementary.exp(x.scaleByTwo(-20).negate()), Ball.ZERO, BITS, PRECISION),
                Ball.of(1 << 20));
        assertThat(BallLimits.integral(x -> x, ONE, ONE, BITS, PRECISION).isZero())
                .isTrue();
        assertThat(BallLimits.integral(x -> Ball.ZERO, Ball.ZERO, ONE, BITS, PRECISION)
                        .isZero())
                .isTrue();
    }

    @Test
    void whatDivergesIsRefused() {
        assertThatThrownBy(() -> BallLimits.integralOnwards(Ball::inverse, ONE, BITS, PRECISION))
                .hasMessageContaining("diverges");
        assertThatThrownBy(() -> BallLimits.series(k -> ONE.divide(k + 1L), BITS))
                .hasMessageContaining("does not settle");
    }

    @Test
    void seriesThatFallGeometricallyEvenIfTheyFirstGrow() {
        assertHolds(BallLimits.series(k -> ONE.scaleByTwo(-k), BITS), Ball.of(2));
        assertHolds(
                BallLimits.series(
                        k -> ONE.times(k).times(ONE.times(99).divide(100).pow(k)), BITS),
                Ball.of(9900));
        assertHolds(BallLimits.series(k -> k < 3 ? ONE : Ball.ZERO, BITS), Ball.of(3));
    }
}
