package dev.lundberg.numeric.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Digits;
import java.util.List;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CrossingTest {
    private static Ball ball(Rational x, int digits) {
        return Ball.of(x, Digits.toBits(digits));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 1, 1e6})
    void findsASquareRootFromAnyGuessAtItsSize(double scale) {
        Ball root = Crossing.of((x, digits) -> ball(x, digits).pow(2).minus(Ball.of(2)), scale, 30, 8, 60);
        BallAssertions.assertHolds(root.pow(2), Ball.of(2), 99);
    }

    @Test
    void findsAJump() {
        Rational place = Rational.of(1, 3);
        Ball jump = Crossing.between((x, digits) -> Ball.of(x.compareTo(place) < 0 ? -1e-6 : 1), 0, 1, 12);
        BallAssertions.assertHolds(jump, Ball.of(place, 100), 40);
    }

    @Test
    void theErrorOfTheFunctionLimitsTheDigits() {
        BiFunction<Rational, Integer, Ball> noisy =
                (x, digits) -> ball(x, 30).minus(Ball.ONE).widen(Ball.of(1e-6));
        for (Ball root : List.of(Crossing.of(noisy, 1, 12, 6, 6), Crossing.between(noisy, 0, 1, 12))) {
            BallAssertions.assertHolds(root, 1 + 9e-7, 17);
        }
    }

    @Test
    void aLevelThatIsReachedAtOnceGivesZero() {
        assertThat(Crossing.of((x, digits) -> Ball.ONE, 1, 12, 12, 12).isZero()).isTrue();
        assertThat(Crossing.of(CrossingTest::ball, 1, 12, 12, 12).isZero()).isTrue();
        assertThat(Crossing.of((x, digits) -> ball(x, 30).widen(Ball.of(1e-9)), 1, 12, 12, 12)
                        .radius())
                .isBetween(1e-9, 1e-8);
    }

    @Test
    void refusesALevelThatIsNeverReachedOrNeverLeft() {
        assertThatThrownBy(() -> Crossing.of((x, digits) -> Ball.of(-1), 1, 12, 12, 12))
                .hasMessageContaining("not reached");
        assertThatThrownBy(() -> Crossing.of((x, digits) -> Ball.within(-10), 1, 12, 6, 60))
                .hasMessageContaining("too flat");
    }
}
