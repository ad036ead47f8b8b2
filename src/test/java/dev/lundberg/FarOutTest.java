package dev.lundberg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lundberg.cli.Run;
import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Questions whose parts leave the range, or the precision, of doubles. */
class FarOutTest {
    private static final String POISSON = " --wait 'exp(1)' --claims 'exp(1)' --premium 2";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--barrier 160" + POISSON,
                "--barrier 200" + POISSON,
                "--barrier 200 {models}/lee-markov-1.toml",
                "--barrier 500 {models}/erlang.toml",
                "--barrier 200 --w y" + POISSON
            })
    void ruinIsCertainUnderAnyBarrier(String question) {
        assertThat(Run.value("penalty --u 1 " + question)).isCloseTo(1, within(1e-11));
    }

    @Test
    void aHighBarrierKeepsTheLawOfTheDeficit() {
        assertThat(Run.value("penalty --u 1 --barrier 200 --w 'sqrt(y)'" + POISSON))
                .isCloseTo(Math.sqrt(Math.PI) / 2, within(1e-8));
        // From mpmath, at 500 digits.
        assertThat(Run.value("dividends --wait 'erlang(2,2)' --claims 'erlang(2,2)' --premium 1.5"
                        + " --u 1 --barrier 150 --delta 1e-50 --w y"))
                .isCloseTo(0.62789469833712, within(1e-12));
    }

    @Test
    void aBarrierTooHighForDoublesIsRefusedWithGeneralClaims() {
        Run.of("penalty --u 1 --barrier 150 --wait 'erlang(2,2)' --claims 'gamma(3/2,3/2)' --premium 2")
                .assertRefused(3, "barrier");
    }

    /** With exponential claims no law given ruin depends on u. */
    @ParameterizedTest
    @ValueSource(strings = {"severity --mean", "severity --at-ruin", "severity --transform 1", "severity --tvar 0.99"})
    void severityGivenRuinSurvivesTheUnderflowOfRuin(String question) {
        List<BigDecimal> values = Run.column(question + " --u 1,1480,2000" + POISSON, "value");
        assertThat(values)
                .allSatisfy(value ->
                        assertThat(value.doubleValue()).isCloseTo(values.get(0).doubleValue(), withinPercentage(1e-7)));
    }

    @Test
    void quadratureGivesValuesBelowTheDoubles() {
        assertThat(Run.value("severity --mean --u 1500" + POISSON)).isCloseTo(2 * Math.log(2), within(1e-9));
        RiskModel model = RiskModel.renewal(Laws.exponential(1), Laws.exponential(1), 2);
        assertThat(model.givenRuin(model.gerberShiu(Penalty.parse("sqrt(y)")).function())
                        .at(1490)
                        .value())
                .isCloseTo(Math.sqrt(Math.PI) / 2, within(1e-7));
    }

    @ParameterizedTest
    @ValueSource(strings = {"recovery", "recovery --duration", "severity"})
    void aQuantileBeyondTheChanceOfRecoveryIsInfinite(String variable) {
        Run.of(variable + " --quantile 0.9 --u 1 --wait 'exp(1)' --claims 'exp(1)' --premium 0.8")
                .assertRefused(3, "probability 0.8");
    }
}
