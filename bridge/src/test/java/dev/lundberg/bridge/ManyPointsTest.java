package dev.lundberg.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lundberg.bridge.internal.Compilation;
import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.numeric.internal.renewal.RuinModes;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The scalar, array and grid calls of a compiled formula, against the same function written by hand. */
class ManyPointsTest {
    private static Evaluator compile(String text) {
        return Formulas.compile(Formula.parse(text), "x");
    }

    private static Arguments function(String text, DoubleUnaryOperator byHand) {
        return Arguments.of(text, byHand);
    }

    static List<Arguments> functions() {
        return List.of(
                function("24/35*exp(-x) + exp(-6*x)/35", x -> (24 * Math.exp(-x) + Math.exp(-6 * x)) / 35),
                function(
                        "exp(-x) + exp(-2*x)*(cos(3*x) - sin(3*x))/4",
                        x -> Math.exp(-x) + Math.exp(-2 * x) * (Math.cos(3 * x) - Math.sin(3 * x)) / 4),
                function("exp(-x) - exp(-2*x)", x -> -Math.exp(-x) * Math.expm1(-x)),
                function("exp(-x)*sin(x)", x -> Math.exp(-x) * Math.sin(x)),
                function("1 + exp(-10^7*x)", x -> 1 + Math.exp(-1e7 * x)),
                function("(1 + x)^2*exp(-x)", x -> (1 + x) * (1 + x) * Math.exp(-x)),
                function("(1 + x/100)^140", x -> Math.exp(140 * Math.log1p(x / 100))),
                function("sinh(x/4) + cosh(x/2 + 1)", x -> Math.sinh(x / 4) + Math.cosh(x / 2 + 1)),
                function("exp(-x^2/1000)/(1 + x)", x -> Math.exp(-x * x / 1000) / (1 + x)));
    }

    @ParameterizedTest
    @MethodSource("functions")
    void everyCallGivesTheSameFunction(String text, DoubleUnaryOperator byHand) {
        Evaluator evaluator = compile(text);
        for (int count : new int[] {5, 100, 1200}) {
            double step = count == 100 ? 6 : 0.5;
            double[] points =
                    IntStream.range(0, count).mapToDouble(i -> i * step).toArray();
            double[] array = points.clone();
            double[] grid = new double[count];
            evaluator.applyAll(array, array);
            evaluator.applyOnGrid(0, step, grid);
            for (int i = 0; i < count; i++) {
                double known = byHand.applyAsDouble(points[i]);
                assertThat(new double[] {evaluator.applyAsDouble(points[i]), array[i], grid[i]})
                        .containsExactly(new double[] {known, known, known}, within(1e-12 * Math.abs(known)));
            }
        }
    }

    @Test
    void pointsMayBeNegativeOrFarOut() {
        Evaluator decay = compile("exp(-x)");
        double[] values = new double[40];
        decay.applyOnGrid(-3, 1, values);
        assertThat(values[0]).isCloseTo(Math.exp(3), withinPercentage(1e-10));
        values[0] = -2;
        values[1] = 1e9;
        values[2] = 700;
        decay.applyAll(values, values);
        assertThat(values[0]).isCloseTo(Math.exp(2), withinPercentage(1e-10));
        assertThat(values[1]).isZero();
        assertThat(values[2]).isCloseTo(Math.exp(-700), withinPercentage(1e-10));
    }

    @Test
    void aGridThatRunsDownToZeroEndsThere() {
        double[] values = new double[4];
        compile("exp(-x) provided x >= 0").applyOnGrid(0.3, -0.1, values);
        assertThat(values[3]).isEqualTo(1);
    }

    @Test
    void badArraysAreRefused() {
        Evaluator decay = compile("exp(-x)");
        assertThatThrownBy(() -> decay.applyAll(new double[40], new double[41]))
                .isInstanceOf(InvalidInputException.class);
        double[] points = new double[40];
        points[7] = Double.NaN;
        assertThatThrownBy(() -> decay.applyAll(points, points)).isInstanceOf(InvalidInputException.class);
    }

    @ParameterizedTest
    @CsvSource({"10*exp(x), 709", "x^2*10^300, 1e5", "10^308*(1 + exp(-x)), 0.01", "10^308*(1 + exp(-x)) + x^140, 0.01"
    })
    void aValuePastTheDoublesIsRefusedAndKeptAsADecimal(String text, double x) {
        Evaluator evaluator = compile(text);
        double[] values = new double[800];
        Arrays.fill(values, x);
        assertThatThrownBy(() -> evaluator.applyAsDouble(x)).isInstanceOf(AccuracyException.class);
        assertThatThrownBy(() -> evaluator.applyAll(values, values)).isInstanceOf(AccuracyException.class);
        assertThatThrownBy(() -> evaluator.applyOnGrid(x, 1e-6, values)).isInstanceOf(AccuracyException.class);
        assertThat(evaluator.estimate(x).decimalValue()).isGreaterThan(new BigDecimal("1.8e308"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void modesGiveTheirSumBeforeAndAfterItIsCompiled(boolean complement) {
        String ruin = "exp(-x)/2 + exp(-2*x)*(cos(3*x)/2 - sin(3*x)/4)";
        Evaluator evaluator = Compilation.of(
                List.of(new RuinModes.Mode(-1, 0, 0, 0.5, 0, 0), new RuinModes.Mode(-2, 3, 0, 0.5, 0.25, 0)),
                complement,
                () -> compile(complement ? "1 - (" + ruin + ")" : ruin));
        for (int i = 0; i < 6000; i++) {
            double x = 1 + i / 1000.0;
            double known = Math.exp(-x) / 2 + Math.exp(-2 * x) * (Math.cos(3 * x) / 2 - Math.sin(3 * x) / 4);
            assertThat(evaluator.applyAsDouble(x)).isCloseTo(complement ? 1 - known : known, within(1e-15));
        }
        // The sum starts as 1 − 9x/4, so its complement cancels.
        double near = complement ? 2.25e-20 : 1;
        assertThat(evaluator.applyAsDouble(1e-20)).isCloseTo(near, withinPercentage(1e-10));
        assertThat(evaluator.estimate(1e-20).value()).isCloseTo(near, withinPercentage(1e-10));
        assertThat(evaluator.estimate(0).value()).isCloseTo(complement ? 0 : 1, within(1e-300));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        exp(-x/3)*cos(2*x)/7 | 0.143*exp(-0.333*x)*cos(2*x)
        (2/3 + x)*exp(-x)    | (0.667 + x)*exp(-x)
        12345                | 12300
        """)
    void theDecimalFormRoundsEachNumber(String text, String rounded) {
        Expr form = Formulas.decimalForm(Formula.parse(text), "x", 3).orElseThrow();
        assertThat(RationalFunction.parse(form.toString())).isEqualTo(RationalFunction.parse(rounded));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a*exp(-x)",
                "exp(-x^2)",
                "exp(exp(x))",
                "sin(x + exp(x))",
                "log(1 + x)",
                "1/(1 + x)",
                "2^x + max(x, 1)",
                "exp(sqrt(-1)*x)"
            })
    void whatIsNoRealSumOfExponentialsHasNoDecimalForm(String text) {
        assertThat(Formulas.decimalForm(Formula.parse(text), "x", 4)).isEmpty();
    }
}
