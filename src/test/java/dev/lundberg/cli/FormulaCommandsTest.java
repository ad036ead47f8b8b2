package dev.lundberg.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lundberg.bridge.Comparison;
import dev.lundberg.bridge.Formulas;
import dev.lundberg.symbolic.Formula;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands that take a formula. The expected values are textbook results. */
class FormulaCommandsTest {
    private static final String CLASSICAL = "--wait 'exp(lambda)' --claims 'exp(beta)' --premium c";
    private static final String ERLANG = "--wait 'erlang(2, lambda)' --claims 'exp(beta)' --premium c";

    private static void assertProved(String printed, String expected) {
        assertThat(Formulas.compare(Formula.parse(printed), Formula.parse(expected))
                        .verdict())
                .as(printed)
                .isEqualTo(Comparison.Verdict.PROVED);
    }

    @Test
    void aFormulaIsReadFromAFileHoweverItWasSaved(@TempDir Path folder) throws IOException {
        String text = "psi(u) = λ/(c*beta)*exp(-(beta - λ/c)*u)\r\n  provided c*beta > λ\r\n";
        Map<String, byte[]> files = Map.of(
                "plain.txt", text.getBytes(StandardCharsets.UTF_8),
                "marked.txt", ("\uFEFF" + text).getBytes(StandardCharsets.UTF_8),
                "wide.txt", ("\uFEFF" + text).getBytes(StandardCharsets.UTF_16LE));
        for (Map.Entry<String, byte[]> file : files.entrySet()) {
            Path path = Files.write(folder.resolve(file.getKey()), file.getValue());
            assertThat(Run.value("evaluate '" + path + "' --set λ=1 --set c=2 --set beta=1 --set u=2"))
                    .isCloseTo(Math.exp(-1) / 2, within(1e-12));
        }
        Run.of("evaluate '" + folder.resolve("none.txt") + "'").assertRefused(2, "no file");
        Run.of("evaluate '" + folder + "'").assertRefused(2, "cannot read");
        Run.reading(" \n", "simplify -").assertRefused(2, "no formula");
        Run.reading("a +", "simplify -").assertRefused(2, "standard input");
    }

    @Test
    void evaluateTakesAnArgumentThatStandsOnlyInTheLabelAndLeavesOtherNames() {
        assertThat(Run.value("evaluate 'm(u) = 1/beta' --set beta=4 --set u=3")).isEqualTo(0.25);
        assertThat(Run.output("evaluate 'f(u) = a*exp(-b*u)' --set b=0")).isEqualTo("f(u) = a\n");
        assertThat(Run.value("evaluate '(exp(a) - 1)/a' --set a=0")).isEqualTo(1);
        assertThat(Run.output("evaluate 'a*u' --format python")).contains("def ");
        Run.of("evaluate 'a provided a > 1' --set a=0").assertRefused(2, "holds only for");
        Run.of("evaluate 'a' --set b=1").assertRefused(2, "no such name");
    }

    @Test
    void simplifyShortensWhatTheFirstReleasePrinted() {
        String old = """
                m_1(u) = C[1]*(beta - R_tilde)*exp(-R[1]*u)*exp(R_tilde*u)
                  where C[1..2] = solve(C[1] + C[2] = 1, C[1]*(beta - R[1]) - C[2]*R[1] = 1 - R[1])
                    and -R[1..1] = leftroots((lambda - c*s)^2*(beta + s) - lambda^2*beta, s)
                    and R_tilde = (c*beta - 2*lambda + sqrt(c*beta*(c*beta + 4*lambda)))/(2*c)
                  provided 2*c*beta > lambda""";
        Run run = Run.reading(old, "simplify -");
        assertThat(run.out()).doesNotContain("solve", "exp", "R_tilde", "leftroot");
        assertProved(run.out(), "(2*lambda + c*beta - sqrt(c*beta*(c*beta + 4*lambda)))/(2*c*beta)");
    }

