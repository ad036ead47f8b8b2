package dev.lundberg.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.LundbergException;
import dev.lundberg.core.Rational;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * A printed result is refused or right wherever its names are set. Each row has the question, the whole region in which
 * it has an answer, and the textbook's answer there.
 */
class CalculusConditionsTest {
    /** The conditions below have their borders at 0, ±1, ±2 and where two names are equal. */
    private static final List<Rational> EDGES = Stream.of(
                    "-3", "-2", "-1.01", "-1", "-0.99", "-0.01", "0", "0.01", "0.5", "0.99", "1", "1.01", "2", "3")
            .map(Rational::parse)
            .toList();

    private static final int ROUNDS = 2;

    private static Formula answer(String kind, String question) {
        List<Formula> parts = Stream.of(question.split(";")).map(Formula::parse).toList();
        Formula first = parts.get(0);
        return switch (kind) {
            case "integrate" -> Calculus.integrate(first);
            case "laplace" -> Calculus.laplace(first, "t", "s");
            case "invert" -> Calculus.invert(first, "s", "t").substitute("t", Expr.of(1.5));
            case "series" -> Calculus.series(first, "x", Expr.ZERO, 1).substitute("x", Expr.ONE);
            case "solve" ->
                Equations.solve(parts, List.of(Expr.parse("f(u)"))).get(0).substitute("u", Expr.of(1.5));
            default -> Calculus.limit(first, "x", Expr.parse(kind));
        };
    }

    private static double value(String formula, Map<String, Rational> point) {
        return Formulas.evaluate(Formula.parse(formula), point, 12).value();
    }

