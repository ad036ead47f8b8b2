package dev.lundberg.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lundberg.Laws;
import dev.lundberg.RiskModel;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a reader is told beside an answer: the derivation, the roots, and the model in words. */
class ExplanationsTest {
    private static final String POISSON = " --wait 'exp(1)' --claims 'exp(1)' --premium 2";

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        capital # --probability 0.1                   | where this falls to the level
        deficit # --tvar 0.5 --u 1                    | where this falls to the level
        dividends # --delta 0.1 --barrier optimal     | all premium is paid out
        recovery # --annuity --delta 0.1              | The annuity is
        recovery # --mean                             | Each order of the moment
        recovery # --total --mean                     | geometric sum
        recovery # --cdf 1 --u 1                      | inverting
        time # --cdf 1 --u 1                          | inverting
        severity # --mean                             | distribution function of the maximum severity
        ruin # --bound                                | outlasts the others
        injections # --delta 0.1                      | plus the same value
        penalty # --time-power 1 --barrier b          | time power 0
        passage # --barrier b                         | reaches every level
        density # --x x --y y                         | Lundberg's equation
        ruin --wait 'exp(1)' --claims 'exp(1)' --premium 1/2                                 | falls below every level
        passage --wait 'gamma(1.5, 1)' --claims 'exp(1)' --premium 2 --delta 0.1 --barrier 2 --u 1 --paths 2000 | \
        passage is simulated
        passage --wait 'exp(1)' --claims 'gamma(1.5, 1)' --premium 2 --delta 0.1 --barrier 2 --u 1 | found numerically
        dividends --wait 'gamma(1.5, 1)' --claims 'exp(1)' --premium 2 --delta 0.1 --barrier 2 --u 1 --paths 2000 | \
        one root on the left
        roots #                                       | Laplace transforms
        roots --wait 'exp(a)' --claims 'exp(1)' --premium 2                                  | make up the factors
        invert '1/(s^2 - 1)'                          | partial fractions
        """)
    void aDerivationSaysItsStep(String command, String words) {
        assertThat(Run.output(command.replace(" #", POISSON) + " --explain")).containsIgnoringCase(words);
    }

    /** Here Lundberg's equation is s (c s + c − a) = 0. */
    @Test
    void theRootsInNamesAreFormulas() {
        String model = "roots --wait 'exp(a)' --claims 'exp(1)' --premium c";
        assertThat(Run.output(model)).containsSubsequence("Lundberg's equation is", "factors", "R = 1 - a/c");
        assertThat(Run.output(model + " --adjustment")).startsWith("R = 1 - a/c");
        assertThat(Run.output(model + " --format json"))
                .contains("chi_L", "chi_R")
                .doesNotContain("Lundberg");
        assertThat(Run.output(model + " --collide a")).contains(" = 0");
        assertThat(Run.of("roots" + POISSON + " --collide delta").err()).contains("no valid value of delta");
        assertThat(Run.of("roots --wait 'exp(a)' --claims 'exp(1)' --premium 2 --set a=1" + " --collide delta")
                        .err())
                .contains("at a = 1");
        assertThat(Run.value("roots" + POISSON + " --adjustment --method matrix"))
                .isCloseTo(0.5, within(1e-12));
    }

    @Test
    void aModelSaysHowItStarts() {
        RiskModel model = RiskModel.renewal(Laws.erlang(2, 2), Laws.exponential(1), 2);
        assertThat(model.startingInPhase(2).toString()).contains("in waiting phase 2");
        assertThat(model.startingStationary().toString()).contains("stationary");
        assertThat(model.startingAfter(3).toString()).contains("3");
        assertThat(RiskModel.renewal(Laws.exponential(1), Laws.parse("pareto(1, 1)"), 2)
                        .toString())
                .contains("pareto(1, 1)");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        --t 1 --n 1.5 --u 1
        --t 1 --n 0 --u 1
        --x 1 --v 2 --u 1
        --x 0.5 --n 1 --u 1
        --t 1 --x 3.5 --u 1
        --x 0 --y 1 --u 1
        """)
    void aDensityIsZeroWhereNoPathCanBe(String point) {
        assertThat(Run.value("density" + POISSON + " " + point)).isZero();
    }

    /** A table of more than the memory's share goes through a file, and arrives whole. */
    @Test
    void aLongTableArrivesWhole() {
        List<String> rows = Run.output("ruin" + POISSON + " --u 0:100:0.0005 --format csv")
                .lines()
                .toList();
        assertThat(rows).hasSize(200_002);
        assertThat(Double.parseDouble(rows.get(200_001).split(",", -1)[1]))
                .isCloseTo(Math.exp(-50) / 2, withinPercentage(1e-9));
    }

    @Test
    void aColumnKeepsClearOfTheResultsHeadings() {
        String command = "ruin --wait 'exp(1)' --claims 'exp(1)' --premium reason --set reason=2,3 --u"
                + " 'reason/2' --format csv";
        assertThat(Run.output(command + " --keep-going")).startsWith("reason_,u,value");
        assertThat(Run.output(command)).startsWith("reason,u,value");
    }
}
