package dev.lundberg.symbolic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lundberg.symbolic.internal.Conditions;
import dev.lundberg.symbolic.internal.KnownSigns;
import dev.lundberg.symbolic.internal.Relations;
import dev.lundberg.symbolic.internal.text.ConditionPrinter;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How conditions are read, printed and shortened. */
class ConditionsTest {
    private static List<Expr> read(String conditions) {
        return Formula.parse("1 provided " + conditions).conditions();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "lambda, beta, c > 0 | 3 | $\\lambda, \\beta, c > 0$.",
                "a > 0 and b, u >= 0 | 3 | $a > 0$ and $b, u \\ge 0$.",
                "u >= 0 and 0 <= q <= 1 and a < 0 | 4 | $u \\ge 0$; $0 \\le q \\le 1$; and $a < 0$.",
                "n, m = 1..infinity | 2 | $n, m = 1, 2, \\dots$.",
                "a[j] > 0, j = 1..n and c > 0 | 2 | $a_j > 0\\text{ for }j = 1, \\dots, n$ and $c > 0$.",
                "phasetype(alpha, B) | 1 | \\text{ is phase-type}$.",
                "a, b, c, d, f, g, h, k > 0 and m > 0 | 9 | and $m > 0$."
            })
    void aPhraseReadsBackAndIsTypeset(String text, int count, String latex) {
        Formula formula = Formula.parse("x provided " + text);
        assertThat(formula.conditions()).hasSize(count);
        assertThat(formula).hasToString("x\n  provided " + text);
        assertThat(formula.toLatex()).endsWith(latex);
    }

    @Test
    void aListOfNamesTakesAnyComparisonWithANumber() {
        assertThat(read("a, b < 1")).isEqualTo(read("1 > a and 1 > b"));
        assertThatThrownBy(() -> read("a, b > c")).hasMessageContaining("a, b > 0");
        assertThatThrownBy(() -> read("a, b")).hasMessageContaining("a, b > 0");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "c*beta/lambda - 1 > 0 and lambda, beta > 0 | c*beta > lambda and lambda, beta > 0",
                "sigma^2 > 0 | sigma > 0",
                "(a - c)/a > 0 and -a > 0 | c > a and a < 0",
                "(c - a)/(1 + k) > 0 | c > a and k + 1 > 0",
                "1/(a - 1) > 0 | a > 1",
                "a + b > 0 and a > 0 and b >= 0 and a >= 0 | a > 0 and b >= 0",
                "a*b >= 0 | a*b >= 0",
                "b >= 0 and u >= 0 and b >= u | u >= 0 and b >= u",
                "n > 0 and n = 1..infinity and infinity > m | n = 1..infinity and m < infinity"
            })
    void knownSignsShortenConditions(String given, String shortest) {
        assertThat(ConditionPrinter.text(KnownSigns.shortened(read(given), List.of())))
                .isEqualTo(shortest);
    }

    @Test
    void clausesMayFollowAPrintedFormula() {
        assertThat(Formula.parse("a*u provided u >= 0 where a = 2*b provided b > 0"))
                .hasToString("a*u\n  where a = 2*b\n  provided u >= 0 and b > 0");
    }

    @ParameterizedTest
    @CsvSource({
        "q;1 - q, true",
        "a;b;c;d;1 - a - b - c - d, true",
        "1 + t;-t, false",
        "a/(a - b);b/(b - a), false",
        "2;-1, false"
    })
    void weightsOfBothSignsAreToldFromProbabilities(String weights, boolean areProbabilities) {
        assertThat(Relations.canBeProbabilities(Stream.of(weights.split(";"))
                        .map(RationalFunction::parse)
                        .toList()))
                .isEqualTo(areProbabilities);
    }

    @Test
    void valuesThatBreakAConditionAreRefusedByIt() {
        Formula formula = Formula.parse("n*q provided n = 1..infinity and 0 <= q <= 1");
        assertThatThrownBy(() -> formula.substitute("n", Expr.parse("3/2"))).hasMessageContaining("n = 1..infinity");
        assertThatThrownBy(() -> formula.substitute("q", Expr.of(2))).hasMessageContaining("q <= 1");
        assertThat(formula.substitute(Map.of("n", Expr.of(2), "q", Expr.ONE))).hasToString("2");
    }

    @Test
    void aConditionGoesWithTheVariableThatAnOperationRemoves() {
        Formula psi = Formula.parse("exp(-R*u) provided R > 0 and u >= 0");
        assertThat(psi.map(body -> body.substitute("u", Expr.ONE)).conditions()).isEqualTo(read("R > 0"));
        assertThat(Laplace.transform(psi, "u", "s").names()).containsExactlyInAnyOrder("R", "s");
        assertThat(Conditions.continued(psi.codedAs(psi), List.of("u"))
                        .codedForm()
                        .orElseThrow()
                        .conditions())
                .isEqualTo(read("R > 0"));
    }
}
