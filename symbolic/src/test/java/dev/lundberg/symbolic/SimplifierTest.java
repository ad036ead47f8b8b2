package dev.lundberg.symbolic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lundberg.symbolic.internal.simplify.CramersRule;
import dev.lundberg.symbolic.internal.simplify.Simplifier;
import dev.lundberg.symbolic.internal.simplify.ZeroProof;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The algebra alone, without the check in numbers that the bridge adds. */
class SimplifierTest {
    private static final String CLASSICAL = "(lambda + delta - c*s)*(beta + s) - lambda*beta";

    private static Formula shortest(String text) {
        return Simplifier.forms(
                        Formula.parse(text), List.of(Expr.parse("x >= 0"), Expr.parse("c > 0")), (a, b) -> false)
                .get(0);
    }

    private static boolean isZero(String text) {
        return ZeroProof.holds(Formula.parse(text), (a, b) -> true);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (a^2 - b^2)/(a - b)                                              | a + b
            exp(-R*u)*exp(R*u)*a/a                                           | 1
            (exp(-a*t) - exp(-(a + b)*t))*exp(a*t)/(1 - exp(-2*b*t))         | 1/(1 + exp(-b*t))
            (c*beta - lambda)/c                                              | beta - lambda/c
            a*x + b*x + a*y + b*y                                            | (a + b)*(x + y)
            b^a*b^(1 - a)*log(exp(1))                                        | b
            if(x >= 0, a, b) + if(0 > x, d, 0) + max(x, 0)*step(x + 1)       | a + x
            if(u > b, if(b >= u, 1, 2), if(u > b, 3, 2))                     | 2
            r[1]*r[2] + r[1] + r[2] where r[1..2] = roots(s^2 + a*s + b, s)  | b - a
            sum(C[j], j = 1..1) where C[j] = j*a                             | a
            f(a) - g(a) where f(x) = x^3*exp(x) + b and g(x) = x^3*exp(x) + b | 0
            h'(b) where h(x) = x^2/2                                         | b
            integral(x*exp(-b*x), x = 0..infinity)                           | 1/b^2
            integral(2*x, x = 0..a)                                          | a^2
            integral(exp(-x)*sin(x), x = 0..infinity)                        | 1/2
            sum(a*f(j), j = 1..n) + b*sum(f(j), j = 1..n)                    | (a + b)*sum(f(j), j = 1..n)
            C[1] where C[1..2] = solve(C[1] + C[2] = a, C[1] - C[2] = a)     | a
            det([[a, 0, 0], [b, 1, 1], [d, 1, 2]])                           | a
            """)
    void shortens(String text, String expected) {
        assertThat(shortest(text).toString()).isEqualTo(expected);
    }

    @Test
    void theEquationOfARootShortensACoefficient() {
        String roots = " where -R = leftroot(" + CLASSICAL + ", s) and rho = rightroot(" + CLASSICAL + ", s)";
        assertThat(shortest("(lambda + delta + c*R)*(beta - R)/lambda" + roots).toString())
                .isEqualTo("beta");
        assertThat(shortest("c*rho*R/beta" + roots).toString()).isEqualTo("delta");
        assertThat(shortest("exp(-R*u) + exp(rho*u)" + roots).toString())
                .containsOnlyOnce("lambda*beta")
                .contains("leftroot(L(s), s)");
    }

    @Test
    void aSecondRootWithTheSameSurdIsWrittenInTheFirst() {
        String surd = "sqrt((c*beta - delta - lambda)^2 + 4*c*beta*delta)";
        assertThat(shortest("exp(-R*u) + exp(rho*u) where R = (c*beta - delta - lambda + " + surd + ")/(2*c)"
                                + " and rho = (delta + lambda - c*beta + " + surd + ")/(2*c)")
                        .toString())
                .containsOnlyOnce("sqrt")
                .contains("rho = R - beta + ");
    }

    @Test
    void rootsOfEqualValueGetOneName() {
        for (String text : List.of(
                "exp(-R[1]*u)*exp(R_tilde*u) + R_tilde^2 where -R[1..1] = leftroots(s^2 - a, s) and R_tilde = sqrt(a)",
                "sum(exp(R[j]*u), j = 1..3)/sum(exp(R_tilde[j]*u), j = 1..3) + a where R[1..3] ="
                        + " roots(s^3 - a, s) and R_tilde[1..3] = roots(2*s^3 - 2*a, s)")) {
            assertThat(Simplifier.forms(Formula.parse(text), List.of(), (a, b) -> true)
                            .get(0)
                            .toString())
                    .isEqualTo("1 + a");
        }
    }

    @Test
    void whatRepeatsIsNamed() {
        String sum = "(a*exp(-p*#) + b*sin(q*#) + d*log(1 + #^2) + erf(#/p))";
        assertThat(shortest("f(u, v) = " + sum.replace("#", "u") + "/cos(" + sum.replace("#", "v") + ")")
                        .toString())
                .startsWith("f(u, v) = g(u)/cos(g(v))");
        String member = "log(a*R[#]^2 + b*exp(R[#]*d) + sin(q*R[#]) + erf(p/R[#]) + cos(R[#]))";
        assertThat(shortest(member.replace("#", "1") + "/" + member.replace("#", "2")
                                + " where R[1..2] = roots(s^2 - a, s)")
                        .toString())
                .containsOnlyOnce("sin");
        assertThat(shortest("sin(a + b + d)*cos(a + b + d + q)*log(p - a - b - d)*atan(a + b + d +"
                                + " p)*erf(a + b + d + 1)")
                        .toString())
                .containsOnlyOnce("a + b + d");
        assertThat(shortest("f(u) = sum((1 - R[j])*product(R[k]/(R[k] - R[j]), k = 1..n, k !="
                                + " j)*exp(-R[j]*u), j = 1..n)*b*b/b^2*exp(a)*exp(-a)")
                        .toString())
                .startsWith("f(u) = sum(C[j]*exp(-R[j]*u), j = 1..n)");
    }

    @Test
    void choicesComeOutWithTheirCommonFactors() {
        assertThat(shortest("a*exp(u)*(1 - if(u > b, 1 - exp(-u)*d, 0))*q").toString())
                .isEqualTo("a*q*exp(u)*if(u > b, d*exp(-u), 1)");
    }

    @Test
    void bracketsAreTurnedAndPowersRecognised() {
        Formula formula = Formula.parse("-(R - beta)*exp((lambda/c - beta)*u)/(-a - b)^2 + 10^30");
        assertThat(Simplifier.oriented(formula, expr -> -1).toString())
                .isEqualTo("(beta - R)/(a + b)^2*exp(-(beta - lambda/c)*u) + 10^30");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sum(C[j]*x^j, j = 1..3) where C[1..3] = solve(sum(C[j], j = 1..3) = 1, sum(j*C[j], j ="
                        + " 1..3) = a, sum(C[j]*j^2, j = 1..3) = b)",
                "sum(C[j]*x^j, j = 1..3) where C[1..3] = solve(sum(C[j], j = 1..3) = 1, sum(j*C[j], j ="
                        + " 1..3) = 0, sum(C[j]*j^2, j = 1..3) = 0)",
                "C[1]*C[3] where C[1..3] = solve(sum(C[j], j = 1..2) + C[3] = 1, sum(j*C[j] - a, j ="
                        + " 1..2) = 0, sum(C[j]*j^2, j = 1..2) + x*C[3] = b)",
                "C[2] + d where C[1..3] = solve(C[1] + C[2] = 1, C[2] + C[3] = a, C[1] + x*C[3] = b) and d = 1 + C[1]"
            })
    void cramersRuleAgreesWithElimination(String text) {
        Formula system = Formula.parse(text);
        Formula solved = Formula.parse(CramersRule.applied(system).toString());
        assertThat(solved.toString()).doesNotContain("solve");
        assertThat(RationalFunction.from(Oracle.inFull(solved)))
                .isEqualTo(RationalFunction.from(Oracle.inFull(system)));
        assertThat(solved.toLatex()).doesNotContain("each");
    }

    @Test
    void determinantsAreDifferentiatedByRowsAndTypesetWithDots() {
        Expr vandermonde = Expr.parse("det([[each((x + j)^2, j = 1..4)], each([each(j^k, j = 1..4)], k = 1..3)])");
        assertThat(RationalFunction.from(vandermonde.derivative("x")))
                .isEqualTo(RationalFunction.from(vandermonde).derivative("x"));
        Expr varying = Expr.parse("det([each([each(x^(j*k), j = 1..3)], k = 1..3)])");
        assertThat(RationalFunction.from(varying.derivative("x")))
                .isEqualTo(RationalFunction.from(varying).derivative("x"));
        assertThat(Expr.parse(vandermonde.toString())).isEqualTo(vandermonde);
        assertThat(Expr.parse("det([each([each(a(k, j), j = 1..n)], k = 1..n)])")
                        .toLatex())
                .contains("a(1, 1) & \\cdots & a(1, n)", "\\vdots");
        assertThatThrownBy(() -> RationalFunction.parse("det([[1, 2], [3]])")).hasMessageContaining("as many entries");
        assertThat(Formula.parse("det([[x, 1, 2], [3, x, 5], [6, 7, x]])").toCode(Language.PYTHON))
                .doesNotContain("det");
    }

    @Test
    void aLoneRootHasNoIndexInPrint() {
        Formula formula = Formula.parse("exp(-R[1]*u) + rho[1] where -R[1..1] = leftroots(L(s), s) and rho[1..1] ="
                + " rightroots(L(s), s) and L(s) = s^2 - a");
        assertThat(formula.toString())
                .contains("exp(-R*u)", "-R = leftroot(L(s), s)")
                .doesNotContain("[");
        assertThat(Formula.parse(formula.toString())).isEqualTo(formula);
        assertThat(formula.toLatex()).containsOnlyOnce("s^2 - a").doesNotContain("_1", "L(s)");
    }

    @Test
    void proofsUseTheRootsEquations() {
        String cubic = " where r[1..3] = roots(s^3 + a*s + b, s)";
        assertThat(isZero("sum(r[j]^3, j = 1..3) + 3*b" + cubic)).isTrue();
        assertThat(isZero("exp(r[1]*u)*exp(r[2]*u) - exp(-r[3]*u)" + cubic)).isTrue();
        assertThat(isZero("sum(r[j]^2, j = 1..3) - 2*a" + cubic)).isFalse();
        assertThat(isZero("if(u > b, u, b) - if(b >= u, b, u)")).isTrue();
        assertThat(isZero("if(u > b, u, b) - u")).isFalse();
        assertThat(isZero("R - S where -R = leftroot(s^2 - a, s) and S = sqrt(a)"))
                .isTrue();
        assertThat(isZero("R - S where -R = leftroot(s^2 - a, s) and S = sqrt(2*a)"))
                .isFalse();
        assertThat(isZero("rho[1] + rho[2] - a where rho[1] = 0 and rho[2..2] = rightroots(s^2 - a*s, s)"))
                .isTrue();
    }

    @Test
    void aQuarticWithoutRealRootsSplitsIntoRealQuadratics() {
        for (String text : List.of(
                "1/(x^4 + 1)", "x/(x^4 + 3*x^2 + 1)", "1/(x^4 + a^4)^2", "1/((x + 1)^4 + 2)", "1/(x^4 + x^2 + 2)")) {
            Formula split =
                    PartialFractions.of(RationalFunction.parse(text), "x").real();
            assertThat(split.definitions()).as(text).isEmpty();
            assertThat(Oracle.value(split.body().substitute("a", Expr.of(2)), 0.7))
                    .isCloseTo(Oracle.value(Expr.parse(text).substitute("a", Expr.of(2)), 0.7), within(1e-12));
        }
        assertThat(PartialFractions.of(RationalFunction.parse("1/(x^4 - 2)"), "x")
                        .real()
                        .definitions())
                .isNotEmpty();
    }
}
