package dev.lundberg.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lundberg.bridge.internal.DecimalQuotient;
import dev.lundberg.core.Rational;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Simplifying, comparing, solving, and the calculus. The expected forms are textbook results. */
class WorkbenchFunctionsTest {
    private static final String LUNDBERG = "(lambda + delta - c*s)*(beta + s) - lambda*beta";

    private static void assertSame(Formula actual, String expected) {
        assertThat(Formulas.compare(actual, Formula.parse(expected)).verdict())
                .as("%s", actual)
                .isNotEqualTo(Comparison.Verdict.DIFFERENT);
        assertThat(Formula.parse(expected).names()).containsAll(actual.names());
    }

    private static double value(String text) {
        return Formulas.evaluate(Formula.parse(text), Map.of(), 12).value();
    }

    private static List<Formula> solve(String unknowns, String... equations) {
        return Equations.solve(
                Stream.of(equations).map(Formula::parse).toList(),
                Stream.of(unknowns.split(" ")).map(Expr::parse).toList());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            integral(exp(-x^2), x = -infinity..infinity)^2                   | 3.141592653589793
            integral(max(2 - y, 0)*if(y > 1, 2, 1), y = 0..infinity)         | 2.5
            integral(abs(x), x = 2..-1)                                      | -2.5
            integral(exp(x)*step(x + 1), x = -infinity..0)                   | 0.6321205588285577
            integral(f(x), x = 0..1) where f(y) = integral(x*y, x = 0..y)    | 0.125
            f'(1) where f(y) = integral(exp(x*y), x = 0..1)                  | 1
            sum(sum(1, i = 1..k)/2^k, k = 1..infinity, k != 2)               | 1.5
            product(1 + 1/2^(2^k), k = 0..0)*sum(1/gamma(k + 1), k = 0..infinity) | 4.077422742688568
            det([[0, 1, 2], [1, 0, 3], [4, -3, 8]])                          | -2
            det([[1, 2], [2, 4]]) + 1                                        | 1
            r where r = rightroot(s^2 - exp(2), s)                           | 2.718281828459045
            """)
    void integralsSeriesDeterminantsAndIrrationalEquationsEvaluate(String text, double expected) {
        assertThat(value(text)).isCloseTo(expected, within(1e-11));
    }

    @Test
    void whatHasNoValueIsRefused() {
        assertThatThrownBy(() -> value("integral(1/x, x = 1..infinity)")).hasMessageContaining("diverges");
        assertThatThrownBy(() -> value("integral(dirac(x), x = 0..1)")).hasMessageContaining("Dirac");
        assertThatThrownBy(() -> value("r where r = rightroot(s^2 - sqrt(-1), s)"))
                .hasMessageContaining("real coefficients");
    }

    @Test
    void simplifyMergesARootWithItsSurdAndKeepsAnIntegralAsItIs() {
        assertThat(Formulas.simplify(Formula.parse(
                                "R[1]/S where -R[1..1] = leftroots(s^2 + s - a, s) and S = (1 + sqrt(1 + 4*a))/2"))
                        .toString())
                .isEqualTo("1");
        assertThat(Formulas.simplify(Formula.parse(
                                "R[1]/S where -R[1..1] = leftroots(s^2 + s - a, s) and S = (1 - sqrt(1 + 4*a))/2"))
                        .toString())
                .isNotEqualTo("1");
        assertThat(Formulas.simplify(Formula.parse(
                                "h(a)*a/(a^2 + a) where h(s) = integral(w(y)*exp(-s*y), y = 0..infinity)"))
                        .toString())
                .startsWith("h(a)/(")
                .contains("integral(w(y)");
        Formula nowhere = Formula.parse("(a^2 - 1)/(a - 1) provided a^2 < 0");
        assertThat(Formulas.simplify(nowhere)).isEqualTo(nowhere);
    }

    @Test
    void decimalsAreFoldedToTheDigitsThatTheyHave() {
        Expr rate = new Expr.Decimal(new BigDecimal("0.1045678901"));
        Expr u = Expr.name("u");
        Expr quotient = new Expr.Decimal(new BigDecimal("4.477160549"))
                .divide(new Expr.Decimal(new BigDecimal("0.8954321099")))
                .times(rate.times(u).exp())
                .times(rate.times(u).negate().exp());
        assertThat(Formulas.simplify(Formula.of(quotient)).body()).isEqualTo(Expr.of(5));
    }

    @Test
    void aQuotientInSeveralArgumentsHasADecimalForm() {
        Formula exact =
                Formula.parse("if(u > b, u*cos(b), sum(exp(r[j]*u), j = 1..3)/sum(r[j]^3*exp(r[j]*b), j = 1..3)^1)"
                        + " where r[1..3] = roots(s^3 + s + 1, s)");
        Formula decimals =
                Formula.parse(DecimalQuotient.of(exact, 6).orElseThrow().toString());
        for (int u : new int[] {1, 3}) {
            Map<String, Rational> point = Map.of("u", Rational.of(u), "b", Rational.of(2));
            assertThat(Formulas.evaluate(decimals, point, 8).value())
                    .isCloseTo(Formulas.evaluate(exact, point, 8).value(), within(1e-4));
        }
        assertThat(DecimalQuotient.of(Formula.parse("log(u + b)"), 4)).isEmpty();
        assertThat(DecimalQuotient.of(Formula.parse("exp(u*b)"), 4)).isEmpty();
    }

    @Test
    void compareSaysHowSureItIs() {
        Formula vieta = Formula.parse(
                "rho*R where -R = leftroot(" + LUNDBERG + ", s) and rho = rightroot(" + LUNDBERG + ", s)");
        assertThat(Formulas.compare(vieta, Formula.parse("beta*delta/c")).toString())
                .contains("proved, by");
        assertThat(Formulas.compare(Formula.parse("sin(x)^2 + cos(x)^2"), Formula.parse("1"))
                        .toString())
                .contains("not proved");
        Comparison apart = Formulas.compare(vieta, Formula.parse("R*(R - beta + lambda/c)"));
        assertThat(apart.verdict()).isEqualTo(Comparison.Verdict.DIFFERENT);
        assertThat(apart.point()).containsOnlyKeys("beta", "c", "delta", "lambda");
        assertThat(apart.toString()).startsWith("different at beta = ");
        assertThat(Formulas.compare(Formula.parse("1"), Formula.parse("2")).toString())
                .isEqualTo("different");
        assertThatThrownBy(() ->
                        Formulas.compare(Formula.parse("a provided a > 2*b"), Formula.parse("b provided b > a^2 + 1")))
                .hasMessageContaining("no point");
    }

    @Test
    void linearSystemsInNames() {
        List<Formula> solution = solve("x y", "a*x + y = 1", "x - y = b");
        assertSame(solution.get(1), "(1 - a*b)/(a + 1)");
        assertThat(solution.get(0).conditions()).hasToString("[a + 1 != 0]");
        assertSame(solve("x y", "x + y = 1", "2*x + 2*y = 2").get(1), "1 - x");
        assertSame(
                solve("C[1] C[2]", "sum(C[j], j = 1..2) = 1", "C[2] = r^2*C[1] where r = sqrt(a)")
                        .get(0),
                "1/(1 + a)");
        assertThatThrownBy(() -> solve("x", "x = 1", "x = a")).hasMessageContaining("contradict");
        assertThatThrownBy(() -> solve("x", "exp(x) = 1")).hasMessageContaining("not linear");
        assertThatThrownBy(() -> solve("2*x", "x = 1")).hasMessageContaining("is neither");
        assertThatThrownBy(() -> solve("x x", "x = 1")).hasMessageContaining("once");
        assertThatThrownBy(() -> solve("x y", "x = a where a = 1", "y = a where a = 2"))
                .hasMessageContaining("differently");
    }

    @Test
    void integroDifferentialEquations() {
        String classical = "c*f'(u) = (lambda + delta)*f(u) - lambda*integral(f(u - y)*p(y), y = 0..u)";
        String roots = " where -R = leftroot(" + LUNDBERG + ", s) and rho = rightroot(" + LUNDBERG + ", s)";
        assertSame(
                solve("f(u)", classical + " - lambda*exp(-beta*u) where p(y) = beta*exp(-beta*y)", "f(infinity) = 0")
                        .get(0),
                "(1 - R/beta)*exp(-R*u)" + roots);
        assertSame(
                solve("f(u)", classical + " where p(y) = beta*exp(-beta*y)", "f'(b) = 1")
                        .get(0),
                "v(u)/v'(b)" + roots + " and v(x) = (beta + rho)*exp(rho*x) - (beta - R)*exp(-R*x)");
        String erlang = "(lambda + delta - c*s)*(beta + s)^3 - lambda*beta^3";
        assertSame(
                solve(
                                "f(u)",
                                classical
                                        + " - lambda*integral(p(y), y = u..infinity) where p(y) ="
                                        + " beta^3*y^2*exp(-beta*y)/2",
                                "f(infinity) = 0")
                        .get(0),
                "sum((1 - R[j]/beta)^3*product(R[k]/(R[k] - R[j]), k = 1..3, k != j)*exp(-R[j]*u), j ="
                        + " 1..3) where -R[1..3] = leftroots("
                        + erlang + ", s)");
        assertSame(solve("f(u)", "f''(u) + f(u) = sin(u)", "f(0) = 0").get(0), "C_1*sin(u) - u*cos(u)/2");
        assertSame(
                solve("f(u) k", "f'(u) = k - f(u)", "f(0) = 0", "f(infinity) = 2")
                        .get(0),
                "2 - 2*exp(-u)");
        assertSame(
                solve("f(u) g(u)", "f'(u) = 2*g(u)", "g'(u) = f(u)", "f(0) = 1", "g(0) = 0")
                        .get(0),
                "cosh(sqrt(2)*u)");
        assertThatThrownBy(() -> solve("f(u)", "f'(u) = (a - b)*f(u)", "f(infinity) = 0"))
                .hasMessageContaining("depends on the names");
        assertThatThrownBy(() -> solve("f(u)", "f'(u) = u*f(u)")).hasMessageContaining("constant coefficients");
        assertThatThrownBy(() -> solve("f(u)", "f'(u) = f(u - 1)")).hasMessageContaining("not rational");
        assertThatThrownBy(() -> solve("f(u)", "f(0) = 1")).hasMessageContaining("0 equation(s)");
    }

    @Test
    void coefficientsOfExponentials() {
        Map<Expr, Formula> found = Equations.coefficients(
                Formula.parse("sum(g(r[j]), j = 1..2) + u where g(s) = s*exp(s*u) and r[1..2] = roots(s^2 - a, s)"),
                "u");
        assertThat(found.keySet()).hasToString("[exp(r[1]*u), exp(r[2]*u), u]");
        assertSame(found.get(Expr.parse("exp(r[2]*u)")), "-sqrt(a)");
        assertThatThrownBy(() -> Equations.coefficients(Formula.parse("1/u"), "u"))
                .hasMessageContaining("sum of powers");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x/r where r = rightroot((1 + x - c*s)*(1 + s) - 1, s) provided c > 1 | 0 | 1 | c - 1 + x/(c - 1)
            x/r where r = rightroot((a + x - c*s)*(b + s) - a*b, s) | 0 | 0 | if(c*b > a, c - a/b, 0)
            sqrt((a - b)^2 + x)                          | 0        | 0 | abs(a - b)
            r where r = rightroot(s^2 - a - x, s)        | 0        | 1 | sqrt(a) + x/(2*sqrt(a))
            sin(x)/x^3                                   | 0        | 2 | 1/x^2 - 1/6 + x^2/120
            log(x)/(x - 1)                               | 1        | 1 | 1 - (x - 1)/2
            (1 + a/x)^x                                  | infinity | 1 | exp(a)*(1 - a^2/(2*x))
            (a*exp(x) + exp(-x))/(exp(x) + x)            | infinity | 0 | a
            log(a + exp(x)) - x + exp(-x)                | infinity | 0 | 0
            max(x, 2*x) + abs(-x) + if(x > 1, 1, x^(1/3 + 2/3)) | 0 | 1 | 4*x
            (8 + x)^(1/3)                                | 0        | 1 | 2 + x/12
            """)
    void series(String formula, String point, int order, String expected) {
        assertSame(Calculus.series(Formula.parse(formula), "x", Expr.parse(point), order), expected);
    }

