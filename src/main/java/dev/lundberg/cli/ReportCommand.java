package dev.lundberg.cli;

import dev.lundberg.ClaimData;
import dev.lundberg.Simulation;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Interruption;
import dev.lundberg.core.internal.TimeLimit;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;

@Command(
        description = "A document about a model: derivation, closed forms, tables, plots and simulation.",
        footer = {
            "",
            "Example:",
            "  lundberg report --wait 'erlang(2, 2)' --claims 'exp(1)' --premium 1.2 --output report.html"
        })
final class ReportCommand implements Action {
    private static final int MAX_ROWS = 40;

    /** How long a value for a portfolio is tried before it is simulated. */
    private static final Duration PATIENCE = Duration.ofSeconds(3);

    @Mixin
    ModelOptions model = new ModelOptions();

    @Option(
            names = "--output",
            order = 20,
            paramLabel = "FILE",
            description = "A .html or .tex file. Default: ${DEFAULT-VALUE}.")
    Path output = Path.of("report.html");

    @Option(
            names = "--title",
            order = 21,
            paramLabel = "TEXT",
            description = "Default: from the name of the model file.")
    @Nullable
    String title;

    @Option(
            names = "--u",
            order = 22,
            paramLabel = "VALUES",
            description = "The rows of the tables. Default: chosen to fit.")
    @Nullable
    String u;

    @Option(names = "--set", order = 23, paramLabel = "NAME=VALUE", description = "Give a name its value.")
    List<String> assignments = new ArrayList<>();

    @Option(
            names = "--paths",
            order = 24,
            paramLabel = "N",
            description = "Paths of a simulation. Default: ${DEFAULT-VALUE}.")
    int paths = 20_000;

    @Option(
            names = "--time-limit",
            order = 25,
            paramLabel = "SECONDS",
            description = "For each part; 0 for none. Default: ${DEFAULT-VALUE}.")
    int timeLimit = 120;

    @Option(
            names = "--delta",
            order = 26,
            paramLabel = "DELTA",
            description = "The force of interest for the dividends of thresholds. Default: ${DEFAULT-VALUE}.")
    String delta = "0.05";

    @Override
    public void run(ParseResult given, Writer out, PrintWriter err) throws IOException {
        String ending = WholeFile.ending(output, "--output", "html", "tex");
        Sweep sweep = new Sweep(given);
        model.declare(sweep);
        sweep.requireUsed(model.names());
        Values values = u == null ? null : Values.parse(u);
        if (sweep.size() > 1
                || (values != null
                        && (values.size() > MAX_ROWS || values.least().signum() < 0))) {
            throw new InvalidInputException("a report takes one value for each name, and up to the limit of " + MAX_ROWS
                    + " values of u, none negative");
        }
        List<Rational> surplus = new ArrayList<>();
        if (values != null) {
            values.forEach(surplus::add);
        }
        Rational interest = Values.parse(delta).least();
        String name =
                title != null ? title : "Ruin in " + (model.file == null ? "a risk model" : model.file.getFileName());
        Document page = ending.equals("tex") ? new LatexDocument(output, name) : new HtmlDocument(output, name);
        TimeLimit limit = SweepCommand.timeLimit(timeLimit);
        sweep.notes().forEach(note -> err.println("note: " + note));
        Simulation simulation = Simulation.standard().withPaths(paths);
        Optional<ClaimData> claims = claims(err);
        try (Progress progress = new Progress(err, "writing the report")) {
            Consumer<String> next = part -> {
                progress.begin(part);
                limit.restart();
            };
            limit.run(
                    () -> sweep.forEach(row -> {
                        Point point = sweep.completed(row);
                        try {
                            if (claims.isPresent()) {
                                new PortfolioReport(
                                                model.text(),
                                                text -> model.at(text, point),
                                                page,
                                                quantity -> quantity.withSimulation(simulation)
                                                        .withPatience(PATIENCE))
                                        .write(claims.get(), surplus, next);
                            } else {
                                new Report(
                                                model.at(point),
                                                model.thresholdLevels(point),
                                                interest,
                                                page,
                                                simulation,
                                                sweep.units())
                                        .write(surplus, next);
                            }
                        } catch (IOException e) {
                            throw new UncheckedIOException(e);
                        }
                    }),
                    () -> "give the names values with --set, ask for fewer --u or --paths, or raise --time-limit");
        }
        page.write();
        err.println("note: wrote " + output + (ending.equals("tex") ? ", with its figures beside it" : ""));
    }

    /** A model file may have been passed on without its claims. */
    private Optional<ClaimData> claims(PrintWriter err) {
        try {
            return model.text().claimData();
        } catch (InvalidInputException e) {
            Interruption.check();
            err.println("note: the data and the fit are left out: " + e.getMessage());
            return Optional.empty();
        }
    }
}
