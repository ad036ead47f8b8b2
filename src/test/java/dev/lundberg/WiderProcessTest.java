package dev.lundberg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lundberg.core.Estimate;
import dev.lundberg.core.Method;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.numeric.internal.Quadrature;
import dev.lundberg.numeric.internal.Sample;
import dev.lundberg.symbolic.Expr;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.special.Erf;
import org.hipparchus.util.CombinatoricsUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the wider process must give in its limits, at published values, and where a feature could be missed. */
class WiderProcessTest {
    private static final RiskModel PLAIN = RiskModel.renewal(Laws.erlang(2, 2), Laws.parse("hypoexp(1.5, 3)"), 1.5);
    private static final RiskModel POISSON = RiskModel.renewal(Laws.exponential(1), Laws.erlang(2, 2), 1.5);

    /** Holds each quantity that both models have against the other's, and says how many there are. */
    private static int assertNear(RiskModel wider, RiskModel plain, double relative) {
        List<WiderModels.Asked> expected = WiderModels.quantities(plain, 1.3);
        List<WiderModels.Asked> asked = WiderModels.quantities(wider, 1.3);
        int compared = 0;
        for (int i = 0; i < asked.size(); i++) {
            Method method = asked.get(i).name().equals("horizon") ? Method.INVERSION : Method.MATRIX;
            Optional<Estimate> own = WiderModels.value(asked.get(i), quantity -> quantity.withMethod(method));
            Optional<Estimate> other = WiderModels.value(expected.get(i), quantity -> quantity.withMethod(method));
            if (own.isPresent() && other.isPresent()) {
                assertThat(own.get().value())
                        .as(asked.get(i).name())
                        .isCloseTo(
                                other.get().value(),
                                within(relative * Math.max(1, other.get().value())
                                        + own.get().error()
                                        + other.get().error()));
                compared++;
            }
        }
        return compared;
    }

    @Test
    void aPremiumInEveryBranchIsThePlainModel() {
        Branch step = Branch.of(1, Laws.erlang(2, 2))
                .withClaims(Laws.parse("hypoexp(1.5, 3)"))
                .withPremium(Expr.of(1.5));
        assertThat(assertNear(RiskModel.of(List.of(step), 7).startingAfter(0.4), PLAIN.startingAfter(0.4), 1e-14))
                .isEqualTo(37);
    }

    @Test
    void aRateOfZeroIsThePlainModel() {
        assertThat(assertNear(PLAIN.withThreshold(1, 0).withThreshold(2.5, 0), PLAIN, 1e-14))
                .isEqualTo(35);
    }

