package dev.lundberg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lundberg.cli.Run;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.symbolic.Expr;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.EnumeratedRealDistribution;
import org.apache.commons.math3.distribution.ExponentialDistribution;
import org.apache.commons.math3.distribution.FDistribution;
import org.apache.commons.math3.distribution.LevyDistribution;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.apache.commons.math3.distribution.ParetoDistribution;
import org.apache.commons.math3.distribution.WeibullDistribution;
import org.apache.commons.math3.random.EmpiricalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Laws given by a density or by a distribution of Commons Math. With Poisson arrivals, ψ(0) is the mean over c. */
class TypedLawsTest {
    private static void assertMean(Law law, double mean) {
        Estimate ruin = RiskModel.renewal(Laws.exponential(1), law, 2 * mean)
                .ruinProbability()
                .at(0);
        assertThat(ruin.value()).isCloseTo(0.5, within(ruin.error() + 1e-15));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            exp(-(x - 1000)^2/2)/sqrt(2*pi)                                   | 1000
            exp(-(x - 1e9)^2/2e16)/(1e8*sqrt(2*pi))                           | 1e9
            exp(1 + x - exp(x))                                               | 0.5963473623231941
            x^59.5*exp(-x/1e9)/(1e9^60.5*gamma(60.5))                         | 6.05e10
            x^59.5*exp(-x*1e6)*1e6^60.5/gamma(60.5)                           | 6.05e-5
            exp(-x)/sqrt(pi*x)                                                | 0.5
            x^(-0.99)*exp(-x)/gamma(0.01)                                     | 0.01
            2*x*exp(-sqrt(2)*x)                                               | 1.4142135623730951
            2.5*exp(-x)*(1 - exp(-x))^1.5                                     | 1.680372305546776
            1/cosh(x)^2                                                       | 0.6931471805599453
            (1 - 1e-12)*exp(-x) + 1e-24*(x > 1e12)*exp(1 - x/1e12)            | 2.999999999999
            (1 - 1e-12)*exp(-x) + 1e-23*exp(-(x - 1e12)^2/2e22)/sqrt(2*pi)    | 1.999999999999
            (x < 1)*3/2*sqrt(1 - x)                                           | 0.4
            2/pi*besselk(0, x)                                                | 0.6366197723675814
            sqrt(pi)*erfc(x)                                                  | 0.443113462726379
            """)
    void aTypedDensityHasItsMean(String density, double mean) {
        assertMean(Laws.parse("density(" + density + ")"), mean);
    }

    @Test
    void aHeavyTailIsSeenHoweverSmallItsWeight() {
        Law law = Laws.parse("density(exp(-x) + 1e-200/(1 + x)^2)");
        assertThat(RiskModel.renewal(Laws.exponential(1), law, 5)
                        .ruinProbability()
                        .at(0)
                        .value())
                .isOne();
        assertThatThrownBy(
                        () -> Laws.parse("density(exp(-x) + 1e-200/(1 + x)^4)").moment(3))
                .hasMessageContaining("infinite");
    }

    @Test
    void whatIsUndecidedIsRefused() {
        assertThatThrownBy(() -> Laws.parse("density(exp(-x*(1 + sin(x))))"))
                .isInstanceOf(UnsupportedQuestionException.class)
                .hasMessageContaining("could not be decided");
        assertThatThrownBy(() -> Laws.parse("density(1/(1 + x))")).hasMessageContaining("integrate to 1");
        assertThatThrownBy(() -> Laws.parse("density(2*exp(-x))"))
                .hasMessageContaining("density: ")
                .hasMessageContaining("not 2");
        assertThatThrownBy(() -> Laws.parse("density(4*exp(-2*x) - exp(-x))")).hasMessageContaining("negative");
    }

    @Test
    void anExponentialPolynomialIsARationalLawWithClosedForms() {
        Law law = Laws.parse("density(beta*exp(-beta*x))");
        assertThat(law.isRational()).isTrue();
        assertThat(Laws.parse(law.toString())).isEqualTo(law);
        assertThat(RiskModel.renewal(Laws.parse("exp(lambda)"), law, Expr.name("c"))
                        .ruinProbability()
                        .formula()
                        .body())
                .isEqualTo(Expr.parse("lambda/(c*beta)*exp(-(beta - lambda/c)*u)"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--claims lognormal(0,0.3) --w sqrt(y)*exp(y/1000)",
                "--claims lognormal(0,0.3) --w sqrt(y)*exp(y/1000) --method simulation",
                "--claims pareto(3,1) --w 1+1e-30*y^3.5 --delta 0.1",
                "--claims pareto(3,1) --w 1+1e-30*x^2.5",
                "--claims pareto(3,1) --w 1+1e-30*y^4 --barrier 5",
                "--claims exp(1) --w 1+1e-300*exp(y^2/1e30)",
                "--claims exp(1) --w 1+1e-300*exp(y^1.5) --barrier 5"
            })
    void aPenaltyThatOutgrowsTheClaimsOnlyFarOutIsInfinite(String options) {
        Run.of("penalty --wait exp(1) --premium 2 --u 1 " + options).assertRefused(3, "infinite");
    }

    @Test
    void aSimulationThatAFewWeightsCarryIsRefused() {
        Run.of("ruin --wait fixed(1) --claims exp(1) --premium 12 --u 0 --method simulation --paths 4000")
                .assertRefused(3, "few");
        Run.of("deficit --mean --wait exp(1) --claims exp(1) --premium 1e6 --u 0 --method simulation --paths 4000")
                .assertRefused(3, "few");
    }

    @Test
    void aLatePeakOfAPenaltyIsNotMissed() {
        // The deficit is Exp(1), so each term has the mean 1, and ψ(0) = 1/2.
        assertThat(Run.value("penalty --wait exp(1) --claims exp(1) --premium 2 --u 0 --w 1+y^300.5/gamma(301.5)"))
                .isCloseTo(1, within(1e-8));
    }

    @Test
    void aTinyMassFarOutKeepsItsShareOfTheMean() {
        assertMean(
                Laws.fromDistribution(
                        new EnumeratedRealDistribution(new double[] {1, 1e13}, new double[] {1 - 1e-13, 1e-13})),
                2 - 1e-13);
        assertMean(
                Laws.fromDistribution(
                        new EnumeratedRealDistribution(new double[] {1, 1e20, 2e20}, new double[] {1, 1e-20, 1e-20})),
                4);
    }

    @Test
    void anEmpiricalDistributionIsTheLawOfItsBins() {
        EmpiricalDistribution sparse = new EmpiricalDistribution();
        assertThatThrownBy(() -> Laws.fromDistribution(sparse)).hasMessageContaining("no sample");
        sparse.load(new double[] {1, 2, 2, 7});
        assertMean(Laws.fromDistribution(sparse), 3);

        EmpiricalDistribution binned = new EmpiricalDistribution(5);
        binned.load(new SplittableRandom(1).doubles(200).map(x -> 1 + 4 * x * x).toArray());
        double low = binned.getSupportLowerBound();
        double step = (binned.getSupportUpperBound() - low) / 100_000;
        double mean = low
                + step
                        * IntStream.range(0, 100_000)
                                .mapToDouble(i -> 1 - binned.cumulativeProbability(low + (i + 0.5) * step))
                                .sum();
        assertThat(Laws.fromDistribution(binned).mean().at().value()).isCloseTo(mean, within(1e-8));
        assertThat(RiskModel.renewal(Laws.exponential(1), Laws.fromDistribution(binned), 2 * mean)
                        .ruinProbability()
                        .at(0)
                        .value())
                .isCloseTo(0.5, within(1e-8));
    }

    @Test
    void theTailsOfCommonsMathAreKnown() {
        assertMean(Laws.fromDistribution(new ParetoDistribution(2, 3)), 3);
        assertMean(Laws.fromDistribution(new FDistribution(5, 8)), 8.0 / 6);
        assertMean(Laws.fromDistribution(new WeibullDistribution(2, 1)), Math.sqrt(Math.PI) / 2);
        assertThatThrownBy(() -> RiskModel.renewal(
                                Laws.exponential(1), Laws.fromDistribution(new LogNormalDistribution(0, 0.01)), 2)
                        .lundbergBound()
                        .at(1))
                .hasMessageContaining("heavy");
        assertThat(RiskModel.renewal(Laws.exponential(1), Laws.fromDistribution(new LevyDistribution(0, 1)), 2)
                        .ruinProbability()
                        .at(1)
                        .value())
                .isOne();
    }

    @Test
    void aPenaltyAndATailThatAreBothBetweenPowersAndExponentialsAreCompared() {
        String model = "penalty --wait exp(1) --claims weibull(0.5,1) --premium 3 --u 0 --w ";
        // ∫ w(y) e^{−√y} dy/3, which is 8/3.
        assertThat(Run.value(model + "exp(sqrt(y)/2)")).isCloseTo(8.0 / 3, within(1e-7));
        Run.of(model + "exp(y^0.6)").assertRefused(3, "infinite");
    }

    @Test
    void aPoleAwayFromZeroIsRefusedAsSuch() {
        assertThatThrownBy(() -> Laws.parse("density((x < 1)/(2*sqrt(1 - x)))"))
                .isInstanceOf(UnsupportedQuestionException.class)
                .hasMessageContaining("infinite at x = 1");
    }

    @Test
    void aClassOfTheUserMayHaveALogarithmInItsTail() {
        assertMean(
                Laws.fromDistribution(new ParetoDistribution(1, 1.5) {
                    @Override
                    public double density(double x) {
                        return x < 1 ? 0 : 2.25 * Math.log(x) * Math.pow(x, -2.5);
                    }

                    @Override
                    public double cumulativeProbability(double x) {
                        return x < 1 ? 0 : 1 - (1 + 1.5 * Math.log(x)) * Math.pow(x, -1.5);
                    }

                    @Override
                    public double getNumericalMean() {
                        return 9;
                    }
                }),
                9);
    }

    @Test
    void aTailThatIsNearlyExponentialIsNotTakenForLight() {
        Law law = Laws.fromDistribution(new WeibullDistribution(0.9999, 1) {});
        assertThatThrownBy(() -> RiskModel.renewal(Laws.exponential(1), law, 2)
                        .lundbergBound()
                        .at(1))
                .isInstanceOf(UnsupportedQuestionException.class);
    }

    @Test
    void anotherClassIsHeldAgainstTheMomentsThatItStates() {
        Law own = Laws.fromDistribution(new ExponentialDistribution(2) {});
        assertThat(RiskModel.renewal(Laws.exponential(1), own, 4)
                        .lundbergEquation()
                        .adjustmentCoefficient()
                        .at()
                        .value())
                .isCloseTo(0.25, within(1e-8));
        assertMean(
                Laws.fromDistribution(
                        new EnumeratedRealDistribution(
                                new double[] {1, 3, 1e13}, new double[] {0.5, 0.5 - 1e-13, 1e-13}) {}),
                3 - 3e-13);
        assertThatThrownBy(() -> Laws.fromDistribution(new ExponentialDistribution(2) {
                    @Override
                    public double getNumericalMean() {
                        return 3;
                    }
                }))
                .hasMessageContaining("the mean 3.0");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--wait exp(1) --claims transform(1/(1+s/150)^150) --loading 0.2 --u 3",
                "--wait exp(1) --claims"
                        + " mix(1/2:erlang(55,1/1000000),1:exp(1/5000000),-1/2:exp(1/2500000)) --loading 0.2 --u 1e8",
                "--wait fixed(1) --claims exp(1) --premium 4 --u 0",
                "--wait exp(1) --claims density(x^(-0.8)*exp(-x)/gamma(0.2)) --loading 1 --u 1"
            })
    void awkwardLawsAreSimulated(String model) {
        Run simulated = Run.of("ruin --method simulation --paths 4000 --format csv " + model);
        assertThat(simulated.column("value").get(0).doubleValue())
                .isCloseTo(
                        Run.value("ruin " + model),
                        within(4 * simulated.column("error").get(0).doubleValue()));
    }
}
