package dev.lundberg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lundberg.core.Estimate;
import dev.lundberg.core.Method;
import dev.lundberg.symbolic.Expr;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The closed forms, the matrices and the simulation of a wider process agree with each other. */
class WiderRoutesTest {

    /** Holds each quantity of a random model against a second method, and says how many had both. */
    private static int compare(int seed, UnaryOperator<Quantity> second, double errors) {
        RiskModel model = WiderModels.random(new Random(1_000_003L * seed + 17));
        SoftAssertions all = new SoftAssertions();
        int compared = 0;
        for (WiderModels.Asked asked : WiderModels.quantities(model, seed % 3 == 0 ? 0.2 : 1.3)) {
            Optional<Estimate> first = WiderModels.value(
                    asked,
                    quantity -> quantity.withMethod(asked.name().equals("horizon") ? Method.INVERSION : Method.MATRIX));
            if (first.isPresent() && first.get().value() != 0) {
                Optional<Estimate> other = WiderModels.value(asked, second);
                compared += other.isPresent() ? 1 : 0;
                other.ifPresent(value -> all.assertThat(value.value())
                        .as("%s in %s", asked.name(), model)
                        .isCloseTo(
                                first.get().value(),
                                within(errors * (value.error() + first.get().error()))));
            }
        }
        all.assertAll();
        return compared;
    }

    private static int simulated(int seed, int paths) {
        return compare(
                seed,
                quantity -> quantity.withMethod(Method.SIMULATION)
                        .withSimulation(Simulation.standard().withPaths(paths)),
                4.5);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void theClosedFormsHaveTheValuesOfTheMatrices(int seed) {
        assertThat(compare(seed, quantity -> quantity.withMethod(Method.EXACT), 1.5))
                .isGreaterThan(7);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    @Tag("thorough")
    void theSimulationHasThemToo(int seed) {
        assertThat(simulated(seed, 10_000)).isGreaterThan(10);
    }

    @ParameterizedTest
    @Tag("thorough")
    @ValueSource(ints = {4, 5, 6, 7, 8, 9, 10, 11, 12, 13})
    void allThreeAgreeOnMoreModels(int seed) {
        assertThat(compare(seed, quantity -> quantity.withMethod(Method.EXACT), 1.5))
                .isGreaterThan(3);
        assertThat(simulated(seed, 20_000)).isGreaterThan(10);
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "0.7, 0", "0.7, 0.1", "0.001, 0.1", "0, 0.1"})
    void theRenewalEquationsHaveTheValuesOfTheMatrices(double sigma, double delta) {
        RiskModel model = RiskModel.renewal(Laws.exponential(1), Laws.parse("mix(1/2: erlang(2, 3), 1/2: exp(1))"), 1.2)
                .withVolatility(sigma);
        DiscountedModel discounted = model.discounted(delta);
        List<Quantity> all = new ArrayList<>(List.of(
                discounted.scaleFunctionW(0),
                discounted.scaleFunctionW(1),
                discounted.scaleFunctionZ(0),
                discounted.scaleFunctionZ(1)));
        if (sigma > 0) {
            Arrays.stream(RuinCause.values())
                    .forEach(cause -> all.add(discounted
                            .gerberShiu(Penalty.parse("2").withCause(cause))
                            .function()));
            assertSame(discounted.dividends().mean(), 1, 3);
            assertSame(discounted.passageBeforeRuin(), 1, 3);
        }
        if (sigma > 0.1) {
            all.add(discounted.scaleFunctionW(2));
        }
        if (delta == 0) {
            all.addAll(List.of(
                    model.withThreshold(2, 0.2).ruinProbability(),
                    model.withGracePeriod(Laws.parse("mix(1/2: erlang(3, 2), 1/2: exp(5))"))
                            .ruinProbability(),
                    model.withObserver(Laws.exponential(2)).survivalProbability()));
        }
        all.add(RiskModel.dual(Laws.exponential(1), Laws.erlang(2, 1), Expr.ONE)
                .withVolatility(sigma)
                .discounted(delta)
                .gerberShiu(Penalty.parse("1"))
                .function());
        all.forEach(quantity -> DoubleStream.of(0.5, 25).forEach(u -> assertSame(quantity, u)));
    }

    private static void assertSame(Quantity quantity, double... at) {
        Estimate matrices = quantity.withMethod(Method.MATRIX).at(at);
        Estimate equations = quantity.withMethod(Method.INVERSION).at(at);
        assertThat(equations.value())
                .as("%s at %s", quantity, at[0])
                .isCloseTo(matrices.value(), within(equations.error() + matrices.error()));
    }
}
