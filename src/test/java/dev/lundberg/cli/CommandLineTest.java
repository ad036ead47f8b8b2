package dev.lundberg.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandLineTest {
    private static final String NAMED = " --wait 'exp(lambda)' --claims 'exp(beta)' --premium c";
    private static final String POISSON = " --wait 'exp(1)' --claims 'exp(1)' --premium 2";

    @Test
    void printsTheTextbookFormula() {
        assertThat(Run.output("ruin" + NAMED))
                .isEqualTo("psi(u) = lambda/(c*beta)*exp(-(beta - lambda/c)*u)\n"
                        + "  provided c*beta > lambda and lambda, beta, c > 0 and u >= 0\n");
        assertThat(Run.output("ruin --format latex" + NAMED))
                .contains("\\psi(u) = \\frac{\\lambda}{c\\beta} e^{-(\\beta-\\lambda/c)u}", "$c\\beta > \\lambda$");
    }

    @Test
    void namesTheRootsOfHigherFactors() {
        String text = Run.output("ruin --wait 'erlang(3, lambda)' --claims 'erlang(3, beta)' --premium c");
        assertThat(text.lines()).hasSizeLessThan(8);
        assertThat(text)
                .contains("-R[1..3] = leftroots((lambda - c*s)^3*(beta + s)^3 - lambda^3*beta^3, s)")
                .doesNotContain("sqrt");
    }

    @Test
    void ruinIsCertainWithoutALoading() {
        Run run = Run.of("ruin --wait 'exp(1)' --claims 'exp(1)' --loading 0 --u 5 --format csv");
        assertThat(run.out()).isEqualTo("u,value,error,method\n5,1.0,0,exact\n");
        assertThat(run.err()).contains("ruin is certain");
    }

    @Test
    void rowsFollowTheOrderGiven() {
        String command = "ruin" + NAMED + " --u 3,0:1:0.5 --set c=4,2 --set lambda=1 --set beta=1";
        assertThat(Run.column(command, "u"))
                .extracting(BigDecimal::doubleValue)
                .containsExactly(3., 3., 0., 0., .5, .5, 1., 1.);
        assertThat(Run.column(command, "value").subList(2, 4))
                .extracting(BigDecimal::doubleValue)
                .containsExactly(0.25, 0.5);
    }

    @Test
    void theShapeOfALawCanBeSwept() {
        assertThat(Run.column(
                        "ruin --wait 'exp(1)' --claims 'erlang(n, mean=1)' --loading 1 --set n=1:4 --u 0", "value"))
                .hasSize(4)
                .allMatch(value -> Math.abs(value.doubleValue() - 0.5) < 1e-13);
    }

    @Test
    void givesAThousandDigits() {
        BigDecimal value = Run.column(
                        "ruin --wait 'exp(1)' --claims 'erlang(3, 3)' --premium 7 --u 0 --digits 1000", "value")
                .get(0);
        assertThat(value).isEqualByComparingTo(BigDecimal.ONE.divide(new BigDecimal(7), new MathContext(1000)));
    }

    @Test
    void explainsEachStep() {
        assertThat(Run.output("ruin {models}/erlang.toml --u 0 --explain"))
                .containsSubsequence(
                        "Lundberg's equation",
                        "roots on the left",
                        "psi_hat(s)",
                        "partial fractions",
                        "psi(u)",
                        "0.873216346449");
        assertThat(Run.output("ruin {models}/erlang.toml --u 0 --explain --format csv"))
                .startsWith("u,value");
    }

    @Test
    void listsRootsWithExactMultiplicities() {
        String model = "roots --wait 'exp(1)' --claims 'mix(25/24: exp(1), -5/8: exp(3), 7/12: exp(4))' --premium 2";
        assertThat(Run.column(model, "value"))
                .extracting(BigDecimal::doubleValue)
                .containsExactly(0.0, -0.5, -3.5);
        assertThat(Run.column(model, "multiplicity"))
                .extracting(BigDecimal::intValue)
                .containsExactly(1, 1, 2);
        assertThat(Run.output(model)).contains("R = 0.5");
    }

    @Test
    void writesJsonAndLatexTables() {
        assertThat(Run.output("ruin --u 0 --format json" + POISSON))
                .contains("\"u\" : 0", "\"value\" : 0.5", "\"method\" : \"exact\"");
        assertThat(Run.output("ruin --u 100 --format latex" + POISSON))
                .contains("\\begin{tabular}", "\\times 10^{-23}$");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            ruin --u 0 --set k=1           | 2 | no such name
            ruin --u 0 --loading 1         | 2 | not both
            ruin --u 5:1                   | 2 | never reaches
            ruin --u 0 --digits 1001       | 2 | limit
            ruin --u 0 --survivl           | 2 | --survival
            ruin --u 0 --bound --survival  | 2 | only one
            ruin --format csv              | 2 | give values to u
            ruin --method matrix           | 2 | needs a value
            ruin --u 1-k --set k=0:3       | 2 | --u
            riun                           | 2 | 'ruin'
            roots --delta=-1               | 2 | --delta
            capital --probability 0.5,2    | 2 | probability
            capital --probability 0        | 3 | no finite capital
            """)
    void refusesInALineAndPrintsNothing(String command, int status, String word) {
        Run.of(command + POISSON).assertRefused(status, word);
    }

    @Test
    void thereIsNoBoundWithoutALoading() {
        Run.of("ruin --wait 'exp(1)' --claims 'exp(1)' --premium 1 --u 1 --bound")
                .assertRefused(3, "no adjustment coefficient");
    }
}
