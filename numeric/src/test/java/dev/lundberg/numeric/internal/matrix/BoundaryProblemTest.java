package dev.lundberg.numeric.internal.matrix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lundberg.core.Rational;
import dev.lundberg.numeric.internal.PrecisionLoss;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * With claims at the rate λ, of mean 1, and a premium rate of 1, the probability of ruin by phase solves f' = M f for M
 * = [λ, −λ; 1, −1]. The eigenvalues of M are 0 and λ − 1.
 */
class BoundaryProblemTest {
    private static final Arithmetic NUMBERS = Arithmetic.doubleDoubles();

    private static Matrix number(double value) {
        return MatrixAlgebraTest.of(NUMBERS, 1, value);
    }

    private static Matrix generator(double rate) {
        return MatrixAlgebraTest.of(NUMBERS, 2, rate, -rate, 1, -1);
    }

    private static void assertIs(Matrix found, double known) {
        assertThat(found.scalar().doubleValue()).isCloseTo(known, withinPercentage(1e-13));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 1 - 0x1p-30, 1, 1 + 0x1p-30, 2})
    void theSubspacesKeepTheirDigitsAtAnyLoading(double rate) {
        InvariantSubspaces subspaces = InvariantSubspaces.ofNearlyCritical(generator(rate), 1, 2, rate < 1);
        assertIs(subspaces.left(), Math.min(1, rate));
        assertIs(subspaces.right(), Math.min(1, 1 / rate));
    }

    @Test
    void eigenvaluesOnTheImaginaryAxisAreRefused() {
        assertThatThrownBy(() -> InvariantSubspaces.of(MatrixAlgebraTest.of(NUMBERS, 2, 0, -1, 1, 0), 1, 2))
                .isInstanceOf(PrecisionLoss.class);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 10, 100_000})
    void slabsGiveTheProbabilityOfReachingALevelBeforeRuin(int level) {
        Slabs slabs = new Slabs(generator(0.5), 1);
        Rational u = Rational.of(1, 3);
        DoubleUnaryOperator survival = x -> 1 - 0.5 * Math.exp(-0.5 * x);
        assertIs(
                slabs.of(u).between(slabs.of(Rational.of(level).minus(u)), number(0), number(1)),
                survival.applyAsDouble(1.0 / 3) / survival.applyAsDouble(level));
    }

    @Test
    void operationsOnAnExponentialHaveTheirClosedForms() {
        MatrixFunction f = new MatrixFunction(number(3), number(-2), number(1));
        Rational x = Rational.of(3, 2);
        double value = 3 * Math.exp(-3);
        assertIs(f.derivative().at(x), -2 * value);
        assertIs(f.transform(Rational.of(4)), 0.5);
        assertIs(f.weighted(3, Rational.ONE).at(x), Math.pow(1.5, 3) * Math.exp(-1.5) * value);
        assertIs(f.ahead(number(-1)).at(x), value / 3);
        assertIs(f.plusAhead(number(-1), number(6)).at(x), 3 * value);
        assertIs(f.plusBehind(number(5), number(-2), number(2)).at(x), (1 + 10 * 1.5) * value);
    }
}
