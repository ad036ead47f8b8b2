package dev.lundberg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lundberg.cli.Run;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Penalties that a numerical method could get wrong without a sign. The deficit of this model is Exp(1). */
class AwkwardPenaltyTest {
    private static final String MODEL = " --wait 'exp(1)' --claims 'exp(1)' --premium 1.5";
    private static final double RUIN = Math.exp(-1.0 / 3) / 1.5;

    private static String penalty(String w) {
        return "penalty --u 1 --w '" + w + "'" + MODEL;
    }

    @Test
    void narrowPeakIsFound() {
        double peak = Math.sqrt(Math.PI / 1e6) * Math.exp(-3.3 + 0.25e-6) * RUIN;
        assertThat(Run.value(penalty("exp(-1000000*(y-3.3)^2)"))).isCloseTo(peak, withinPercentage(1e-6));
        assertThat(Run.value(penalty("1+1000*exp(-1000000*(y-3.3)^2)")))
                .isCloseTo(RUIN + 1000 * peak, withinPercentage(1e-6));
    }

    @Test
    void diracTermIsRefused() {
        Run.of(penalty("dirac(y-1)")).assertRefused(3, "density");
        Run.of(penalty("dirac(x-2)+1") + " --method simulation").assertRefused(3, "density");
    }

    @ParameterizedTest
    @ValueSource(strings = {"exp(y^2/200)", "exp(x*y/100)", "max(1,exp(2*y-200))"})
    void lateGrowthIsRefused(String w) {
        Run.of(penalty(w)).assertRefused(3, "infinite");
    }

    @Test
    void infiniteVarianceIsNotSimulated() {
        Run.of(penalty("exp(0.9*y)") + " --method simulation --paths 20000").assertRefused(3, "variance");
    }

    @Test
    void namedGrowthRateIsACondition() {
        assertThat(Run.output("penalty --w 'exp(b*y)'" + MODEL)).contains("provided b < 1");
    }

    @Test
    void simulatedDensityKeepsOffTheEdge() {
        String command = "density --wait 'erlang(2,2)' --claims 'erlang(2,2)' --premium 1.5 --u 0.2 --v 1 --x 1.2";
        String simulated = command + " --method simulation";
        assertThat(Run.value(simulated))
                .isCloseTo(
                        Run.value(command),
                        within(4 * Run.column(simulated, "error").get(0).doubleValue()));
    }

    @Test
    void thirdsMayBeGivenAsDoubles() {
        Law claim = Laws.exponential(1);
        RiskModel model =
                Models.claimTypes(claim, new double[] {1.0 / 3, 1.0 / 3, 1.0 / 3}, List.of(claim, claim, claim), 1.5);
        assertThat(model.ruinProbability().at(1).value()).isCloseTo(RUIN, within(1e-12));
    }
}
