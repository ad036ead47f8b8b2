package dev.lundberg.bridge.internal.asymptotic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lundberg.symbolic.Expr;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GrowthOrderTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            exp(-(x - 10)^2/2)                     | -Infinity | -Infinity
            x^9*exp(-x/1000000000)                 | -1e-9     | -Infinity
            exp(-x) + 1e-300/(1 + x)^3             | 0         | -3
            exp(-log(x)^2/2)/x                     | 0         | -Infinity
            exp(-sqrt(x))                          | 0         | -Infinity
            exp(-x/log(2 + x))                     | 0         | -Infinity
            exp(-sqrt(x^2 + 1))                    | -1        | -Infinity
            exp(x^2/2)*exp(-(x + 3)^2/2)           | -3        | -Infinity
            sqrt(x^2 + 1) - x                      | 0         | -1
            x^2*log(1 + 1/x) - x + 1/2             | 0         | -1
            1 - exp(-1/x^3)                        | 0         | -3
            1/cosh(2*x)^2                          | -4        | -Infinity
            1 - tanh(x)                            | -2        | -Infinity
            pi/2 - atan(x^2)                       | 0         | -2
            exp(x^2)*erfc(x)                       | 0         | -1
            x*besselk(1, 3*x)                      | -3        | -Infinity
            exp(-2*x)*besseli(1, x)/x              | -1        | -Infinity
            3^x/gamma(x + 1)                       | -Infinity | -Infinity
            gamma(x + 1)/gamma(x + 4.5)            | 0         | -3.5
            x^(-x)                                 | -Infinity | -Infinity
            exp(x - exp(x))                        | -Infinity | -Infinity
            (1 + cos(x))/(1 + x)^4                 | 0         | -4
            (2 + sin(x^2))/(1 + x)^4               | 0         | -4
            exp(-floor(x))                         | -1        | -Infinity
            if(x < 1e30, exp(-x), 1/x^2)           | 0         | -2
            max(1/x^5, min(1/x^3, 1/x^2))          | 0         | -3
            (1 + x)^(-2 - 1/(1 + x))               | 0         | -2
            sqrt(x)*exp(x/1000)                    | 0.001     | Infinity
            """)
    void isDecidedFromTheExpression(String function, double rate, double power) {
        GrowthOrder order = GrowthOrder.of(Expr.parse(function), "x").orElseThrow();
        assertThat(new double[] {order.rate(), order.power()})
                .containsExactly(new double[] {rate, power}, within(1e-15));
        assertThat(order.isSharp()).isTrue();
        assertThat(order.endsInZero()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"(x < 1)*sqrt(1 - x)", "max(1 - x, 0)", "step(1e100 - x)/x", "abs(x - 1) - x + 1"})
    void aFunctionThatEndsIsSeenTo(String function) {
        assertThat(GrowthOrder.of(Expr.parse(function), "x").orElseThrow().endsInZero())
                .isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"exp(-x*(1 + sin(x)))", "tan(x)", "1/(1 + x^6*sin(x)^2)", "f(x)"})
    void whatSwingsWithoutBoundIsUndecided(String function) {
        assertThat(GrowthOrder.of(Expr.parse(function), "x")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"1/(x^2*log(x)^2), true", "1/(x^2*log(x)), false", "1/x^2, false", "exp(-sqrt(log(x)))/x^2, true"})
    void aLogarithmDecidesTheMomentAtTheIndex(String function, boolean summable) {
        assertThat(GrowthOrder.of(Expr.parse(function), "x").orElseThrow().isSummable())
                .isEqualTo(summable);
    }
}
