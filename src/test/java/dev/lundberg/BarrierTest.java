package dev.lundberg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lundberg.bridge.Comparison;
import dev.lundberg.bridge.Formulas;
import dev.lundberg.core.Estimate;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BarrierTest {
    private static final Expr DELTA = Expr.of(0.1);
    private static final RiskModel POISSON =
            RiskModel.renewal(Laws.parse("exp(lambda)"), Laws.parse("exp(beta)"), Expr.name("c"));

    private static Map<String, Quantity> inStrip(RiskModel model) {
        Map<String, Quantity> all = new LinkedHashMap<>();
        all.put("passage", model.discounted(DELTA).passage());
        all.put("before ruin", model.discounted(0).passageBeforeRuin());
        all.put("ruin first", model.discounted(DELTA).ruinBeforePassage());
        all.put("dividends", model.discounted(DELTA).dividends().mean());
        all.put("their sd", model.discounted(DELTA).dividends().standardDeviation());
        all.put(
                "deficit",
                model.discounted(DELTA)
                        .gerberShiu(Penalty.parse("y").withTimePower(1))
                        .underBarrier());
        all.put("severity cdf", model.maximumSeverity().cdf());
        all.put("severity tail", model.maximumSeverity().defective().tail());
        return all;
    }

    private static Map<String, Quantity> afterRuin(RiskModel model) {
        return Map.of(
                "recovery", model.timeOfRecovery().transform(0.1),
                "mean recovery", model.timeOfRecovery().mean(),
                "duration", model.timeBelowZero().transform(0.3),
                "mean duration", model.timeBelowZero().mean(),
                "annuity", model.givenRuin(model.discounted(DELTA).annuityUntilRecovery()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"renewal", "dependent", "markov", "double root"})
    @Tag("thorough")
    void everyQuantityAgreesWithSimulation(String name) {
        RiskModel model = SampleModels.named(name);
        inStrip(model).forEach((what, quantity) -> SampleModels.assertSimulated(what, quantity, 0.05, 0.5, 2));
        afterRuin(model).forEach((what, quantity) -> SampleModels.assertSimulated(what, quantity, 0.03, 1));
        SampleModels.assertSimulated(
                "third moment above b", model.discounted(DELTA).dividends().moment(3), 0.03, 3, 2);
        SampleModels.assertSimulated("net", model.discounted(DELTA).dividends().net(), 0.05, 3, 2);
        SampleModels.assertSimulated(
                "penalty in x",
                model.discounted(DELTA)
                        .gerberShiu(Penalty.parse("x*exp(-y)").withClaimFactor(0.9))
                        .underBarrier(),
                0.03,
                1,
                2);
        SampleModels.assertSimulated(
                "put",
                model.discounted(DELTA)
                        .gerberShiu(Penalty.parse("max(1 - y, 0)"))
                        .underBarrier(),
                0.03,
                1,
                2);
        SampleModels.assertSimulated(
                "total time below", model.totalTimeBelowZero().mean(), 0.03, 1);
        SampleModels.assertSimulated("severity density", model.maximumSeverity().density(), 0.05, 1, 0.7);
        SampleModels.assertSimulated(
                "severity quantile", model.maximumSeverity().quantile(), 0.03, 1, 0.8);
        SampleModels.assertSimulated("severity sd", model.maximumSeverity().standardDeviation(), 0.03, 1);
        SampleModels.assertSimulated(
                "severity transform", model.maximumSeverity().transform(0.5), 0.03, 1);
        SampleModels.assertSimulated("at ruin", model.givenRuin(model.maximumSeverityAtRuin()), 0.03, 1);
    }

    @Test
    void theSampleModelHasAnExactDoubleRootOnTheRight() {
        assertThat(SampleModels.named("double root").lundbergEquation().roots())
                .anyMatch(root -> root.multiplicity() == 2 && root.side() == Definition.Side.RIGHT);
    }

    @ParameterizedTest
    @ValueSource(strings = {"renewal", "elapsed", "dependent", "markov"})
    void closedFormsAgreeWithTheMatrices(String name) {
        RiskModel model = SampleModels.named(name);
        inStrip(model).values().forEach(quantity -> RandomModels.assertRoutesAgree(quantity, 0.5, 2));
        afterRuin(model).values().forEach(quantity -> RandomModels.assertRoutesAgree(quantity, 1));
        RandomModels.assertRoutesAgree(model.discounted(DELTA).dividends().moment(2), 700, 600);
        RandomModels.assertRoutesAgree(model.discounted(DELTA).dividends().mean(), 1, 600);
        RandomModels.assertRoutesAgree(model.maximumSeverity().density(), 1, 300);
    }

    @Test
    void poissonArrivalsWithExponentialClaimsGiveGerberAndShiusFormulas() {
        Expr delta = Expr.name("delta");
        String atU = "((beta + rho)*exp(rho*u) - (beta - R)*exp(-R*u))";
        Map<Quantity, String> printed = Map.of(
                POISSON.discounted(delta).passageBeforeRuin(),
                        atU + "/((beta + rho)*exp(rho*b) - (beta - R)*exp(-R*b))",
                POISSON.discounted(delta).dividends().mean(),
                        atU + "/(rho*(beta + rho)*exp(rho*b) + R*(beta - R)*exp(-R*b))",
                POISSON.discounted(delta).dividends().optimalBarrier(),
                        "max(0, log(R^2*(beta - R)/(rho^2*(beta + rho)))/(rho + R))");
        printed.forEach((quantity, formula) -> assertThat(Formulas.compare(quantity.formula(), Formula.parse(formula))
                        .verdict())
                .as(formula)
                .isEqualTo(formula.contains("log") ? Comparison.Verdict.SAMPLED : Comparison.Verdict.PROVED));
    }

    @Test
    void zeroAndNegativeLoadingsNeedNoSpecialCase() {
        // At zero loading with Exp(1) claims, optional stopping gives (1 + u)/(1 + b).
        RiskModel fair = RiskModel.renewal(Laws.exponential(1), Laws.exponential(1), 1);
        assertThat(fair.discounted(0).passageBeforeRuin().at(2, 899).value())
                .isCloseTo(3.0 / 900, withinPercentage(1e-10));
        assertThat(fair.maximumSeverity().tail().at(2, 99).value()).isCloseTo(0.01, withinPercentage(1e-10));
        assertThatThrownBy(() -> fair.maximumSeverity().mean()).hasMessageContaining("infinite");
        SampleModels.assertSimulated(
                "passage", fair.withLoading(-0.3).discounted(0).passage(), 0.02, 0, 2);
        SampleModels.assertSimulated(
                "severity", fair.withLoading(-0.3).maximumSeverity().tail(), 0.02, 0, 2);
    }

    @ParameterizedTest
    @CsvSource({"1.1, 0.03, 0", "1.1, 0.03, 3", "1.3, 0.01, 1", "21.4, 0.1, 1", "21.4, 0.1, 5"})
    void theOptimalBarrierBeatsEveryOther(double premium, double delta, double u) {
        // The last two rows are the example of Azcue and Muler (2005), whose value has two local maxima.
        RiskModel model = premium > 10
                ? RiskModel.renewal(Laws.exponential(10), Laws.erlang(2, 1), premium)
                : RiskModel.renewal(Laws.erlang(2, 2), Laws.erlang(2, 2), premium);
        DividendBarrier dividends = model.discounted(delta).dividends();
        Map.of(dividends.mean(), dividends.optimalBarrier(), dividends.net(), dividends.optimalNetBarrier())
                .forEach((value, best) -> {
                    double most = value.at(u, best.at(u).value()).value();
                    assertThat(IntStream.range(0, 120)
                                    .mapToDouble(k -> value.at(u, k / 4.0).value()))
                            .allMatch(other -> other <= most + 1e-11);
                });
    }

    @Test
    void theOptimalBarrierMatchesItsClosedForm() {
        RandomModels.assertRoutesAgree(
                RiskModel.renewal(Laws.exponential(1), Laws.exponential(1), 1.5)
                        .discounted(0.02)
                        .dividends()
                        .optimalBarrier(),
                1);
    }

    /** Li's (4.11) as printed gives 0.373602 here. */
    @Test
    void theMatricesByPhaseAreRightWhereLisAreNot() {
        PhaseMatrices matrices = RiskModel.renewal(Laws.erlang(2, 2), Laws.exponential(1), 1.2)
                .discounted(DELTA)
                .matrices();
        assertThat(matrices.passageBeforeRuin(1, 4).get(0).stream()
                        .mapToDouble(Estimate::value)
                        .sum())
                .isCloseTo(0.377195, within(6e-7));
        List<List<Estimate>> k = matrices.k();
        double trace = k.get(0).get(0).value() + k.get(1).get(1).value();
        double root = trace / 2
                + Math.sqrt(trace * trace / 4
                        - k.get(0).get(0).value() * k.get(1).get(1).value()
                        + k.get(0).get(1).value() * k.get(1).get(0).value());
        List<List<Expr>> l = matrices.lundbergMatrix(Expr.of(root));
        assertThat(l.get(0)
                        .get(0)
                        .times(l.get(1).get(1))
                        .minus(l.get(0).get(1).times(l.get(1).get(0)))
                        .asNumber()
                        .orElseThrow()
                        .doubleValue())
                .isCloseTo(0, within(1e-12));
    }
}
