package dev.lundberg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.lundberg.cli.Run;
import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Method;
import java.time.Duration;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** How soon work stops is measured by the benchmark; these tests show that it stops, and leaves nothing broken. */
class InterruptTest {
    private static RiskModel model(String waits, String claims) {
        return RiskModel.renewal(Laws.parse(waits), Laws.parse(claims), 1.7);
    }

    static Stream<Arguments> questions() {
        Simulation few = Simulation.standard().withPaths(20_000);
        return Stream.of(
                question(
                        "roots",
                        () -> model("erlang(12, 12)", "erlang(12, 12)")
                                .ruinProbability()
                                .withDigits(200),
                        3),
                question(
                        "matrices",
                        () -> model("erlang(20, 20)", "erlang(20, 20)")
                                .deficit()
                                .mean(),
                        3),
                question(
                        "inversion in time",
                        () -> model("erlang(3, 3)", "erlang(3, 3)")
                                .ruinProbabilityByHorizon()
                                .withDigits(11),
                        3,
                        5),
                question(
                        "general claims",
                        () -> model("erlang(2, 2)", "lognormal(0, 1/2)").ruinProbability(),
                        30),
                question(
                        "general waits",
                        () -> model("gamma(2.5, 2.5)", "erlang(2, 2)")
                                .surplusBeforeRuin()
                                .cdf(),
                        1,
                        2),
                question(
                        "claim by claim",
                        () -> model("exp(1)", "gamma(2.5, 2.5)").claimCount().density(),
                        2,
                        30),
                question(
                        "simulation",
                        () -> model("exp(1)", "exp(1)")
                                .ruinProbability()
                                .withMethod(Method.SIMULATION)
                                .withSimulation(few),
                        3));
    }

    private static Arguments question(String name, Supplier<Quantity> quantity, double... at) {
        return Arguments.of(org.junit.jupiter.api.Named.of(name, quantity), at);
    }

    @ParameterizedTest
    @MethodSource("questions")
    void anInterruptedThreadGetsARefusalAndStaysInterrupted(Supplier<Quantity> question, double[] at) {
        Quantity quantity = question.get();
        Thread.currentThread().interrupt();
        Throwable refusal = catchThrowable(() -> quantity.at(at));
        assertThat(Thread.interrupted()).isTrue();
        assertThat(refusal).isInstanceOf(AccuracyException.class).hasMessageContaining("interrupted");
    }

    /** The limit starts far too short and grows, so that the work is stopped at many different places. */
    @ParameterizedTest
    @MethodSource("questions")
    void workThatWasStoppedLeavesTheQuantityWhole(Supplier<Quantity> question, double[] at) {
        Quantity quantity = question.get();
        Estimate value = null;
        for (long micros = 50; value == null; micros += micros / 2) {
            try {
                value = quantity.withTimeLimit(Duration.ofNanos(1000 * micros)).at(at);
            } catch (InvalidInputException e) {
                assertThat(e).hasMessageContaining("time limit");
            }
        }
        assertThat(value).isEqualTo(question.get().at(at));
    }

    @Test
    void theAdviceFitsTheQuestion() {
        Duration brief = Duration.ofMillis(1);
        assertThatThrownBy(() -> model("lognormal(0, 1/2)", "lognormal(0, 1/2)")
                        .capital()
                        .withTimeLimit(brief)
                        .at(0.01))
                .hasMessageContaining("fewer paths");
        assertThatThrownBy(() -> model("hypoexp(a, b, c, d)", "hypoexp(f, g, h, k)")
                        .ruinProbability()
                        .withTimeLimit(brief)
                        .formula())
                .hasMessageContaining("give values to some of a, b");
        assertThatThrownBy(() -> model("exp(1)", "exp(1)").capital().withTimeLimit(brief.negated()))
                .hasMessageContaining("0 or more");
    }

    @Test
    void theCommandLineStopsASimulatedCapital() {
        Run.of("capital --wait lognormal(0,1) --claims lognormal(0,1) --loading 0.01"
                        + " --probability 0.01 --paths 4000000 --time-limit 1")
                .assertRefused(2, "fewer --paths");
    }
}
