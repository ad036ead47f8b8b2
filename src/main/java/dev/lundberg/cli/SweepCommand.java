package dev.lundberg.cli;

import dev.lundberg.core.LundbergException;
import dev.lundberg.core.internal.Digits;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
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
            names = "--plot",
            order = 88,
            paramLabel = "FILE",
            description = "Also draw the table, as .svg, .png or .pdf.")
    @Nullable
    Path plotFile;

    @Option(names = "--plot-scale", order = 89, paramLabel = "SCALE", description = "auto, linear or log.")
    Plot.Scale scale = Plot.Scale.AUTO;

    /** Told how far a long computation has come, which keeps the watchdog quiet and the user informed. */
    DoubleConsumer progress = share -> {};

    /** Declares the options that take values, and returns the names in the rest of the question. */
    abstract Set<String> declare(Sweep sweep);

    abstract void answer(Point point, Answer answer);

    @Override
    public final void run(ParseResult given, Writer out, PrintWriter err) throws IOException {
        String ending = plotFile == null ? "" : WholeFile.ending(plotFile, "--plot", "svg", "png", "pdf");
        Plot plot = new Plot();
        Watchdog watchdog = new Watchdog(timeLimit);
        progress = new Progress(err).andThen(share -> watchdog.progress());
        Sweep sweep = new Sweep(given);
        watchdog.run(() -> sweep.requireUsed(declare(sweep)));
        boolean several = sweep.size() > 1;
        try (Answer answer = new Answer(format, several)) {
            if (plotFile != null) {
                answer.alsoTo(plot::add);
            }
            watchdog.run(() -> sweep.forEach(point -> {
                answerAt(point, answer, several);
                watchdog.progress();
            }));
            if (plotFile != null) {
                WholeFile.write(
                        plotFile,
                        plot.chart(given.commandSpec().name(), caption(given), scale)
                                .draw(ending));
            }
            answer.writeTo(out, err);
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
    private void answerAt(Point point, Answer answer, boolean several) {
        try {
            answer(point, answer);
        } catch (LundbergException e) {
            throw several ? e.in("at " + point.describe()) : e;
        }
    }

    /** The digits to compute and show where no quantity has its own. */
    final int digits() {
        return digits == null ? Digits.DEFAULT : digits;
    }
}
