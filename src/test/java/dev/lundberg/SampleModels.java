package dev.lundberg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lundberg.core.Estimate;
import dev.lundberg.core.Method;
import java.nio.file.Path;

/** The models on which every quantity is held against simulation, and its closed form against the matrices. */
final class SampleModels {
    private SampleModels() {}

    static RiskModel named(String name) {
        RiskModel renewal = RiskModel.renewal(Laws.erlang(2, 2), Laws.erlang(2, 1), 3);
        return switch (name) {
            case "renewal" -> renewal;
            case "elapsed" -> renewal.startingAfter(0.75);
            case "phase" -> renewal.startingInPhase(2);
            case "signed" ->
                RiskModel.renewal(
                        Laws.parse("mix(2: exp(1), -1: exp(2))"),
                        Laws.parse("transform(2/((s + 1)*((s + 1)^2 + 1)))"),
                        2);
            case "dependent" -> file("fgm-copula");
            case "stationary" -> file("fgm-copula").startingStationary();
            case "markov" -> file("lee-markov-2").withLoading(0.6).startingInState(2);
            case "markov elapsed" -> file("lee-markov-2").withLoading(0.6).startingAfter(0.8);
            case "markov stationary" -> file("lee-markov-1").startingStationary();
            case "double root" -> RiskModel.renewal(Laws.parse("hypoexp(5/4, 5/4, 27/8)"), Laws.exponential(1), 1);
            default -> throw new IllegalArgumentException(name);
        };
    }

    static RiskModel file(String name) {
        return RiskModel.read(Path.of("../examples/models/" + name + ".toml"));
    }

    /** Within four standard errors, each of which is a small share of the value. */
    static void assertSimulated(String what, Quantity quantity, double share, double... at) {
        Estimate computed = quantity.at(at);
        Estimate simulated = quantity.withMethod(Method.SIMULATION)
                .withSimulation(Simulation.standard().withPaths(share > 0.05 ? 400_000 : 60_000))
                .at(at);
        assertThat(computed.method()).as(what).isNotEqualTo(Method.SIMULATION);
        assertThat(simulated.value()).as(what).isCloseTo(computed.value(), within(4 * simulated.error() + 1e-12));
        assertThat(simulated.error()).as("standard error of " + what).isLessThan(share * Math.abs(computed.value()));
    }
}
