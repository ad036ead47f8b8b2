package dev.lundberg.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lundberg.core.LundbergException;
import dev.lundberg.core.Rational;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Questions as users of other systems type them. Each answer is held against a textbook's closed form at a = 5/2, b =
 * 3/2 and u = 2. The kind of a limit is its point.
 */
class OrdinaryCalculusTest {
    private static final Map<String, Rational> POINT =
            Map.of("a", Rational.of(5, 2), "b", Rational.of(3, 2), "u", Rational.of(2));

    private static Formula answer(String kind, String question) {
        List<Formula> parts = Stream.of(question.split(";")).map(Formula::parse).toList();
        return switch (kind) {
            case "evaluate" -> parts.get(0);
            case "integrate" -> Calculus.integrate(parts.get(0));
            case "solve" -> Equations.solve(parts, List.of(Expr.parse("f(u)"))).get(0);
            default -> Calculus.limit(parts.get(0), "x", Expr.parse(kind));
        };
    }

    private static double value(Formula formula) {
        return Formulas.evaluate(formula, POINT, 10).value();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        evaluate  | sum(1/(1 + n^2), n = -oo..oo)                                 | pi/tanh(pi)
        evaluate  | sum(2^n, n = -infinity..3, n != 1)                            | 14
        evaluate  | product(exp(2^(-abs(n))), n = -infinity..infinity)            | exp(3)
        evaluate  | sum(0.96^n, n = 0..infinity)                                  | 25
        evaluate  | sum(1/n!, n, 0, inf)                                          | exp(1)
        evaluate  | sum(sin(pi*n/2)/n, n = 1..oo)                                 | pi/4
        evaluate  | pnorm(Inf) + atan(-oo) + gammainc(a, infinity) + min(b, Inf)  | 5/2 - pi/2
        evaluate  | integral(dirac(x^2 - 4)*x^2, x = -oo..oo)                     | 2
        evaluate  | integral(dirac(x - 1, 1)*x^3, x = 0..2)                       | -3
        evaluate  | integral(step(exp(-(x - 50)^2) - 0.99), x = 0..100)           | 2*sqrt(-log(0.99))
        evaluate  | integral(step(sin(x) - 0.9999), x = 0..20)                    | 6*acos(0.9999)
        evaluate  | integral(exp(-1e40*x), x = 0..1)                              | 1e-40
        integrate | integral(x^(a - 1)*(1 - x)^(b - 1), x = 0..1)                 | pi/16
        integrate | integral((x - 1)^a*(u - x)^b, x = 1..u)                       | 3*pi/256
        integrate | integral(x^(b - 1)/(1 + x)^a, x = 0..infinity)                | 2/3
        integrate | integral(1/(1 + (x/u)^a), x = 0..infinity)                    | u*pi/(a*sin(pi/a))
        integrate | integral(dirac(x - a)*x^2, x = 0..5)                          | a^2
        integrate | integral(dirac(x - b), x = 0..u)                              | 1
        integrate | integral(min(max(x - a, 0), b)*exp(-x), x = 0..infinity)      | exp(-a) - exp(-a - b)
        integrate | integral(min(a*x, 1), x = 0..1)                               | 1 - 1/(2*a)
        integrate | integral(step(x - b)*step(a - x), x = 0..10)                  | a - b
        integrate | Integral(Piecewise((x, x < 1), (1, True))*exp(-x), (x, 0, infinity)) | 1 - exp(-1)
        0         | integral(exp(-t*x)*exp(-t), t = 0..1)                         | 1 - exp(-1)
        0         | besselk(0, x)/log(x)                                          | -1
        0         | x*sin(1/x)                                                    | 0
        2         | floor(-x)                                                     | -3
        infinity  | integral(t^(-a), t = 1..x)                                    | 1/(a - 1)
        infinity  | 1/(x*(2 + sin(x)))                                            | 0
        infinity  | (x + sin(x))/(x + cos(x))                                     | 1
        infinity  | (a^x + b^x)^(1/x)                                             | a
        infinity  | x*exp(x^2)*erfc(x)                                            | 1/sqrt(pi)
        infinity  | besseli(1, x)/besseli(0, x)                                   | 1
        infinity  | x!/(x^x*exp(-x)*sqrt(x))                                      | sqrt(2*pi)
        infinity  | gammainc(x, x + sqrt(x))/gamma(x)                             | erfc(1/sqrt(2))/2
        infinity  | binomial(x, 3)*(2/x)^3*(1 - 2/x)^(x - 3)                      | 4/3*exp(-2)
        infinity  | x/floor(x)                                                    | 1
        -infinity | sqrt(x^2 + x) + x                                             | -1/2
        solve     | f'(u) + f(u) = step(u - 1); f(-infinity) = 0                  | 1 - exp(-1)
        solve     | f'(u) + f(u) = step(u - 1); f(-1) = 1                         | 1 - exp(-1) + exp(-3)
        solve     | f'(u) + f(u) = abs(u); f(b) = 1                               | 1 + exp(-1/2)/2
        solve     | f'(u) = abs(u); integral(f(y), y = 0..1) = 0                  | 2 - 1/6
        solve     | f''(u) - f(u) = dirac(u - 1); f'(0) = 0; f'(infinity) = 0     | -cosh(1)*exp(-2)
        solve     | f''(u) + f'(u) = step(1 - u); f(0) = 0; f(infinity) = 3       | 3 - exp(-1) - exp(-2)
        """)
    void answersAsTheTextbookDoes(String kind, String question, String truth) {
        double expected = value(Formula.parse(truth));
        assertThat(value(answer(kind, question))).isCloseTo(expected, within(1e-9 * Math.abs(expected) + 1e-60));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        infinity  | tan(x)/x                                                          | again and again
        infinity  | 1/(x*sin(x))                                                      | again and again
        infinity  | 1/(x*(1 + sin(x) - cos(x)))                                       | again and again
        infinity  | log(abs(sin(x)))/x                                                | again and again
        infinity  | 1/(x*(x - floor(x)))                                              | again and again
        infinity  | 1/(x*(b + 2*sin(x)))                                              | holds only
        0         | x*tan(1/x)                                                        | again and again
        infinity  | sum(1/k, k = 1..x) - log(x)                                       | counts the terms
        0         | sum(x^k/k^2, k = 1..infinity)                                     | no series is derived
        solve     | f'(u) = step(u + 1); f(-2) = 0                                    | comes after 0
        solve     | f'(u) = abs(u); f(-1) = 0                                         | comes after 0
        solve     | f'(u) + f(u) = step(u); f(-infinity) = 0                          | comes after 0
        solve     | f'(u) + f(u) = abs(u); integral(f(y), y = -1..2) = 1              | comes after 0
        solve     | f'(u) + f(u) = abs(u); f(b - 2) = 1                               | holds only
        solve     | f''(u) - f(u) = step(u - 1); f'(-infinity) = 0; f'(infinity) = 0  | not with both
        solve     | f'(u) + f(u) = dirac(u); f(0) = 0                                 | an impulse at u = 0
        solve     | f'(u) - a*f(u) = exp(b*u); f(infinity) = 0                        | other signs
        """)
    void refusesWithTheReason(String kind, String question, String reason) {
        assertThatThrownBy(() -> value(answer(kind, question)))
                .isInstanceOf(LundbergException.class)
                .hasMessageContaining(reason);
    }
}
