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
        PYTHON      | lambda/(c*β)                 | return lambda_ / c / beta
        PYTHON      | (a - b)^3 - x/4              | return (a - b)**3 - 0.25 * x
        PYTHON      | sqrt(2)*pi*abs(x)            | return (math.sqrt(2)) * math.pi * abs(x)
        PYTHON      | sqrt(x) + floor(x)           | return (cmath.sqrt(x) + math.floor((x).real)).real
        PYTHON      | re(x) + im(x) + sin(x)       | return (x).real + (x).imag + math.sin(x)
        PYTHON      | loggamma(x) + erf(x)         | return math.lgamma(x) + math.erf(x)
        PYTHON      | (x = sum)                    | return (1 if x == sum_ else 0)
        R           | (a - b)^3 - x/4              | (a - b)^3 - 0.25 * x
        R           | sqrt(x) + x^a                | Re(sqrt(as.complex(x)) + as.complex(x)^a)
        R           | sqrt(2) + pi + sin(in)       | sqrt(2) + pi + sin(in_)
        R           | re(x) + im(x) + floor(x)     | Re(x) + Im(x) + floor(Re(x))
        R           | gamma(x) + loggamma(x)       | base::gamma(x) + lgamma(x)
        R           | polygamma(n, x)              | psigamma(x, n)
        R           | besselk(n, x)                | besselK(x, n)
        R           | gammainc(a, x)               | (base::gamma(a) * pgamma(x, a, lower.tail = FALSE))
        R           | erf(x)                       | (sign(x) * pgamma((x)^2, 0.5))
        R           | erfc(x)                      | (2 * pnorm(-sqrt(2) * (x)))
        R           | max(x, 1)                    | (if (x > 1) x else 1)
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
        assertThat(code(ROOTS, Language.PYTHON)).contains("def lundbergRoots(").endsWith("""
                def psi(u, a):
                    if not (a).real > (0).real:
                        raise ValueError("needs a > 0")
                    [R1] = lundbergRoots([-a, 0, 1], 1, -1, -1)
                    if not (R1).real != (1).real:
                        raise ValueError("needs R[1] != 1")
                    return (cmath.exp(-R1 * u)).real""");
        assertThat(code(ROOTS, Language.R)).contains("lundbergRoots <- ").endsWith("""
                psi <- Vectorize(function(u, a) {
                  if (!(Re(a) > Re(0))) stop("needs a > 0")
                  found <- lundbergRoots(base::c(-a, 0, 1), 1, -1, -1)
                  R1 <- found[1]
                  if (!(Re(R1) != Re(1))) stop("needs R[1] != 1")
                  Re(exp(-R1 * u))
                })""");
        assertThat(code(ROOTS, Language.MATHEMATICA)).contains("NSolve").endsWith("""
                psi[u_?NumericQ, a_?NumericQ] := Catch[Module[{vR1},
                  If[TrueQ[Not[a > 0]], Throw[Undefined]];
                  {vR1} = lundbergRoots[{-a, 0, 1}, 1, -1, -1];
                  If[TrueQ[Not[vR1 != 1]], Throw[Undefined]];
                  Re[Exp[-vR1 * u]]]]""");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        PYTHON      | def lundbergSolve( | k = 2  | lundbergSolve([1, 1, x, 1, -k, 0], 2)
        R           | lundbergSolve <-   | k <- 2 | lundbergSolve(base::c(1, 1, x, 1, -k, 0), 2)
        MATHEMATICA | LinearSolve        | k = 2; | lundbergSolve[{1, 1, x, 1, -k, 0}, 2]
        """)
    void aLinearSystemIsPassedRowByRow(Language language, String routine, String constant, String call) {
        assertThat(code(SYSTEM, language))
                .containsSubsequence(routine, constant, call)
                .doesNotContain("lundbergRoots");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        PYTHON | besselj(0, x)         | no function for besselj
        PYTHON | dirac(x)              | no function for dirac
        PYTHON | gamma(sqrt(x))        | no function for gamma
        R      | zeta(x)               | no function for zeta
        R      | dirac(x)              | no function for dirac
        R      | gamma(sqrt(x))        | no function for gamma
        JAVA   | erf(x)                | no function for erf
        JAVA   | tan(sqrt(x))          | no function for tan
        JAVA   | 1e400*x               | range of a double
        PYTHON | 1e-400*x              | range of a double
        R      | w(x)                  | no definition
        R      | integral(y, y = 0..x) | cannot compile the integral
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
