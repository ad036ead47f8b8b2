package dev.lundberg.numeric.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class RegisterAlgebraTest {
    private static final int W = Registers.WIDTH;

    /** The registers of the roots of a polynomial, whose coefficients rise in degree and share one error. */
    private static double[] roots(double error, double... coefficients) {
        int degree = coefficients.length - 1;
        double[] w = new double[W * (2 * degree + 1)];
        for (int k = 0; k <= degree; k++) {
            Registers.set(w, W * k, coefficients[k], 0, error);
        }
        RegisterAlgebra.roots(w, W * (degree + 1), degree);
        return Arrays.copyOfRange(w, W * (degree + 1), w.length);
    }

    @Test
    void realRootsComeInFallingOrder() {
        double[] w = roots(0, 24, -14, -13, 2, 1);
        double[] known = {3, 1, -2, -4};
        for (int i = 0; i < known.length; i++) {
            BallAssertions.assertHolds(RegistersTest.ball(w, W * i), Ball.of(known[i]), 45);
            assertThat(w[W * i + 1]).isZero();
        }
    }

    @Test
    void findsTheRootsOfUnity() {
        double[] w = roots(0, -1, 0, 0, 0, 0, 0, 0, 1);
        for (int i = 0; i < 7; i++) {
            BallAssertions.assertHolds(RegistersTest.ball(w, W * i).pow(7), Ball.ONE, 44);
            assertThat(w[W * i]).isCloseTo(Math.cos(2 * Math.PI * ((i + 1) >> 1) / 7), within(1e-15));
        }
    }

    @Test
    void theErrorOfARootCoversThatOfTheCoefficients() {
        BallAssertions.assertHolds(
                RegistersTest.ball(roots(1e-9, -2, 0, 1), 0), Math.sqrt((2 + 1e-9) / (1 - 1e-9)), 28);
    }

    @Test
    void aDoubleRootOrAnUnknownCoefficientHasNoBound() {
        assertThat(roots(0, 1, -2, 1)[2]).isNaN();
        assertThat(roots(Double.NaN, -2, 0, 1)[2]).isNaN();
        assertThat(roots(0, -1e200, 1e200)[2]).isNaN();
    }

    @Test
    void aSystemIsSolvedAroundAZeroPivot() {
        double[] entries = {0, 2, 1, -1, 3, 1, 0, 1, 1, -1, 7, 24};
        double[] w = new double[W * (entries.length + 2)];
        for (int i = 0; i < entries.length; i++) {
            w[W * i] = entries[i];
        }
        RegisterAlgebra.solve(w, 0, 3);
        double[] known = {1, -2, 3};
        for (int i = 0; i < 3; i++) {
            BallAssertions.assertHolds(RegistersTest.ball(w, W * (4 * i + 3)), Ball.of(known[i]), 46);
        }
    }
}
