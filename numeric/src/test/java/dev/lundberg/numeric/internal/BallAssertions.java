package dev.lundberg.numeric.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lundberg.core.Rational;

/** Checks that a ball holds a known number, and is no wider than it should be. */
public final class BallAssertions {
    private BallAssertions() {}

    public static void assertHolds(Ball ball, Ball known, int bits) {
        assertThat(ball.overlaps(known)).as("%s holds %s", ball, known).isTrue();
        assertThat(ball.accurateBits()).as("the certain bits of %s", ball).isGreaterThanOrEqualTo(bits);
    }

    /** For a known number in doubles, which may itself be off by a few roundings. */
    public static void assertHolds(Ball ball, double known, int bits) {
        assertHolds(ball, Ball.of(known).widen(Ball.of(4 * Math.ulp(known))), bits);
    }

    /** A complex number whose parts are given to 30 digits. */
    public static Ball reference(String re, String im) {
        Ball value = Ball.of(Rational.parse(re), 200)
                .plus(Ball.of(Rational.parse(im), 200).timesI());
        return value.widen(value.scaleByTwo(-95));
    }
}
