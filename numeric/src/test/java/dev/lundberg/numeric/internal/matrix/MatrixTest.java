package dev.lundberg.numeric.internal.matrix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lundberg.core.Rational;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.Elementary;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MatrixTest {
    private static Matrix of(Arithmetic numbers, long[][] entries) {
        return numbers.data(entries.length, entries[0].length, (i, j) -> Rational.of(entries[i][j]));
    }

    @ParameterizedTest
    @ValueSource(ints = {50, 150})
    void theExponentialOfARotationIsACosine(int bits) {
        Ball cosine = PrecisionLadder.reach(
                bits,
                2,
                numbers -> new MatrixExponential(of(numbers, new long[][] {{0, 1}, {-1, 0}}))
                        .at(Rational.of(100))
                        .get(0, 0));
        assertThat(cosine.overlaps(Elementary.cos(Ball.of(100).withPrecision(400))))
                .isTrue();
        assertThat(cosine.accurateBits()).isGreaterThanOrEqualTo(bits);
    }

    @Test
    void aTinyEntryKeepsItsRelativeAccuracy() {
        Ball corner = PrecisionLadder.reach(
                46,
                41,
                numbers -> new MatrixExponential(numbers.data(41, 41, (i, j) -> Rational.of(j == i + 1 ? 1 : 0)))
                        .at(Rational.of(1, 1000))
                        .get(0, 40));
        double factorial = IntStream.rangeClosed(1, 40).asDoubleStream().reduce(1, (a, b) -> a * b);
        assertThat(corner.doubleValue()).isCloseTo(1e-120 / factorial, withinPercentage(1e-11));
    }

    @Test
    void doublingSolvesAScalarRiccatiEquation() {
        // [3, -1; 2, -2] has the eigenvector [x; 1] on the left, where 2x² − 5x + 1 = 0.
        Ball left = PrecisionLadder.reach(
                46,
                2,
                numbers -> InvariantSubspaces.of(of(numbers, new long[][] {{3, -1}, {2, -2}}), 1, 3)
                        .left()
                        .scalar());
        assertThat(left.doubleValue()).isCloseTo((5 - Math.sqrt(17)) / 4, within(1e-15));
    }

    @Test
    void theLadderSeesWhatBothHardwarePrecisionsRoundAway() {
        Rational nearOne = Rational.ONE.plus(Rational.parse("1e-40"));
        Ball gap = PrecisionLadder.reach(
                46,
                1,
                numbers -> numbers.data(1, 1, (i, j) -> nearOne)
                        .minus(numbers.identity(1))
                        .scalar());
        assertThat(gap.doubleValue()).isCloseTo(1e-40, withinPercentage(1e-11));
    }
}
