package dev.lundberg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lundberg.bridge.Evaluator;
import dev.lundberg.bridge.Formulas;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Method;
import dev.lundberg.symbolic.Formula;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each path in hardware is held against a route that shares no code with it. */
class FastPathsTest {
    @Test
    void shortcutAgreesWithTheMatrixRouteWithinItsError() {
        Random random = new Random(71);
        int taken = 0;
        for (int i = 0; i < 40; i++) {
            RiskModel model = RandomModels.renewal(random);
            taken +=
                    model.ruinProbability().compile().getClass().getSimpleName().equals("WarmingSum") ? 1 : 0;
            for (double u : new double[] {0, random.nextDouble(), 200 * random.nextDouble()}) {
                for (Quantity quantity : List.of(model.ruinProbability(), model.survivalProbability())) {
                    RandomModels.assertAgree(
                            quantity.at(u),
                            quantity.withMethod(Method.MATRIX).withDigits(16).at(u),
                            1e-12);
                }
            }
        }
        assertThat(taken).as("models that take the shortcut").isGreaterThan(20);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7, 26})
    void arraysAndGridsAgreeWithThirtyDigits(int shape) {
        Quantity psi = RiskModel.renewal(Laws.erlang(shape, shape), Laws.erlang(shape, shape), 1.1)
                .ruinProbability();
        Random random = new Random(shape);
        for (double step : new double[] {1e-4, 0.004, 2.0 / shape}) {
            double[] points =
                    IntStream.range(0, 1500).mapToDouble(i -> 0.01 + i * step).toArray();
            double[] onGrid = new double[points.length];
            double[] inPlace = points.clone();
            psi.compile().applyOnGrid(0.01, step, onGrid);
            psi.compile().applyAll(inPlace, inPlace);
            for (int i = 0; i < points.length; i++) {
                double expected = (random.nextInt(200) == 0 ? psi.withDigits(30) : psi)
                        .at(points[i])
                        .value();
                assertThat(onGrid[i]).isCloseTo(expected, within(1e-12 * expected));
                assertThat(inPlace[i]).isCloseTo(expected, within(1e-12 * expected));
            }
        }
    }

    @Test
    void blocksFollowAWaveThroughItsZeros() {
        Evaluator wave = Formulas.compile(Formula.parse("exp(-x/8)*(3*sin(4*x) - cos(4*x))"), "x");
        double[] points = new Random(72).doubles(2000, 0, 40).toArray();
        double[] results = new double[points.length];
        wave.applyAll(points, results);
        for (int i = 0; i < points.length; i++) {
            double size = Math.exp(-points[i] / 8);
            assertThat(results[i])
                    .isCloseTo(size * (3 * Math.sin(4 * points[i]) - Math.cos(4 * points[i])), within(2e-13 * size));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1e-310, -1, Double.NaN, Double.POSITIVE_INFINITY})
    void oneBadPointInAnArrayIsRefused(double bad) {
        Evaluator psi = RiskModel.renewal(Laws.exponential(1), Laws.exponential(1), 2)
                .ruinProbability()
                .compile();
        double[] points = new double[100];
        points[57] = bad;
        assertThatThrownBy(() -> psi.applyAll(points, points)).isInstanceOf(InvalidInputException.class);
    }

    @Test
    @Tag("thorough")
    void horizonInDoublesAgreesWithFourteenDigitsWithinItsError() {
        Random random = new Random(73);
        for (int i = 0; i < 5; i++) {
            Quantity psi = RandomModels.renewal(random).ruinProbabilityByHorizon();
            double[] at = {5 * random.nextDouble(), Math.exp(8 * random.nextDouble() - 2)};
            RandomModels.assertAgree(psi.at(at), psi.withDigits(14).at(at), 1e-8);
        }
        RuinVariable time = RiskModel.renewal(Laws.exponential(1), Laws.exponential(1), 1.1)
                .timeOfRuin()
                .defective();
        assertThat(time.tail().at(10, 100).value())
                .isCloseTo(Math.exp(-10.0 / 11) / 1.1 - 0.26053065432471048, within(1e-9));
    }

    @Test
    void compiledClassesAreCollected() throws InterruptedException {
        var type = new java.lang.ref.WeakReference<>(
                Formulas.compile(Formula.parse("exp(-x) + 2*exp(-3*x)"), "x").getClass());
        for (int i = 0; i < 20 && type.get() != null; i++) {
            System.gc();
            Thread.sleep(20);
        }
        assertThat(type.get()).isNull();
    }
}
