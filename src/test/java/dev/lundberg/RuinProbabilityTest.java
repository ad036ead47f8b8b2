package dev.lundberg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lundberg.bridge.Formulas;
import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RuinProbabilityTest {
    private static final RiskModel POISSON = RiskModel.renewal(Laws.exponential(1), Laws.exponential(2), 0.75);

    @Property(seed = "6", tries = 60)
    void theExactAndMatrixRoutesAgree(@ForAll long seed) {
        Random random = new Random(seed);
        RiskModel model = RandomModels.renewal(random);
        for (double u : new double[] {0, 1e-4, 3 * random.nextDouble(), 200}) {
            RandomModels.assertRoutesAgree(model.ruinProbability(), u);
        }
        RandomModels.assertRoutesAgree(model.survivalProbability(), 0.5);
        RandomModels.assertRoutesAgree(model.asymptoticRuinProbability(), 2);
        RandomModels.assertRoutesAgree(model.discounted(0.05).lundbergEquation().adjustmentCoefficient());
        assertThat(model.lundbergBound().at(2).value())
                .isGreaterThan(model.ruinProbability().at(2).value());
    }

    @Property(seed = "7", tries = 25)
    void thePrintedFormulaReadsBackAndGivesTheSameNumber(@ForAll long seed) {
        Quantity psi = RandomModels.renewal(new Random(seed)).ruinProbability();
        Formula typed = Formula.parse(psi.formula().toString());
        assertThat(typed.toString()).doesNotContain("sqrt(-1)");
        RandomModels.assertAgree(
                Formulas.evaluate(typed, Map.of("u", Rational.ONE), 12),
                psi.withMethod(Method.MATRIX).at(1),
                1e-12);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            erlang(2, a)                     | exp(b)
            erlang(3, a)                     | erlang(3, b)
            erlang(8, a)                     | erlang(8, b)
            exp(a)                           | mix(1/3: exp(b), 2/3: exp(R))
            hypoexp(a, R)                    | erlang(2, b)
            exp(a)                           | mix(R/(R - b): exp(b), b/(b - R): exp(R))
            ph([1, 0], [[-R, 1], [0, -a]])   | coxian([b, R], [1/2])
            """)
    void aFormulaInNamesHoldsAtTheirValues(String waits, String claims) {
        RiskModel model = RiskModel.renewal(Laws.parse(waits), Laws.parse(claims), Expr.name("s"));
        Map<String, Rational> values = new HashMap<>(
                Map.of("a", Rational.of(3, 7), "b", Rational.of(5), "R", Rational.of(9, 4), "s", Rational.of(2)));
        values.keySet().retainAll(model.names());
        Estimate direct =
                model.with(values).ruinProbability().withMethod(Method.MATRIX).at(1.5);
        values.put("u", Rational.of(3, 2));
        RandomModels.assertAgree(Formulas.evaluate(model.ruinProbability().formula(), values, 12), direct, 1e-12);
    }

    @Test
    void exponentialClaimsGiveTheTextbookValues() {
        double rate = 2 - 1 / 0.75;
        double expected = Math.exp(-rate * 10) / 1.5;
        assertThat(POISSON.ruinProbability().at(10).value()).isCloseTo(expected, withinPercentage(1e-10));
        assertThat(POISSON.ruinProbability().compile().applyAsDouble(10)).isCloseTo(expected, withinPercentage(1e-10));
        assertThat(POISSON.asymptoticRuinProbability().at(10).value()).isCloseTo(expected, withinPercentage(1e-10));
        assertThat(POISSON.lundbergBound().at(10).value()).isCloseTo(1.5 * expected, withinPercentage(1e-10));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.6666, 0.01, 1e-300})
    void theCapitalInvertsTheRuinProbability(double p) {
        double expected = -1.5 * Math.log(1.5 * p);
        for (Method method : List.of(Method.EXACT, Method.MATRIX)) {
            assertThat(POISSON.capital().withMethod(method).at(p).value()).isCloseTo(expected, withinPercentage(1e-9));
        }
        assertThat(Formulas.evaluate(POISSON.capital().formula(), Map.of("p", Rational.from(p)), 12)
                        .value())
                .isCloseTo(expected, withinPercentage(1e-9));
    }

    @Test
    void noCapitalIsNeededAtOrAboveTheRuinProbabilityAtZero() {
        assertThat(POISSON.capital().at(0.9).value()).isZero();
        assertThat(POISSON.capital().at(List.of(Rational.of(2, 3))).value()).isZero();
    }

    @Test
    void aTinyLoadingKeepsTheSurvivalProbabilityAccurate() {
        RiskModel model =
                RiskModel.renewal(Laws.exponential(1), Laws.erlang(3, 1), 1).withLoading(1e-40);
        for (Method method : List.of(Method.EXACT, Method.MATRIX)) {
            assertThat(model.survivalProbability().withMethod(method).at(0).value())
                    .isCloseTo(1e-40, withinPercentage(1e-10));
        }
    }

    @Test
    void aPhaseThatIsNeverReachedDoesNotSetTheDecay() {
        RiskModel model = RiskModel.renewal(Laws.exponential(1), Laws.parse("ph([1, 0], [[-2, 0], [0, -0.001]])"), 1);
        assertThat(model.lundbergEquation().adjustmentCoefficient().at().value())
                .isEqualTo(1);
        assertThatThrownBy(() -> model.lundbergBound().withMethod(Method.MATRIX).at(1))
                .isInstanceOf(AccuracyException.class);
        assertThat(model.ruinProbability().withMethod(Method.MATRIX).at(100).value())
                .isCloseTo(Math.exp(-100) / 2, withinPercentage(1e-10));
    }

    @Test
    void zeroIsADoubleRootAtZeroLoading() {
        assertThat(POISSON.withLoading(0).lundbergEquation().roots())
                .extracting(LundbergEquation.Root::side)
                .containsExactly(Definition.Side.RIGHT, Definition.Side.LEFT);
    }
}
