package dev.lundberg.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What fit makes of awkward files, and which law it writes. */
class FittedModelTest {
    private static final String FILES = "../src/test/resources/claims/";

    @TempDir
    Path folder;

    private Path model() {
        return folder.resolve("model.toml");
    }

    private Run fit(String arguments) {
        Run run = Run.of("fit " + arguments + " --loading 0.2 --output " + model());
        assertThat(run.status()).as(run.err()).isZero();
        return run;
    }

    private Path claims(int count, IntToDoubleFunction amount) throws IOException {
        return Files.writeString(
                folder.resolve("claims.csv"),
                IntStream.range(0, count)
                        .mapToObj(i -> amount.applyAsDouble(i) + "\n")
                        .collect(Collectors.joining("", "amount\n", "")));
    }

    /** The file has 360 claims in the 1095 days from 2021 to 2023, and ψ is that of Poisson arrivals. */
    @Test
    void claimsThatAreDatedByTheMonthGivePoissonArrivals() throws IOException {
        assertThat(fit(FILES + "month-dates.csv --choose exp").err()).contains("by the month");
        assertThat(Files.readString(model())).contains("wait = \"exp(0.328767)\"");
        assertThat(Run.value("ruin " + model() + " --u 20000")).isCloseTo(0.0288940, within(1e-7));
    }

    /** Each rate is the count of the exact claims over the sum of the amounts, by pandas. */
    @ParameterizedTest
    @CsvSource({
        "limit-na.csv --limit-column limit --per-year 4 --date-column none, 0.00113208",
        "day-numbers.csv, 0.00150924",
        "german-months.csv, 0.00128837",
        "counts.csv --weight-column count --per-year 4, 0.000503299"
    })
    void anAwkwardFileGetsItsExponentialRate(String arguments, String rate) throws IOException {
        fit(FILES + arguments + " --choose exp");
        assertThat(Files.readString(model()))
                .contains("claims = \"exp(" + rate + ")\"")
                .doesNotContain("uniform");
    }

    @Test
    void aFootnoteAndAPlaceholderAreRefusedWithTheirLines() {
        Run.of("fit " + FILES + "footnote.csv").assertRefused(2, "line 42");
        Run.of("fit " + FILES + "placeholder-date.csv").assertRefused(2, "line 42");
        Run.of("fit " + FILES + "day-numbers.csv --per-year 4 --date-column date")
                .assertRefused(2, "--date-column");
        Run.of("fit " + FILES + "counts.csv --sheet 1").assertRefused(2, "for a workbook");
    }

    /** The 97 claims of the file sum to 192728.2, and ψ(0) is their mean over the premium. */
    @Test
    void theLawOfAFileTakesItsCountsOrPointsThemOut() {
        String ruin =
                "ruin --wait 'exp(1)' --premium 4000 --u 0 --claims 'limit(data(" + FILES + "counts.csv%s), 1e5)'";
        assertThat(Run.of(ruin.formatted("")).err()).contains("looks like counts", "weight_column=count");
        Run weighted = Run.of(ruin.formatted(", weight_column=count") + " --format csv");
        assertThat(weighted.err()).isEmpty();
        assertThat(weighted.column("value").get(0).doubleValue())
                .isCloseTo(192728.2 / 97 / 4000, withinPercentage(1e-4));
    }

    /** No family has both so narrow a body and a power tail. The 20 large claims sum to 10⁴ H₂₀ = 35977.4. */
    @Test
    void theDataAreWrittenIfNoLawPassesTheCheck() throws IOException {
        Path file = claims(400, i -> i < 20 ? 1e4 / (i + 1) : 100 + i % 10);
        assertThat(fit(file + " --per-year 1").out()).contains("No fitted law passes the check");
        Path moved = Files.createDirectory(folder.resolve("moved"));
        Files.move(file, moved.resolve("claims.csv"));
        Files.move(model(), moved.resolve("model.toml"));
        assertThat(Run.value("ruin " + moved.resolve("model.toml") + " --premium 50000 --u 0"))
                .isCloseTo((35977.4 + 380 * 104.5) / 400 / 50000, withinPercentage(1e-3));
        assertThat(fit(moved.resolve("claims.csv") + " --per-year 1 --choose exp")
                        .out())
                .contains("too light")
                .doesNotContain("No fitted law");
        assertThat(Files.readString(model())).contains("claims = \"exp(");
    }

    /** These are the quantiles of an exponential law, and one claim of 11 times its mean. */
    @Test
    void theBestLawThatPassesTheCheckIsWritten() throws IOException {
        Path file = claims(61, i -> i == 30 ? 11 : -Math.log((i + 0.5) / 61));
        assertThat(fit(file + " --per-year 1").out())
                .contains("The best law is --claims 'exp(", "the best that passes the check");
        assertThat(Files.readString(model())).doesNotContain("claims = \"exp(", "data(");
    }

    @Test
    @Tag("thorough")
    void aReportShowsTheWeightedClaimsOfTheModel() throws IOException {
        fit(FILES + "counts.csv --weight-column count --per-year 0.2 --choose data");
        Path report = folder.resolve("report.tex");
        Run.output("report " + model() + " --premium 1e9 --output " + report);
        assertThat(Files.readString(report)).contains("97 claims", "1987", "own claims have the empirical law");
    }
}
