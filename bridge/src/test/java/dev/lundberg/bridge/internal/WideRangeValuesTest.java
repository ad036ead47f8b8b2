package dev.lundberg.bridge.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lundberg.bridge.Formulas;
import dev.lundberg.core.Rational;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Expressions whose factors leave the range of a double, and the places where a penalty breaks. */
class WideRangeValuesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        x^400*exp(-x)/gamma(401)          | 400
        x^(3/2)*2^(-x)*x^x/gamma(x)       | 300
        (1 + 1/x)^5000                    | 4096
        sinh(x)/cosh(x + 1) + tanh(-x)/2  | 1000
        sinh(x) + tanh(x) + gamma(x)      | -2.5
        sinh(x)*exp(x)                    | -900
        log(1 + exp(x))                   | 2000
        erfc(x)*exp(x^2)                  | 40
        1 - exp(-x)                       | 0.00000095367431640625
        abs(x - 3) + max(x, 1) + min(x, 1) | 2
        abs(x) + max(x, 3) + min(x, 3)    | 2
        step(x - 2) + (x > 3) + (x >= 1)  | 2
        step(1 - x) + (x > 1) + (x >= 3)  | 2
        if(x > 1, 2, 3) + if(x > 5, 2, 3) | 2
        (x = 2) + (x > sqrt(2)^2 - 1)     | 2
        x^2 + sqrt(x) + sin(x) + 1        | 0
        re(sqrt(-1)*sqrt(-x))             | 4
        """)
    void doublesWithAnExponentAgreeWithBalls(String text, String x) {
        double known = Formulas.evaluate(Formula.parse(text), Map.of("x", Rational.parse(x)), 20)
                .value();
        assertThat(WideEvaluator.of(Expr.parse(text), "x").applyAsDouble(Double.parseDouble(x)))
                .isCloseTo(known, withinPercentage(1e-9));
    }

    @Test
    void aVanishingFactorDecidesAProduct() {
        assertThat(WideEvaluator.of(Expr.parse("(x < 1)*log(1 - x)"), "x").applyAsDouble(2))
                .isZero();
        assertThat(WideEvaluator.of(Expr.parse("x^3/(1 + exp(x))^2"), "x").applyAsDouble(1e20))
                .isZero();
    }

    @Test
    void jumpsKinksAndPeaksAreFound() {
        Breaks breaks =
                new Breaks(Expr.parse("(y > 2*x) + abs(x - 3) + exp(-(y - 7)^2) + min(y, 5)*sin(y) + floor(y/9)"));
        assertThat(breaks.inX(0.01, 10)).anyMatch(x -> Math.abs(x - 3) < 1e-12);
        for (double known : new double[] {2.5, 5, 7, 9}) {
            assertThat(breaks.inY(1.25, 0.01, 12)).anyMatch(y -> Math.abs(y - known) < 1e-12);
        }
    }
}
