package dev.lundberg.numeric.internal.renewal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lundberg.core.Rational;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RuinModesTest {
    static LawFactor factor(int power, long... coefficients) {
        return new LawFactor(Arrays.stream(coefficients).mapToObj(Rational::of).toList(), power);
    }

    /** Erlang waits and claims, both of mean 1. */
    static RenewalEquation erlang(int phases, String premium) {
        List<LawFactor> law = List.of(factor(phases, phases, 1));
        return new RenewalEquation(law, law, Rational.parse(premium));
    }

    private static double ruin(RenewalEquation equation, double u) {
        return RuinModes.of(equation, Rational.ZERO).orElseThrow().stream()
                .mapToDouble(mode -> Math.exp(mode.a() * u)
                        * (mode.re() * Math.cos(mode.b() * u) - mode.im() * Math.sin(mode.b() * u)))
                .sum();
    }

    @ParameterizedTest
    @ValueSource(strings = {"2", "1.001", "1.2500000000000000000000001"})
    void exponentialClaimsHaveOneMode(String text) {
        Rational premium = Rational.parse(text);
        RuinModes.Mode mode =
                RuinModes.of(erlang(1, text), Rational.ZERO).orElseThrow().get(0);
        assertThat(mode.a()).isCloseTo(premium.pow(-1).minus(Rational.ONE).doubleValue(), withinPercentage(3e-14));
        assertThat(mode.re()).isCloseTo(premium.pow(-1).doubleValue(), withinPercentage(3e-14));
    }

    @Test
    void aMixtureOfExponentialsHasItsClosedForm() {
        // Claims of rate 3 or 7, which have the transform (21 + 5s)/((3 + s)(7 + s)).
        RenewalEquation equation = new RenewalEquation(
                List.of(factor(1, 3, 1)), List.of(factor(1, 3, 1), factor(1, 7, 1), factor(-1, 21, 5)), Rational.ONE);
        assertThat(ruin(equation, 0.4)).isCloseTo((24 * Math.exp(-0.4) + Math.exp(-2.4)) / 35, within(1e-15));
    }

    /** From mpmath: the roots of one quadratic for each root of unity, and the linear system at the claims' pole. */
    @ParameterizedTest
    @CsvSource(textBlock = """
        2, 0, 0.87321634644912537
        2, 3, 0.512388269182990654
        5, 0, 0.805471712621138237
        5, 3, 0.212896457622002142
        30, 0, 0.579212182786192839
        30, 3, 0.000181584701784509936
        """)
    void erlangWaitsAndClaims(int phases, double u, double known) {
        assertThat(ruin(erlang(phases, "1.1"), u)).isCloseTo(known, withinPercentage(1e-11));
    }

    @Test
    void withPoissonArrivalsRuinFromZeroDependsOnlyOnTheMeanClaim() {
        List<LawFactor> poisson = List.of(factor(1, 1, 1));
        // Both laws have the mean 1. The first has complex poles, and the second has 300 phases.
        for (List<LawFactor> claims :
                List.of(List.of(factor(1, 2, 1), factor(1, 8, 4, 1)), List.of(factor(300, 300, 1)))) {
            assertThat(ruin(new RenewalEquation(poisson, claims, Rational.of(5, 4)), 0))
                    .isCloseTo(0.8, within(1e-13));
        }
    }

    @Test
    void withExponentialClaimsTheExponentSolvesLundbergsEquation() {
        // Waits of rate 1 or 3 have the transform (3 + 2s)/((1 + s)(3 + s)). With c = 2, 4R² + 4R − 1 = 0.
        RenewalEquation equation = new RenewalEquation(
                List.of(factor(1, 1, 1), factor(1, 3, 1), factor(-1, 3, 2)), List.of(factor(1, 1, 1)), Rational.of(2));
        double exponent = (Math.sqrt(2) - 1) / 2;
        assertThat(ruin(equation, 5)).isCloseTo((1 - exponent) * Math.exp(-5 * exponent), within(1e-15));
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.9", "1", "1.00000000000000000001", "1e300"})
    void rootsThatCannotBeProvedGiveNoModes(String premium) {
        assertThat(RuinModes.of(erlang(2, premium), Rational.ZERO)).isEmpty();
    }
}
