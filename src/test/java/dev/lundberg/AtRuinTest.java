package dev.lundberg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lundberg.core.Estimate;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.numeric.internal.Quadrature;
import dev.lundberg.numeric.internal.Sample;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Combinatorics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AtRuinTest {
    private static final Expr DELTA = Expr.of(0.1);

    private static Map<String, Quantity> ofSurplusAlone(RiskModel model) {
        Map<String, Quantity> all = new LinkedHashMap<>();
        all.put("ruin", model.ruinProbability());
        all.put("mean time", model.timeOfRuin().mean());
        all.put("transform of the time", model.timeOfRuin().transform(0.2));
        all.put("time and deficit", model.timeOfRuin().jointMoment(1, model.deficit(), 1));
        all.put("sd of the deficit", model.deficit().standardDeviation());
        all.put("transform of the deficit", model.deficit().transform(0.7));
        all.put("mean surplus", model.surplusBeforeRuin().defective().mean());
        all.put("transform of the surplus", model.surplusBeforeRuin().transform(0.3));
        all.put("mean count", model.claimCount().mean());
        all.put("injections", model.discounted(DELTA).injections());
        return all;
    }

    private static Map<String, Quantity> curves(RiskModel model) {
        Map<String, Quantity> all = new LinkedHashMap<>();
        Map.of("deficit", model.deficit(), "surplus", model.surplusBeforeRuin()).forEach((name, variable) -> {
            all.put(name + " cdf", variable.cdf());
            all.put(name + " tail", variable.tail());
            all.put(name + " density", variable.density());
        });
        return all;
    }

    @ParameterizedTest
    @ValueSource(strings = {"renewal", "dependent", "markov"})
    @Tag("thorough")
    void everyQuantityAgreesWithSimulation(String name) {
        RiskModel model = SampleModels.named(name);
        ofSurplusAlone(model).forEach((what, quantity) -> SampleModels.assertSimulated(what, quantity, 0.02, 1.5));
        curves(model)
                .forEach((what, quantity) -> Stream.of(0.9, 2.0)
                        .forEach(x -> SampleModels.assertSimulated(what + x, quantity, 0.05, 1.5, x)));
        for (RuinVariable variable : List.of(model.deficit(), model.surplusBeforeRuin(), model.claimCount())) {
            SampleModels.assertSimulated("quantile", variable.quantile(), 0.05, 1.5, 0.7);
            SampleModels.assertSimulated("tail value at risk", variable.tailValueAtRisk(), 0.03, 1.5, 0.7);
        }
        SampleModels.assertSimulated("sd of the time", model.timeOfRuin().standardDeviation(), 0.03, 1.5);
        SampleModels.assertSimulated("covariance", model.timeOfRuin().covariance(model.surplusBeforeRuin()), 0.2, 0);
        SampleModels.assertSimulated("count probability", model.claimCount().density(), 0.03, 1.5, 3);
        SampleModels.assertSimulated("count transform", model.claimCount().transform(0.4), 0.02, 1.5);
        SampleModels.assertSimulated("first injections", model.discounted(DELTA).injections(Expr.of(3)), 0.02, 1.5);
        SampleModels.assertSimulated("capital", model.capital(), 0.02, 0.2);
        SampleModels.assertSimulated(
                "density of x, y", model.discounted(DELTA).jointDensity(Set.of("x", "y")), 0.06, 1.5, 2, 0.5);
        SampleModels.assertSimulated(
                "density of x, v", model.discounted(DELTA).jointDensity(Set.of("x", "v")), 0.06, 1.5, 1.1, 0.4);
        SampleModels.assertSimulated(
                "density of n, v", model.discounted(DELTA).jointDensity(Set.of("n", "v")), 0.06, 1.5, 3, 1.9);
    }

    @ParameterizedTest
    @ValueSource(strings = {"renewal", "dependent", "markov", "markov elapsed", "stationary"})
    @Tag("thorough")
    void theFourVariablePenaltyAgreesWithSimulation(String name) {
        for (String w : List.of("z", "v^2", "x*z*exp(-v/2)", "y*v*exp(-z - x/3)")) {
            Penalty penalty = Penalty.parse(w).withClaimFactor(0.9).withTimePower(w.length() % 2);
            Quantity phi = SampleModels.named(name)
                    .discounted(0.05)
                    .gerberShiu(penalty)
                    .function();
            SampleModels.assertSimulated(w, phi, 0.03, 1.5);
            if (name.equals("renewal") || name.equals("dependent") || (name.equals("markov") && !w.contains("z"))) {
                RandomModels.assertRoutesAgree(phi, 1.5);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"elapsed", "phase", "signed", "stationary", "markov elapsed", "markov stationary"})
    void everyStartAgreesWithSimulation(String name) {
        RiskModel model = SampleModels.named(name);
        SampleModels.assertSimulated("ruin", model.ruinProbability(), 0.02, 1);
        SampleModels.assertSimulated(
                "penalty",
                model.discounted(0.1).gerberShiu(Penalty.parse("x*y")).function(),
                0.03,
                1);
        assertThat(model.lundbergBound().at(3).value())
                .isGreaterThan(model.ruinProbability().at(3).value());
        RandomModels.assertRoutesAgree(model.lundbergBound(), 3);
        RandomModels.assertRoutesAgree(model.asymptoticRuinProbability(), 3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"renewal", "elapsed", "dependent", "stationary", "markov", "markov stationary"})
    void closedFormsAgreeWithTheMatrices(String name) {
        RiskModel model = SampleModels.named(name);
        ofSurplusAlone(model).values().forEach(quantity -> RandomModels.assertRoutesAgree(quantity, 1.5));
        RandomModels.assertRoutesAgree(model.claimCount().tail(), 1.5, 3);
        RandomModels.assertRoutesAgree(model.deficit().cdf(), 1.5, 0.4);
        if (List.of("renewal", "dependent", "markov").contains(name)) {
            curves(model)
                    .values()
                    .forEach(quantity ->
                            Stream.of(0.9, 2.0).forEach(x -> RandomModels.assertRoutesAgree(quantity, 1.5, x)));
            RandomModels.assertRoutesAgree(model.discounted(DELTA).jointDensity(Set.of("x", "y")), 1.5, 0.7, 0.2);
        }
        if (List.of("renewal", "dependent").contains(name)) {
            RandomModels.assertRoutesAgree(
                    model.discounted(DELTA).jointDensity(Set.of("x", "y", "v")), 1.5, 2.7, 0.2, 2);
            RandomModels.assertRoutesAgree(
                    model.discounted(DELTA).jointDensity(Set.of("n", "x", "y")), 1.5, 1, 2.7, 0.2);
            RandomModels.assertRoutesAgree(model.discounted(DELTA).injections(Expr.of(5)), 1.5);
        }
    }

    @Test
    void leesDensitiesInTimeAgreeWithSimulationAndWithTheMatrices() {
        RiskModel model = RiskModel.renewal(Laws.erlang(2, 2), Laws.exponential(1), 1.2);
        SampleModels.assertSimulated("t, n", model.discounted(0).jointDensity(Set.of("t", "n")), 0.06, 1, 2.5, 3);
        SampleModels.assertSimulated("t", model.discounted(DELTA).jointDensity(Set.of("t")), 0.06, 1, 2.5);
        SampleModels.assertSimulated("t, x", model.discounted(0).jointDensity(Set.of("t", "x")), 0.06, 1, 2.5, 1.5);
        SampleModels.assertSimulated(
                "t, n, x, v", model.discounted(0).jointDensity(Set.of("t", "n", "x", "v")), 0.2, 1, 2.5, 3, 1.5, 0.6);
        Quantity timed = model.discounted(DELTA).jointDensity(Set.of("t", "n", "x", "y", "v"));
        RandomModels.assertAgree(
                timed.at(1, 2.5, 2, 1.5, 0.3, 0.6),
                timed.withMethod(Method.EXACT).at(1, 2.5, 2, 1.5, 0.3, 0.6),
                1e-10);
        Sample overTime = Quadrature.between(
                t -> new Sample(timed.withDigits(6).at(1, t, 4, 1.5, 0.3, 0.6).value(), 1e-14),
                new TreeSet<>(List.of(0.75, 1.25, 5.0, 16.0)),
                1e-8);
        assertThat(overTime.value())
                .isCloseTo(
                        model.discounted(DELTA)
                                .jointDensity(Set.of("n", "x", "y", "v"))
                                .at(1, 4, 1.5, 0.3, 0.6)
                                .value(),
                        withinPercentage(1e-5));
    }

    @Test
    void farProbabilitiesOfTheCountMatchTheirKnownForm() {
        // For Poisson arrivals, Exp(1) claims and u = 0, P(N = n) is a Catalan number times p^n q^(n−1), with p = 1/(1
        // + c).
        RiskModel model = RiskModel.renewal(Laws.exponential(1), Laws.exponential(1), 1.25);
        for (int n : new int[] {5, 200}) {
            Rational chance = Combinatorics.binomial(2 * n - 2, n - 1)
                    .divide(Rational.of(n))
                    .times(Rational.of(4, 9).pow(n))
                    .times(Rational.of(5, 9).pow(n - 1));
            assertThat(model.claimCount().defective().density().at(0, n).value())
                    .isCloseTo(chance.doubleValue(), withinPercentage(1e-10));
        }
    }

    @Test
    void simulationReachesRareRuinAndIgnoresTheNumberOfThreads() {
        Quantity psi = SampleModels.named("markov").ruinProbability();
        double u = SampleModels.named("markov").capital().at(1e-12).value();
        Function<Integer, Estimate> run = threads -> psi.withMethod(Method.SIMULATION)
                .withSimulation(Simulation.standard().withPaths(4000).withThreads(threads))
                .at(u);
        assertThat(run.apply(1)).isEqualTo(run.apply(3));
        assertThat(run.apply(2).value())
                .isCloseTo(1e-12, within(4 * run.apply(2).error()));
        assertThat(run.apply(2).error()).isLessThan(2e-14);
    }

    @Test
    void anInfiniteMomentIsReportedAsSuch() {
        RiskModel critical = SampleModels.named("markov").withLoading(0);
        assertThatThrownBy(() -> critical.timeOfRuin().mean()).hasMessageContaining("infinite");
        assertThatThrownBy(() -> critical.claimCount().standardDeviation()).hasMessageContaining("infinite");
        assertThatThrownBy(() -> critical.discounted(0).injections()).hasMessageContaining("infinite");
        assertThat(critical.deficit().cdf().at(1, 500).value()).isCloseTo(1, within(1e-12));
        SampleModels.assertSimulated(
                "time at a negative loading",
                critical.withLoading(-0.3).timeOfRuin().mean(),
                0.02,
                1);
    }

    @Test
    void exponentialClaimsGiveTheTextbookFormulas() {
        RiskModel model = RiskModel.renewal(Laws.parse("exp(lambda)"), Laws.parse("exp(beta)"), Expr.name("c"));
        assertThat(RationalFunction.from(model.timeOfRuin().mean().formula().body()))
                .isEqualTo(RationalFunction.parse("(c + lambda*u)/(c*(c*beta - lambda))"));
        assertThat(model.deficit().tail().formula().body()).hasToString("exp(-beta*y)");
        assertThat(RationalFunction.from(
                        model.deficit().tailValueAtRisk().formula().body()))
                .isEqualTo(RationalFunction.parse("(1 + log(1/(1 - p)))/beta"));
    }
}
