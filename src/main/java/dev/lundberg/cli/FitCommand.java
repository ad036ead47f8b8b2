package dev.lundberg.cli;

import dev.lundberg.ClaimData;
import dev.lundberg.Derivation;
import dev.lundberg.Fit;
import dev.lundberg.Law;
import dev.lundberg.Laws;
import dev.lundberg.ModelText;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.symbolic.Expr;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleConsumer;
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
            "--column", "--date-column", "--delimiter", "--decimal", "--date-order", "--encoding", "--header-line");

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

    @Option(names = "--rational", order = 10, description = "Rank only the laws that have closed forms.")
    boolean rational;

    @Option(
            names = "--output",
            order = 11,
            paramLabel = "MODEL.toml",
            description = "Write the best laws as a model file.")
    @Nullable
    Path output;

    @Option(
            names = "--loading",
            order = 12,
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
        boolean ofFile = Stream.concat(READING.stream(), Stream.of("--rational", "--output", "--loading"))
                .anyMatch(given::hasMatchedOption);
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
                fit(file, options, answer, err);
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

    private void fit(Path csv, Map<String, String> options, Answer answer, PrintWriter err) throws IOException {
        if (output != null) {
            WholeFile.ending(output, "--output", "toml");
        }
        DoubleConsumer progress = share -> {};
        ClaimData claims = ClaimData.read(csv, options);
        claims.notes().forEach(answer::note);
        double[] waits = claims.waits();
        if (output != null && waits.length == 0) {
            throw new InvalidInputException(
                    "a model file needs the waits, and so a column of dates; see --date-column");
        }
        if (Arrays.stream(claims.amounts()).anyMatch(amount -> amount == 0)) {
            throw new InvalidInputException(csv + ": no density fits an amount of 0, so remove those rows; "
                    + claims.notes().stream()
                            .filter(note -> note.contains("amount of 0"))
                            .findFirst()
                            .orElse(""));
        }
        double share = waits.length == 0 ? 1 : 0.5;
        String size = rank("claims", Fit.of(claims.amounts(), done -> progress.accept(share * done)), answer);
        String wait =
                waits.length == 0 ? "" : rank("wait", Fit.of(waits, done -> progress.accept(0.5 + done / 2)), answer);
        if (output != null) {
            ModelText.empty()
                    .with("wait", wait, "the fitted wait")
                    .with("claims", size, "the fitted claims")
                    .with("loading", loading, "--loading")
                    .toModel(Map.of());
            String text = "# Time is in days.\nwait = \"" + wait + "\"\nclaims = \"" + size + "\"\nloading = \""
                    + Expr.parse(loading) + "\"\n";
            WholeFile.write(output, text.getBytes(StandardCharsets.UTF_8));
        }
    }

    /** Adds the rows of a fit, and returns its best law. */
    private String rank(String sample, Fit fit, Answer answer) {
        List<Fit.Entry> ranking = fit.ranking().stream()
                .filter(entry -> !rational || entry.law().isRational())
                .toList();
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
        Fit.Entry best = ranking.get(0);
        answer.conclusion(
                NOWHERE,
                new Derivation(List.of(new Derivation.Step(
                        "The best law is --" + sample + " '" + best + "'. "
                                + (fit.tailIndex().isPresent()
                                        ? String.format(
                                                Locale.ROOT,
                                                "Hill's tail index is %.3g.",
                                                fit.tailIndex().getAsDouble())
                                        : "The largest values are all equal, as under a limit.")
                                + (best.toString().startsWith("uniform")
                                        ? " It ends at the largest value seen."
                                        : best.chanceOfMaximum() < 0.01
                                                ? " The law would rarely give a value as large as the largest"
                                                        + " seen, so its tail is too light."
                                                : ""),
                        List.of()))));
        return best.toString();
    }
}