    @Test
    void compareRejectsLisFormulaAsPrinted() {
        String ours = Run.output("passage " + ERLANG + " --delta delta --before-ruin");
        String li = "sum(product((rho[k] - delta/c)/(rho[k] - rho[j]), k = 1..2, k != j)*w(u, rho[j])/w(b,"
                + " rho[j]), j = 1..2)"
                + " where w(x, r) = exp(r*x) - (beta - R)/(beta + r)*exp(-R*x)";
        assertThat(Run.reading(ours, "compare - '" + li + "'").out())
                .contains("different at b = ")
                .doesNotContain("R =");
        // The value that (4.11) gives as printed, from docs/papers.md.
        String roots = " and -R = leftroot(L(s), s) and rho[1..2] = rightroots(L(s), s)"
                + " and L(s) = (2 + delta - c*s)^2*(beta + s) - 4*beta";
        assertThat(Run.value(
                        "evaluate '" + li + roots + "' --set beta=1 --set c=1.2 --set delta=0.1 --set u=1 --set b=4"))
                .isCloseTo(0.373602, within(1e-6));
        assertThat(Run.reading(
                                Run.output("time " + ERLANG + " --mean"),
                                "compare - '2*(1 + (beta - R)*u)/(lambda + 3*c*R - 2*c*beta)'")
                        .out())
                .contains("proved");
    }

    @Test
    void solveTakesNamesAndFunctions() {
        assertThat(Run.output("solve 'a*x + y = 1' 'x - y = b' --for x,y --set a=1 --set b=3"))
                .isEqualTo("x = 2\n\ny = -1\n");
        assertProved(Run.output("solve \"f''(u) = a^2*f(u)\" 'f(0) = 1' 'f(infinity) = 0' --for 'f(u)'"), "exp(-a*u)");
        Run.of("solve 'x*y = 1' --for x,y").assertRefused(2, "not linear");
    }

    @Test
    void coefficientsLimitsAndIntegrals() {
        assertThat(Run.output("coefficients '(a + u)*exp(-u) + exp(b - u)'"))
                .contains("coefficient(exp(-u)) = a + exp(b)", "coefficient(u*exp(-u)) = 1");
        Run.of("coefficients 'exp(-t)'").assertRefused(2, "no such name");
        assertProved(
                Run.reading(
                                Run.output("penalty " + CLASSICAL + " --delta delta") + " provided c*beta > lambda",
                                "limit - --variable delta")
                        .out(),
                "lambda/(c*beta)*exp(-(beta - lambda/c)*u)");
        assertProved(Run.output("limit '(1 + a/n)^n' --variable n --to infinity --order 1"), "exp(a)*(1 - a^2/(2*n))");
        assertProved(Run.output("integrate 'integral(x^2*exp(-b*x), x = 0..infinity)'"), "2/b^3");
        Run.of("integrate 'x^2'").assertRefused(2, "no integral");
    }

    @Test
    void transformsOutsideTheRationalClassHaveFormulas() {
        assertThat(Run.output("laplace 't^a'"))
                .isEqualTo("F(s) = gamma(a + 1)/s^(a + 1)\n  provided a + 1 > 0 and re(s) > 0\n");
        assertThat(Run.output("invert 'exp(-sqrt(s))/s'")).isEqualTo("f(t) = erfc(1/(2*sqrt(t)))\n");
        assertThat(Run.output("invert '1/sqrt(s^2 + 1)'")).isEqualTo("f(t) = besselj(0, t)\n");
        assertThat(Run.output("apart '1/(x^4 + 1)'"))
                .contains("x^2 + sqrt(2)*x + 1", "x^2 - sqrt(2)*x + 1")
                .doesNotContain("roots");
    }

    @Test
    void explanationsStateTheEquationAndEachCondition() {
        assertThat(Run.output("dividends " + ERLANG + " --delta delta --explain"))
                .contains("c^2*V''(u) - 2*c*(delta + lambda)*V'(u)", "V'(b) = 1", "V''(b) = delta/c");
        assertThat(Run.output("dividends " + ERLANG + " --delta delta --moment 2 --explain"))
                .contains("V_2_1'(b) = 2*V_1(b)", "V_2_2'(b) = 2*V_2(b)");
        assertThat(Run.output("passage " + ERLANG + " --delta delta --explain"))
                .contains("y = 0..infinity", "P(b) = 1", "P'(b) = delta/c");
        assertThat(Run.output("passage {models}/lee-markov-1.toml --ruin-first --u 1 --barrier 2 --explain"))
                .contains("xi_1(b) = 0", "xi_2(b) = 0");
        assertThat(Run.output("recovery " + CLASSICAL + " --duration --mean --explain"))
                .contains("P(0) = 1", "P(-y)*p(u + y)", "phi(infinity) = 0");
        assertThat(Run.output("severity " + CLASSICAL + " --cdf z --explain"))
                .contains("chi(z) = 1", "chi(z - y)", "F(infinity) = 0");
    }
}
