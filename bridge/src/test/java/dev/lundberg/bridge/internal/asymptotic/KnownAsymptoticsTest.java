package dev.lundberg.bridge.internal.asymptotic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Orders of growth from the expansions in Abramowitz and Stegun (1964). */
class KnownAsymptoticsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        1 + erf(-x) + exp(-3*x)                 | -3
        exp(x)*expinti(-2*x)                    | -1
        sinh(-2*x)*re(exp(-x))                  | 1
        exp(-x*if(x = 1, 5, 2))                 | -2
        exp(-x*if(x != 1, 5, 2))                | -5
        exp(-x*(1 + (x >= 7) + (1/x >= 7)))     | -2
        exp(-x*(step(x - 1) + abs(-2 - 1/x)))   | -3
        exp(-x*floor(3 - 1/x))                  | -2
        exp(-x*floor(3 + 1/x))                  | -3
        exp(-x*floor(5/2 + 1/x))                | -2
        exp(-x*min(2 + 1/x, 4))                 | -2
        exp(-x*max(2 + 1/x, 4))                 | -4
        """)
    void theExponentialRateIsKnown(String function, double rate) {
        assertThat(GrowthOrder.of(Expr.parse(function), "x").orElseThrow().rate())
                .isCloseTo(rate, within(1e-14));
    }

    @Test
    void aClauseMayDefineTheRate() {
        Formula function = Formula.parse("exp(r[1]*x) where r[1..1] = leftroots(s^2 - 2, s)");
        assertThat(GrowthOrder.of(function, "x").orElseThrow().rate()).isCloseTo(-Math.sqrt(2), within(1e-14));
    }
}
