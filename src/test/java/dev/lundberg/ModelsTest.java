package dev.lundberg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lundberg.bridge.Formulas;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ModelsTest {
    private static final Law ONE = Laws.exponential(1);

    private static void assertSameRuin(RiskModel model, RiskModel other) {
        RandomModels.assertAgree(
                model.ruinProbability().at(2), other.ruinProbability().at(2), 1e-12);
    }

    @Test
    void theNamedFamiliesAreTheModelsThatTheySayTheyAre() {
        assertSameRuin(Models.fgmCopula(ONE, ONE, Expr.of(0.5), 1.5), SampleModels.file("fgm-copula"));
        List<List<String>> claims =
                List.of(List.of("mix(1/2: exp(1), 1/2: exp(2/3))", "exp(3/4)"), List.of("exp(6)", "erlang(2, 3)"));
        assertSameRuin(
                Models.markovianArrivals(
                        new double[][] {{-3, 1.5}, {1, -6}},
                        new double[][] {{0.75, 0.75}, {4, 1}},
                        (i, j) -> Laws.parse(claims.get(i - 1).get(j - 1)),
                        6),
                SampleModels.file("lee-markov-1"));
        RiskModel poisson = RiskModel.renewal(Laws.exponential(2), ONE, 3);
        assertSameRuin(
                Models.markovModulatedPoisson(
                        new double[][] {{-1, 1}, {3, -3}}, new double[] {2, 2}, List.of(ONE, ONE), 3),
                poisson);
        assertSameRuin(
                Models.markovDependent(
                        new double[][] {{0.2, 0.8}, {0.5, 0.5}}, new double[] {2, 2}, List.of(ONE, ONE), 3),
                poisson);
        assertSameRuin(
                Models.generalized(
                        new double[][] {{0, 1}, {0, 0}},
                        new double[][] {{0, 0}, {1, 0}},
                        List.of(ONE, Laws.exponential(3)),
                        (i, j) -> ONE,
                        1),
                RiskModel.renewal(Laws.hypoexponential(1, 3), ONE, 1));
    }

    @Test
    void dependenceKeepsTheMarginsThatItShould() {
        assertThat(Models.fgmCopula(Laws.erlang(2, 2), Laws.erlang(3, 3), Expr.of(-1), 1.25)
                        .loading())
                .isEqualTo(Expr.of(0.25));
        // E[e^{−W}] = 4/9, so the mean claim is 4/9 + 5/9 × 2.
        RiskModel model = Models.exponentiallyDependent(Laws.erlang(2, 2), ONE, Laws.exponential(0.5), Expr.ONE, 2.8);
        assertThat(model.loading()).isEqualTo(Expr.of(0.8));
        SampleModels.assertSimulated("ruin", model.ruinProbability(), 0.02, 2);
    }

    @Test
    void eachTypeOfClaimHasItsOwnPenalty() {
        // With Poisson arrivals and u = 0, a type causes ruin with the probability λ p E[claim]/c.
        RiskModel model = Models.claimTypes(ONE, new double[] {0.25, 0.75}, List.of(Laws.exponential(0.5), ONE), 2);
        Quantity first =
                model.gerberShiu(Penalty.byType(List.of(Expr.ONE, Expr.ZERO))).function();
        assertThat(first.at(0).value()).isCloseTo(0.25, within(1e-13));
        Quantity mixed = model.discounted(0.1)
                .gerberShiu(Penalty.byType(List.of(Expr.parse("y"), Expr.parse("x^2"))))
                .function();
        RandomModels.assertRoutesAgree(mixed, 2);
        SampleModels.assertSimulated("by type", mixed, 0.03, 2);
    }

    @Test
    void aMarkovianModelHasAFormulaInNames() {
        RiskModel model = RiskModel.of(
                        List.of(
                                Branch.of(Expr.name("p"), Laws.parse("exp(lambda)"))
                                        .withClaims(Laws.parse("exp(beta)")),
                                Branch.of(Expr.parse("1 - p"), Laws.parse("exp(lambda)"))
                                        .between(1, 2),
                                Branch.of(1, Laws.exponential(2))
                                        .withClaims(Laws.exponential(3))
                                        .between(2, 1)),
                        1)
                .withPremium(Expr.name("c"));
        Map<String, Rational> values = new HashMap<>(
                Map.of("p", Rational.of(1, 3), "lambda", Rational.ONE, "beta", Rational.of(2), "c", Rational.ONE));
        Estimate direct = model.with(values).timeOfRuin().mean().at(2);
        values.put("u", Rational.of(2));
        RandomModels.assertAgree(
                Formulas.evaluate(
                        Formula.parse(model.timeOfRuin().mean().formula().toString()), values, 12),
                direct,
                1e-12);
    }

    @Test
    void aCheckNamesTheBranch() {
        Branch half = Branch.of(0.5, ONE).withClaims(ONE);
        Map<String, List<Branch>> faults = Map.of(
                "out of state 1 (branches 1, 2) must sum to 1", List.of(half, Branch.of(0.4, ONE)),
                "no branch leaves state 2, which branch 2", List.of(half, half.between(1, 2)),
                "from state 2, branch 3 never lead to state 1",
                        List.of(half, half.between(1, 2), Branch.of(1, ONE).between(2, 2)),
                "branch 2 makes the joint density negative",
                        List.of(
                                Branch.of(2, ONE).withClaims(ONE),
                                Branch.of(-1, ONE).withClaims(Laws.exponential(2.001))),
                "no branch has claims", List.of(Branch.of(1, ONE)));
        faults.forEach((message, branches) -> assertThatThrownBy(() -> RiskModel.of(branches, 3))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message));
        assertThatThrownBy(() -> SampleModels.named("markov").startingInState(3))
                .hasMessageContaining("from 1 to 2");
    }
}
