package dev.lundberg.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The actuary's way through the command line. */
class FromFileToCapitalTest {
    private static final String MODEL = " --wait 'exp(1)' --claims 'exp(1)' --loading 20% ";

    @TempDir
    Path folder;

    private Path file(String name, String header, IntFunction<String> row, int rows) throws IOException {
        return Files.writeString(
                folder.resolve(name),
                header + IntStream.range(0, rows).mapToObj(row).collect(Collectors.joining("\n", "\n", "\n")));
    }

    private static double amount(int i) {
        return Math.round(1000 * Math.pow((i * 37 % 200 + 0.5) / 200, -0.4)) / 1000.0;
    }

    @Test
    @Tag("thorough")
    void twoCommandsLeadFromAFileToAReport() throws IOException {
        Path claims = file("a \\ b.csv", "row,loss", i -> i + 1 + "," + (i == 200 ? 0 : amount(i)), 201);
        Path model = folder.resolve("model.toml");
        String fit = "fit '" + claims + "' --truncated-at 1 --loading 10% --output " + model;
        Run.of(fit + " --drop-zeros").assertRefused(2, "--per-year");
        Run.of(fit + " --per-year 50").assertRefused(2, "line 202");
        Run.of(fit + " --per-year 50 --drop-zeros --choose cauchy").assertRefused(2, "pareto1");
        Run run = Run.of(fit + " --per-year 50 --drop-zeros --choose pareto1 --plot " + folder.resolve("fit.svg"));
        assertThat(run.err()).contains("1 row(s) with an amount of 0");
        double shape = 200
                / IntStream.range(0, 200).mapToDouble(i -> Math.log(amount(i))).sum();
        assertThat(Files.readString(model))
                .contains("exp(50)", "time_unit = \"year\"", String.format(Locale.ROOT, "pareto1(%.5f, 1)", shape));
        assertThat(Files.readString(folder.resolve("fit.svg"))).contains("height=\"1320px\"");
        Path report = folder.resolve("report.html");
        Run.output("report " + model + " --output " + report);
        double capital = Run.value("capital " + model + " --probability 0.5% --horizon 12mo");
        assertThat(Files.readString(report))
                .containsSubsequence(
                        "The data",
                        "The fit",
                        "Capital",
                        String.format(Locale.ROOT, "%.2f", capital),
                        "empirical",
                        "The probability of ruin");
    }

    @Test
    void aTrendIsNotedAndTheWaitsAreThenExponential() throws IOException {
        Path claims = file(
                "trend.csv",
                "date,loss",
                i -> LocalDate.of(2010, 1, 1).plusDays((long) (150 * Math.sqrt(i))) + "," + amount(i),
                200);
        Run run = Run.of("fit " + claims + " --output " + folder.resolve("trend.toml"));
        assertThat(run.err()).contains("trend");
        assertThat(Files.readString(folder.resolve("trend.toml"))).contains("wait = \"exp(", "time_unit = \"day\"");
    }

    @Test
    void aRowNumberIsNoAmount() throws IOException {
        Path numbers = file("rows.csv", "x,who", i -> i + 1 + ",someone", 20);
        Run.of("fit " + numbers).assertRefused(2, "numbers the rows");
        assertThat(Run.of("fit " + file("two.csv", "x,y", i -> i + 1 + "," + amount(i), 20))
                        .err())
                .contains("(y)");
        Run.of("fit " + file("limits.csv", "loss,cap", i -> amount(i) + ",2", 20) + " --limit-column cap")
                .assertRefused(2, "above its limit");
    }

    @Test
    void aTimeTakesTheUnitOfTheModel() {
        String ruin = "ruin" + MODEL + "--u 2 --horizon ";
        assertThat(Run.column(ruin + "1y,2w,12h,1mo --time-unit day", "value"))
                .isEqualTo(Run.column(ruin + "365.25,14,0.5,30.4375", "value"));
        assertThat(Run.output(ruin + "1y --time-unit months")).contains("horizon (months)", "12");
        assertThat(Run.output(ruin + "1y --time-unit months --format latex")).contains("horizon (months)");
        assertThat(Run.of(ruin + "1y --time-unit months --format csv").err()).contains("in months");
        assertThat(Run.output("time" + MODEL + "--u 1 --mean --time-unit year")).contains("value (years)");
        Run.of(ruin + "1y").assertRefused(2, "--time-unit");
        Run.of(ruin + "1 --time-unit fortnight").assertRefused(2, "fortnight");
    }

    @Test
    void aConfidenceInPlaceOfAProbabilityGetsANote() {
        assertThat(Run.of("capital" + MODEL + "--probability 99.5%").err()).contains("give 0.005");
        assertThat(Run.value("capital" + MODEL + "--probability 0.5%")).isCloseTo(-6 * Math.log(0.006), within(1e-10));
    }

    @Test
    void reinsuranceIsAnOptionOfAnyModel() throws IOException {
        Path model = Files.writeString(
                folder.resolve("net.toml"),
                "wait = 'exp(1)'\nclaims = 'exp(1)'\nloading = 0.2\nretention = 2\nreinsurer_loading = 0.4\n");
        // From 0, ψ is the mean claim that is kept, 1 − e⁻², over the premium that is left.
        assertThat(Run.value("ruin " + model + " --u 0"))
                .isCloseTo((1 - Math.exp(-2)) / (1.2 - 1.4 * Math.exp(-2)), within(1e-7));
        assertThat(Run.column("roots " + model + " --adjustment --quota optimal --reinsurer-loading 0.3", "quota")
                        .get(0)
                        .doubleValue())
                .isCloseTo((1 + 1 / Math.sqrt(1.3)) / 3, within(1e-4));
        String capital = "capital" + MODEL + "--probability 0.01 --reinsurer-loading 0.3 --quota ";
        assertThat(Run.column(capital + "a --set a=0.5,0.55,0.7,1", "value"))
                .allMatch(other -> other.doubleValue() > Run.value(capital + "optimal"));
        Run.of("ruin" + MODEL + "--retention 2 --u 1").assertRefused(2, "--reinsurer-loading");
        Run.of("deficit " + model + " --retention optimal --reinsurer-loading 1 --mean --u 1")
                .assertRefused(2, "optimal for ruin");
    }

    /** Three rows go the plain way, and 20,001 in blocks. */
    @Test
    void aLongTableHasTheRowsOfAShortOne() {
        String ruin = "ruin --wait 'erlang(2, 2)' --claims 'exp(b)' --premium c --set b=1 --format csv"
                + " --u %s --set c=1.5";
        List<String> rows = Run.output(ruin.formatted("0:2:0.0001")).lines().toList();
        assertThat(rows)
                .hasSize(20_002)
                .containsSubsequence(
                        Run.output(ruin.formatted("0,0.0001,1.2345,2")).lines().toList());
    }
}
