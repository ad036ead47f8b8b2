package dev.lundberg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lundberg.cli.Run;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.Method;
import java.util.List;
import java.util.Map;
import java.util.Random;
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
                "ruin --u 2" + POISSON + "'limit(pareto(2,1),3)'",
                "ruin --u 2" + POISSON + "'deductible(weibull(2,2),1)'",
                "ruin --u 2" + POISSON + "'mix(1/2: uniform(0,2), 1/2: invgauss(1,2))'",
                "recovery --u 2 --cdf 6" + POISSON + "'exp(1)'",
                "ruin {models}/lee-markov-1.toml --u 1 --claims 'weibull(2,1)'",
                "ruin {models}/lee-markov-2.toml --u 0 --wait 'uniform(0,2)'"
            })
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
                Laws.from(new org.apache.commons.math3.distribution.TriangularDistribution(0, 1, 2.3)), 1.1,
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
}
