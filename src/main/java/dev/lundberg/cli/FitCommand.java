package dev.lundberg.cli;

import dev.lundberg.ClaimData;
import dev.lundberg.Fit;
import dev.lundberg.Law;
import dev.lundberg.Laws;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.symbolic.Expr;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParseResult;

@Command(
        description = "Fit laws to a file of claims, or approximate a law by one that has closed forms.",
        footer = {"", "Example:", "  lundberg fit --law 'lognormal(0, 1)' --components 4"})
final class FitCommand implements Action {
    private static final Point NOWHERE = Point.of(Map.of());
    private static final List<String> READING = List.of(
            "--sheet",
            "--column",
            "--date-column",
            "--delimiter",
            "--decimal",
            "--date-order",
            "--far-dates",
            "--encoding",
            "--header-line",
            "--truncated-at",
            "--censored-at",
            "--limit-column",
            "--weight-column");

    private static final List<String> WRITING = List.of(
            "--drop-zeros", "--per-year", "--rational", "--choose", "--choose-wait", "--output", "--loading", "--plot");

    @Parameters(
            arity = "0..1",
            paramLabel = "CLAIMS",
            description = "A CSV or .xlsx file of amounts, perhaps with dates.")
    @Nullable
    Path file;

    @Option(
            names = "--sheet",
            order = 0,
            paramLabel = "NAME",
            description = "The name or number of a workbook's sheet.")
    String sheet = "";

    @Option(names = "--column", order = 1, paramLabel = "NAME", description = "The heading or number of the amounts.")
    String column = "";

    @Option(names = "--date-column", order = 2, paramLabel = "NAME", description = "That of the dates, or none.")
    String dateColumn = "";

    @Option(
            names = "--delimiter",
            order = 3,
            paramLabel = "CHAR",
            description = "What parts the fields: a character, or tab.")
    String delimiter = "";

    @Option(names = "--decimal", order = 4, paramLabel = "MARK", description = "point or comma.")
    String decimal = "";

    @Option(names = "--date-order", order = 5, paramLabel = "ORDER", description = "ymd, dmy or mdy.")
    String dateOrder = "";

    @Option(
            names = "--far-dates",
            order = 5,
            paramLabel = "RULE",
            description = "refuse or keep a date far from the others. Default: refuse.")
    String farDates = "";

    @Option(names = "--encoding", order = 6, paramLabel = "NAME", description = "Such as windows-1250.")
    String encoding = "";

    @Option(names = "--header-line", order = 7, paramLabel = "N", description = "The line of the header; 0 for none.")
    String headerLine = "";

    @Option(names = "--drop-zeros", order = 8, description = "Leave out the rows whose amount is 0.")
    boolean dropZeros;

    @Option(
            names = "--truncated-at",
            order = 9,
            paramLabel = "D",
            description = "Only amounts of D or more were recorded.")
    String truncatedAt = "";

    @Option(
            names = "--censored-at",
            order = 10,
            paramLabel = "L",
            description = "An amount of L is only known to be at least L.")
    String censoredAt = "";

    @Option(
            names = "--limit-column",
            order = 11,
            paramLabel = "NAME",
            description = "The same, with a limit in each row.")
    String limitColumn = "";

    @Option(
            names = "--weight-column",
            order = 12,
            paramLabel = "NAME",
            description = "How many claims each row stands for.")
    String weightColumn = "";

    @Option(
            names = "--per-year",
            order = 13,
            paramLabel = "N",
            description = "Poisson arrivals at this yearly rate, in place of dates.")
    @Nullable
    String perYear;

    @Option(
            names = "--choose",
            order = 15,
            paramLabel = "LAW",
            description = "The rank or family of the law of claims to write, or data. Default: the best that passes"
                    + " the check of its tail, or else data.")
    @Nullable
    String choice;

    @Option(
            names = "--choose-wait",
            order = 16,
            paramLabel = "LAW",
            description = "That of the waits. Default: 1, or exp if the dates are coarse or have a trend.")
    @Nullable
    String waitChoice;

    @Option(
            names = "--plot",
            order = 19,
            paramLabel = "FILE",
            description = "Draw tails, quantiles and mean excesses, as .svg, .png or .pdf.")
    @Nullable
    Path plot;

    @Option(names = "--rational", order = 14, description = "Rank only the laws that have closed forms.")
    boolean rational;

    @Option(
            names = "--output",
            order = 17,
            paramLabel = "MODEL.toml",
            description = "Write the chosen laws as a model file.")
    @Nullable
    Path output;

    @Option(
            names = "--loading",
            order = 18,
            paramLabel = "THETA",
            description = "The loading in that file. Default: the name theta.")
    String loading = "theta";

