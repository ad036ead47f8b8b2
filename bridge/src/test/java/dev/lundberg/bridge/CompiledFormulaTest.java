package dev.lundberg.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lundberg.core.Estimate;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.Laplace;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CompiledFormulaTest {
    private static final List<String> PATTERNS = List.of(
            "(A + B)",
            "(A - B)",
            "A*B",
            "A/(1 + (B)^2)",
            "exp(-abs(A))",
            "log(1 + (A)^2)",
            "sqrt(abs(A))",
            "sin(A)",
            "cos(A)",
            "atan(A)",
            "tanh(A)",
            "max(A, B)",
            "if(A > B + 1/7, A, B)",
            "(1 + (A)^2)^(1/3)",
            "erf(A)",
            "erfc(A)",
            "gamma(1 + abs(sin(A)))",
            "asinh(A)");

    private static String random(Random random, int depth) {
        return depth == 0
                ? List.of("x", "y", "3/10", "x").get(random.nextInt(4))
                : PATTERNS.get(random.nextInt(PATTERNS.size()))
                        .replace("A", random(random, depth - 1))
                        .replace("B", random(random, random.nextInt(depth)));
    }

    private static CompiledFormula compile(String text, String... variables) {
        return Formulas.compile(Formula.parse(text), List.of(variables));
    }

    @Property(seed = "10", tries = 150)
    void compiledEqualsHighPrecision(@ForAll long seed) {
        Random random = new Random(seed);
        String text = random(random, 3);
        double x = 3 * random.nextGaussian();
        double y = random.nextGaussian();
        Estimate fast = compile(text, "x", "y").estimate(x, y);
        Estimate slow =
                Formulas.evaluate(Formula.parse(text), Map.of("x", Rational.from(x), "y", Rational.from(y)), 30);
        assertThat(fast.decimalValue().subtract(slow.decimalValue()).abs())
                .as(text)
                .isLessThanOrEqualTo(fast.decimalError().add(slow.decimalError()));
        assertThat(fast.error()).as(text).isLessThanOrEqualTo(1e-12 * Math.abs(fast.value()) + 1e-300);
    }

    /** From Abramowitz and Stegun (1964), chapters 5, 6, 7, 9 and 23. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            besselj(0, x)      | 0.765197686557967
            besseli(1, x)      | 0.565159103992485
            besselk(0, x)      | 0.421024438240708
            expint(1, x)       | 0.219383934395520
            polygamma(0, x)    | -0.577215664901533
            gamma(x/2)^2       | 3.141592653589793
            zeta(2*x)          | 1.644934066848226
            gammainc(2, x)     | 0.735758882342885
            hyp2f1(1, 1, 2, -x) | 0.693147180559945
            """)
    void specialFunctionsAndTheirDerivatives(String text, double atOne) {
        CompiledFormula function = compile(text, "x");
        assertThat(function.applyAsDouble(1)).isCloseTo(atOne, within(2e-15));
        if (!text.startsWith("zeta")) {
            double slope =
                    Formulas.compile(Formula.parse(text).derivative("x"), "x").applyAsDouble(1);
            assertThat(slope)
                    .isCloseTo(
                            (function.applyAsDouble(1.00001) - function.applyAsDouble(0.99999)) / 2e-5, within(1e-8));
        }
    }

    @Test
    void takesComplexArguments() {
        Complex z = new Complex(-1.5, 0.75);
        Complex expected = z.sqrt().negate().exp().divide(z).add(z.sin());
        assertThat(compile("exp(-sqrt(s))/s + sin(s)", "s")
                        .apply(List.of(z))
                        .subtract(expected)
                        .norm())
                .isLessThan(1e-14);
        assertThat(compile("(exp(s) - 1)/s", "s")
                        .apply(List.of(new Complex(0, 1e-12)))
                        .getImaginary())
                .isCloseTo(5e-13, within(1e-25));
    }

    @ParameterizedTest
    @ValueSource(doubles = {2, 2.0000000001, 1.9999, 3, 1})
    void staysRightWhereRootsCollide(double a) {
        // The poles of 1/(s (s² + a s + 1)) meet at a = 2, where the inverse is 1 − (1 + t) e^{−t}.
        CompiledFormula named = compile(
                "sum(exp(r[j]*t)/product(r[j] - r[k], k = 1..3, k != j), j = 1..3)"
                        + " where r[1..3] = roots(s^3 + a*s^2 + s, s)",
                "a",
                "t");
        Formula direct = Laplace.invert(Formula.parse("1/(s*(s^2 + " + a + "*s + 1))"), "s", "t");
        assertThat(named.applyAsDouble(a, 1.5))
                .isCloseTo(Formulas.compile(direct, "t").applyAsDouble(1.5), within(1e-12));
        assertThat(named.applyAsDouble(2, 1.5)).isCloseTo(1 - 2.5 * Math.exp(-1.5), within(1e-13));
    }

    @Test
    void differentiatesThroughRootsAndSystems() {
        Formula root = Formula.parse("C[1] where C[1..2] = solve(C[1] + C[2] = r[1]^3, C[1] - C[2] = a)"
                + " and r[1..1] = rightroots(s^3 - a, s)");
        assertThat(Formulas.compile(root.derivative("a"), "a").applyAsDouble(5)).isCloseTo(1, within(1e-12));
    }

    @Test
    void namesWhatItCannotCompile() {
        assertThatThrownBy(() -> compile("1 + struve(x)", "x"))
                .isInstanceOf(UnsupportedQuestionException.class)
                .hasMessageContaining("struve");
        assertThatThrownBy(() -> compile("1/x", "x").applyAsDouble(0)).hasMessageContaining("no finite value");
        assertThatThrownBy(() -> compile("sqrt(x)", "x").applyAsDouble(-1)).hasMessageContaining("not real");
    }
}
