package dev.lundberg.numeric.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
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
        assertThatThrownBy(() -> BallLimits.integral(x -> ONE.minus(x).inverse(), Ball.ZERO, ONE, BITS, PRECISION))
                .hasMessageContaining("diverges");
        assertThat(BallSeries.geometric(k -> ONE.divide(k + 1L), List.of(), 5000, BITS))
                .isEmpty();
    }

    private static Ball geometric(IntFunction<Ball> term, Integer... marks) {
        return BallSeries.geometric(term, List.of(marks), 20_000, BITS).orElseThrow();
    }

    @Test
    void seriesThatFallGeometricallyEvenIfTheyFirstGrow() {
        assertHolds(geometric(k -> ONE.scaleByTwo(-k)), Ball.of(2));
        assertHolds(geometric(k -> ONE.times(k).times(ONE.times(99).divide(100).pow(k))), Ball.of(9900));
        assertHolds(geometric(k -> k < 3 ? ONE : Ball.ZERO), Ball.of(3));
        assertHolds(geometric(k -> k == 9001 ? ONE : ONE.scaleByTwo(-k), 9001), Ball.of(3));
    }

    @Test
    void eulersMeansSumWhatOscillatesAndNothingElse() {
        assertHolds(
                BallSeries.oscillating(k -> ONE.divide(k % 2 == 0 ? k + 1L : -k - 1L), 1000, BITS)
                        .orElseThrow(),
                Elementary.log(ONE.times(2)));
        assertThat(BallSeries.oscillating(k -> ONE.divide(k + 1L), 1000, BITS)).isEmpty();
    }

    @Test
    void gregorysCorrectionGivesTheSumOfTheInverseSquares() {
        IntFunction<Ball> term = k -> ONE.divide((long) k * k);
        Ball head = IntStream.range(1, 200).mapToObj(term).reduce(Ball.ZERO, Ball::plus);
        Ball correction = BallSeries.beyondIntegral(k -> term.apply(200 + k), -BITS, PRECISION)
                .orElseThrow();
        assertHolds(
                head.plus(ONE.divide(200)).plus(correction),
                Elementary.pi(PRECISION).pow(2).divide(6));
        assertThat(BallSeries.beyondIntegral(k -> term.apply(1 + k), -BITS, PRECISION))
                .isEmpty();
    }

    @Test
    void theGaussRuleTakesAHalfWave() {
        assertHolds(
                new BallGaussRule(BITS, PRECISION).integral(Elementary::sin, Ball.ZERO, Elementary.pi(PRECISION)),
                Ball.of(2));
    }

    @Test
    void termsThatCancelFarOutAndAnIntegralThatIsZero() {
        assertHolds(
                RisingPrecision.reachOrZero(
                        50,
                        p -> BallLimits.integralOnwards(
                                x -> x.inverse().minus(x.plus(ONE).inverse()),
                                Ball.of(1000).withPrecision(p),
                                p / 2 + 4,
                                p)),
                Elementary.log(ONE.times(1001).divide(1000)));
        Ball zero = RisingPrecision.reachOrZero(
                30,
                p -> BallLimits.integral(
                        x -> x.minus(ONE), Ball.ZERO, Ball.of(2).withPrecision(p), p / 2, p));
        assertThat(zero.containsZero()).isTrue();
        assertThat(zero.log2Upper()).isLessThan(-120);
    }
}
