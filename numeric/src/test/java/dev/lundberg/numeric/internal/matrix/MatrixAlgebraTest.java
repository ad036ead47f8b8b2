package dev.lundberg.numeric.internal.matrix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.Rational;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.BallAssertions;
import dev.lundberg.numeric.internal.Elementary;
import dev.lundberg.numeric.internal.PrecisionLoss;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The same identities in every arithmetic. */
class MatrixAlgebraTest {
    static List<Arithmetic> arithmetics() {
        return List.of(
                Arithmetic.doubles(),
                Arithmetic.doubleDoubles(),
                Arithmetic.withBits(200),
                new ComplexMatrix.Numbers(Arithmetic.doubleDoubles()),
                new SeriesMatrix.Numbers(Arithmetic.doubles(), 2));
    }

    /** A matrix from its entries, row by row. */
    static Matrix of(Arithmetic numbers, int rows, double... entries) {
        int columns = entries.length / rows;
        return numbers.matrix(rows, columns, (i, j) -> Ball.of(entries[i * columns + j]));
    }

    /** Allows 14 bits for the roundings of a series, which each squaring then doubles. */
    private static void assertEqual(Matrix found, Matrix known) {
        assertThat(found.minus(known).log2Norm())
                .isLessThan(known.log2Norm() + 14 - known.arithmetic().bits());
    }

    @ParameterizedTest
    @MethodSource("arithmetics")
    void aSystemIsSolvedAroundAZeroPivot(Arithmetic numbers) {
        Matrix a = of(numbers, 3, 0, 2, 1, 3, 1, 0, 1, -1, 7);
        assertEqual(a.solve(of(numbers, 3, -1, 1, 24)), of(numbers, 3, 1, -2, 3));
        assertEqual(a.transpose().inverse().transpose().times(a), a.identity());
        assertEqual(a.block(0, 0, 3, 1).beside(a.block(0, 1, 1, 2).over(a.block(1, 1, 2, 2))), a);
    }

    @ParameterizedTest
    @MethodSource("arithmetics")
    void singularAndMismatchedMatricesAreRefused(Arithmetic numbers) {
        assertThatThrownBy(() -> of(numbers, 2, 1, 2, 2, 4).inverse()).isInstanceOf(PrecisionLoss.class);
        assertThatThrownBy(() -> numbers.ones(2).plus(numbers.ones(3))).isInstanceOf(IllegalArgumentException.class);
    }

    @ParameterizedTest
    @MethodSource("arithmetics")
    void theExponentialIsASemigroup(Arithmetic numbers) {
        MatrixExponential exponential = new MatrixExponential(of(numbers, 2, -3, 1, 2, -2));
        assertEqual(
                exponential.times(Rational.of(1, 3), exponential.at(Rational.of(5, 3))),
                exponential.at(Rational.of(2)));
        assertEqual(new MatrixExponential(numbers.zeros(2, 2)).at(Rational.of(7, 2)), numbers.identity(2));
        assertThatThrownBy(() -> exponential.at(Rational.parse("1e80"))).isInstanceOf(PrecisionLoss.class);
    }

    @ParameterizedTest
    @MethodSource("arithmetics")
    void vanLoansIntegralSolvesSylvestersEquation(Arithmetic numbers) {
        Matrix x = of(numbers, 2, -3, 1, 2, -2);
        Matrix c = of(numbers, 2, 1, 5);
        Matrix y = of(numbers, 1, 0.5);
        VanLoanIntegral integral = new VanLoanIntegral(x, c, y);
        assertEqual(x.times(integral.whole()).plus(integral.whole().times(y)), c.negate());
        Rational t = Rational.of(7, 3);
        assertEqual(
                x.times(integral.upTo(t)).plus(integral.upTo(t).times(y)),
                new MatrixExponential(x)
                        .times(t, c)
                        .times(new MatrixExponential(y).at(t))
                        .minus(c));
    }

