package dev.lundberg.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import dev.lundberg.bridge.internal.NamedRoots;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import java.util.List;
import java.util.Map;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A formula gives no number where its conditions fail, or where its roots are not those that it names. */
class FailedConditionsTest {
    private static double at(String formula, double a) {
        return Formulas.evaluate(Formula.parse(formula), Map.of("a", Rational.from(a)), 12)
                .value();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "exp(-2*R[1]) - exp(-2*R[2]) where -R[1..2] ="
                        + " leftroots((1 - 3*s/2 - a^2*s^2/2)*(1 + s) - 1, s) | 0 | loses a degree",
                "r[1] + r[2] where r[1..2] = leftroots((1 - a)*s^2 + s + 1/8, s) | 1 | loses a degree",
                "r[1]*r[2] where r[1..2] = roots(a*s^2 + s + 1, s) | 0 | loses a degree",
                "R where -R = leftroot((s - 1)*(s + a), s) | -1/2 | fewer than",
                "sqrt(a) provided sqrt(a) > 1 and a > 0 | -1 | a > 0",
                "a provided a = 1..infinity | 5/2 | a = 1..infinity",
                "a provided a*j > 1, j = 1..3 | 3/4 | holds only"
            })
    void suchValuesAreRefusedAlsoOnceCompiled(String formula, String a, String reason) {
        double value = Rational.parse(a).doubleValue();
        assertThatThrownBy(() -> at(formula, value))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(reason);
        assertThatThrownBy(() -> Formulas.compile(Formula.parse(formula), "a").applyAsDouble(value))
                .hasMessageContaining(reason);
    }

    @Test
    void aRootThatOnlyCancelsOrIsNotNamedDoesNoHarm() {
        assertThat(at("r where r = rightroot(a*s^2 + s - 1, s)", 0)).isEqualTo(1);
        // Beside 0 the roots are those of (s + 1)(s + 2) + a, and at a = 0 the pole takes −2 away.
        assertThat(at("r[1]*r[2] where r[1..2] = leftroots(s*(s + 1 + a/(s + 2)), s)", 0))
                .isCloseTo(2, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"a > 0 | 0", "dot([1, 1], [[a], [a]]) > 2 | 1", "dot([1, 1], [[a], [a]]) = 4 | 1", "a = 2 | 3"})
    void aMatrixFormulaChecksEachKindOfCondition(String condition, double bad) {
        String formula = "dot([1, 2], [[a], [1]]) provided a != 5 and phasetype(a, a) and " + condition;
        assertThat(at(formula, 2)).isCloseTo(4, within(1e-12));
        assertThatThrownBy(() -> at(formula, bad)).hasMessageContaining("holds only");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "r[1] where r[1..2] = leftroots(s*(a*s^2 + s + b), s) | 0 | true",
                "r[1] where r[1..2] = leftroots(s*(a*s^2 + s + b), s) | 1 | false",
                "r[1] where r[1..2] = roots(a*s^2 + s + b, s) | 0 | true",
                "r where r = leftroot(a*s^2 + s - b, s) | 0 | true",
                "r where r = rightroot(a*s^2 + s - b, s) | 0 | false",
                "r where r = leftroot((1 - b*s)^a*(1 + s) - 1, s) | 3 | false",
                "r where r = rightroot((1 - s)^b*(1 + a*s) - 1/2, s) | 0 | false",
                "r where r = rightroot(s - b*exp(-a*s), s) | 1 | false",
                "r where r = rightroot(s - b/a, s) | 0 | false",
                "a*r where r = rightroot(s - b, s) | 0 | false",
                "a*b | 0 | false"
            })
    void aLostRootIsSeenWhileOtherNamesAreOpen(String text, int a, boolean isLost) {
        Throwable refusal =
                catchThrowable(() -> NamedRoots.requireKept(Formula.parse(text), Map.of("a", Rational.of(a))));
        assertThat(String.valueOf(refusal)).matches(isLost ? ".*loses a degree.*" : "null");
    }

    @Test
    void aNamedOrderSetsTheDegreeAtWhichRootsAreCounted() {
        assertThat(at("r[1] + r[2] where r[1..2] = rightroots((1 - s)^a - 1, s)", 2))
                .isEqualTo(2);
    }

    @Test
    void aLimitThatDependsOnTheDirectionIsNoValue() {
        Map<String, Rational> origin = Map.of("x", Rational.ZERO, "y", Rational.ZERO);
        assertThatThrownBy(() -> Formulas.evaluate(Formula.parse("x/y"), origin, 12))
                .hasMessageContaining("nor one limit");
        assertThat(Formulas.evaluate(Formula.parse("(exp(x) - exp(y))/(x - y)"), origin, 12)
                        .value())
                .isEqualTo(1);
    }

    @Test
    void aTinyImaginaryPartKeepsItsSideOfTheCut() {
        assertThat(at("im(log(-1 + sqrt(-1)*a))", -1e-300)).isCloseTo(-Math.PI, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "abs(1 - q)/(1 - q) provided 0 <= q <= 1 | 1",
                "abs(1 - q)/(1 - q) | -1",
                "log(q)/(1 - q) provided q < 1 | -1"
            })
    void aLimitComesFromTheSideOnWhichTheFormulaHolds(String formula, String limit) {
        assertThat(Calculus.limit(Formula.parse(formula), "q", Expr.ONE)).hasToString(limit);
    }

    @Test
    void aSeriesFromBelowHasTheSignsOfTheSeriesFromAbove() {
        Formula series = Calculus.series(Formula.parse("1/a provided a <= 1"), "a", Expr.ONE, 2);
        assertThat(at(series.toString(), 0.5)).isEqualTo(1.75);
    }

    @Test
    void symjaGetsAFunctionWithoutTheRangesOfItsNames() {
        assertThat(Symja.fromSymja(Symja.toSymja(Formula.parse("psi(u) = exp(-a*u) provided a > 0 and u >= 0"))))
                .hasToString("exp(-a*u)");
    }

    @Test
    void anInequalityHasNoBearingOnAComplexValue() {
        Formula transform = Formula.parse("a/(a + delta) provided a > 0 and delta >= 0");
        CompiledFormula compiled = Formulas.compile(transform, List.of("a", "delta"));
        assertThat(compiled.apply(List.of(Complex.ONE, new Complex(-1, 2))).getImaginary())
                .isEqualTo(-0.5);
        assertThatThrownBy(() -> compiled.apply(List.of(Complex.MINUS_ONE, Complex.I)))
                .hasMessageContaining("holds only");
        assertThat(Formulas.numericalInverse(Formula.parse("1/(1 + delta) provided delta >= 0"), "delta")
                        .at(2)
                        .value())
                .isCloseTo(Math.exp(-2), within(1e-9));
    }
}
