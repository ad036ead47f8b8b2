package dev.lundberg.symbolic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.symbolic.internal.text.Infinities;
import dev.lundberg.symbolic.internal.text.UnknownFunctions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Ranges, cases, factorials and infinite arguments, as SymPy, Maxima, Maple and R write them. */
class ForeignOperatorsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        Integral(x*y, (y, 0, x), (x, 0, 1))      | integral(integral(x*y, y = 0..x), x = 0..1)
        integrate(exp(-x), x, 0, inf)            | integral(exp(-x), x = 0..infinity)
        int(x^2, x = 0..a)                       | integral(x^2, x = 0..a)
        Sum(1/n**2, (n, 1, oo))                  | sum(1/n^2, n = 1..infinity)
        product(k + a, k, 1, n)                  | product(k + a, k = 1..n)
        Piecewise((x, (x > 0) & (x < 1)), (0, True)) | if((x > 0)*(x < 1), x, 0)
        2^n!/(n - 1)!^2                          | 2^gamma(n + 1)/gamma(n)^2
        n!=3                                     | n != 3
        pnorm(Inf) + pnorm(-Inf, m, 2)           | 1
        erf(-oo) + tanh(pi*oo) + exp(minf)       | 0
        atan(infinity) + sinint(-infinity)       | 0
        gammainc(a, oo) + zeta(oo) + step(-oo)   | 1
        min(x, Inf) + max(-Inf, y)               | x + y
        """)
    void readsAsOurOwnSyntax(String typed, String ours) {
        assertThat(Infinities.read(Formula.parse(typed), List.of(), word -> {})).isEqualTo(Formula.parse(ours));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        exp(oo)
        exp(-a*oo)
        erf(oo) + oo
        gammainc(oo, oo)
        besselk(1, -oo)
        max(x, oo)
        erf(oo - inf)
        """)
    void leavesWhatHasNoPlainLimit(String typed) {
        Formula formula = Formula.parse(typed);
        assertThat(Infinities.read(formula, List.of(), word -> {})).isEqualTo(formula);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        infinity - infinity          | have no value
        2*infinity/infinity          | have no value
        0*infinity                   | have no value
        n!!                          | expected the end
        Piecewise((x, x < 1))        | a last case
        Sum(k, (k, 1, n), 3)         | a range such as
        """)
    void refusesWithTheReason(String typed, String reason) {
        assertThatThrownBy(() -> Expr.parse(typed))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void anOperatorWithoutARangeIsAnUnnamedFunction() {
        assertThat(UnknownFunctions.notes(Formula.parse("integrate(x^2, x)")))
                .singleElement()
                .asString()
                .contains("without a range");
        assertThat(Formula.parse("Sum(2) where Sum(k) = k + 1").functions()).isEmpty();
    }
}
