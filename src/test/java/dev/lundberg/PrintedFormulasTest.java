package dev.lundberg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lundberg.bridge.Equations;
import dev.lundberg.bridge.Formulas;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.Laplace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a user meets in a printed formula, beside its value. */
class PrintedFormulasTest {
    private static final RiskModel NAMED =
            RiskModel.renewal(Laws.parse("exp(lambda)"), Laws.parse("exp(beta)"), Expr.name("c"));

    @Test
    void eachQuantityHasItsOwnLabel() {
        DiscountedModel discounted = NAMED.discounted(0.1);
        List<Quantity> all = new ArrayList<>(List.of(
                NAMED.ruinProbability(),
                NAMED.survivalProbability(),
                NAMED.ruinProbabilityByHorizon(),
                NAMED.lundbergBound(),
                NAMED.asymptoticRuinProbability(),
                NAMED.capital(),
                NAMED.maximumSeverityAtRuin(),
                discounted.gerberShiu(Penalty.parse("y")).function(),
                discounted.gerberShiu(Penalty.parse("y")).underBarrier(),
                NAMED.givenRuin(discounted.gerberShiu(Penalty.parse("y")).function()),
                discounted.passage(),
                discounted.passageBeforeRuin(),
                discounted.ruinBeforePassage(),
                discounted.injections(),
                discounted.injections(2),
                discounted.annuityUntilRecovery(),
                discounted.dividends().mean(),
                discounted.dividends().standardDeviation(),
                discounted.dividends().net(),
                NAMED.timeOfRuin().covariance(NAMED.deficit()),
                NAMED.timeOfRuin().jointMoment(1, NAMED.deficit(), 1)));
        for (RuinVariable variable : List.of(
                NAMED.timeOfRuin(),
                NAMED.deficit(),
                NAMED.surplusBeforeRuin(),
                NAMED.claimCount(),
                NAMED.maximumSeverity(),
                NAMED.timeOfRecovery(),
                NAMED.timeBelowZero(),
                NAMED.totalTimeBelowZero())) {
            all.addAll(List.of(variable.quantile(), variable.tailValueAtRisk()));
            for (RuinVariable each : List.of(variable, variable.defective())) {
                all.addAll(List.of(
                        each.mean(),
                        each.moment(2),
                        each.standardDeviation(),
                        each.cdf(),
                        each.tail(),
                        each.density(),
                        each.transform(1)));
            }
        }
        assertThat(all.stream()
                        .map(quantity ->
                                Expr.parse(quantity.toString().split(":")[0]).toLatex()))
                .doesNotHaveDuplicates();
        assertThat(NAMED.asymptoticRuinProbability().formula().toLatex()).contains("\\psi_{\\infty}");
    }

    @Test
    void numericalRootsCancelAsExactOnesDo() {
        RiskModel model = RiskModel.renewal(Laws.parse("weibull(2, 1)"), Laws.exponential(0.2), 7);
        assertThat(model.deficit().mean().formula().body()).isEqualTo(Expr.of(5));
    }

    @Test
    void aNumericModelHasNamedRootsAndDecimals() {
        Formula value = RiskModel.renewal(Laws.exponential(1), Laws.exponential(1), 1.2)
                .discounted(0.03)
                .dividends()
                .mean()
                .formula();
        assertThat(value.toString()).doesNotContainPattern("\\d{7}");
        // Gerber and Shiu (1998) (7.8), whose roots solve 1.2 s^2 + 0.17 s - 0.03 = 0.
        double rho = (Math.sqrt(0.1729) - 0.17) / 2.4;
        double r = rho + 0.17 / 1.2;
        double expected = ((1 + rho) * Math.exp(rho) - (1 - r) * Math.exp(-r))
                / (rho * (1 + rho) * Math.exp(3 * rho) + r * (1 - r) * Math.exp(-3 * r));
        Formula decimals = Formula.parse(value.approximation().orElseThrow().toString());
        assertThat(Formulas.evaluate(decimals, Map.of("u", Rational.ONE, "b", Rational.of(3)), 6)
                        .value())
                .isCloseTo(expected, within(1e-3 * expected));
    }

    @Test
    void aQuotientOfDeterminantsGoesOnIntoTheAlgebra(@TempDir Path folder) {
        Quantity ruin = SampleModels.file("lee-markov-1").ruinProbability();
        double expected = ruin.withMethod(Method.MATRIX).at(2).value();
        double transformed = SampleModels.file("lee-markov-1")
                .gerberShiu(Penalty.parse("1"))
                .transform()
                .at(2)
                .value();
        for (Formula psi : List.of(ruin.formula(), Formula.parse(ruin.formula().toString()))) {
            assertThat(psi.toString()).contains("det(").doesNotContain("solve(");
            assertThat(Formulas.compile(psi, "u").applyAsDouble(2)).isCloseTo(expected, within(1e-12));
            assertThat(Formulas.evaluate(Laplace.transform(psi, "u", "z"), Map.of("z", Rational.of(2)), 12)
                            .value())
                    .isCloseTo(transformed, within(1e-11));
        }
        assertThat(Equations.coefficients(ruin.formula(), "u")).hasSize(6);
        Latex.assertFits(ruin.formula().toLatex(), folder);
    }

    @Test
    void theDensityOfTheTimeAtZeroIsTheChanceOfAFirstClaimAboveU() {
        BiFunction<RiskModel, Double, Double> atZero =
                (model, u) -> model.timeOfRuin().defective().density().at(u, 0).value();
        Function<String, RiskModel> waits = law -> RiskModel.renewal(Laws.parse(law), Laws.exponential(1), 1.25);
        assertThat(atZero.apply(waits.apply("uniform(0, 2)"), 2.0)).isCloseTo(Math.exp(-2) / 2, within(1e-12));
        assertThat(atZero.apply(waits.apply("uniform(0, 2)").startingAfter(1.5), 2.0))
                .isCloseTo(2 * Math.exp(-2), within(1e-12));
        assertThat(atZero.apply(waits.apply("pareto(3, 2)").startingStationary(), 2.0))
                .isCloseTo(Math.exp(-2), within(1e-12));
        assertThat(atZero.apply(waits.apply("lognormal(0, 1)"), 2.0)).isZero();
        assertThatThrownBy(() -> atZero.apply(waits.apply("gamma(0.5, 0.5)"), 2.0))
                .hasMessageContaining("infinite density");
        RiskModel steep = RiskModel.renewal(Laws.exponential(1), Laws.parse("gamma(0.2, 0.2)"), 1.25);
        assertThat(atZero.apply(steep, 0.0)).isCloseTo(1, within(1e-12));
        assertThat(steep.timeOfRecovery().density().at(1, 0).value()).isZero();
        RiskModel thinned = RiskModel.renewal(Laws.exponential(1), Laws.parse("mix(0.3: fixed(0), 0.7: exp(1))"), 1.3);
        assertThat(thinned.timeBelowZero().density().at(1, 0).value()).isCloseTo(1.3, within(1e-6));
    }
}
