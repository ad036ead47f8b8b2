package dev.lundberg.cli;

import dev.lundberg.ClaimData;
import dev.lundberg.Derivation;
import dev.lundberg.Fit;
import dev.lundberg.Law;
import dev.lundberg.Laws;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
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
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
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
            "--column",
            "--date-column",
            "--delimiter",
            "--decimal",
            "--date-order",
            "--encoding",
            "--header-line",
            "--truncated-at",
            "--censored-at",
            "--limit-column");

    private static final List<String> WRITING = List.of(
            "--drop-zeros", "--per-year", "--rational", "--choose", "--choose-wait", "--output", "--loading", "--plot");

    @Parameters(arity = "0..1", paramLabel = "CLAIMS.csv", description = "Amounts, perhaps with dates.")
    @Nullable
    Path file;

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
            names = "--per-year",
            order = 12,
            paramLabel = "N",
            description = "Poisson arrivals at this yearly rate, in place of dates.")
    @Nullable
    String perYear;

    @Option(
            names = "--choose",
            order = 14,
            paramLabel = "LAW",
            description = "The rank or family of the law of claims to write. Default: 1.")
    String choice = "1";

    @Option(
            names = "--choose-wait",
            order = 15,
            paramLabel = "LAW",
            description = "That of the waits. Default: 1, or exp if the counts have a trend.")
    @Nullable
    String waitChoice;

    @Option(
            names = "--plot",
            order = 18,
            paramLabel = "FILE",
            description = "Draw tails, quantiles and mean excesses, as .svg, .png or .pdf.")
    @Nullable
    Path plot;

    @Option(names = "--rational", order = 13, description = "Rank only the laws that have closed forms.")
    boolean rational;

    @Option(
            names = "--output",
            order = 16,
            paramLabel = "MODEL.toml",
            description = "Write the chosen laws as a model file.")
    @Nullable
    Path output;

    @Option(
            names = "--loading",
            order = 17,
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

    private void fit(Path csv, Map<String, String> options, Answer answer, Progress progress) throws IOException {
        if (output != null) {
            WholeFile.ending(output, "--output", "toml");
        }
        String ending = plot == null ? "" : WholeFile.ending(plot, "--plot", "svg", "png", "pdf");
        Map<String, String> keys = new LinkedHashMap<>();
        if (perYear != null) {
            QuantityCommand.atMostOne(Map.of(
                    "--per-year", true, "--choose-wait", waitChoice != null, "--date-column", !dateColumn.isEmpty()));
            options.put("date_column", "none");
            keys.put("wait", "exp(" + yearlyRate(perYear) + ")");
        }
        ClaimData claims = ClaimData.read(csv, options);
        claims.notes().forEach(answer::note);
        double[] waits = claims.waits();
        if ((output != null || waitChoice != null) && waits.length == 0 && perYear == null) {
            throw new InvalidInputException(
                    "a model file needs the waits, and so a column of dates or --per-year; see --date-column");
        }
        Fit sizes = claims.fit(progress::done);
        sizes.notes().forEach(answer::note);
        Fit.Entry size = rank("claims", sizes, choice, answer);
        if (waits.length > 0) {
            progress.begin("fitting the waits");
            String chosen = waitChoice != null ? waitChoice : claims.hasTrend() ? "exp" : "1";
            keys.put(
                    "wait",
                    rank("wait", Fit.of(waits, progress::done), chosen, answer).toString());
        }
        keys.put("claims", size.toString());
        if (output != null) {
            keys.put("loading", loading);
            keys.put("time_unit", perYear == null ? "day" : "year");
            FittedFile.write(output, keys, csv, options, answer);
        }
        if (plot != null) {
            List<Fit.Entry> drawn = FitCharts.best(
                    Stream.concat(Stream.of(size), ranking(sizes).stream()).toList());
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

    private List<Fit.Entry> ranking(Fit fit) {
        List<Fit.Entry> ranking = fit.ranking().stream()
                .filter(entry -> !rational || entry.law().isRational())
                .toList();
        if (ranking.isEmpty()) {
            throw new InvalidInputException(
                    "a truncated law has no closed forms; leave out --rational or --truncated-at");
        }
        return ranking;
    }

    private static Fit.Entry chosen(List<Fit.Entry> ranking, String choice) {
        return ranking.stream()
                .filter(entry ->
                        choice.equals(entry.family()) || choice.equals(Integer.toString(ranking.indexOf(entry) + 1)))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException("no fitted law is '" + choice
                        + "'; choose a rank from 1 to " + ranking.size() + ", or one of "
                        + ranking.stream().map(Fit.Entry::family).distinct().collect(Collectors.joining(", "))));
    }

    /** Adds the rows of a fit, and returns the law that is chosen. */
    private Fit.Entry rank(String sample, Fit fit, String wanted, Answer answer) {
        List<Fit.Entry> ranking = ranking(fit);
        Fit.Entry chosen = chosen(ranking, wanted);
        for (Fit.Entry entry : ranking) {
            Map<String, Cell> cells = new LinkedHashMap<>();
            cells.put("sample", new Cell.Text(sample));
            cells.put("rank", new Cell.Exact(Rational.of(ranking.indexOf(entry) + 1L)));
            cells.put("bic", new Cell.Statistic(entry.bic(), 8));
            cells.put("log_likelihood", new Cell.Statistic(entry.logLikelihood(), 8));
            cells.put("distance", new Cell.Statistic(entry.distance(), 3));
            cells.put("tail_ratio", new Cell.Statistic(entry.tailRatio(), 3));
            cells.put("chance_of_max", new Cell.Statistic(entry.chanceOfMaximum(), 2));
            cells.put("law", new Cell.Text(entry.toString()));
            answer.row(NOWHERE, cells);
        }
        String words = "The " + (ranking.indexOf(chosen) == 0 ? "best" : "chosen") + " law is --" + sample + " '"
                + chosen + "'. " + verdict(fit, chosen);
        answer.conclusion(NOWHERE, new Derivation(List.of(new Derivation.Step(words, List.of()))));
        return chosen;
    }

    /** Hill's index, and what speaks against a law. */
    static String verdict(Fit fit, Fit.Entry law) {
        String index = fit.tailIndex().isPresent()
                ? String.format(
                        Locale.ROOT,
                        "Hill's tail index is %.3g.",
                        fit.tailIndex().getAsDouble())
                : "The largest values are all equal, as under a limit.";
        return Stream.concat(Stream.of(index), law.warnings().stream()).collect(Collectors.joining(" "));
    }
}