    @Option(names = "--law", order = 20, paramLabel = "LAW", description = "Approximate this law, in place of a file.")
    @Nullable
    String law;

    @Option(
            names = "--components",
            order = 21,
            paramLabel = "N",
            description = "Erlang laws in the approximation. Default: ${DEFAULT-VALUE}.")
    int components = 5;

    @Option(names = "--format", order = 30, paramLabel = "FORMAT", description = "table, csv, json or latex.")
    Format format = Format.TABLE;

    @Override
    public void run(ParseResult given, Writer out, PrintWriter err) throws IOException {
        boolean ofFile = Stream.concat(READING.stream(), WRITING.stream()).anyMatch(given::hasMatchedOption);
        if ((file == null) == (law == null) || (file == null ? ofFile : given.hasMatchedOption("--components"))) {
            throw new InvalidInputException("give a claims file with its options, or --law and --components");
        }
        try (Answer answer = new Answer(format, false, false)) {
            if (file != null) {
                Map<String, String> options = new HashMap<>();
                READING.stream()
                        .filter(given::hasMatchedOption)
                        .forEach(option -> options.put(
                                option.substring(2).replace('-', '_'), given.matchedOptionValue(option, "")));
                if (dropZeros) {
                    options.put("zeros", "drop");
                }
                try (Progress progress = new Progress(err, "fitting the claims")) {
                    fit(file, options, answer, progress);
                }
            } else if (law != null) {
                Law.Approximation found = Laws.parse(law).approximation(components);
                Map<String, Cell> cells = new LinkedHashMap<>();
                cells.put(
                        "distance",
                        new Cell.Statistic(
                                new BigDecimal(found.distance())
                                        .round(new MathContext(3, RoundingMode.UP))
                                        .doubleValue(),
                                3));
                cells.put("law", new Cell.Text(found.law().toString()));
                answer.row(NOWHERE, cells);
                answer.note("the distance bounds the gap between the distribution functions. The means agree, but a"
                        + " rational law has a light tail: check a result for a large surplus against the law itself");
            }
            answer.writeTo(out, err);
        }
    }

    private void fit(Path source, Map<String, String> options, Answer answer, Progress progress) throws IOException {
        if (output != null) {
            WholeFile.ending(output, "--output", "toml");
        }
        String ending = plot == null ? "" : WholeFile.ending(plot, "--plot", "svg", "png", "pdf");
        Map<String, String> keys = new LinkedHashMap<>();
        if (perYear != null) {
            boolean namesDates = !dateColumn.isEmpty() && !dateColumn.equals("none");
            QuantityCommand.atMostOne(
                    Map.of("--per-year", true, "--choose-wait", waitChoice != null, "--date-column", namesDates));
            options.put("date_column", "none");
            keys.put("wait", "exp(" + yearlyRate(perYear) + ")");
        }
        ClaimData claims = ClaimData.read(source, options);
        claims.notes().forEach(answer::note);
        double[] waits = claims.waits();
        if ((output != null || waitChoice != null) && waits.length == 0 && perYear == null) {
            throw new InvalidInputException("a model file needs the waits, and so a column with different dates or"
                    + " --per-year; see --date-column");
        }
        Fit sizes = claims.fit(progress::done);
        sizes.notes().forEach(answer::note);
        Ranking ofSizes = new Ranking("claims", sizes, rational, answer);
        Optional<Fit.Entry> size = ofSizes.lawOfClaims(choice, claims);
        if (waits.length > 0) {
            progress.begin("fitting the waits");
            Ranking ofWaits = new Ranking("wait", Fit.of(waits, progress::done), rational, answer);
            keys.put("wait", ofWaits.lawOfWaits(waitChoice, claims).toString());
        }
        if (output != null) {
            keys.put("claims", size.map(Fit.Entry::toString).orElseGet(claims::toString));
            keys.put("loading", loading);
            keys.put("time_unit", perYear == null ? "day" : "year");
            FittedFile.write(output, keys, claims, source, options, answer);
        }
        if (plot != null) {
            List<Fit.Entry> drawn = FitCharts.best(
                    Stream.concat(size.stream(), ofSizes.entries().stream()).toList());
            WholeFile.write(plot, Chart.draw(new FitCharts(claims.amounts(), sizes, drawn).all(), ending));
        }
    }

    private static String yearlyRate(String text) {
        return Expr.parse(text)
                .asNumber()
                .filter(rate -> rate.signum() > 0)
                .map(rate -> new Cell.Exact(rate).forPeople())
                .orElseThrow(
                        () -> new InvalidInputException("--per-year must be a positive number, not '" + text + "'"));
    }
}
