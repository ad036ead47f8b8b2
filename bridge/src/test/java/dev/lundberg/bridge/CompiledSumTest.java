package dev.lundberg.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.math.MathContext;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CompiledSumTest {
    private static final String CLOSE = "(exp(-x) - exp(-(1 + 1e-9)*x))/1e-9";

    private static Evaluator compile(String text) {
        return Formulas.compile(Formula.parse(text), "x");
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-12, 0.5, 30, 600})
    void nearlyEqualRatesKeepTheirDigits(double x) {
        double expected = -Math.exp(-x) * Math.expm1(-1e-9 * x) / 1e-9;
        Estimate estimate = compile(CLOSE).estimate(x);
        assertThat(estimate.value()).isCloseTo(expected, withinPercentage(1e-10));
        assertThat(estimate.error()).isLessThan(1e-12 * expected);
    }

    @Test
    void aZeroOfHighOrderKeepsItsDigits() {
        assertThat(compile("(1 - exp(-x))^8").applyAsDouble(1e-5))
                .isCloseTo(Math.pow(Math.expm1(-1e-5), 8), withinPercentage(1e-10));
        assertThat(compile("(1 - exp(-x))^8").applyAsDouble(0)).isZero();
    }

    @Test
    void namedRootsAreFound() {
        // The power sums of the roots of s³ − s − 1 are Perrin's numbers.
        Formula perrin = Formula.parse("sum(r[j]^20, j = 1..3) where r[1..3] = roots(s^3 - s - 1, s)");
        assertThat(Formulas.evaluate(perrin, Map.of(), 40).decimalValue()).isEqualByComparingTo("277");
    }

    @Test
    void aValueBelowTheDoublesKeepsItsDigitsAsADecimal() {
        Estimate tiny = compile("exp(-x)").estimate(1000);
        assertThat(tiny.value()).isZero();
        assertThat(tiny.decimalValue().round(new MathContext(12))).isEqualByComparingTo("5.07595889755e-435");
    }

    @Test
    void neverReturnsNaN() {
        assertThatThrownBy(() -> compile("exp(-x)").applyAsDouble(Double.NaN))
                .isInstanceOf(InvalidInputException.class);
        assertThatThrownBy(() -> compile("exp(x)").applyAsDouble(1000)).isInstanceOf(AccuracyException.class);
        assertThatThrownBy(() -> compile("exp(-x) provided x >= 0").applyAsDouble(-1))
                .hasMessageContaining("x >= 0");
        assertThatThrownBy(() -> compile("exp(-a*x)")).hasMessageContaining("a has no value");
    }

    @Test
    void theArrayCallAllocatesNothingEvenWhereTermsCancel() {
        Evaluator evaluator = compile(CLOSE);
        double[] points =
                IntStream.range(0, 100_000).mapToDouble(i -> i / 1000.0).toArray();
        double[] results = new double[points.length];
        com.sun.management.ThreadMXBean threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        evaluator.applyAll(points, results);
        long before = threads.getCurrentThreadAllocatedBytes();
        evaluator.applyAll(points, results);
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(4096);
        assertThat(results[2000]).isCloseTo(-Math.exp(-2) * Math.expm1(-2e-9) / 1e-9, withinPercentage(1e-10));
    }

    @Test
    void threadsShareOneEvaluator() {
        Evaluator shared = compile(CLOSE);
        assertThat(IntStream.range(1, 20_000)
                        .parallel()
                        .mapToDouble(i -> i / 100.0)
                        .map(x -> shared.applyAsDouble(x) / (-Math.exp(-x) * Math.expm1(-1e-9 * x) / 1e-9)))
                .allMatch(ratio -> Math.abs(ratio - 1) < 1e-12);
    }

    @Test
    void theGeneratedClassIsCollected() {
        Class<?> generated = compile("exp(-2*x)").getClass();
        assertThat(generated.isHidden()).isTrue();
        WeakReference<Class<?>> reference = new WeakReference<>(generated);
        generated = null;
        for (int i = 0; i < 20 && reference.get() != null; i++) {
            System.gc();
        }
        assertThat(reference.get()).isNull();
    }

    @Test
    void theDecimalFormGainsDigitsWhereTermsCancel() {
        assertThat(Formulas.decimalForm(Formula.parse("24/35*exp(-u) + exp(-6*u)/35"), "u", 4)
                        .orElseThrow())
                .hasToString("0.6857*exp(-u) + 0.02857*exp(-6*u)");
        Expr rounded = Formulas.decimalForm(Formula.parse(CLOSE), "x", 4).orElseThrow();
        assertThat(compile(rounded.toString()).applyAsDouble(1)).isCloseTo(Math.exp(-1), withinPercentage(0.1));
    }
}
