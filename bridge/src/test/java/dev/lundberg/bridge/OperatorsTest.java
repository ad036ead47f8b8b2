package dev.lundberg.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lundberg.core.LundbergException;
import dev.lundberg.core.Rational;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Formulas with named sizes, roots of transforms, inverse transforms and matrices. The values are by hand. */
class OperatorsTest {
    private static double value(String formula) {
        return Formulas.evaluate(Formula.parse(formula), Map.of("n", Rational.of(3), "u", Rational.of(2)), 10)
                .value();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        product(r[j], j = 1..n) where r[1..n] = rightroots((2 - s)^n - 1, s)             | 7
        r where r = rightroot(1 - s + 2/(s + 2) - 1, s)                                  | sqrt(3) - 1
        r where r = rightroot(1 - s - exp(-s)/2 + exp(-1)/2, s)                          | 1
        r[2] where r[1] = 0 and r[2..2] = rightroots((1 - s)^2 - 4^(-2*s/3), s)          | 3/2
        r where -r = leftroot(2 + s - 2*2^s, s)                                      | 1
        leastroot(s^2 - s*u, s = 0..infinity)                                            | 2
        leastroot(1/(1 - s) - 1 - 101*s/100, s = 0..infinity)                            | 1/101
        leastroot(1/(1 - s)^2 - 10000, s = 0..infinity)                                  | 0.99
        leastroot(cos(s), s = 2..infinity)                                               | 3*pi/2
        derivative(f(u), n) where f(x) = x^4                                             | 48
        f(u) where f_hat(s) = 1/(s + 1)                                                  | exp(-2)
        f(u) where f_hat(s) = 1/(s - 30)                                                 | exp(60)
        f(0) + f'(0) + f(-1) where f_hat(s) = 1/(s + 3)                                  | -2
        f''(sqrt(u)) where f_hat(s) = 1/(s + 3)                                          | 9*exp(-3*sqrt(2))
        im(f(u, sqrt(-1))) where f_hat(s, a) = 1/(s - a)                                 | sin(2)
        convolution(f(u), n) where f_hat(s) = 1/(s + 1)                                  | 2*exp(-2)
        sum(convolution(f(u), k), k = 1..infinity) where f_hat(s) = 1/(s + 2)            | exp(-2)
        integral(f(u - y)*f(y), y = 0..u) where f_hat(s) = 1/(s + 1)                     | 2*exp(-2)
        integral(g(y), y = 0..u) where g(x) = f(x) and f_hat(s) = 1/(s + 1)              | 1 - exp(-2)
        sum(1/2^k + exp(-200)*200^k/gamma(k + 1), k = 0..infinity)                       | 3
        integral(1/(1 + x) - 1/(2 + x), x = 0..infinity)                                 | log(2)
        dot([1, 0], exp([[-1, 1], [0, -1]]*u), ones)                                     | 3*exp(-2)
        dot(a, inv(I - B), B^2, ones) where a = [1, 0] and B = [[0, 1/2], [1/2, 0]]      | 1/2
        dot(a, f(B), ones) where a = [1, 0] and B = [[1, 1], [0, 2]] and f(s) = 2/(2 + s) | 1/2
        dot(X, ones) where X = leastsolution(dot(X, [[1], [1]], X) - 4*X + [1, 2])        | 1
        dot([1, 1], ones)^u provided dot([1, 1], ones) > 1                               | 4
        """)
    void aFormulaHasItsValue(String formula, String expected) {
        assertThat(value(formula))
                .isCloseTo(
                        Formulas.evaluate(Formula.parse(expected), Map.of(), 15).value(), withinPercentage(1e-7));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        r where r = rightroot(sin(s), s)                                  | roots are found
        r[1] where r[1..1] = roots(s - exp(-s), s)                        | roots are found
        leastroot(1 + s, s = 0..infinity)                                 | no least root
        leastroot(1/(1 - s), s = 0..infinity)                             | no least root
        f(u) where f_hat(s) = integral(exp(-s*x - x^2), x = 0..infinity)  | not inverted
        convolution(f(u), n) where f(x) = x                               | transform has a clause
        dot([1, 0], [1, 0])                                               | cannot be multiplied
        dot([1, 0] + [1, 0, 0], ones)                                     | cannot be added
        dot([1, 0] + 1, ones)                                             | square
        dot([[1, 0], [1]], ones)                                          | equally long
        dot([[1], [1]], [1, 1])                                           | no number
        dot([1, 0], [[1, 0], [0, 1]]^(1/2), ones)                         | whole power
        dot([1, 0], f([[1, 0], [0, 1]]), ones)                            | no value for matrices
        dot([1, 1], ones) provided dot([1, 1], ones) > 3                  | holds only for
        dot(A, ones) where A = dot(A, [1])                                | circular
        """)
    void whatHasNoValueIsRefused(String formula, String cause) {
        assertThatThrownBy(() -> value(formula))
                .isInstanceOf(LundbergException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void aFormulaWithANamedSizeIsSimplifiedAndOneInMatricesIsLeft() {
        assertThat(Formulas.simplify(
                                Formula.parse("r[1]*exp(u)*exp(-u) where r[1..n] = rightroots((2 -" + " s)^n - 1, s)"))
                        .body())
                .hasToString("r[1]");
        Formula inMatrices = Formula.parse("dot(a, B, ones) - dot(a, ones)*1");
        assertThat(Formulas.simplify(inMatrices)).isEqualTo(inMatrices);
        assertThatThrownBy(() -> Formulas.compare(inMatrices, inMatrices)).hasMessageContaining("not compared");
    }

    /** For a &lt; 5 the root nearer 0 is −a, and beyond it is −5. */
    @Test
    void whatHoldsOnlyNearOneIsNotTakenForTrue() {
        Formula root = Formula.parse("a + q[1] where q[1..2] = roots((s + a)*(s + 5), s)");
        assertThat(Formulas.evaluate(Formulas.simplify(root), Map.of("a", Rational.of(8)), 12)
                        .value())
                .isEqualTo(3);
        assertThat(Formulas.compare(Formula.parse("min(x, 30)"), Formula.parse("x"))
                        .verdict())
                .isEqualTo(Comparison.Verdict.DIFFERENT);
        Formula ratio = Formula.parse("r/d where r = rightroot((1 + d - c*s)*(1/5 + s) - 1/5, s)");
        assertThat(Calculus.limit(ratio, "d", Expr.ZERO).toString()).contains("1/(c - 5)", "c > 5");
        assertThatThrownBy(() -> Calculus.integrate(Formula.parse("integral(sqrt(1 + cos(x)), x" + " = 0..b)")))
                .hasMessageContaining("no closed form");
    }
}
