package dev.lundberg.symbolic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CalculusTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "exp(x^2)",
                "log(3*x)",
                "sin(2*x)*cos(x)",
                "tan(x)",
                "asin(x)",
                "acos(x)",
                "atan(2*x)",
                "sinh(x)/cosh(2*x)",
                "tanh(x)",
                "asinh(x)",
                "acosh(1 + x)",
                "atanh(x)",
                "abs(x - 1)",
                "x^x",
                "2^x",
                "sqrt(1 + x)",
                "max(x, x^2)",
                "min(x, x^2)",
                "if(x > 1, x, x^3)",
                "re(x^2) + im(x)",
                "pi*x"
            })
    void aDerivativeIsTheLimitOfADifferenceQuotient(String text) {
        Expr f = Expr.parse(text);
        double quotient = (Oracle.value(f, 0.4 + 1e-6) - Oracle.value(f, 0.4 - 1e-6)) / 2e-6;
        assertThat(Oracle.value(f.derivative("x"), 0.4)).isCloseTo(quotient, within(1e-8));
    }

    /** Each function solves its defining differential equation or recurrence. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        gamma(x)                          | gamma(x)*polygamma(0, x)
        loggamma(2*x)                     | 2*polygamma(0, 2*x)
        polygamma(n, x)                   | polygamma(n + 1, x)
        gammainc(3, x)                    | -x^2*exp(-x)
        erf(x) - 2*erfc(x)                | 6*exp(-x^2)/sqrt(pi)
        besselj(n, x)                     | (besselj(n - 1, x) - besselj(n + 1, x))/2
        bessely(n, x)                     | (bessely(n - 1, x) - bessely(n + 1, x))/2
        besseli(n, x)                     | (besseli(n - 1, x) + besseli(n + 1, x))/2
        besselk(n, x)                     | -(besselk(n - 1, x) + besselk(n + 1, x))/2
        expint(n, x)                      | -expint(n - 1, x)
        expinti(x) + 2*sinint(x)          | (exp(x) + 2*sin(x))/x
        cosint(x)                         | cos(x)/x
        lambertw(x)*exp(lambertw(x))      | 1
        hyp1f1(a, b, x)                   | a/b*hyp1f1(a + 1, b + 1, x)
        hyperu(a, b, x)                   | -a*hyperu(a + 1, b + 1, x)
        hyp2f1(a, b, c, x)                | a*b/c*hyp2f1(a + 1, b + 1, c + 1, x)
        step(2*x) + (x > a)               | 2*dirac(2*x) + dirac(x - a)
        dirac(3*x, 1)                     | 3*dirac(3*x, 2)
        f(x^2, a) + R[1] + zeta(a)        | 2*x*f'(x^2, a)
        integral(f(y), y = x..x^2)        | 2*x*f(x^2) - f(x)
        integral(x*f(y), y = 0..infinity) | integral(f(y), y = 0..infinity)
        sum(x*j, j = 1..3)                | sum(j, j = 1..3)
        sum(x, x = 1..3)                  | 0
        product(x + j, j = 1..3)          | product(x + j, j = 1..3)*sum(1/(x + j), j = 1..3)
        """)
    void matchesTheTableOfDerivatives(String function, String derivative) {
        Oracle.assertSame(Expr.parse(function).derivative("x"), derivative);
    }

    @ParameterizedTest
    @ValueSource(strings = {"floor(x)", "zeta(x)", "besselj(x, 1)", "f(a, x)", "integral(x, x = 0..x)"})
    void anUnknownDerivativeIsRefused(String text) {
        assertThatThrownBy(() -> Expr.parse(text).derivative("x")).isInstanceOf(UnsupportedQuestionException.class);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "exp(x)",
                "cos(x)",
                "cosh(x)",
                "sin(x)",
                "tan(x)",
                "asin(x/2)",
                "acos(1/(1 + x^2))",
                "atan(x)",
                "log(1 + x^2)",
                "abs(x)",
                "floor(x)",
                "re(x)",
                "im(x)",
                "min(x, 1)",
                "max(x, 1)",
                "step(x)",
                "x > 1",
                "x >= 1",
                "x != 1",
                "(x = 1)",
                "if(x, 2, 3)",
                "sqrt(6 + x)",
                "(2 + x)^(3/2)",
                "(x + 2)^(1/3)",
                "(x^2)^(1/2)"
            })
    void foldingNumbersKeepsTheValue(String text) {
        Expr f = Expr.parse(text);
        for (double x : new double[] {-1.5, 0, 1, 2}) {
            assertThat(Oracle.value(f.substitute("x", Expr.of(x)), Double.NaN))
                    .isCloseTo(Oracle.value(f, x), within(1e-14));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        gamma(5)                  | 24
        gamma(0) + gamma(1/2)     | gamma(0) + gamma(1/2)
        gamma(500)                | gamma(500)
        erf(0) + erf(1)           | erf(1)
        dirac(1) + dirac(0)       | dirac(0)
        sqrt(-12)                 | 2*sqrt(3)*sqrt(-1)
        sqrt(1009^2*2)            | 1009*sqrt(2)
        0^(1/2) + 0^0 + 1^x       | 2
        exp(a)^2                  | exp(2*a)
        (x^a)^2                   | x^(2*a)
        sqrt(x)*sqrt(x)*y/y       | x
        -R + beta                 | beta - R
        a - (a - b)               | b
        if(1 > 2, 1, x)           | x
        sum(0, j = 1..2)          | 0
        product(1, j = 1..2)      | 1
        """)
    void simplifiesAsItBuilds(String text, String printed) {
        assertThat(Expr.parse(text)).hasToString(printed);
    }

    private static Expr unsimplified(Random random, int depth) {
        if (depth == 0) {
            return random.nextBoolean()
                    ? Expr.name("x")
                    : Expr.of(Rational.of(1 + random.nextInt(8), 1 + random.nextInt(3)));
        }
        Expr a = unsimplified(random, depth - 1);
        Expr b = unsimplified(random, random.nextInt(depth));
        return switch (random.nextInt(4)) {
            case 0 -> new Expr.Sum(List.of(a, b));
            case 1 -> new Expr.Product(List.of(a, b, a));
            default -> new Expr.Power(a, Expr.of(Rational.of(random.nextInt(7) - 3, 1 + random.nextInt(3))));
        };
    }

    @Property(seed = "1", tries = 300)
    void simplifyingAndPrintingKeepTheValueOfAPositiveFunction(@ForAll long seed) {
        Expr raw = unsimplified(new Random(seed), 4);
        Expr simplified = raw.substitute("x", Expr.name("x"));
        assertThat(Oracle.value(simplified, 0.7)).isCloseTo(Oracle.value(raw, 0.7), withinPercentage(1e-10));
        assertThat(Oracle.value(Expr.parse(simplified.toString()), 0.7))
                .isCloseTo(Oracle.value(raw, 0.7), withinPercentage(1e-10));
    }

    @Test
    void refusesMalformedNodes() {
        List<Runnable> attempts = List.of(
                () -> new Expr.Sum(List.of()),
                () -> new Expr.Product(List.of()),
                () -> new Expr.Decimal(BigDecimal.ZERO),
                () -> new Expr.Applied("f", -1, List.of(Expr.ONE)),
                () -> Expr.function("f"),
                () -> Builtin.EXP.of(),
                () -> Expr.name(""),
                () -> Expr.name("a-b"),
                () -> Expr.name("a".repeat(41)));
        assertThat(attempts)
                .allSatisfy(attempt -> assertThatThrownBy(attempt::run).isInstanceOf(InvalidInputException.class));
    }
}