    @Test
    void limits() {
        assertSame(Calculus.limit(Formula.parse("x^x"), "x", Expr.ZERO), "1");
        assertSame(Calculus.limit(Formula.parse("a*erf(x)"), "x", Expr.name("infinity")), "a");
        assertThatThrownBy(() -> Calculus.limit(Formula.parse("1/x"), "x", Expr.ZERO))
                .hasMessageContaining("infinite");
        assertThatThrownBy(() -> Calculus.series(Formula.parse("r where r = rightroot(s^2 - x, s)"), "x", Expr.ZERO, 1))
                .hasMessageContaining("two roots meet");
        assertThatThrownBy(() ->
                        Calculus.series(Formula.parse("r where r = rightroot(x*s^2 - s - 1, s)"), "x", Expr.ZERO, 1))
                .hasMessageContaining("to infinity");
        assertThatThrownBy(() -> Calculus.series(Formula.parse("sqrt(x)"), "x", Expr.ZERO, 1))
                .hasMessageContaining("fractional");
        assertThatThrownBy(() -> Calculus.series(Formula.parse("x"), "x", Expr.name("x"), 1))
                .hasMessageContaining("does not hold x");
        assertThatThrownBy(() -> Calculus.series(Formula.parse("x"), "x", Expr.ZERO, 13))
                .hasMessageContaining("limit of 12");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            t^a*exp(-b*t)             | gamma(a + 1)/(s + b)^(a + 1)
            besselj(0, a*t)           | 1/sqrt(s^2 + a^2)
            erfc(a/(2*sqrt(t)))       | exp(-a*sqrt(s))/s
            sin(a*t)/t                | atan(a/s)
            erf(sqrt(t))              | 1/(s*sqrt(s + 1))
            exp(-1/t)/sqrt(pi*t)      | exp(-2*sqrt(s))/sqrt(s)
            log(t)                    | (polygamma(0, 1) - log(s))/s
            1 + sqrt(t)               | 1/s + sqrt(pi)/(2*s^(3/2))
            """)
    void transformsOutsideTheRationalClassGoBothWays(String function, String transform) {
        assertSame(Calculus.laplace(Formula.parse(function), "t", "s"), transform);
        assertSame(Calculus.invert(Formula.parse(transform), "s", "t"), function);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1/sqrt(s*(s + 2))         | exp(-t)*besseli(0, t)
            (b/(b + s))^a/s           | 1 - gammainc(a, b*t)/gamma(a)
            1/(s^(1/3)*(s + 1)^(2/3)) | hyp1f1(2/3, 1, -t)
            exp(-1/s)/s               | besselj(0, 2*sqrt(t))
            1/(sqrt(s)*(sqrt(s) + a)) | exp(a^2*t)*erfc(a*sqrt(t))
            exp(-sqrt(s + 1))         | exp(-t - 1/(4*t))/(2*sqrt(pi)*t^(3/2))
            exp(-s)/sqrt(s)           | if(t > 1, 1/sqrt(pi*(t - 1)), 0)
            """)
    void inverses(String transform, String function) {
        assertSame(Calculus.invert(Formula.parse(transform), "s", "t"), function);
    }

    @Test
    void integralsComeFromSymjaOnlyIfAQuadratureAgrees() {
        assertSame(Calculus.integrate(Formula.parse("integral(exp(-x^2), x = -infinity..infinity)")), "sqrt(pi)");
        assertSame(Calculus.integrate(Formula.parse("integral(x*log(x), x = 0..1)")), "-1/4");
        assertSame(
                Calculus.integrate(Formula.parse("integral(p(x), x = 0..y) where p(x) = a/(1 + x)^(a + 1)")),
                "1 - (1 + y)^(-a)");
        assertSame(
                Calculus.integrate(Formula.parse("integral(x^a*exp(-b*x), x = 0..infinity)")),
                "gamma(a + 1)/b^(a + 1)");
        // The antiderivative gives -2 here, and the integral diverges.
        assertThatThrownBy(() -> Calculus.integrate(Formula.parse("integral(1/x^2, x = -1..1)")))
                .hasMessageContaining("confirmed");
        assertThatThrownBy(() -> Calculus.invert(Formula.parse("1/(s + exp(-s))"), "s", "t"))
                .hasMessageContaining("confirmed");
    }
}