    @Test
    void aVanishingVolatilityOrGracePeriodIsThePlainModel() {
        List<WiderModels.Asked> plain = WiderModels.quantities(PLAIN, 1.3);
        for (RiskModel wider : List.of(
                PLAIN.withVolatility(1e-5),
                PLAIN.withGracePeriod(Laws.exponential(1e10)),
                PLAIN.withObserver(Laws.exponential(1e10)))) {
            for (int i : new int[] {0, 3, 8, 9, 10, 11, 14, 15, 16, 17, 30, 31, 32}) {
                WiderModels.Asked asked = WiderModels.quantities(wider, 1.3).get(i);
                assertThat(asked.quantity().get().at(asked.at()).value())
                        .as("%s in %s", asked.name(), wider)
                        .isCloseTo(plain.get(i).quantity().get().at(asked.at()).value(), withinPercentage(1e-6));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.6})
    void anExponentialGracePeriodIsPoissonObservation(double sigma) {
        RiskModel model = PLAIN.withVolatility(sigma).withThreshold(2, 0.3);
        assertThat(assertNear(
                        model.withGracePeriod(Laws.exponential(2)), model.withObserver(Laws.exponential(2)), 1e-14))
                .isGreaterThan(17);
    }

    @Test
    void theValuesOfOtherToolsAreMet() {
        RiskModel light = RiskModel.renewal(Laws.exponential(1), Laws.parse("hypoexp(3, 4)"), 1)
                .withVariance(Expr.of(0.4));
        assertThat(light.ruinProbability().at(1).value()).isCloseTo(0.3786186, within(5e-8));
        assertThat(light.ruinProbability().at(40).value()).isCloseTo(9.750119e-14, within(5e-21));
        Law pareto = Laws.parse("density((x > 7/36)*3/2*(7/36)^(3/2)/x^(5/2))");
        Estimate heavy = RiskModel.renewal(Laws.exponential(1), pareto, 1)
                .withVariance(Expr.of(0.4))
                .ruinProbability()
                .at(5);
        assertThat(heavy.method()).isEqualTo(Method.INVERSION);
        assertThat(heavy.value()).isCloseTo(0.1862994436, within(heavy.error() + 5e-11));
    }

    static Stream<RiskModel> withOneFeature() {
        return Stream.of(
                POISSON.withVolatility(0.5),
                POISSON.withThreshold(1, 0.2),
                POISSON.withGracePeriod(Laws.exponential(2)));
    }

    @ParameterizedTest
    @MethodSource("withOneFeature")
    void nothingIsAnsweredAsIfTheFeatureWereAbsent(RiskModel wider) {
        List<Function<RiskModel, Object>> questions = List.of(
                model -> model.ruinProbability().matrixFormula(List.of(Expr.name("u"))),
                model -> model.discounted(0.1).matrices().lundbergMatrix(Expr.name("s")),
                model -> model.gerberShiu(Penalty.parse("y")).renewalEquation(),
                model -> model.gerberShiu(Penalty.parse("y")).integroDifferentialEquations(),
                model -> model.gerberShiu(Penalty.parse("y")).atZero(),
                model -> model.gerberShiu(Penalty.parse("y"))
                        .ladderHeightDensity()
                        .at(1),
                model -> model.gerberShiu(Penalty.parse("y")).transform().at(1).value(),
                model -> model.gerberShiu(Penalty.parse("y")).asymptotic().at(1).value(),
                model -> model.asymptoticRuinProbability().at(1).value(),
                model -> model.lundbergBound().at(1).value(),
                model -> model.capital().at(0.01).value(),
                model -> model.ruinProbability().compile().applyAsDouble(1),
                model -> model.discounted(0.1).scaleFunctionW(0).at(1).value(),
                model -> model.discounted(0.02)
                        .dividends()
                        .optimalBarrier()
                        .at(1)
                        .value(),
                model -> model.approximateRuinProbability(Approximation.DE_VYLDER)
                        .at(1)
                        .value(),
                model -> model.approximateRuinProbability(Approximation.RENYI)
                        .at(1)
                        .value(),
                model -> model.samplePath(0.9, 30, 5));
        int answered = 0;
        for (Function<RiskModel, Object> question : questions) {
            try {
                assertThat(question.apply(wider)).isNotEqualTo(question.apply(POISSON));
                answered++;
            } catch (UnsupportedQuestionException refused) {
                assertThat(refused).hasMessageMatching("(?s).*(Brownian|threshold|late ruin|method).*");
            }
        }
        assertThat(answered).isGreaterThan(8);
    }

    @Test
    void aTransformInTheSurplusIsTheIntegralAndTheSlowestTermIsTheLimit() {
        GerberShiu theory =
                PLAIN.withVolatility(0.5).withThreshold(2, 0.3).discounted(0.05).gerberShiu(Penalty.parse("1 + y"));
        Quantity phi = theory.function();
        Sample integral = Quadrature.between(
                u -> Sample.of(Math.exp(-3 * u) * phi.at(u).value()),
                new TreeSet<>(List.of(0.0, 0.5, 2.0, 14.0)),
                1e-12);
        assertThat(theory.transform().at(3).value()).isCloseTo(integral.value(), within(1e-11));
        assertThat(theory.asymptotic().at(60).value()).isCloseTo(phi.at(60).value(), withinPercentage(1e-10));
        RandomModels.assertRoutesAgree(theory.transform(), 3);
        RandomModels.assertRoutesAgree(theory.asymptotic(), 3);
    }

    @Test
    void lundbergsBoundHoldsAndIsMetByTheDualModel() {
        RiskModel dual = RiskModel.dual(Laws.exponential(1), Laws.erlang(2, 1), Expr.ONE);
        assertThat(dual.lundbergBound().at(3).value())
                .isCloseTo(dual.ruinProbability().at(3).value(), within(1e-15));
        RiskModel model = PLAIN.withVolatility(1);
        DoubleStream.of(0, 0.3, 9)
                .forEach(u -> assertThat(model.lundbergBound().at(u).value())
                        .isGreaterThanOrEqualTo(model.ruinProbability().at(u).value()));
    }

    @Test
    void theDualModelIsNotRuinedBeforeItsSurplusIsSpent() {
        Quantity byHorizon = RiskModel.dual(Laws.exponential(1), Laws.exponential(1), Expr.of(0.75))
                .ruinProbabilityByHorizon();
        assertThat(byHorizon.at(3, 3.99).value()).isZero();
        assertThat(byHorizon.at(3, 4).value()).isCloseTo(Math.exp(-4), within(1e-14));
        // Kendall's identity gives T the density u/t times that of the gains by the time t, at at − u.
        DoubleUnaryOperator density = t -> IntStream.range(1, 40)
                .mapToDouble(n -> 3
                        / t
                        * Math.exp(3 - 1.75 * t)
                        * Math.pow(t, n)
                        * Math.pow(0.75 * t - 3, n - 1)
                        / CombinatoricsUtils.factorialDouble(n)
                        / CombinatoricsUtils.factorialDouble(n - 1))
                .sum();
        Sample later =
                Quadrature.between(t -> Sample.of(density.applyAsDouble(t)), new TreeSet<>(List.of(4.0, 4.2)), 1e-13);
        assertThat(byHorizon.at(3, 4.2).value()).isCloseTo(Math.exp(-4) + later.value(), withinPercentage(1e-6));
    }

    @Test
    void aBrownianMotionAloneHasItsKnownLaws() {
        RiskModel motion = RiskModel.of(List.of(Branch.of(1, Laws.exponential(1))), Expr.of(0.5), Expr.of(2));
        assertThat(motion.ruinProbability().at(3).value()).isCloseTo(Math.exp(-0.75), within(1e-15));
        double inverseGaussian =
                (Erf.erfc((3 + 2) / (4 * Math.sqrt(2))) + Math.exp(-0.75) * Erf.erfc((3 - 2) / (4 * Math.sqrt(2)))) / 2;
        assertThat(motion.ruinProbabilityByHorizon(RuinCause.OSCILLATION)
                        .at(3, 4)
                        .value())
                .isCloseTo(inverseGaussian, withinPercentage(1e-6));
        assertThat(motion.withPremium(Expr.ZERO)
                        .discounted(0)
                        .passageBeforeRuin()
                        .at(1, 4)
                        .value())
                .isCloseTo(0.25, within(1e-15));
    }

    @Test
    void theBestThresholdIsThatOfGerberAndShiu() {
        // Gerber and Shiu (2006), with the roots r and s below the threshold and the left root w above it.
        DoubleBinaryOperator root =
                (c, sign) -> (1.01 - c + sign * Math.sqrt((1.01 - c) * (1.01 - c) + 0.04 * c)) / (2 * c);
        double r = root.applyAsDouble(1.5, 1);
        double s = root.applyAsDouble(1.5, -1);
        double w = root.applyAsDouble(1.1, -1);
        RiskModel model = RiskModel.renewal(Laws.exponential(1), Laws.exponential(1), 1.5)
                .withThreshold(Expr.name("b"), Expr.of(0.4));
        assertThat(model.discounted(0.01)
                        .thresholdDividends()
                        .optimalThreshold()
                        .at(1)
                        .value())
                .isCloseTo(Math.log((s * s - w * s) / (r * r - w * r)) / (r - s), within(1e-11));
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "0.5, 1", "0.5, 9"})
    void theBestBarrierWithInjectionsIsThatOfAvramPalmowskiAndPistorius(double sigma, double u) {
        // There k Z(b) W'(b) − W'(b) = k δ W(b)².
        DiscountedModel model = POISSON.withVolatility(sigma).discounted(0.05);
        double b = model.dividends()
                .withInjections(Expr.of(1.5))
                .optimalBarrier()
                .at(u)
                .value();
        assertThat((1.5 * model.scaleFunctionZ(0).at(b).value() - 1)
                        * model.scaleFunctionW(1).at(b).value())
                .isCloseTo(1.5 * 0.05 * Math.pow(model.scaleFunctionW(0).at(b).value(), 2), within(1e-11));
    }

