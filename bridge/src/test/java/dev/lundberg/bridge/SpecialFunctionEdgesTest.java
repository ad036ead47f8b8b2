package dev.lundberg.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lundberg.core.Estimate;
import dev.lundberg.core.LundbergException;
import dev.lundberg.core.Rational;
import dev.lundberg.symbolic.Formula;
import java.math.BigDecimal;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The values are mpmath's, at 50 digits or more, but for those of polynomials and limits. */
class SpecialFunctionEdgesTest {
    private static Estimate evaluate(String text, String x) {
        return Formulas.evaluate(Formula.parse(text), Map.of("x", Rational.parse(x)), 15);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        re(expint(2, x))                | 0       | 1.0
        re(expint(1.001, x))            | 0       | 1000.0
        re(gammainc(0.001, x))          | 0       | 999.42377248459547
        re(besseli(0, x))               | 0       | 1.0
        re(besseli(0.001, x))           | 0       | 0.0
        re(besselj(-3, x))              | 0       | 0.0
        re(bessely(-0.5, x))            | 0       | 0.0
        re(erfc(x))                     | 0       | 1.0
        re(sinint(x))                   | 0       | 0.0
        re(hyperu(0.5, 0.25, x))        | 0       | 1.3519564801345695
        re(hyperu(-2, 3, x))            | 0       | 12
        re(hyperu(-0.5, 0.5, x))        | 0       | 0.0
        re(hyp2f1(1, 2, 3, x))          | 0       | 1.0
        re(hyp1f1(0, 1, x))             | 1e300   | 1.0
        re(hyp1f1(-2, -3, x))           | 1.5     | 2.375
        re(zeta(x))                     | 0       | -0.5
        re(zeta(x))                     | -1e-300 | -0.5
        re(zeta(x))                     | 1e10    | 1.0
        re(sinint(x))                   | -2.5    | -1.7785201734438266
        re(sinint(x))                   | 0.001   | 0.00099999994444444611
        re(cosint(x))                   | -2.5    | 0.2858711963653835
        re(besselj(-3, x))              | 1e10    | -7.6765081748139204e-6
        re(besselj(-0.5, x))            | 1e300   | -1.3421570807024256e-151
        re(besselj(-2.5, x))            | 1.5     | 1.3150372048051937
        re(besselj(300, x))             | 1e10    | 2.1756262945116553e-6
        re(bessely(1, x))               | 1e10    | -2.1755917506307171e-6
        re(bessely(2, x))               | -2.5    | -0.38133584924180325
        re(bessely(-2.5, x))            | 1.5     | 0.1244463597983876
        re(bessely(-1.5, x))            | 1.5     | -0.38714221727606744
        re(bessely(0.3, x))             | 0.001   | -9.2295409955848669
        re(besseli(-1.5, x))            | 2       | 0.98494105300023644
        re(besseli(-2.5, x))            | 2       | 0.64518004067728253
        re(besselk(300, x))             | 300     | 2.2981695359309456e-71
        re(binomial(10, x))             | 3       | 120.0
        re(binomial(5, x))              | 7       | 0.0
        re(binomial(5, x))              | -1      | 0.0
        re(binomial(-3, x))             | 2       | 6.0
        re(binomial(-3, x))             | -5      | 6.0
        re(binomial(-3, x))             | -1      | 0.0
        re(binomial(0.5, x))            | 500     | -2.525026844680761e-5
        re(binomial(-2.5, x))           | 0.25    | 0.94386705207966387
        re(binomial(2.5, x))            | -1.25   | -0.040877596502721947
        re(binomial(2.5, x))            | 3.5     | 0.0
        re(binomial(1000, x))           | 500     | 2.7028824094543657e+299
        re(binomial(1e10, x))           | 2.5     | 3.0090111116905106e+24
        re(binomial(-3, x))             | 501     | -126253.0
        im(cosint(x))                   | -2.5    | 3.1415926535897932
        im(bessely(2, x))               | -2.5    | 0.89211811687923445
        im(besselj(-2.5, x))            | -1.5    | -1.3150372048051937
        im(bessely(1, x + sqrt(-1)))    | 2       | 0.59940684176685359
        im(bessely(1, x - sqrt(-1)))    | -2      | 0.98183994334000308
        exp(x)*besselk(300, x)          | 1e10    | 1.2533197772261412e-5
        exp(-x)*besseli(300, x)         | 1e10    | 3.9894048517019682e-6
        lambertw(exp(x))                | 1e10    | 9999999976.9741491
        x*besselk(1, x)                 | 0       | 1
        binomial(10*x, -20*x/3)         | -0.3    | 6
        f'(x) where f(n) = binomial(n, 2) | -3    | -3.5
        f'(x) where f(k) = binomial(5, k) | 1.5   | 5.321621607382884
        """, quoteCharacter = '"')
    void anEdgeHasItsValueInBallsAndCompiled(String text, String x, double known) {
        assertThat(evaluate(text, x).value()).isCloseTo(known, within(1e-15 * Math.abs(known)));
        assertThat(Formulas.compile(Formula.parse(text), "x").applyAsDouble(Double.parseDouble(x)))
                .isCloseTo(known, within(1e-12 * Math.abs(known)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        expint(1, x)       | 0     | no finite value
        besselj(-0.5, x)   | 0     | no finite value
        hyperu(1, 2, x)    | 0     | no finite value
        binomial(-3, x)    | 0.5   | at a pole
        hyp1f1(1, x, 1e-9) | 0     | lower parameter is 0
        hyp2f1(1, 1, x, x) | 0     | lower parameter is 0
        besseli(0, x)      | 1e300 | too large
        """)
    void aPoleOrAnOverflowIsRefused(String text, String x, String cause) {
        assertThatThrownBy(() -> evaluate(text, x))
                .isInstanceOf(LundbergException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void aValueBelowEveryRangeIsNotCalledExact() {
        for (Estimate tiny :
                new Estimate[] {evaluate("besselk(300, x)", "1e10"), evaluate("expint(3000, x)", "1e300")}) {
            assertThat(tiny.decimalValue()).isZero();
            assertThat(tiny.decimalError()).isPositive().isLessThan(new BigDecimal("1e-9999"));
        }
    }

    @Test
    void anotherSystemsInfinityIsANameOnlyIfItGetsAValue() {
        Formula formula = Formula.parse("integral(exp(-y), y = 0..oo)");
        assertThat(Formulas.evaluate(formula, Map.of(), 10).value()).isCloseTo(1, within(1e-10));
        assertThat(Formulas.evaluate(formula, Map.of("oo", Rational.ONE), 10).value())
                .isCloseTo(1 - 1 / Math.E, within(1e-10));
    }
}
