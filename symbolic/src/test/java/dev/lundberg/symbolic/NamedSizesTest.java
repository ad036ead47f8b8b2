package dev.lundberg.symbolic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lundberg.core.Rational;
import dev.lundberg.symbolic.internal.simplify.Families;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The notation of theorems: it reads back, it typesets, and a size that gets a value leaves an ordinary formula. */
class NamedSizesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        r[1] where -r[1..n] = leftroots(f(s), s)    | -r_1, \\dots, -r_n$, taken to be distinct
        derivative(f(x), k + 1)                     | f^{(k+1)}(x)
        convolution(f(x), k)                        | f^{*k}(x)
        leastroot(f(s), s = 0..infinity)            | \\min\\{s > 0 : f(s) = 0\\}
        T_p(y, r)                                   | T_rp(y)
        m provided m < infinity                     | m < \\infty
        f(u) where f_hat(s) = 1/s                   | \\hat{f}(s)
        dot(a, inv(B), ones)                        | a\\,B^{-1}\\,\\mathbf{1}
        X where X = leastsolution(dot(X, X) - A)    | least non-negative solution
        dot([1, 0], [[a, b], [c, d]])               | a & b \\\\ c & d
        """)
    void aFormulaReadsBackAndTypesets(String text, String tex) {
        Formula formula = Formula.parse(text);
        assertThat(formula.toString().replaceAll("\\s+", " ")).isEqualTo(text);
        assertThat(formula.toLatex()).contains(tex);
    }

    @Test
    void aSizeWithAValueLeavesOrdinaryClauses() {
        Formula general =
                Formula.parse("sum(r[j], j = 1..n) where r[1] = 0 and r[2..n] =" + " rightroots(s*(2 - s)^n - s, s)");
        assertThat(general.names()).containsExactly("n");
        assertThat(general.substitute("n", Expr.of(3)).definitions().get(1)).isInstanceOf(Definition.Roots.class);
        assertThat(general.substitute("n", Expr.ONE).definitions()).hasSize(1);
        assertThatThrownBy(() -> general.substitute("n", Expr.ZERO)).hasMessageContaining("positive whole number");
        assertThat(Expr.parse("derivative(f(x), k) +" + " convolution(g(x), k - 1)")
                        .substitute("k", Expr.of(2)))
                .hasToString("f''(x) + g(x)");
        assertThatThrownBy(() -> Expr.parse("convolution(g(x), 0)")).hasMessageContaining("whole number from 1");
    }

    @Test
    void theOperatorsAreDifferentiated() {
        assertThat(Expr.parse("derivative(f(2*x), k)").derivative("x")).hasToString("2*derivative(f(2*x), k + 1)");
        assertThat(Expr.parse("leastroot(s^2 - a, s = 0..infinity)").derivative("a"))
                .hasToString("1/(2*leastroot(s^2 - a, s = 0..infinity))");
        assertThat(Formula.parse("r[1] where r[1..n] = rightroots(s^n" + " - a, s)")
                        .derivative("a")
                        .toString())
                .contains("r_dot[j] = ");
        assertThatThrownBy(() ->
                        Formula.parse("f(u) where f_hat(s) =" + " 1/(s + a)").derivative("a"))
                .hasMessageContaining("given by its transform");
    }

    @Test
    void aFunctionKeepsItsTransformWhenItIsRenamed() {
        Formula both = Formula.parse("f(u) where f_hat(s) = 1/s")
                .combine(Formula.parse("f(u) where f_hat(s) = 1/s^2"), Expr::plus);
        assertThat(both.toString()).contains("f(u) + f_tilde(u)", "f_tilde_hat(s) = 1/s^2");
        assertThat(both.functions()).isEmpty();
        assertThat(Formula.parse("w_hat(1) + w(1) where w_hat(s) = integral(exp(-s*y)*w(y), y =" + " 0..infinity)")
                        .functions())
                .containsExactly("w");
        assertThatThrownBy(() -> both.toCode(Language.PYTHON)).hasMessageContaining("inverse transform");
    }

    @Test
    void aFamilyGetsItsMembers() {
        Formula general = Formula.parse("sum(a[j]^2, j = 1..n)*a_2");
        assertThat(Families.open(general)).containsExactly("a");
        assertThat(Families.given(general, "a", List.of(Rational.of(3), Rational.of(4)))
                        .body())
                .isEqualTo(Expr.of(100));
        assertThatThrownBy(() -> Families.given(general.substitute("n", Expr.of(3)), "a", List.of(Rational.ONE)))
                .hasMessageContaining("needs 3 values");
    }
}
