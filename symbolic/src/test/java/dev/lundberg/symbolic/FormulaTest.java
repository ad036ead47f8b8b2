package dev.lundberg.symbolic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lundberg.core.LundbergException;
import dev.lundberg.symbolic.internal.Program;
import dev.lundberg.symbolic.internal.Symbols;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormulaTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        sum(C[j], j = 1..3, j != 2) where C[j] = j^2 and C[3] = a                | 1 + a
        product(x + j, j = 0..1)                                                 | x^2 + x
        h(a, 2) + h(a, 2) where h(x, y) = x^y                                    | 2*a^2
        h''(a) where h(s) = s*g'(s) and g(s) = s^4 + s                           | 48*a^2
        C[1] - C[2] where C[1..2] = solve(C[1] + C[2] = a, C[1] = 2*C[2])        | a/3
        integral(k*w(y), y = 0..1) where k = 2                                   | integral(2*w(y), y = 0..1)
        """)
    void definitionsArePutInPlace(String formula, String value) {
        Oracle.assertSame(Oracle.inFull(Formula.parse(formula)), value);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        a where a = b + 1 and b = a                          | circular
        R[3] where R[1..2] = roots(s^2 - 2, s)               | does not define
        C[2] where C[1..1] = solve(C[1] = 1)                 | does not define
        sum(j, j = 1..n)                                     | whole number
        sum(j, j = 1..100000)                                | limit
        C[1] where C[1..1] = solve(C[1]^2 = 1)               | not linear
        C[1] where C[1..2] = solve(C[1] = C[2], C[2] = C[1]) | singular
        """)
    void unsoundDefinitionsAreRefused(String formula, String cause) {
        assertThatThrownBy(() -> Oracle.inFull(Formula.parse(formula)))
                .isInstanceOf(LundbergException.class)
                .hasMessageContaining(cause);
    }

    /** The polynomial (s + a²)(s + 3a) has known roots, through which the derivative can be taken directly. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "R[1]*R[2]^2 where -R[1..2] = leftroots((s + a^2)*(s + 3*a), s)",
                "R[1]*R[2]^2 where R[1..2] = roots((s - a^2)*(s - 3*a), s)",
                "R[1]*R[2] where R[1..1] = roots(s - a^2, s) and R[2] = 3*a",
                "h(b) + h'(a) + k where h(a) = a^3*b and b = 1/a and k = 2",
                "C[1]*C[2] where C[1..2] = solve(a*C[1] + C[2] = 1, C[1] - C[2] = a^2)"
            })
    void differentiatingThroughDefinitionsIsDifferentiatingInFull(String text) {
        Formula formula = Formula.parse(text);
        RationalFunction direct = RationalFunction.from(Oracle.inFull(formula, "a^2", "3*a"));
        for (int order = 1; order <= 2; order++) {
            formula = formula.derivative("a");
            direct = direct.derivative("a");
            assertThat(RationalFunction.from(Oracle.inFull(formula, "a^2", "3*a")))
                    .isEqualTo(direct);
        }
    }

    @Test
    void knowsWhatIsFreeAndDropsWhatIsUnused() {
        Formula formula =
                Formula.parse("h(u)*k + w(u) where h(s) = s*a + v(s) and k = b and unused = c provided d > 0");
        assertThat(formula.names()).containsExactly("u", "a", "b", "d");
        assertThat(formula.functions()).containsExactly("w", "v");
        assertThat(formula.definitions()).hasSize(2);
    }

    @Test
    void aProgramKnowsWhichStepsDependOnAnInput() {
        Program program =
                Program.of(Formula.parse("k*r[1]*u where r[1..2] = roots(s^2 - b, s) and b = a + 1 and k = c^2"));
        assertThat(program.dependents("a").stream().map(Expr::toString))
                .containsExactlyInAnyOrder("a", "b", "r[1]", "r[2]");
        assertThat(program.dependents("u")).containsExactly(Expr.name("u"));
    }

    @Test
    void substitutionLeavesBoundAndDefinedNamesAlone() {
        Formula formula =
                Formula.parse("h(2)*k*r[1]*C[1] where h(s) = a*s and k = a and r[1..1] = roots(s - a, s) and C[1..1] ="
                        + " solve(C[1] = a)");
        Formula inS = formula.substitute(Map.of("a", Expr.name("s"), "k", Expr.ZERO));
        assertThat(inS.names()).containsExactly("s");
        Oracle.assertSame(Oracle.inFull(inS, "s"), "2*s^4");
        assertThatThrownBy(() -> formula.substitute("a", Expr.name("k"))).hasMessageContaining("already defines k");
    }

    @Test
    void onlyARenamingKeepsTheDecimalForm() {
        Formula formula = Formula.parse("f(u) = sqrt(2)*u ~ 1.4*u provided u > 0");
        assertThat(formula.substitute("u", Expr.name("x")))
                .hasToString("f(x) = sqrt(2)*x\n     ~ 7*x/5\n  provided x > 0");
        assertThat(formula.substitute("u", Expr.ONE)).hasToString("f(1) = sqrt(2)");
    }

    @Test
    void combiningRenamesEveryKindOfDefinitionThatClashes() {
        String shape =
                "k*h(x)*C[1] + m where k = # and h(s) = k*s and C[1..1] = solve(C[1] = #) and m = x provided k > 0";
        Formula sum = Stream.of("a", "b", "c", "d")
                .map(name -> Formula.parse(shape.replace("#", name)))
                .reduce((f, g) -> f.combine(g, Expr::plus))
                .orElseThrow();
        Oracle.assertSame(Oracle.inFull(sum), "(a^3 + b^3 + c^3 + d^3 + 4)*x");
        assertThat(sum.conditions()).hasSize(4);
        assertThatThrownBy(() -> Formula.parse("k where k = 2").combine(Formula.parse("k"), Expr::plus))
                .hasMessageContaining("defined in one formula and free in the other");
    }

    @Test
    void equalityHeedsEveryClauseButTheDecimalForm() {
        String text = "f = k where k = a provided a > 0";
        assertThat(Formula.parse(text))
                .isEqualTo(Formula.parse(text).approximately(Expr.ONE))
                .hasSameHashCodeAs(Formula.parse(text))
                .isNotIn(Stream.of(
                                "g = k where k = a provided a > 0",
                                "f = -k where k = a provided a > 0",
                                "f = k where k = -a provided a > 0",
                                "f = k where k = a")
                        .map(Formula::parse)
                        .toList())
                .isNotEqualTo(text);
    }

    @Test
    void freshNamesCannotBeMistakenInPrint() {
        Symbols symbols = new Symbols(List.of("R1", "ρ", "r", "r0", "a_1"));
        assertThat(symbols.fresh("R", "rho", "nu")).isEqualTo("nu");
        assertThat(List.of(symbols.fresh("r"), symbols.fresh("r"))).containsExactly("r_1", "r_2");
        assertThat(List.of(symbols.exactly("a_2"), symbols.exactly("a_1"))).containsExactly("a_2", "a_1_0");
        assertThat(List.of(symbols.outerIndex(), symbols.innerIndex(), symbols.outerIndex()))
                .containsExactly("j", "k", "j");
    }
}