    private static void assertRefusedOrRight(String kind, String question, String region, String truth) {
        Formula printed = Formula.parse(answer(kind, question).toString());
        Set<String> names = new TreeSet<>(Expr.parse(region).names());
        names.addAll(Expr.parse(truth).names());
        SplittableRandom random = new SplittableRandom(22);
        int answered = 0;
        for (String name : names) {
            for (int k = 0; k < ROUNDS * EDGES.size(); k++) {
                Map<String, Rational> point = new TreeMap<>();
                int least = k < ROUNDS * EDGES.size() / 2 ? 0 : EDGES.size() / 2;
                names.forEach(other -> point.put(other, EDGES.get(random.nextInt(least, EDGES.size()))));
                point.put(name, EDGES.get(k % EDGES.size()));
                double value;
                try {
                    value = Formulas.evaluate(printed, point, 12).value();
                } catch (InvalidInputException outsideTheConditions) {
                    continue;
                }
                answered++;
                assertThat(value(region, point))
                        .as("%s exists at %s", printed, point)
                        .isPositive();
                assertThat(value)
                        .as("%s at %s", printed, point)
                        .isCloseTo(value(truth, point), within(1e-10 * (1 + Math.abs(value))));
            }
        }
        assertThat(answered).as("points inside the conditions of %s", printed).isPositive();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        integrate | integral(1/(x + 1)^a, x = 0..infinity)             | a > 1            | 1/(a - 1)
        integrate | integral(x^a*exp(-b*x), x = 0..infinity)           | (a > -1)*(b > 0) | gamma(a + 1)/b^(a + 1)
        integrate | integral(exp(-a*x)*cos(b*x), x = 0..infinity)      | a > 0            | a/(a^2 + b^2)
        integrate | integral(x^a, x = 1..0)                            | a > -1           | -1/(a + 1)
        integrate | integral(1/(x + a), x = 0..1)                      | (a > 0) + (a < -1) | log(1 + 1/a)
        integrate | integral(1/(1 - x), x = 0..b)                      | b < 1            | -log(1 - b)
        integrate | integral(min(x, a)*exp(-x), x = 0..infinity)       | 1                | if(a > 0, 1 - exp(-a), a)
        integrate | integral(abs(x - a), x = 0..1) | 1 | ((1 - a)*abs(1 - a) + a*abs(a))/2
        integrate | integral(if(x < a, 1, 0), x = 0..b)                | 1                | min(a, b) - min(a, 0)
        integrate | integral(step(a - x^2), x = 0..infinity)           | 1                | sqrt(max(a, 0))
        integrate | integral(step(exp(-x) - a), x = 0..infinity)       | a > 0            | max(-log(a), 0)
        integrate | integral(step(a - log(x))*step(sqrt(x) - 1), x = 1..infinity) | 1     | max(exp(a) - 1, 0)
        integrate | integral(x*dirac(a - 2*x) + exp(-x), x = 0..infinity) | 1             | 1 + max(a, 0)/4
        integrate | integral(integral(exp(-(x + a)*y)*(x + a), y = 0..infinity), x = 0..1) | a >= 0 | 1
        integrate | sum(integral(exp(-(k + a)*x), x = 0..infinity), k = 1..2) | a > -1    | 1/(a + 1) + 1/(a + 2)
        laplace | exp(-a*t)*step(t - b) | s + a > 0 | exp(-(s + a)*max(b, 0))/(s + a)
        laplace | cosh(a*t) + dirac(t - b) | s > abs(a) | s/(s^2 - a^2) + step(b)*exp(-b*s)
        laplace   | t^a provided t > 0                                 | (a > -1)*(s > 0) | gamma(a + 1)/s^(a + 1)
        invert | exp(-a*s)/(s + b) | a >= 0 | step(3/2 - a)*exp(-b*(3/2 - a))
        invert | 1/(s + b)^a | a > 0 | (3/2)^(a - 1)*exp(-3*b/2)/gamma(a)
        0         | a/(a + x)                                          | 1                | if(a = 0, 0, 1)
        0         | sqrt(a^2 + x)                                      | 1                | abs(a)
        0         | x^a*log(x)                                         | a > 0            | 0
        0         | if(a > b, x, 1 + x)                                | 1                | b >= a
        0         | x + a provided x + a > 1                           | a >= 1           | a
        series    | exp(x)/(a + x)                                     | a != 0           | 2/a - 1/a^2
        infinity  | 1 + exp(-a*x)                                      | a >= 0           | 1 + (a = 0)
        infinity  | x^a/(1 + x^a)                                      | 1                | if(a = 0, 1/2, a > 0)
        infinity  | gamma(x + a)/(gamma(x)*x^a)                        | a^2 >= 0         | 1
        -infinity | atan(a*x)                                          | 1                | ((a < 0) - (a > 0))*pi/2
        solve     | f''(u) = a*f(u); f(0) = 1; f(infinity) = 0         | a > 0            | exp(-3*sqrt(a)/2)
        solve     | f''(u) + a*f'(u) = 0; f(0) = 0; f'(0) = 1; f'(infinity) = 0 | a > 0   | (1 - exp(-3*a/2))/a
        solve | f'(u) + f(u) = step(u - a); f(0) = 0 | 1 | max(1 - exp(max(a, 0) - 3/2), 0)
        solve | a*f'(u) = integral(exp(-b*y), y = u..infinity); f(0) = 0 | (a != 0)*(b > 0) | (1 - exp(-3*b/2))/(a*b^2)
        """)
    void aResultIsRefusedOrRightAtTheEdgesOfItsNames(String kind, String question, String region, String truth) {
        assertRefusedOrRight(kind, question, region, truth);
    }

    @Tag("thorough")
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        integrate | integral(1/(x^2 + a^2), x = -infinity..infinity)   | a != 0           | pi/abs(a)
        integrate | integral(sin(a*x)/x, x = 0..infinity)              | 1                | ((a > 0) - (a < 0))*pi/2
        integrate | integral((exp(-a*x) - exp(-b*x))/x, x = 0..infinity) | (a > 0)*(b > 0) | log(b/a)
        integrate | integral(exp(-a*abs(x)), x = -infinity..infinity)  | a > 0            | 2/a
        integrate | integral(cos(x)/(a + sin(x)), x = 0..1)            | (a > 0) + (a < -sin(1)) | log(1 + sin(1)/a)
        integrate | integral(1/(x^2 + a*x + 1), x = 0..infinity)       | a > -2           | acos(a/2)/sqrt(1 - a^2/4)
        integrate | integral(sin(x)^a*cos(x), x = 0..1)                | a > -1           | sin(1)^(a + 1)/(a + 1)
        laplace   | besseli(0, a*t)                                    | s > abs(a)       | 1/sqrt(s^2 - a^2)
        invert    | exp(-a*sqrt(s))/s                                  | a >= 0           | erfc(a/sqrt(6))
        """)
    void soIsOneFromSymjaOrTheTable(String kind, String question, String region, String truth) {
        assertRefusedOrRight(kind, question, region, truth);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        infinity  | (sqrt(x) + 2)/sqrt(4*x + 1)        | 1/2
        infinity  | gammainc(x, 2)/gamma(x)            | 1
        infinity  | gammainc(x, x)/gamma(x)            | 1/2
        infinity  | gammainc(x, 2*x)/gamma(x)          | 0
        infinity  | gammainc(x, x + sqrt(2*x))/gamma(x) | erfc(1)/2
        infinity  | x*exp(x^2)*erfc(x)                 | 1/sqrt(pi)
        infinity  | gamma(x + 1)^(1/x)/x               | exp(-1)
        infinity  | x*besseli(1, x)/besseli(0, x) - x  | -1/2
        infinity  | (abs(sin(x)) + floor(x))/x         | 1
        infinity  | besselj(0, x) + sinint(x)          | pi/2
        infinity  | binomial(2*x, x)*sqrt(x)/4^x       | 1/sqrt(pi)
        infinity  | log(log(x))/log(x)                 | 0
        -infinity | x/sqrt(x^2 + 1)                    | -1
        -infinity | erfc(x) + max(x, exp(x))           | 2
        0         | besselk(0, x)/log(x)               | -1
        0         | gamma(x) - 1/x                     | -0.5772156649015329
        1         | (x - 1)*zeta(x)                    | 1
        2         | floor(x) + floor(4 - x)            | 3
        pi/2      | tan(x)*(x - pi/2)                  | -1
        integrate | integral(min(exp(-x), 1/3), x = 0..infinity) | (1 + log(3))/3
        integrate | integral(if(1 < x < 2, x, 0), x = 0..infinity) | 3/2
        integrate | integral(abs(x - 1)^(-1/2), x = 0..5) | 6
        solve     | f''(u) = f(u); f(0) = 1; f'(infinity) = 0 | exp(-3/2)
        solve     | f''(u) = 4*f(u); f(0) = 1; f(-infinity) = 0 | exp(3)
        solve | 2*f'(u) = f(u) - integral(f(u - y)*exp(-y), y = 0..u); f(0) = 1/2; f'(infinity) = 0 | 1 - exp(-3/4)/2
        solve     | f''(u) + f'(u) = 1; f(0) = 0; f'(0) = 2; f'(infinity) + f''(infinity) = 1 | 5/2 - exp(-3/2)
        solve     | f''(u) - f(u) = step(1 - u); f(0) = 0; f(infinity) = 0 | (1 - cosh(1))*exp(-3/2)
        solve     | f''(u) + f(u) = dirac(u - 1); f(0) = 0; f'(0) = 0 | sin(1/2)
        solve     | f'(u) = min(u, 1); f(2) = 0        | -1/2
        solve     | f(u) = step(u - 1) + integral(f(u - y)*exp(-y), y = 0..u) | 3/2
        """)
    void resultsWithoutNames(String kind, String question, String expected) {
        assertThat(Formulas.evaluate(answer(kind, question), Map.of(), 12).value())
                .isCloseTo(value(expected, Map.of()), within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        integrate | integral(1/x^2, x = -a..a)                            | diverges
        integrate | integral(1/(x + 1)^a, x = 0..infinity) provided a < 1 | diverges
        integrate | integral(a*dirac(x), x = 0..1)                        | at an end
        integrate | integral(dirac((x - a)^2), x = 0..infinity)           | double zero
        integrate | integral(step(x - cos(x)), x = 0..1)                  | not solved for x
        laplace   | exp(t^2)                                              | transform
        laplace   | t provided t < 1                                      | given only for
        0         | 1/(x - 1) provided x > 1                              | fails as x tends to 0
        infinity  | sin(x)                                                | no real one
        infinity  | log(x)                                                | infinite
        solve     | f'(u) = step(u - 1)*f(u)                              | only in the forcing
        solve     | f'(u) = f(infinity) - f(u)                            | must not hold u
        solve     | f'(u) = 1; f(infinity) = 0                            | contradict
        solve     | f(u) = integral(exp(u + a*y), y = 0..infinity) provided a > 0 | diverge
        """)
    void whatHasNoAnswerIsRefused(String kind, String question, String cause) {
        assertThatThrownBy(() -> answer(kind, question))
                .isInstanceOf(LundbergException.class)
                .hasMessageContaining(cause);
    }
}
