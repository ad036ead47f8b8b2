package dev.lundberg.cli;

import dev.lundberg.Quantity;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.LundbergException;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.core.internal.Interruption;
import dev.lundberg.core.internal.TimeLimit;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;

/** A command that answers one question at each point of a sweep. */
abstract class SweepCommand implements Action {
    @Option(
            names = "--set",
            order = 80,
            paramLabel = "NAME=VALUES",
            description = "Give a name its values: 0,1,5 or 0:10 or 0:10:0.5.")
    List<String> assignments = new ArrayList<>();

    @Option(names = "--format", order = 81, paramLabel = "FORMAT", description = "One of ${COMPLETION-CANDIDATES}.")
    Format format = Format.TABLE;

    @Option(names = "--digits", order = 82, paramLabel = "N", description = "Significant digits, up to 1000.")
    @Nullable
    Integer digits;

    @Option(names = "--explain", order = 84, description = "Show the steps of the derivation.")
    boolean explain;

    @Option(
            names = "--time-limit",
            order = 90,
            paramLabel = "SECONDS",
            description = "Give up when one row or formula takes longer; 0 for never. Default: ${DEFAULT-VALUE}.")
    int timeLimit = 60;

    @Option(
            names = "--keep-going",
            order = 91,
            description = "Finish a sweep past rows that have no answer, and give the reason for each.")
    boolean keepGoing;

    @Option(
            names = "--plot",
            order = 88,
            paramLabel = "FILE",
            description = "Also draw the table, as .svg, .png or .pdf.")
    @Nullable
    Path plotFile;

    @Option(names = "--plot-scale", order = 89, paramLabel = "SCALE", description = "auto, linear or log.")
    Plot.Scale scale = Plot.Scale.AUTO;

    final Plot plot = new Plot();

    private @Nullable Progress progress;

    /** Told what a long computation is doing. */
    final Progress progress() {
        return Objects.requireNonNull(progress);
    }

    /** Declares the options that take values, and returns the names in the rest of the question. */
    abstract Set<String> declare(Sweep sweep);

    abstract void answer(Point point, Answer answer);

    /** What would make the row that is being computed take less time. */
    volatile String advice = "use laws with fewer phases, fewer atoms or a simpler density";

    @Override
    public final void run(ParseResult given, Writer out, PrintWriter err) throws IOException {
        try (Progress shown =
                new Progress(err, "working on " + given.commandSpec().name())) {
            progress = shown;
            sweep(given, out, err);
        }
    }

    private void sweep(ParseResult given, Writer out, PrintWriter err) throws IOException {
        String ending = plotFile == null ? "" : WholeFile.ending(plotFile, "--plot", "svg", "png", "pdf");

        TimeLimit limit = timeLimit(timeLimit);

        Sweep sweep = new Sweep(given);
        limit.run(() -> sweep.requireUsed(declare(sweep)), this::advice);
        long rows = sweep.size();
        boolean several = rows > 1;
        if (plotFile != null && !keepGoing) {
            Plot.requireRoomFor(sweep);
        }
        try (Answer answer = new Answer(format, several, keepGoing)) {
            answer.keepWithin(new OutputLimits(sweep.sizes(), format, out instanceof Reply));
            sweep.notes().forEach(answer::note);
            answer.showUnits(sweep.units());
            if (plotFile != null) {
                answer.alsoTo(this::addToPlot);
            }
            if (keepGoing) {
                sweep.forEach(point -> {
                    progress().nextRow(rows);
                    answerOrExcuse(sweep, point, answer, limit);
                });
                answer.requireSomeAnswerOrSeveralReasons();
            } else if (format == Format.CSV
                    && plotFile == null
                    && rows >= LongCurve.FEWEST_ROWS
                    && sweep.onlyAxis("--u").isPresent()) {
                limit.run(() -> curve(sweep, answer, limit), this::advice);
            } else {
                limit.run(
                        () -> sweep.forEach(point -> {
                            progress().nextRow(rows);
                            answerAt(sweep, point, answer, several);
                            limit.restart();
                        }),
                        this::advice);
            }
            if (plotFile != null && !answer.isAllRefused()) {
                WholeFile.write(
                        plotFile,
                        plot.chart(given.commandSpec().name(), caption(given), scale, sweep.units())
                                .draw(ending));
            }
            progress().close();
            answer.writeTo(out, err);
            if (answer.isAllRefused()) {
                out.flush();
                throw new UnsupportedQuestionException("no row has an answer");
            }
        }
    }

    private void addToPlot(Point point, Map<String, Cell> results) {
        try {
            plot.add(point, results);
        } catch (InvalidInputException full) {
            throw new OutputLimitException(full.getMessage());
        }
    }

    /** The quantity of a row that has been answered, if the row is only its value at u. */
    Optional<Quantity> ofSurplus(Point point) {
        return Optional.empty();
    }

    private void curve(Sweep sweep, Answer answer, TimeLimit limit) {
        Values surpluses = sweep.onlyAxis("--u").orElseThrow();
        Consumer<Rational> plainly = u -> {
            progress().nextRow(surpluses.size());
            answerAt(sweep, sweep.at("--u", u), answer, true);
            limit.restart();
        };
        plainly.accept(surpluses.get(0));
        Point first = sweep.completed(sweep.at("--u", surpluses.get(0)));
        ofSurplus(first)
                .filter(quantity -> quantity.at(List.of(surpluses.get(1))).method() == Method.EXACT)
                .ifPresentOrElse(
                        quantity -> new LongCurve(quantity, first).write(surpluses, answer, plainly, done -> {
                            progress().atRow(done);
                            limit.restart();
                        }),
                        () -> LongStream.range(1, surpluses.size())
                                .mapToObj(surpluses::get)
                                .forEach(plainly));
    }

    static TimeLimit timeLimit(int seconds) {
        if (seconds < 0) {
            throw new InvalidInputException("--time-limit must be 0 or more, not " + seconds);
        }
        return new TimeLimit(Duration.ofSeconds(seconds));
    }

    private String advice() {
        return advice + ", or raise --time-limit";
    }

    private void answerOrExcuse(Sweep sweep, Point point, Answer answer, TimeLimit limit) {
        try {
            limit.run(() -> answer(sweep.completed(point), answer), this::advice);
        } catch (LundbergException e) {
            Interruption.check();
            answer.refused(point, e);
        }
    }

    /** The command, with the options that say which of its quantities is meant. */
    private static String caption(ParseResult given) {
        List<String> choices = List.of("--cdf", "--tail", "--pdf", "--quantile", "--tvar", "--moment", "--transform");
        String name = given.commandSpec().name();
        return (name.equals("ruin") ? "probability of ruin" : name.equals("invert") ? "inverse transform" : name)
                + given.matchedOptions().stream()
                        .filter(option -> choices.contains(option.longestName())
                                || (option.typeInfo().isBoolean() && option.order() >= 20 && option.order() < 80))
                        .map(option -> ", " + option.longestName().substring(2).replace('-', ' '))
                        .collect(Collectors.joining());
    }

    /** In a sweep, a refusal says which row met it. */
    private void answerAt(Sweep sweep, Point point, Answer answer, boolean several) {
        try {
            Interruption.check();
            answer(sweep.completed(point), answer);
        } catch (LundbergException e) {
            throw several ? e.in("at " + point.describe()) : e;
        }
    }

    /** The digits to compute and show where no quantity has its own. */
    final int digits() {
        return digits == null ? Digits.DEFAULT : digits;
    }
}
