package dev.lundberg.symbolic;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lundberg.symbolic.internal.simplify.Antiderivatives;
import dev.lundberg.symbolic.internal.text.Infinities;
import dev.lundberg.symbolic.internal.text.UnknownFunctions;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Infinities, binomial coefficients and unknown functions, as they come from other systems. */
class PastedFormulasTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            integral(f(x), x = -oo..oo)                  | integral(f(x), x = -infinity..infinity)
            integral(f(x), x = minf..inf)                | integral(f(x), x = -infinity..infinity)
            a where a = sum(2^(-n), n = 0..Infinity)     | a where a = sum(2^(-n), n = 0..infinity)
            f(oo) = 0                                    | f(infinity) = 0
            oo*integral(x, x = 0..oo)                    | oo*integral(x, x = 0..oo)
            integral(x, x = 0..oo) where oo = 2          | integral(x, x = 0..oo) where oo = 2
            integral(x, x = 0..Inf)                      | integral(x, x = 0..Inf)
            """)
    void aWordIsInfinityOnlyWhereItCanBeNothingElse(String typed, String meant) {
        assertThat(Infinities.read(Formula.parse(typed), Set.of("Inf"), word -> {}))
                .isEqualTo(Formula.parse(meant));
    }

    @Test
    void aPointIsInfiniteUnlessItHasAValue() {
        assertThat(Infinities.point(Expr.parse("-oo"), Set.of())).contains(Expr.parse("-infinity"));
        assertThat(Infinities.point(Expr.parse("oo"), Set.of("oo"))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            pnorm(1, 2)    | pnorm is known with 1 or 3 argument(s), not with 2, so pnorm(1, 2) has no value
            sqrt(1, 2)     | sqrt is known with 1 argument(s), not with 2, so sqrt(1, 2) has no value
            epx(x)         | epx is not a known function, so it has no value; did you mean 'exp'?
            binom(4, 2)    | binom is not a known function, so it has no value; did you mean 'binomial'?
            dgamma(1, 2)   | dgamma is not a known function, so it has no value
            """)
    void anUnknownFunctionGetsANote(String typed, String note) {
        assertThat(UnknownFunctions.notes(Formula.parse(typed))).containsExactly(note);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "w(x, y)*p(x) + p_hat(s) + P_bar(x) + f1(x) + omega_2(u) + Psi(u)",
                "claim(x) + claim_hat(s) + size(x)/size_1",
                "dot(a, inv(B))",
                "twice(x) where twice(y) = 2*y",
                "survival'(u) = survival(u)"
            })
    void anUnnamedFunctionGetsNone(String typed) {
        assertThat(UnknownFunctions.notes(Formula.parse(typed))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            binomial(10, 3)  | 120
            binomial(3, 5)   | 0
            binomial(-3, 3)  | -10
            binomial(1/2, 2) | -1/8
            binomial(2, 1/2) | binomial(2, 1/2)
            binomial(2, -1)  | binomial(2, -1)
            """)
    void aShortBinomialCoefficientIsANumber(String typed, String printed) {
        assertThat(Expr.parse(typed)).hasToString(printed);
    }

    @Test
    void aBinomialCoefficientIsTypesetAndDifferentiated() {
        assertThat(Expr.parse("binomial(n + 1, k)").toLatex()).isEqualTo("\\binom{n + 1}{k}");
        assertThat(Expr.parse("binomial(n, k)").derivative("k"))
                .isEqualTo(Expr.parse("binomial(n, k)*(polygamma(0, n - k + 1) - polygamma(0, k + 1))"));
    }

    @Test
    void aFormulaMayStillHaveItsOwnBinomial() {
        assertThat(Formula.parse("binomial(n, 2) where binomial(a, b) = a + b").definitions())
                .hasSize(1);
        assertThat(Formula.parse("binomial(x)").functions()).containsExactly("binomial");
    }

    @Test
    void theHalfAtHeavisidesJumpChangesNoIntegral() {
        assertThat(Antiderivatives.of((Expr.Over) Expr.parse("integral(Heaviside(y - 1)*exp(-y), y = 0..infinity)")))
                .contains(Expr.parse("exp(-1)"));
    }
}
