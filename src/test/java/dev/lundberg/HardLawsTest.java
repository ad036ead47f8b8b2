package dev.lundberg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lundberg.bridge.Formulas;
import dev.lundberg.cli.Run;
import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.Rational;
import dev.lundberg.symbolic.Formula;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * General laws at their edges. P stands for Poisson arrivals before the claims, and Z for a model whose waits may be 0.
 */
class HardLawsTest {
    private static String spelled(String command) {
        return command.replace(" P ", " --wait exp(1) --claims ")
                .replace(" Z ", " --wait deductible(exp(1),1) --claims exp(1) --premium 4 ");
    }

    /**
     * The values are closed forms: Cramér's, that for exponential claims, and those at u = 0, with roots from mpmath.
     */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ruin P fixed(1) --loading 0.001 --u 1100 | 0.11089175019023961
            ruin P uniform(0,2) --loading 0.001 --u 10000 | 3.0912824634113936e-7
            ruin --wait weibull(1,1) --claims exp(1) --loading 1e-4 --u 10000 | 0.36787943933229035
            ruin --wait weibull(1,1) --claims exp(1) --loading 1e-6 --u 1e6 --digits 6 | 0.36787944117125838
            ruin P weibull(1,1) --loading 1e-6 --u 1e6 --digits 5 | 0.36787944117125838
            ruin --wait fixed(1) --claims exp(1) --loading 1e-5 --u 1e5 | 0.13533618544175995
            ruin --wait gamma(2.5,2.5) --claims exp(1) --loading 0.01 --u 1000 | 7.240502408171006e-7
            ruin --wait gamma(10000.5,10000.5) --claims exp(1) --loading 0.1 --u 10 | 0.14157805971538832
            deficit P lognormal(0,3) --loading 0.2 --u 0 --mean | 364708.18492385067
            ruin --survival P fixed(1) --loading 1e-7 --u 1 | 2.7182812848027747e-7
            deficit --mean --wait weibull(1,1) --claims exp(1) --loading 0 --u 1e4 | 1
            deficit --mean P fixed(1) --loading 0 --u 10000 | 0.33333333333333333
            ruin P pareto(1.06,1) --loading 0.2 --u 0 | 0.83333333333333333
            deficit P pareto(2.1,1) --loading 0.2 --u 0 --mean | 10
            ruin P mix(0.5:exp(1000),0.5:lognormal(10,0.01)) --loading 0.2 --u 0 | 0.83333333333333333
            ruin P sum(fixed(1),gamma(0.3,1)) --loading 0.2 --u 0 | 0.83333333333333333
            ruin --wait invgauss(1,20) --claims exp(1) --premium 12 --u 0 | 6.3512100844748556e-5
            ruin P lognormal(0,0.001) --loading 0.2 --u 0 | 0.83333333333333333
            ruin P density(1.1/(1+x)^2.1) --premium 12 --u 0 | 0.83333333333333333
            ruin P mix(0.3:fixed(0),0.7:exp(1)) --premium 1 --u 0 | 0.7
            ruin Z --u 0 --horizon 0 | 0.63212055882855768
            surplus Z --u 0 --cdf 0 --defective | 0.63212055882855768
            surplus --wait fixed(1) --claims exp(1) --premium 1.2 --u 1 --cdf 1.2 | 0
            count --wait fixed(1) --claims exp(1) --premium 1.2 --u 0 --pdf 1 --defective | 0.30119421191220210
            invert exp(-3*(s+1))/(s+1)^1.5 --t 4 | 0.020666985354092054
            """)
    void theStatedErrorCoversTheRealOne(String command, double expected) {
        Run run = Run.of(spelled(command) + " --format csv");
        double error = run.column("error").get(0).doubleValue();
        assertThat(run.column("value").get(0).doubleValue()).isCloseTo(expected, within(error + Math.ulp(expected)));
        assertThat(error).isLessThanOrEqualTo(1e-6 * expected + 1e-30);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ruin P pareto(1.001,1) --loading 0.2 --u 0                        | 3 | infinite
            deficit P pareto(2.01,1) --loading 0.2 --u 0 --mean               | 3 | infinite
            ruin --wait fixed(1) --claims exp(1) --premium 2 --u 1 --elapsed 2 | 2 | elapsed
            ruin P fixed(0) --premium 1 --u 1                                 | 2 | always 0
            """)
    void whatCannotBeHadIsRefused(String command, int status, String cause) {
        Run.of(spelled(command)).assertRefused(status, cause);
    }

    @Test
    void aMomentNearTheTailIndexIsRightOrRefused() {
        assertThat(Laws.pareto(2.2, 1).moment(2).at().value()).isCloseTo(2 / (1.2 * 0.2), within(1e-8));
        assertThatThrownBy(() -> Laws.pareto(2.03, 1).moment(2).withDigits(8).at())
                .isInstanceOf(AccuracyException.class);
        for (double shape : new double[] {2.03, 2.05}) {
            Estimate fewer = Laws.pareto(shape, 1).moment(2).at();
            assertThat(fewer.value()).isCloseTo(2 / ((shape - 1) * (shape - 2)), within(fewer.error()));
        }
    }

    @Test
    void longHorizonsKeepTheirRoots() {
        // From the formula of Takács.
        assertThat(Run.value(spelled("ruin P gamma(1.5,1.5) --premium 1.2 --u 0 --horizon 200")))
                .isCloseTo(0.8328163737, within(1e-9));
        String fair = "ruin --claims exp(1) --premium 1 --u 5 --horizon 1e5 --wait ";
        assertThat(Run.value(fair + "weibull(1,1)")).isCloseTo(Run.value(fair + "exp(1)"), within(1e-8));
    }

    @Test
    void aFormulaShowsOnlyTheDigitsThatHold() {
        Formula psi = RiskModel.renewal(Laws.fixed(1), Laws.exponential(1), 1.000001)
                .ruinProbability()
                .formula();
        // R = 1.999997333336e-6, from mpmath.
        assertThat(Formulas.evaluate(psi, Map.of("u", Rational.of(500_000)), 12).value())
                .isCloseTo((1 - 1.999997333336e-6) * Math.exp(-0.999998666668), within(1e-7));
        assertThat(Run.output("time --wait weibull(1,1) --claims exp(1) --premium 1.2 --mean"))
                .doesNotContainPattern("[(*/]\\d{9}");
    }

    @Test
    void densitiesOfCommonsMathMayBeInfiniteAtTheirEnds() {
        Map<Law, Double> means = Map.of(
                Laws.fromDistribution(new org.apache.commons.math3.distribution.GammaDistribution(0.5, 2)), 1.0,
                Laws.fromDistribution(new org.apache.commons.math3.distribution.BetaDistribution(0.5, 0.5)), 0.5);
        means.forEach((law, mean) -> assertThat(RiskModel.renewal(Laws.exponential(1), law, 2)
                        .ruinProbability()
                        .at(0)
                        .value())
                .isCloseTo(mean / 2, within(1e-8)));
    }

    @Test
    @Tag("thorough")
    void theRootOfCertainRuinIsNotTakenForTheLeftOne() {
        String model = " --claims mix(0.9:exp(mean=0.003),0.1:exp(mean=0.3)) --premium 12 --u"
                + " 0.00327 --wait mix(0.1:exp(mean=0.03),0.9:";
        for (String question : List.of("ruin", "time --mean", "count --pdf 2")) {
            assertThat(Run.value(question + model + "weibull(1,0.0003))"))
                    .isCloseTo(Run.value(question + model + "exp(mean=0.0003))"), withinPercentage(1e-6));
        }
    }

    @Test
    void theUnitsOfMoneyAndTimeChangeNothing() {
        assertThat(Run.value("deficit --tail 3.6e7 --u 0 --wait erlang(6,20) --claims weibull(1,3e6) --premium 9.9e6"))
                .isCloseTo(Math.exp(-12), withinPercentage(1e-6));
        assertThat(Run.value("ruin --u 0 --elapsed 1200 --wait weibull(1,300) --claims exp(1) --loading 0.02"))
                .isCloseTo(1 / 1.02, within(1e-9));
    }

    @Test
    void atZeroLoadingTheMeanDeficitTendsToTheThirdMomentOverThriceTheSecond() {
        String model = " --wait weibull(1,100) --claims mix(0.99:exp(mean=0.003),0.01:exp(mean=0.3)) --loading 0";
        assertThat(Run.value("deficit --mean --u 1e3" + model))
                .isCloseTo((0.99 * 27e-9 + 0.01 * 27e-3) / (0.99 * 9e-6 + 0.01 * 9e-2), withinPercentage(1e-6));
    }

    @Test
    void aBarrierWithoutLoadingOrDiscountIsSimulated() {
        Run run = Run.of(spelled(
                "passage P weibull(1,1) --loading 0 --u 2 --barrier 10 --before-ruin --paths 20000 --format csv"));
        assertThat(run.out()).contains("simulation");
        assertThat(run.column("value").get(0).doubleValue()).isCloseTo(3.0 / 11, within(0.015));
    }

    @Test
    void theErrorOnAStripGrowsAsTheLoadingShrinks() {
        String question = "severity --tail 0.05 --u 0 --wait mix(0.5:exp(mean=0.01),0.5:exp(1))"
                + " --loading 1e-6 --digits 6 --claims ";
        assertThat(Run.value(question + "weibull(1,1)"))
                .isCloseTo(
                        Run.value(question + "exp(1)"),
                        within(Run.column(question + "weibull(1,1)", "error")
                                .get(0)
                                .doubleValue()));
    }

    @Test
    void aFormulaThatIsZeroAtTheStartStillShowsOnlyDigitsThatHold() {
        Matcher rate = Pattern.compile("exp\\(-([\\d.]+e-[67])\\*u")
                .matcher(Run.output("penalty --w z --wait weibull(1,1) --claims exp(1) --premium 1.000001"));
        assertThat(rate.find()).isTrue();
        assertThat(Double.parseDouble(rate.group(1))).isCloseTo(1 / 1_000_001.0, withinPercentage(1e-7));
    }
}
