package dev.lundberg.symbolic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lundberg.core.UnsupportedQuestionException;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CodeTest {
    private static final String ROOTS =
            "psi(u) = exp(-R[1]*u) where -R[1..1] = leftroots(s^2 - a, s) provided a > 0 and R[1] != 1";
    private static final String SYSTEM = "C[1] where C[1..2] = solve(C[1] + C[2] = x, C[1] = k*C[2]) and k = 2";

    private static String code(String formula, Language language) {
        return Formula.parse(formula).toCode(language);
    }

    @Test
    void theJavaCodeCompilesAndGivesKnownValues(@TempDir Path folder) throws IOException, ReflectiveOperationException {
        double x = 0.7;
        Map<String, Double> values = new LinkedHashMap<>();
        values.put("-x^2/3 - (1 - x)/(2 + x) + pi", -x * x / 3 - (1 - x) / (2 + x) + Math.PI);
        values.put("max(x, 1) + 10*min(x, 1) + 100*step(-x) + (x != 1) + if(x, 2, 3)", 11.0);
        values.put("tan(x)*abs(-x) + floor(x) + 2^x", Math.tan(x) * x + Math.pow(2, x));
        values.put("new + int where new = x^2 and int = 3", x * x + 3);
        values.put("re(sqrt(-x)*sqrt(-x)) + im(exp(sqrt(-1)*x)) + pi", -x + Math.sin(x) + Math.PI);
        values.put("if(x > 1, 0, x^(3/2)*cos(x)*log(x))", Math.pow(x, 1.5) * Math.cos(x) * Math.log(x));
        values.put("sum((-x)^j, j = 1..1200) + product(1 + 1/(x + j), j = 1..150)", -x / (1 + x) + 1 + 150 / (x + 1));
        values.put(SYSTEM, 2 * x / 3);
        // Newton's identities give the sum of the cubes of the roots.
        values.put("sum(r[j]^3, j = 1..3) where r[1..3] = roots(s^3 + 2*s + x, s)", -3 * x);
        values.put("R[1] + 10*R[2] where -R[1..2] = leftroots(s*(s + x)*(s + 2)*(s - 1), s)", x + 20);
        values.put("r[1] + 10*r[2] where r[1..2] = rightroots((s - x)*(s - 2)*(s + 1), s)", x + 20);
        values.put("h'''(x) where h(s) = s*g(s)*exp(s) + s and g(s) = s + 1", (x * x + 7 * x + 9) * Math.exp(x));
        List<String> formulas = List.copyOf(values.keySet());
        List<String> arguments = new ArrayList<>(List.of("-proc:none", "-d", folder.toString()));
        for (int i = 0; i < formulas.size(); i++) {
            String source = code(formulas.get(i), Language.JAVA).replace("ClosedForm", "Form" + i);
            arguments.add(Files.writeString(folder.resolve("Form" + i + ".java"), source)
                    .toString());
        }
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments.toArray(String[]::new)))
                .isZero();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
            for (int i = 0; i < formulas.size(); i++) {
                double value = (double) loader.loadClass("Form" + i)
                        .getMethod("f", double.class)
                        .invoke(null, x);
                assertThat(value).as(formulas.get(i)).isCloseTo(values.get(formulas.get(i)), within(1e-12));
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        PYTHON      | lambda/(c*β)                 | return _result(lambda_ / c / beta)
        PYTHON      | (a - b)^3 - x/4              | return _result(_power(a - b, _z(3)) - 0.25 * x)
        PYTHON      | sqrt(2)*pi*abs(x)            | return _result(_sqrt(_z(2)) * _z(math.pi) * _abs(x))
        PYTHON      | floor(x) + floor(exp(x))     | return _result(_floor(x) + _floorApart(_exp(x)))
        PYTHON      | erf(x)                       | return _library(math.erf, 1000, x)
        PYTHON      | besseli(1, sqrt(x))          | def _realBesseli(n, x):
        PYTHON      | x + 1 + 1e-30                | return _result(x + _rounded(1.0))
        PYTHON      | (x = sum)                    | return _result((_z(1) if _compare(x, sum_) == 0 else _z(0)))
        PYTHON      | round(x) = x                 | def round_(x):
        R           | (a - b)^3 - x/4              | .result(.power(a - b, .z(3)) - 0.25 * x)
        R           | pi + sin(in)                 | .result(.z(base::pi) + .sin(in_))
        R           | loggamma(x)                  | .result(.loggamma(x))
        R           | besselj(n, x)                | .realBesselj <- function(n, x) besselJ(.inReach(x), n)
        R           | max(x, 1)                    | .max <- function(n, x) .library(base::max, 0, n, x)
        R           | list(x) = x                  | list_ <- Vectorize(function(x) {
        JAVA        | binomial(x, 3)               | return Z.result(Z.binomial(x, z(3)));
        MATHEMATICA | binomial(n, 2) + floor(n)    | f[n_] := Binomial[n, 2] + Floor[n]
        MATHEMATICA | E*x/3 + sqrt(x) + x^(2/3)    | f[vE_, x_] := (1/3) * vE * x + Sqrt[x] + x^(2/3)
        MATHEMATICA | a_1 + a1 + pi                | f[a1_, a1v2_] := a1v2 + a1 + Pi
        MATHEMATICA | dirac(t, 2)                  | f[t_] := Derivative[2][DiracDelta][t]
        MATHEMATICA | gammainc(a, x)               | f[a_, x_] := Gamma[a, x]
        MATHEMATICA | g(x, a) = step(x - a)        | g[x_, a_] := Piecewise[{{1, (x - a) >= 0}}, 0]
        """)
    void eachLanguageHasItsOwnSpelling(Language language, String formula, String line) {
        assertThat(code(formula, language).lines().map(String::strip)).contains(line);
    }

    @Test
    void aConditionIsCheckedAsSoonAsItsSymbolsHaveValues() {
        assertThat(code(ROOTS, Language.PYTHON)).contains("def _roots(").endsWith("""
                def psi(u, a):
                    u = _z(u)
                    a = _z(a)
                    if not _compare(a, _z(0)) > 0:
                        raise ValueError("needs a > 0")
                    [R1] = _roots(lambda z: _power(z, _z(2)) - a, [-a, _z(0), _z(1)], 1, -1, -1)
                    if not _compare(R1, _z(1)) != 0:
                        raise ValueError("needs R[1] != 1")
                    return _result(_exp(-R1 * u))""");
        assertThat(code(ROOTS, Language.R)).contains(".roots <- ").endsWith("""
                psi <- Vectorize(function(u, a) {
                  u <- .z(u)
                  a <- .z(a)
                  if (!(.compare(a, .z(0)) > 0)) stop("needs a > 0")
                  found <- .roots(function(z) .power(z, .z(2)) - a, list(-a, .z(0), .z(1)), 1, -1, -1)
                  R1 <- found[[1]]
                  if (!(.compare(R1, .z(1)) != 0)) stop("needs R[1] != 1")
                  .result(.exp(-R1 * u))
                })""");
        assertThat(code(ROOTS, Language.MATHEMATICA)).contains("NSolve").endsWith("""
                psi[u_?NumericQ, a_?NumericQ] := Catch[Module[{vR1},
                  If[a > 0, Null, Throw[Undefined], If[AllTrue[{u, a}, NumericQ], Throw[Undefined]]];
                  {vR1} = lundbergRoots[{-a, 0, 1}, 1, -1, -1];
                  If[vR1 != 1, Null, Throw[Undefined], If[AllTrue[{u, a}, NumericQ], Throw[Undefined]]];
                  lundbergReal[Exp[-vR1 * u]]]]""");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        PYTHON      | def _solve(        | k = _z(2)  | _solve([_z(1), _z(1), x, _z(1), -k, _z(0)], 2)
        R           | .solve <-          | k <- .z(2) | .solve(list(.z(1), .z(1), x, .z(1), -k, .z(0)), 2)
        MATHEMATICA | LinearSolve        | k = 2;     | lundbergSolve[{1, 1, x, 1, -k, 0}, 2]
        """)
    void aLinearSystemIsPassedRowByRow(Language language, String routine, String constant, String call) {
        assertThat(code(SYSTEM, language))
                .containsSubsequence(routine, constant, call)
                .doesNotContainIgnoringCase("roots");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        PYTHON | besselj(0, x)         | no function for besselj
        PYTHON | dirac(x)              | no function for dirac
        R      | zeta(x)               | no function for zeta
        R      | dirac(x)              | no function for dirac
        JAVA   | polygamma(1, x)       | no function for polygamma
        JAVA   | 1e400*x               | range of a double
        PYTHON | 1e-400*x              | range of a double
        R      | w(x)                  | no definition
        R      | integral(y, y = 0..x) | cannot compile the integral
        R      | sum(x^k, k = 1..n)    | depends on n
        R      | a[1] + x              | members of a
        R      | x + infinity          | has infinity
        JAVA   | r where r = rightroot((s + 1)^n - 2, s)  | depends on n
        JAVA   | r where r = rightroot(s - a*exp(-s), s)  | polynomials only
        PYTHON | dot(a, inv(B))        | in matrices
        """)
    void whatALanguageLacksIsRefused(Language language, String formula, String cause) {
        assertThatThrownBy(() -> code(formula, language))
                .isInstanceOf(UnsupportedQuestionException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void aFormulaTooLongForAJavaMethodIsRefused() {
        assertThatThrownBy(() -> code("sum(x^j, j = 1..3000)", Language.JAVA)).hasMessageContaining("Java method");
    }
}
