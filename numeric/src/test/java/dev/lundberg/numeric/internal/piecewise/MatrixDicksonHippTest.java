package dev.lundberg.numeric.internal.piecewise;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MatrixDicksonHippTest {
    private static MatrixDicksonHipp withRate(double rate) {
        return new MatrixDicksonHipp(FlatMatrices.jordan(0, rate, 1));
    }

    /** A function in the last of two components. */
    private static Piecewise inSecond(Piecewise function) {
        return function.map(values -> new double[] {0, values[0]});
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.5, 1e4})
    void anExponentialIsAnEigenfunction(double rate) {
        Piecewise source = PiecewiseTest.sampled(x -> Math.exp(-2 * x), 150);
        Piecewise image = withRate(rate).of(source);
        for (double x : new double[] {0, 1, 60}) {
            PiecewiseTest.assertIs(image.at(x)[0], Math.exp(-2 * x) / (2 + rate));
        }
        PiecewiseTest.assertIs(withRate(rate).atZero(source)[0], 1 / (2 + rate));
    }

    @Test
    void aSourceThatCancelsFarOutIsNotFollowedIntoItsNoise() {
        // For a tail F with the density f, F − T₁F is T₁f, and far out a small difference.
        Piecewise tail = PiecewiseTest.sampled(x -> Math.pow(1 + x, -1.5), 1e40);
        Piecewise density = PiecewiseTest.sampled(x -> 1.5 * Math.pow(1 + x, -2.5), 1e40);
        Piecewise difference =
                Piecewise.combine(List.of(tail, withRate(1).of(tail)), both -> new double[] {both[0] - both[1]});
        PiecewiseTest.assertIs(
                withRate(1).of(difference).at(2)[0],
                withRate(1).of(withRate(1).of(density)).at(2)[0]);
        PiecewiseTest.assertIs(
                ExponentialIntegrals.smoothed(difference, 12).at(2)[0],
                ExponentialIntegrals.smoothed(withRate(1).of(density), 12).at(2)[0]);
    }

    @Test
    void farOutAnExponentialSmoothingDelaysByItsMean() {
        // The mean of 1/(1 + x − E) for a standard exponential E is the series Σ k!/(1 + x)^(k + 1).
        double y = 1 + 1e5;
        PiecewiseTest.assertIs(
                ExponentialIntegrals.smoothed(PiecewiseTest.sampled(x -> 1 / (1 + x), 1e9), 1)
                        .at(y - 1)[0],
                (1 + (1 + 2 / y) / y) / y);
    }

    @Test
    void twoOperatorsGiveTheirDividedDifference() {
        // T_r T_s = (T_s − T_r)/(r − s), here on a Pareto tail.
        Piecewise tail = PiecewiseTest.sampled(x -> Math.pow(1 + x, -2.5), 1e9);
        PiecewiseTest.assertIs(
                withRate(3).of(withRate(1).of(tail)).at(2)[0],
                (withRate(1).of(tail).at(2)[0] - withRate(3).of(tail).at(2)[0]) / 2);
    }

    @Test
    void aJordanBlockGivesAPower() {
        // ∫ (s/2) e^{−s} e^{−2s} ds = 1/18.
        Piecewise source = inSecond(PiecewiseTest.sampled(x -> Math.exp(-2 * x), 60));
        PiecewiseTest.assertIs(
                new MatrixDicksonHipp(FlatMatrices.jordan(1, 1, 2)).of(source).at(0)[0], 1.0 / 18);
    }

    @Test
    void aKnownNullRowSurvivesAHeavyTail() {
        // This K has π = (2/3, 1/3), so πΦ(x) is the integral of πq beyond x.
        RealMatrix k = FlatMatrices.matrix(new double[] {-0.1, 0.1 + 1e-15, 0.2, -0.2}, 2);
        double[] stationary = {2.0 / 3, 1.0 / 3};
        Piecewise source = inSecond(PiecewiseTest.sampled(x -> Math.pow(1 + x, -1.5), 1e40));
        Piecewise image = new MatrixDicksonHipp(k, stationary).of(source);
        PiecewiseTest.assertIs(FlatMatrices.dot(stationary, image.at(3)), 1.0 / 3);
    }

    @Test
    void anImpulseIsCarriedBackByTheExponential() {
        MatrixDicksonHipp spiral = new MatrixDicksonHipp(FlatMatrices.matrix(new double[] {-1, 3, -3, -1}, 2));
        Piecewise image = spiral.ofImpulse(5, new double[] {1, 0}, 1, PiecewiseTest.FINE);
        PiecewiseTest.assertIs(image.at(1)[0], Math.exp(-4) * Math.cos(12));
        PiecewiseTest.assertIs(image.at(1)[1], -Math.exp(-4) * Math.sin(12));
        assertThat(image.at(5)).containsExactly(0, 0);
    }
}