    @Test
    void theBestBarrierOfTheDualModelIsWorthThePerpetuityOfItsDrift() {
        // Avanzi, Gerber and Shiu (2007): V(b*, b*) = μ/δ, and b* is the same from above.
        DividendBarrier dividends = RiskModel.dual(Laws.exponential(1), Laws.erlang(2, 2), Expr.of(0.75))
                .discounted(0.04)
                .dividends();
        double best = dividends.optimalBarrier().at(1).value();
        assertThat(dividends.mean().at(best, best).value()).isCloseTo(0.25 / 0.04, within(1e-10));
        assertThat(dividends.optimalBarrier().at(20).value()).isCloseTo(best, within(1e-10));
    }

    @Test
    void withoutADriftThePenaltiesKeepTheirDigits() {
        RiskModel fair = POISSON.withPremium(Expr.ONE).withVolatility(0.5);
        RandomModels.assertRoutesAgree(fair.gerberShiu(Penalty.parse("x + y")).function(), 2);
        RandomModels.assertRoutesAgree(
                fair.withPremium(Expr.parse("1 + 10^(-20)")).survivalProbability(), 2);
        RandomModels.assertRoutesAgree(
                fair.withPremium(Expr.of(1.5)).withThreshold(2, 0.5).ruinProbability(RuinCause.CLAIM), 3);
    }
}
