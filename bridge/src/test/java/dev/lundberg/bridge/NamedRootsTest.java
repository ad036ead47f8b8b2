package dev.lundberg.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lundberg.bridge.internal.CertifiedRoots;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Polynomial;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Formulas with roots and linear systems, compiled and in high precision. */
class NamedRootsTest {
    /** Has the roots 3, a, 0, −1 and −4. */
    private static final String QUINTIC = "s*(s - 3)*(s - a)*(s + 1)*(s + 4), s)";

    private static double precisely(String text, double a) {
        return Formulas.evaluate(Formula.parse(text), Map.of("a", Rational.from(a)), 20)
                .value();
    }

    private static double compiled(String text, double a) {
        return Formulas.compile(Formula.parse(text), List.of("a")).applyAsDouble(a);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "r[1] + 10*r[2] where r[1..2] = rightroots(" + QUINTIC + " | 2 | 32",
                "r[1] + 10*r[2] where r[1..2] = rightroots(" + QUINTIC + " | 3 | 33",
                "r[1] + 10*r[3] where r[1..3] = rightroots(" + QUINTIC + " | 2 | 30",
                "r[1] + 10*r[2] where r[1..2] = leftroots(" + QUINTIC + " | 2 | -41",
                "R[1] + 10*R[3] where -R[1..3] = leftroots(" + QUINTIC + " | -2 | 41",
                "r[2] + 10*r[4] where r[1..5] = roots(" + QUINTIC + " | 2 | -8",
                "1 + r[1] where r[1..1] = roots(a*s, s) | 2 | 1",
                "r[1]*r[2] where r[1..2] = roots(s^2 + s + a, s) | 5 | 5",
                "C[1] + 10*C[2] where C[1..2] = solve(a*C[1] + C[2] = 2, C[1] + C[2] = 5) | 0 | 23",
                "C[1] where C[1..2] = solve(C[1] + C[2] = 2, C[1] + a*C[2] = 1 + a) | 1.0000000001 | 1",
                "C[1] where C[1..2] = solve(C[1] + C[2] = 2, C[1] + a*C[2] = 1 + a) | 1 | 1",
                "C[2] where C[1..2] = solve((3*a - 3/10)*C[1] + C[2] = 2, C[1]/10^60 + C[2] = 3) | 0.1 | 2",
                "b^2 + b where b = a + 1 | 2 | 12",
                "(a^2 - 1)/(a - 1) provided a != 1 | 1 | 2",
                "(1 - cos(a))/a | 0 | 0",
                "a*(exp(r[1]) - exp(r[2]))/(r[1] - r[2]) where r[1..2] = roots(s^2, s) | 2 | 2"
            })
    void bothWaysGiveTheKnownValue(String text, double a, double known) {
        assertThat(precisely(text, a)).isEqualTo(known);
        assertThat(compiled(text, a)).isCloseTo(known, within(1e-12 * Math.abs(known)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        r[1] where r[1..2] = rightroots((s - 1)*(s + a)*(s + 5), s) | fewer than 2
        r[1] where r[1..2] = leftroots((s - 1)*(s - a)*(s + 5), s)  | fewer than 2
        r[1] where r[1..2] = roots(s^3 - a, s)                      | has 3 roots
        r[1] where r[1..2] = roots(s^2 - a*pi, s) provided a > 5    | holds only for
        a provided a < 1                                            | holds only for
        a + b                                                       | b has no value
        """)
    void bothWaysRefuseValuesForWhichTheFormulaDoesNotHold(String text, String message) {
        assertThatThrownBy(() -> precisely(text, 2))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
        assertThatThrownBy(() -> compiled(text, 2))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void rootsAreCertifiedForIrrationalCoefficientsToo() {
        String text = "r[1] where r[1..1] = rightroots(s^2 - a*pi, s)";
        assertThat(compiled(text, 2)).isCloseTo(Math.sqrt(2 * Math.PI), within(1e-14));
        assertThat(precisely(text, 2)).isCloseTo(Math.sqrt(2 * Math.PI), within(1e-14));
    }

    @Test
    void aRootNearTheAxisIsPutOnItsSide() {
        Polynomial polynomial = Polynomial.from(RationalFunction.parse("s*(s + 3)^2*((s - 1/10^40)^2 + 2)"), "s");
        List<CertifiedRoots.Root> roots = CertifiedRoots.of(polynomial).withSides(40);
        assertThat(roots).extracting(root -> root.disc().sign()).containsExactly(1, 1, 0, -1);
        assertThat(roots).extracting(CertifiedRoots.Root::multiplicity).containsExactly(1, 1, 1, 2);
    }

    @Test
    void theVariablesMustBeDistinctAndAllGiven() {
        Formula formula = Formula.parse("a - b");
        assertThatThrownBy(() -> Formulas.compile(formula, List.of("a", "b", "a")))
                .isInstanceOf(InvalidInputException.class);
        CompiledFormula difference = Formulas.compile(formula, List.of("b", "a"));
        assertThat(difference.variables()).containsExactly("b", "a");
        assertThat(difference.applyAsDouble(1, 5)).isEqualTo(4);
        assertThatThrownBy(() -> difference.applyAsDouble(1)).isInstanceOf(InvalidInputException.class);
        assertThatThrownBy(() -> difference.estimate(1, Double.NaN)).isInstanceOf(InvalidInputException.class);
    }
}
