package dev.lundberg.symbolic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExprTest {
    static Expr random(Random random, int depth) {
        if (depth == 0) {
            return random.nextBoolean()
                    ? Expr.name(List.of("a", "E", "lambda", "R_1").get(random.nextInt(4)))
                    : Expr.of(Rational.of(random.nextInt(7) + 1, random.nextInt(3) + 1));
        }
        Expr a = random(random, depth - 1);
        Expr b = random(random, random.nextInt(depth));
        return switch (random.nextInt(5)) {
            case 0 -> a.plus(b);
            case 1 -> a.minus(b);
            case 2 -> a.times(b);
            case 3 -> RationalFunction.from(b).isZero() ? a : a.divide(b);
            default -> a.negate().pow(random.nextInt(3) + 1);
        };
    }

    @Property(seed = "4", tries = 200)
    void textReadsBackAsTheSameFunction(@ForAll long seed) {
        Expr expr = random(new Random(seed), 4);
        RationalFunction function = RationalFunction.from(expr);
        assertThat(RationalFunction.parse(expr.toString())).isEqualTo(function);
        assertThat(RationalFunction.parse(function.toString())).isEqualTo(function);
        assertThat(RationalFunction.from(function.toSum())).isEqualTo(function);
        assertThat(RationalFunction.from(function.toExpr("a"))).isEqualTo(function);
    }

    @Property(seed = "5", tries = 100)
    void theTwoDerivativesAgree(@ForAll long seed) {
        Expr expr = random(new Random(seed), 3);
        assertThat(RationalFunction.from(expr.derivative("a")))
                .isEqualTo(RationalFunction.from(expr).derivative("a"));
    }

    @ParameterizedTest
    @CsvSource({
        "-2^2, -4",
        "2^3^2, 512",
        "2^-1, 1/2",
        "1/2/3, 1/6",
        "1.1, 11/10",
        "1e-3, 1/1000",
        "sqrt(8), 2*sqrt(2)",
        "2**3, 8"
    })
    void followsTheUsualPrecedence(String text, String value) {
        assertThat(Expr.parse(text)).hasToString(value);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            lambda/(c*beta)*exp(-(beta - lambda/c)*u) | \\frac{\\lambda}{c\\beta} e^{-(\\beta-\\lambda/c)u}
            exp(-R*u)                                 | e^{-Ru}
            λ*x + R_1 - mu2                           | \\lambda x + R_1 - \\mu_2
            (1 - R[j]/beta)^3                         | \\left(1 - \\frac{R_j}{\\beta}\\right)^3
            rate*psi_hat(s)                           | \\mathit{rate}\\,\\hat{\\psi}(s)
            a__b                                      | \\mathit{a\\_\\_b}
            input + write18                           | \\mathit{input} + \\mathit{write}_{18}
            """)
    void printsLatexAsAnAuthorWould(String text, String latex) {
        assertThat(Expr.parse(text).toLatex()).isEqualTo(latex);
    }

    @ParameterizedTest
    @CsvSource({
        "2x, needs a *",
        "(1, expected ')'",
        "9^9^9^9, limit",
        "1/0, zero",
        "a$b, character 2",
        "x^, expected a number"
    })
    void refusesWithTheCause(String text, String cause) {
        assertThatThrownBy(() -> Expr.parse(text))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void refusesPastItsLimits() {
        assertThatThrownBy(() -> Expr.parse("(".repeat(500) + "x" + ")".repeat(500)))
                .hasMessageContaining("limit of 100");
        assertThatThrownBy(() -> Expr.parse("x+".repeat(200_000))).hasMessageContaining("limit of 200000");
        assertThatThrownBy(() -> RationalFunction.parse("(s+1)^5000")).hasMessageContaining("limit of 1000");
        assertThatThrownBy(() -> Expr.name("\\input{x}")).hasMessageContaining("not a name");
    }

    @Test
    void substitutionDoesNotCaptureAnIndex() {
        assertThat(Expr.parse("sum(a*j, j = 1..3)").substitute("a", Expr.name("j")))
                .hasToString("sum(j*i, i = 1..3)");
    }

    @Test
    void squareRootsAndExponentialsAreReduced() {
        assertThat(RationalFunction.parse("1/(1 + sqrt(2))")).isEqualTo(RationalFunction.parse("sqrt(2) - 1"));
        assertThat(RationalFunction.parse("exp(a)*exp(-2*a + b)*exp(a - b)")).isEqualTo(RationalFunction.ONE);
    }

    @Test
    void aFormulaReadsBackWithItsClauses() {
        String text = """
                psi(u) = sum(C[j]*exp(-R[j]*u), j = 1..3)
                  where C[j] = product(R[k]/(R[k] - R[j]), k = 1..3, k != j)
                    and -R[1..3] = leftroots(s^3 + a*s^2 + 3*s + 1, s)
                  provided a > 1""";
        assertThat(Formula.parse(text)).hasToString(text);
        assertThat(Formula.parse(text).names()).containsExactly("u", "a");
        assertThatThrownBy(() -> Formula.parse(text).substitute("a", Expr.ZERO)).hasMessageContaining("a > 1");
    }
}
