package dev.lundberg.numeric.internal.piecewise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The classical model has ψ(u) = ∫ᵤ^∞ g + ∫₀ᵘ g(y) ψ(u − y) dy, where g is λ/c times the tail of the claims. */
class VolterraEquationTest {
    private static final Piecewise LADDER = PiecewiseTest.sampled(y -> 0.5 * Math.exp(-y), 400);

    private static Piecewise constant(double... values) {
        return Piecewise.of(x -> values.clone(), 50, new TreeSet<>(), 1, PiecewiseTest.FINE);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1, 200})
    void exponentialClaimsGiveAnExponentialRuinProbability(double u) {
        PiecewiseTest.assertIs(new VolterraEquation(LADDER, LADDER).at(u)[0], 0.5 * Math.exp(-u / 2));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 1, 2.7, 6})
    void constantClaimsGiveErlangsWaitingTime(double u) {
        double load = 0.8;
        double survival = 0;
        double factorial = 1;
        for (int k = 0; k <= u; k++, factorial *= k) {
            survival += (1 - load) * Math.pow(load * (k - u), k) / factorial * Math.exp(load * (u - k));
        }
        VolterraEquation equation = new VolterraEquation(
                PiecewiseTest.sampled(y -> load, 1, 1.0), PiecewiseTest.sampled(x -> load * (1 - x), 1, 1.0));
        PiecewiseTest.assertIs(equation.at(u)[0], 1 - survival);
    }

    @Test
    void aConstantMatrixKernelGivesItsExponential() {
        // φ = I + ∫ A φ is φ' = Aφ, and this A generates a rotation.
        double[] rotation = new VolterraEquation(constant(0, 1, -1, 0), constant(1, 0, 0, 1)).at(7);
        assertThat(rotation)
                .containsExactly(new double[] {Math.cos(7), Math.sin(7), -Math.sin(7), Math.cos(7)}, within(1e-12));
    }

    @Test
    void theSolutionIsConvolvedWithAnotherKernel() {
        // ∫₀ᵘ e^{−2y} ψ(u − y) dy = (e^{−u/2} − e^{−2u})/3.
        VolterraEquation equation = new VolterraEquation(LADDER, LADDER);
        Piecewise other = PiecewiseTest.sampled(y -> Math.exp(-2 * y), 50);
        PiecewiseTest.assertIs(equation.convolved(other, 3)[0], (Math.exp(-1.5) - Math.exp(-6)) / 3);
        PiecewiseTest.assertIs(equation.convolvedSlope(other, 3)[0], (2 * Math.exp(-6) - Math.exp(-1.5) / 2) / 3);
    }

    @Test
    void aValueDoesNotDependOnWhatWasAskedBefore() {
        VolterraEquation used = new VolterraEquation(LADDER, LADDER);
        used.at(30);
        assertThat(used.at(2)).isEqualTo(new VolterraEquation(LADDER, LADDER).at(2));
    }
}
