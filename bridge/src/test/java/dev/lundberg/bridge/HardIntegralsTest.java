package dev.lundberg.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lundberg.core.Estimate;
import dev.lundberg.core.LundbergException;
import dev.lundberg.symbolic.Formula;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Integrals and series that a plain rule gets wrong or cannot settle. The expected values are textbook closed forms.
 */
class HardIntegralsTest {
    private static void assertWithinItsError(String formula, String closedForm) {
        Estimate found = Formulas.evaluate(Formula.parse(formula), Map.of(), 10);
        double expected =
                Formulas.evaluate(Formula.parse(closedForm), Map.of(), 15).value();
        assertThat(found.value()).isCloseTo(expected, within(found.error() + Math.ulp(expected)));
        assertThat(found.error()).isLessThan(1e-10 * Math.abs(expected) + 1e-30);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        integral(x*(0.8*exp(-x) + 0.2*exp(-(x - 400)^2/2)/sqrt(2*pi)), x = 0..infinity)   | 80.8
        integral(exp(-(x + 1e12)^2*1e6), x = -infinity..infinity)                         | sqrt(pi)/1000
        integral(x*(exp(-x) + x^9999*exp(-x)/gamma(10000)), x = 0..infinity)              | 10001
        integral(2*(exp(-x) + exp(-1e6*(log(x) - 12)^2)/x), x = 0..infinity)              | 2 + sqrt(pi)/500
        integral(sqrt(exp(-2*x) + exp(2000*x - 2*x^2 - 500000)), x = 0..10000)            | 1 + sqrt(pi)
        integral(2*(exp(-x) + tanh(x - 400) - tanh(x - 401)), x = 0..infinity)            | 6
        integral(1/(1e-12 + (x - 300)^2), x = 0..infinity)                                | 1e6*(pi/2 + atan(3e8))
        integral((x - 1)*exp(-x), x = 0..infinity)                                        | 0
        integral(sin(3*x)/(x^2 + 1), x = 0..infinity) | (exp(-3)*expinti(3) - exp(3)*expinti(-3))/2
        integral(sin(x)^2/x^2, x = 0..infinity)                                           | pi/2
        integral(cos(x^2), x = 0..infinity)                                               | sqrt(pi/8)
        integral(besselj(0, x), x = 0..infinity)                                          | 1
        integral(exp(-x)*sin(x), x = 0..infinity)                                         | 1/2
        integral(if(abs(x - 2) < 1, 1, 0)*exp(-x), x = 0..infinity)                       | exp(-1) - exp(-3)
        integral(step(x^2 - 2), x = 0..3)                                                 | 3 - sqrt(2)
        integral(min(exp(-x), 1/3), x = 0..infinity)                                      | (1 + log(3))/3
        integral(abs(sin(x)), x = 0..10)                                                  | 7 + cos(10)
        integral(if((x - 500)^2 < 1e-6, 1, 0), x = 0..infinity)                           | 0.002
        integral(step(erf(1) - erf(x)), x = 0..3)                                         | 1
        integral(log(x^2), x = -5..99) | 198*log(99) + 10*log(5) - 208
        integral(log(x^2 - 2*x + 1), x = 0..3)                                            | 4*log(2) - 6
        integral(1/sqrt(abs(x^2 - 2)), x = 0..2)                                          | pi/2 + acosh(sqrt(2))
        integral(dirac(1 - 2*x), x = 0..1)                                                | 1/2
        integral(x^3*(1 + dirac(x^2 - 2) + dirac(1 - x, 1)), x = 0..2)                    | 8
        sum(1/n^2, n = 1..infinity)                                                       | pi^2/6
        sum(1/n - log(1 + 1/n), n = 1..infinity)                                          | 0.5772156649015329
        sum((-1)^n/n, n = 1..infinity)                                                    | -log(2)
        sum(sin(n)^2/n^2, n = 1..infinity)                                                | (pi - 1)/2
        sum(2*(2^(-n) + if(abs(n - 5000) < 2, 1, 0)), n = 1..infinity)                    | 8
        product(1 - 1/(4*n^2), n = 1..infinity)                                           | 2/pi
        """)
    void theValueIsWithinItsError(String formula, String closedForm) {
        assertWithinItsError(formula, closedForm);
    }

    @Tag("thorough")
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        integral(floor(x)*exp(-x), x = 0..infinity)                                       | 1/(exp(1) - 1)
        sum(binomial(2*n, n)/((n + 1)*4^n), n = 0..infinity)                              | 2
        sum(exp(-1e6)*1e6^n/gamma(n + 1), n = 0..infinity)                                | 1
        sum(2*(2^(-n) + exp(-(n - 1e10)^2/1e8)), n = 1..infinity)                         | 2 + 2e4*sqrt(pi)
        """)
    void soIsOneThatTakesLonger(String formula, String closedForm) {
        assertWithinItsError(formula, closedForm);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        integral(sin(x)*(1 + 1/(1 + x)), x = 0..infinity) | diverges
        integral(sin(x)^2/x, x = 0..infinity)             | diverges
        integral(1/(x - 1), x = 0..3)                     | diverges
        integral(tan(x), x = 0..3)                        | diverges
        integral(exp(-x)/(x - 200), x = 0..infinity)      | diverges
        integral(dirac(x^2), x = -1..1)                   | double zero
        integral(dirac(x)^2, x = -1..1)                   | only as a factor
        integral(step(sin(x)), x = 0..1e6)                | limit of 10000 radians
        sum(1/(n*log(n)), n = 2..infinity)                | diverges
        sum((-1)^n, n = 1..infinity)                      | diverges
        """)
    void whatHasNoValueIsRefused(String formula, String cause) {
        assertThatThrownBy(() -> Formulas.evaluate(Formula.parse(formula), Map.of(), 10))
                .isInstanceOf(LundbergException.class)
                .hasMessageContaining(cause);
    }

    /** The values are from mpmath's sums of the binomial series, inverted term by term. */
    @ParameterizedTest
    @CsvSource({"1/sqrt(s^4 + 1), 1.867195356185", "1/sqrt(s^3 + 1), 1.12737891324845"})
    void aCutThatCrossesEveryLineIsDrawnIn(String transform, double expected) {
        assertThat(Formulas.numericalInverse(Formula.parse(transform), "s")
                        .at(2)
                        .value())
                .isCloseTo(expected, within(1e-8));
    }
}
