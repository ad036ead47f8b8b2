package dev.lundberg.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lundberg.Law;
import dev.lundberg.Laws;
import dev.lundberg.Models;
import dev.lundberg.RiskModel;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.symbolic.Expr;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each way to misuse an option or a file gets its status and a message that names the cause. */
class RefusalsTest {
    private static final String POISSON = " --wait 'exp(1)' --claims 'exp(1)' --premium 2";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        ruin # --state 2                                         | 2 | starting state
        ruin # --state 0                                         | 2 | starting state
        ruin # --phase 2                                         | 2 | starting phase
        ruin # --phase 0                                         | 2 | starting phase
        ruin # --set u=1 --set u=2                               | 2 | twice
        ruin # --set u                                           | 2 | name=VALUES
        ruin # --u 1 --format python --method matrix             | 2 | only numbers
        ruin --wait 'exp(rate=1, rate=2)' --claims 'exp(1)' --premium 2     | 2 | twice
        ruin --wait 'exp([1])' --claims 'exp(1)' --premium 2                | 2 | not a list
        ruin --wait 'coxian(1, 2)' --claims 'exp(1)' --premium 2            | 2 | square brackets
        ruin --wait 'exp(1)' --claims 'limit(1, 2)' --premium 2             | 2 | must be a law
        ruin --wait 'exp(1)' --claims 'data(column=a)' --premium 2          | 2 | file is missing
        ruin --wait 'exp(1)' --claims 'data(a, b, c)' --premium 2           | 2 | twice
        ruin --wait 'transform(2/((s + 1)*(s^2 + 2*s + 2)))' --claims 'exp(1)' --premium 2 --phase 1 | 2 | no phase
        roots # --method matrix                                  | 3 | only the exact method
        roots # --collide q                                      | 2 | not a name
        density # --t 1 --n 1 --x 1 --u 1                        | 3 | first claim
        density # --n 1 --v 1 --x 2 --u 1                        | 3 | first claim
        time # --sd --deficit-power 1                            | 2 | moment
        time # --sd --surplus-power 1                            | 2 | moment
        penalty --wait 'exp(x)' --claims 'exp(1)' --premium 2 --w x         | 2 | variable of the penalty
        penalty # --delta y --w y                                | 2 | variable of the penalty
        penalty # --w 'w(y)' --u 1 --method matrix               | 2 | unnamed
        penalty # --w 'exp(z/2)'                                 | 3 | falls on
        invert '1/(s + 1)' --t 1 --method matrix                 | 3 | invert
        fit                                                      | 2 | --law
        fit claims.csv --law 'exp(1)'                            | 2 | --law
        fit claims.csv --components 2                            | 2 | --law
        nosuchcommand                                            | 2 | command
        """)
    void anOptionIsRefused(String command, int status, String cause) {
        Run.of(command.replace(" #", POISSON)).assertRefused(status, cause);
    }

    /** In a file, / ends a line. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        paid/1/2/4                | , delimiter=ab        | delimiter
        paid/1/2/4                | , column=2            | column
        paid/1/2/4                | , column=cost         | cost
        paid,paid/1,2/3,4         | , column=paid         | paid
        paid/1/2/4                | , header_line=x       | header
        paid/1/2/4                | , colour=red          | colour
        paid/1e101/2/4            | ""                    | line 2
        paid/1e-101/2/4           | ""                    | line 2
        paid/-3/2/4               | ""                    | line 2
        paid/1.234/2.345          | ""                    | decimal
        """)
    void aClaimsFileIsRefused(String lines, String options, String cause) throws IOException {
        Run.of(meanClaim(lines, options)).assertRefused(2, cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        year,paid/2020,1/2021,2/2022,6     | , column=2                          | 3
        1/2/6                              | , header_line=0                     | 3
        Claims/paid/1/2/6                  | , header_line=2                     | 3
        a;paid/x;1,5/y;4,5                 | ", delimiter=;"                     | 3
        a~paid/x~1/y~5                     | , delimiter=tab                     | 3
        paid/1.234/2.346                   | , decimal=point                     | 1.79
        paid/1.234/2.346                   | , decimal=comma                     | 1790
        paid/EUR 1/EUR 5                   | ""                                  | 3
        """)
    void theOptionsOfAClaimsFileSettleItsReading(String lines, String options, double mean) throws IOException {
        // With Poisson arrivals of rate 1, psi(0) is the mean claim over the premium rate.
        assertThat(Run.value(meanClaim(lines, options))).isCloseTo(mean / 2000, withinPercentage(1e-4));
    }

    private String meanClaim(String lines, String options) throws IOException {
        Path file = Files.writeString(
                folder.resolve("claims.csv"), lines.replace('/', '\n').replace('~', '\t') + "\n");
        return "ruin --wait 'exp(1)' --claims 'data(" + file + options + ")' --premium 2000 --u 0";
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        2024-01-31 25:00     | --date-column date               | line 3
        2024-01-31 10:61     | --date-column date               | line 3
        2024-01-31 10:10:61  | --date-column date               | line 3
        2024-01-31 13:00 pm  | --date-column date               | line 3
        someday              | --date-column date               | line 3
        2024-01-31           | --date-order ydm                 | ymd
        """)
    void aDateIsRefused(String date, String options, String cause) throws IOException {
        Path file = Files.writeString(folder.resolve("claims.csv"), "date,paid\n2024-01-30,5\n" + date + ",7\n");
        Run.of("fit " + file + " " + options).assertRefused(2, cause);
    }

    @Test
    void aFitIsWrittenOnlyWithDatesAndPositiveAmounts() throws IOException {
        Path file = Files.writeString(folder.resolve("claims.csv"), "paid\n1\n2\n3\n5\n8\n13\n21\n34\n55\n89\n");
        Run.of("fit " + file + " --output " + folder.resolve("model.toml")).assertRefused(2, "date");
        assertThat(folder.resolve("model.toml")).doesNotExist();
        Files.writeString(file, "0\n", StandardOpenOption.APPEND);
        Run.of("fit " + file).assertRefused(2, "0");
    }

    @Test
    void aPlotThatCannotBeDrawnIsRefused() {
        String plot = " --plot " + folder.resolve("plot.svg");
        Run.of("ruin" + POISSON + plot).assertRefused(2, "plot");
        Run.of("ruin" + POISSON + " --u 0:3 --horizon 0 --plot-scale log" + plot)
                .assertRefused(2, "log");
        Run.of("ruin --wait 'exp(1)' --claims 'exp(1)' --premium c --set c=2:101" + " --u 0:99" + plot)
                .assertRefused(2, "curves");
        assertThat(folder.resolve("plot.svg")).doesNotExist();
    }

    @Test
    void theModelsOfTheLiteratureCheckTheirArguments() {
        Law one = Laws.exponential(1);
        Map<String, Runnable> faults = Map.of(
                "must be positive", () -> Models.exponentiallyDependent(one, one, one, Expr.ZERO, 2),
                "must sum to 0",
                        () -> Models.markovianArrivals(new double[][] {{-1}}, new double[][] {{2}}, (i, j) -> one, 2),
                "not 2 and 1", () -> Models.markovDependent(new double[][] {{1}}, new double[] {1, 2}, List.of(one), 2),
                "not 1 and 2",
                        () -> Models.markovDependent(new double[][] {{1}}, new double[] {1}, List.of(one, one), 2),
                "D1 must have 1 rows",
                        () -> Models.markovianArrivals(
                                new double[][] {{-1}}, new double[][] {{1}, {1}}, (i, j) -> one, 2),
                "D0 must have 1 rows",
                        () -> Models.markovianArrivals(
                                new double[][] {{-1, 0}}, new double[][] {{1}}, (i, j) -> one, 2),
                "limit of 200 branches", () -> RiskModel.of(List.of(), 2),
                "elapsed time", () -> RiskModel.renewal(one, one, 2).startingAfter(-1),
                "unknown variable",
                        () -> RiskModel.renewal(one, one, 2).discounted(0).jointDensity(Set.of("q")));
        faults.forEach((cause, call) -> assertThatThrownBy(call::run)
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(cause));
    }
}