    @Test
    void aSystemOfBallsHoldsTheSolutionForEveryNumberInThem() {
        // With ε for the first entry, the solution is x = i/(1 − 3ε) and y = 2 − εx.
        Ball one = Ball.ONE.withPrecision(300);
        Ball third = one.divide(3);
        List<Ball> solution = LinearSystems.solve(List.of(
                List.of(Ball.within(-100).withPrecision(300), one, one.times(2)),
                List.of(third, one, one.times(2).plus(third.timesI()))));
        for (Ball epsilon : List.of(one.scaleByTwo(-100), one.scaleByTwo(-100).negate())) {
            Ball x = Ball.I.divide(one.minus(epsilon.times(3)));
            BallAssertions.assertHolds(solution.get(0), x, 94);
            BallAssertions.assertHolds(solution.get(1), one.times(2).minus(epsilon.times(x)), 94);
        }
    }

    @Test
    void anIntegralThatDivergesIsRefused() {
        Matrix zero = Arithmetic.doubles().zeros(1, 1);
        VanLoanIntegral linear = new VanLoanIntegral(zero, zero.identity(), zero);
        assertThat(linear.upTo(Rational.of(5, 2)).scalar().doubleValue()).isEqualTo(2.5);
        assertThatThrownBy(linear::whole).isInstanceOf(PrecisionLoss.class);
    }

    @Test
    void aComplexExponentialIsEulers() {
        Arithmetic numbers = new ComplexMatrix.Numbers(Arithmetic.doubles());
        Matrix rate = numbers.data(1, 1, (i, j) -> Rational.ONE).scale(Ball.complex(-1, 2, 64));
        Ball value = new MatrixExponential(rate).at(Rational.ONE).scalar();
        assertThat(value.doubleValue()).isCloseTo(Math.cos(2) / Math.E, within(1e-14));
        assertThat(value.imaginaryValue()).isCloseTo(Math.sin(2) / Math.E, within(1e-14));
        assertEqual(rate.inverse().times(rate), rate.identity());
    }

    @Test
    void seriesGiveDerivatives() {
        Matrix one = new SeriesMatrix.Numbers(Arithmetic.doubles(), 4).identity(1);
        Matrix rate = one.plus(SeriesMatrix.timesVariable(one));
        // The k-th derivatives at ε = 0 of 1/(1 + ε) and of e^{−2(1 + ε)}.
        assertThat(SeriesMatrix.derivative(rate.inverse(), 4).doubleValue()).isEqualTo(24);
        assertThat(SeriesMatrix.derivative(new MatrixExponential(rate.negate()).at(Rational.of(2)), 3)
                        .doubleValue())
                .isCloseTo(-8 * Math.exp(-2), within(1e-14));
        assertThat(SeriesMatrix.derivative(Arithmetic.doubles().ones(1), 0).doubleValue())
                .isEqualTo(1);
    }

    @Test
    void theLadderClimbsPastAnOverflowAnUnderflowAndACancellation() {
        for (int rate : new int[] {800, -800}) {
            Ball value = PrecisionLadder.reach(
                    46,
                    1,
                    numbers -> new MatrixExponential(of(numbers, 1, rate))
                            .at(Rational.ONE)
                            .scalar());
            BallAssertions.assertHolds(value, Elementary.exp(Ball.of(rate).withPrecision(400)), 46);
        }
        Ball nothing = PrecisionLadder.reach(
                46,
                1,
                numbers -> numbers.data(1, 1, (i, j) -> Rational.ONE)
                        .minus(numbers.ones(1))
                        .scalar());
        assertThat(nothing.containsZero()).isTrue();
        assertThat(nothing.log2Upper()).isLessThan(-400);
        assertThat(PrecisionLadder.reach(46, 1, numbers -> numbers.zeros(1, 1).scalar())
                        .log2Upper())
                .isLessThan(-1e6);
    }

    @Test
    void theLadderRefusesWhatWouldTakeTooLong() {
        assertThatThrownBy(() -> PrecisionLadder.reach(
                        300, 500, numbers -> numbers.ones(1).scalar()))
                .isInstanceOf(AccuracyException.class);
    }
}
