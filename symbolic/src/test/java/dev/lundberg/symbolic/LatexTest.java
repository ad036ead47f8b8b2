package dev.lundberg.symbolic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lundberg.core.Rational;
import dev.lundberg.symbolic.internal.Names;
import dev.lundberg.symbolic.internal.text.LatexText;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LatexTest {
    /** Every brace, growing bracket and environment closes, on the line on which it opens where TeX demands that. */
    static void assertBalanced(String tex) {
        for (String line : tex.lines().toList()) {
            String bare = line.replace("\\\\", "").replace("\\{", "").replace("\\}", "");
            assertThat(count(bare, "{")).as(tex).isEqualTo(count(bare, "}"));
            assertThat(count(line, "\\left")).as(tex).isEqualTo(count(line, "\\right"));
        }
        assertThat(count(tex, "(")).as(tex).isEqualTo(count(tex, ")"));
        assertThat(count(tex, "\\begin")).as(tex).isEqualTo(count(tex, "\\end"));
    }

    private static long count(String text, String part) {
        return Pattern.compile(part, Pattern.LITERAL).matcher(text).results().count();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        -3/4*x                          | -\\frac{3x}{4}
        2*3^x                           | 2 \\times 3^x
        sqrt(2)*x + sqrt(-1)            | \\sqrt{2}\\,x + \\mathrm{i}
        x^(a/(b*c))                     | x^{a/(bc)}
        (-2)^x + (1/2)^x                | (-2)^x + \\left(\\frac{1}{2}\\right)^x
        pi^2 + exp(1) + f(x)^2          | \\pi^2 + e + f(x)^2
        abs(x) + floor(x/2)             | \\lvert x\\rvert + \\left\\lfloor\\frac{x}{2}\\right\\rfloor
        f''(x) + g''''(x)               | f''(x) + g^{(4)}(x)
        h_dd(a, b)                      | h[a, b]
        dirac(t, 1) + dirac(t, k)       | \\delta_0'(t) + \\delta_0^{(k)}(t)
        besselk(n, x) + expint(1, x)    | K_n(x) + E_1(x)
        polygamma(1, x)                 | \\psi^{(1)}(x)
        asin(x) + tanh(x) + step(x)     | \\arcsin(x) + \\tanh(x) + H(x)
        gammainc(a, x) + loggamma(x)    | \\Gamma(a, x) + \\log\\Gamma(x)
        expinti(x) + erf(x)             | \\operatorname{Ei}(x) + \\operatorname{erf}(x)
        sinint(x) + cosint(x)           | \\operatorname{Si}(x) + \\operatorname{Ci}(x)
        re(x) + im(x)                   | \\operatorname{Re}(x) + \\operatorname{Im}(x)
        zeta(x) + lambertw(x)           | \\zeta(x) + W(x)
        hyp1f1(a, b, x)                 | {}_1F_1(a, b, x)
        hyp2f1(a, b, c, x)              | {}_2F_1(a, b, c, x)
        hyperu(a, b, x)                 | U(a, b, x)
        a + (x >= 1)                    | a + \\mathbf{1}\\{x \\ge 1\\}
        a != b                          | a \\ne b
        if(x > 0, a, b)                 | \\begin{cases} a, & x > 0, \\\\ b, & \\text{otherwise} \\end{cases}
        sum(a + j, j = 1..n)            | \\sum_{j=1}^n (a + j)
        product(k, k = 1..n, k != j)    | \\prod_{\\substack{k=1 \\\\ k \\ne j}}^n k
        integral(f(y), y = 0..infinity) | \\int_0^{\\infty} f(y)\\,dy
        Alpha + Λ + R_dot[j] + a_1[j]   | A + \\Lambda + \\dot{R}_j + a_{1,j}
        a_[1]                           | \\mathit{a\\_}_1
        """)
    void printsEachKindOfNode(String text, String latex) {
        assertThat(Expr.parse(text).toLatex()).isEqualTo(latex);
    }

    @ParameterizedTest
    @CsvSource({"0.250, 0.25, 0.25", "0.0000125, 1.25e-5, 1.25 \\times 10^{-5}", "3e12, 3e12, 3 \\times 10^{12}"})
    void aDecimalHasAnExponentOnlyFarFromOne(BigDecimal value, String text, String latex) {
        Expr decimal = new Expr.Decimal(value);
        assertThat(decimal).hasToString(text);
        assertThat(decimal.times(Expr.name("x")).toLatex()).isEqualTo(latex + "\\,x");
        assertThat(RationalFunction.from(decimal).asNumber()).contains(Rational.from(value));
    }

    @Test
    void aFormulaIsSetWithWordsBetweenItsDisplays() {
        assertThat(Formula.parse("psi(u) = C*R[1] ~ 1/2 where C = a and -R[1..4] = leftroots(s^5 + a, s)"
                                + " provided a > 1 and a != 2")
                        .toLatex())
                .isEqualTo("""
                        \\begin{align*}
                          \\psi(u) &= CR_1 \\\\
                          &\\approx \\frac{1}{2},
                        \\end{align*}
                        where
                        \\[
                          C = a,
                        \\]
                        and $-R_1, \\dots, -R_4$ are the roots with negative real part of
                        \\[
                          s^5 + a = 0,
                        \\]
                        provided that $a > 1$ and $a \\ne 2$.""");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        r[1] where r[1..1] = rightroots(s^2 - 2, s)     | where $r$ is the root with non-negative real part of
        r[1] where r[1..2] = roots(s^2 - 2, s)          | where $r_1, r_2$ are the roots of
        C[1] where C[1..1] = solve(2*C[1] = 1)          | where $C_1$ solves
        C[1] where C[1..2] = solve(C[1] = 1, C[2] = 2)  | where $C_1, C_2$ solve
        """)
    void aClauseAgreesInNumber(String formula, String words) {
        assertThat(Formula.parse(formula).toLatex().lines()).contains(words);
    }

    /** In each shape, # is a sum that is wider than a line. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        #                           | &\\quad + a_
        -x*(#)*y                    | -x\\bigl(
        (#)^3                       | \\bigr)^3
        exp(#)                      | \\exp\\bigl(
        f(#, x/2)                   | f\\biggl(
        (#)/x*exp(x)                | \\frac{1}{x}\\bigl(
        x/(#)                       | \\bigr)^{-1}
        1/(x*(#))                   | \\bigr)\\bigr)^{-1}
        x/y*exp(#)                  | \\frac{x}{y} \\exp\\bigl(
        sum(#, j = 1..2)            | \\sum_{j=1}^2 \\bigl(
        integral(x*(#), x = 0..1)   | \\bigr)\\,dx
        x + (# > 0)                 | \\mathbf{1}\\bigl(
        if(x > 0, #, y)             | \\begin{cases} \\begin{aligned}
        if(x >= 0, #, y)            | \\text{otherwise}
        if(x, #, y)                 | \\end{cases}
        (#) = x                     | = x
        x provided # > 0            | > 0.
        """)
    void aWideExpressionIsBrokenAndLosesNoTerm(String shape, String piece) {
        List<String> terms = IntStream.range(10, 50).mapToObj(k -> "a" + k).toList();
        String tex =
                Formula.parse(shape.replace("#", String.join(" + ", terms))).toLatex();
        assertBalanced(tex);
        assertThat(tex)
                .contains(piece)
                .containsSubsequence(terms.stream()
                        .map(term -> "a_{" + term.substring(1) + "}")
                        .toList());
        // A term with its sign is 26 points wide, so 13 fill a line.
        assertThat(tex.split("\n|\\\\\\\\")).allMatch(line -> count(line, "a_") <= 13);
    }

    @Test
    void aLongNumberIsBrokenAndMayCrossAPage() {
        String digits = BigInteger.valueOf(7).pow(1000).toString();
        String tex = Formula.parse(digits).toLatex();
        assertThat(tex).contains("\\ldots", "\\displaybreak[1]");
        assertThat(tex.replace("[1]", "").replaceAll("\\D", "")).isEqualTo(digits);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
        50% of a_b & #1   ; 50\\% of a\\_b \\& \\#1
        \\input{x}        ; \\textbackslash{}input\\{x\\}
        ~^                ; \\textasciitilde{}\\textasciicircum{}
        <|>               ; \\textless{}\\textbar{}\\textgreater{}
        [a]--b            ; {[}a{]}-{}-b
        Cramér Erdős      ; Cramér Erd\\H{o}s
        Łódź 5€×2         ; \\L{}ód\\'{z} 5\\texteuro{}\\texttimes{}2
        λ þ 😀 Й          ; $\\lambda$ (U+00FE) (U+1F600) (U+0419)
        a\tb              ; a b
        """)
    void textPrintsAsItselfAndRunsNoCommand(String text, String latex) {
        assertThat(LatexText.escape(text)).isEqualTo(latex);
    }

    @Test
    void namesThatPrintAlikeAreRefused() {
        assertThatThrownBy(() -> Names.requireDistinctInPrint(List.of("R1", "x", "R_1")))
                .hasMessageContaining("R1 and R_1");
        assertThatThrownBy(() -> Names.requireDistinctInPrint(List.of("λ", "lambda")))
                .hasMessageContaining("print alike");
    }
}
