package dev.lundberg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lundberg.cli.Run;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.Method;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GeneralLawsTest {
    private static final String GAMMA = " --wait 'erlang(2,2)' --claims 'gamma(3/2,3/2)' --premium 1.5 --u 2";
    private static final String WEIBULL = " --wait 'weibull(2,1)' --claims 'erlang(2,2)' --premium 1.6 --u 2";
    private static final String POISSON = " --wait 'exp(1)' --premium 1.5 --claims ";

    @Test
    void inversionAgreesWithTheExactRouteWithinItsError() {
        Random random = new Random(61);
        for (int i = 0; i < 5; i++) {
            RiskModel model = RandomModels.renewal(random);
            double u = 10 * random.nextDouble();
            for (Quantity quantity :
                    List.of(model.ruinProbability(), model.deficit().defective().mean())) {
                Estimate exact =
                        quantity.withMethod(Method.EXACT).withDigits(15).at(u);
                Estimate inverted =
                        quantity.withMethod(Method.INVERSION).withDigits(8).at(u);
                assertThat(inverted.method()).isEqualTo(Method.INVERSION);
                assertThat(Math.abs(inverted.value() - exact.value()))
                        .as("%s at %s", model, u)
                        .isLessThanOrEqualTo(inverted.error() + exact.error());
                assertThat(inverted.error()).isLessThanOrEqualTo(1e-8 * exact.value());
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "deficit --cdf 1" + GAMMA,
                "surplus --mean" + GAMMA,
                "passage --barrier 4 --delta 0.1" + GAMMA,
                "severity --cdf 1" + GAMMA,
                "dividends --barrier 4 --delta 0.1" + GAMMA,
                "penalty --w 'sqrt(x+y)' --delta 0.1" + GAMMA,
                "ruin --horizon 5" + GAMMA,
                "ruin --horizon 5" + WEIBULL,
                "penalty --w 'x*y' --delta 0.1" + WEIBULL,
                "deficit --mean" + WEIBULL,
                "surplus --u 1 --cdf 1.5 --stationary --wait 'pareto(5/2,3/2)' --claims 'erlang(2,2)' --premium 1.5",
                "surplus --u 1 --cdf 1.5 --elapsed 1.5 --wait 'uniform(0,2)' --claims 'erlang(2,2)' --premium 1.3",
                "count --u 1 --pdf 2" + POISSON + "'gamma(1/2,1/2)'",
                "count --u 1.37 --pdf 4" + POISSON + "'fixed(1)'",
                "ruin --u 2" + POISSON + "'limit(pareto(2,1),3)'",
                "ruin --u 2" + POISSON + "'deductible(weibull(2,2),1)'",
                "ruin --u 2" + POISSON + "'mix(1/2: uniform(0,2), 1/2: invgauss(1,2))'",
                "recovery --u 2 --cdf 6" + POISSON + "'exp(1)'",
                "ruin {models}/lee-markov-1.toml --u 1 --claims 'weibull(2,1)'",
                "ruin {models}/lee-markov-2.toml --u 0 --wait 'uniform(0,2)'"
            })
    @Tag("thorough")
    void agreesWithSimulation(String command) {
        assertThat(Run.output(command)).doesNotContain("simulation");
        String simulated = command + " --method simulation --paths 20000";
        double error = Run.column(simulated, "error").get(0).doubleValue();
        assertThat(Run.value(simulated)).isCloseTo(Run.value(command), within(4.5 * error));
        assertThat(error).isLessThan(0.05 * Run.value(command));
    }

    @Test
    void ruinFromZeroIsTheExpectedClaimsOverThePremiumForAnyLaw() {
        Map<Law, Double> means = Map.of(
                Laws.empirical(0.5, 1, 1, 2.3), 1.2,
                Laws.fromDistribution(new org.apache.commons.math3.distribution.TriangularDistribution(0, 1, 2.3)), 1.1,
                Laws.parse("density(2*x*exp(-x^2))"), Math.sqrt(Math.PI) / 2,
                Laws.exponential(1).limited(2), 1 - Math.exp(-2),
                Laws.pareto(3, 2).scaled(0.7), 0.7);
        means.forEach((law, mean) -> assertThat(RiskModel.renewal(Laws.exponential(1), law, 1.5)
                        .ruinProbability()
                        .at(0)
                        .value())
                .as("%s", law)
                .isCloseTo(mean / 1.5, within(1e-7)));
    }

    @Test
    void capitalAndQuantileInvertTheHorizonProbability() {
        String model = " --wait 'exp(1)' --claims 'exp(1)' --premium 1.1";
        assertThat(Run.value("capital --horizon 100 --probability 0.26053065432471048" + model))
                .isCloseTo(10, within(1e-6));
        double ever = Math.exp(-10.0 / 11) / 1.1;
        assertThat(Run.value("time --u 10 --quantile " + 0.26053065432471048 / ever + model))
                .isCloseTo(100, within(1e-5));
    }

    @Test
    void tinyHorizonProbabilityKeepsItsDigits() {
        // One claim above u + ct, to first order in t.
        assertThat(Run.value("ruin --u 100 --horizon 1e-12" + POISSON + "'exp(1)'"))
                .isCloseTo(1e-12 * Math.exp(-100), withinPercentage(1e-6));
    }

    @Test
    void heavyTailsHaveNoBoundAndTheSubexponentialForm() {
        String model = " --u 99" + POISSON + "'pareto(2,1)'";
        Run.of("ruin --bound" + model).assertRefused(3, "adjustment coefficient");
        assertThat(Run.value("ruin --asymptotic" + model)).isCloseTo(0.02, within(1e-9));
        Run.of("deficit --mean" + model).assertRefused(3, "infinite");
        Run.of("time --mean" + model).assertRefused(3, "infinite");
    }

    @Test
    void twoGeneralSidesFallToSimulationAndSaySo() {
        Run run = Run.of("ruin --wait 'weibull(2,1)' --claims 'uniform(0,1)' --premium 1 --u 1 --paths 4000");
        assertThat(run.out()).contains("simulation");
        assertThat(run.err()).contains("simulat");
    }

    @Test
    void fixedWaitsKeepTheirAtomsOnTheRightSide() {
        String model = " --wait 'fixed(3)' --claims 'exp(1)' --premium 1.1 --u 0";
        // Only the first claim can meet a surplus as low as 3.3, and by time 8.9 only two have come.
        assertThat(Run.value("surplus --defective --cdf 3.3" + model)).isCloseTo(Math.exp(-3.3), within(1e-9));
        assertThat(Run.value("surplus --cdf 3.29" + model)).isZero();
        assertThat(Run.value("ruin --horizon 8.9" + model))
                .isCloseTo(Math.exp(-3.3) + 3.3 * Math.exp(-6.6), within(1e-9));
        assertThat(Run.of("surplus --pdf 4" + model).err()).contains("atoms");
        Run.of("penalty --w 'x>3.3'" + model).assertRefused(3, "move the jump");
    }

    @Test
    void injectionsNeedTheSecondMomentOfTheClaims() {
        Run.of("injections --u 1 --delta 0" + POISSON + "'pareto(2,1)'").assertRefused(3, "infinite");
    }

    @Test
    void simulatedPathsThatAllAgreeStillHaveAnError() {
        String command = "count --u 0 --cdf 12 --wait 'exp(1)' --claims 'exp(1)' --premium 10";
        String simulated = command + " --method simulation --paths 1000";
        assertThat(Run.value(simulated)).isEqualTo(1);
        assertThat(Run.column(simulated, "error").get(0).doubleValue()).isGreaterThan(1 - Run.value(command));
    }

    @Test
    void delaysAreTakenOutOfATransformThatIsNotRational() {
        List<BigDecimal> values = Run.column("invert '(1 - 2*exp(-s))/sqrt(s)' --t 0.5,1.01", "value");
        assertThat(values.get(0).doubleValue()).isCloseTo(1 / Math.sqrt(Math.PI / 2), within(1e-9));
        assertThat(values.get(1).doubleValue())
                .isCloseTo((1 / Math.sqrt(1.01) - 20) / Math.sqrt(Math.PI), within(1e-8));
        // This is the transform of 1/(2 sqrt(pi t)) until time 2, whatever its first factor says.
        assertThat(Run.value("invert 'exp(-s)*sinh(s)/sqrt(s)' --t 0.25 --digits 4"))
                .isCloseTo(1 / Math.sqrt(Math.PI), within(1e-3));
    }

    @ParameterizedTest
    @ValueSource(strings = {"gamma(5/2,5/2)", "invgauss(1,2)"})
    void densityOfTheTimeFromSumsOfWaitsIsTheInverseOfItsTransform(String waits) {
        String model = " --claims 'exp(1)' --premium 1.3 --u 1 --wait " + waits;
        double inverted = Run.value("time --defective --pdf 2.5 --digits 6" + model);
        assertThat(Run.value("density --t 2.5" + model)).isCloseTo(inverted, withinPercentage(1e-4));
        assertThat(Run.column("density --t 2.5 --n 1:16" + model, "value").stream()
                        .mapToDouble(BigDecimal::doubleValue)
                        .sum())
                .isCloseTo(inverted, withinPercentage(1e-4));
    }

    /** A weibull(1, 1) is an exponential in disguise. */
    @Test
    void searchesOverAHorizonWorkWithGeneralLaws() {
        assertThat(Run.value("capital --horizon 100 --probability 0.26053065432471048 --wait"
                        + " 'weibull(1,1)' --claims 'exp(1)' --premium 1.1"))
                .isCloseTo(10, within(1e-5));
        double ever = Math.exp(-10.0 / 11) / 1.1;
        assertThat(Run.value("time --u 10 --quantile " + 0.26053065432471048 / ever
                        + " --wait 'exp(1)' --claims 'weibull(1,1)' --premium 1.1"))
                .isCloseTo(100, within(1e-4));
    }
}
