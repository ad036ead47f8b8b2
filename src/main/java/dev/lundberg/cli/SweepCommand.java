package dev.lundberg.cli;

import dev.lundberg.core.LundbergException;
import dev.lundberg.core.internal.Digits;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleConsumer;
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

    /** Told how far a long computation has come, which keeps the watchdog quiet and the user informed. */
    DoubleConsumer progress = share -> {};

    /** Declares the options that take values, and returns the names in the rest of the question. */
    abstract Set<String> declare(Sweep sweep);

    abstract void answer(Point point, Answer answer);

    @Override
    public final void run(ParseResult given, Writer out, PrintWriter err) throws IOException {
        Watchdog watchdog = new Watchdog(timeLimit);
        progress = new Progress(err).andThen(share -> watchdog.progress());
        Sweep sweep = new Sweep(given);
        watchdog.run(() -> sweep.requireUsed(declare(sweep)));
        boolean several = sweep.size() > 1;
        try (Answer answer = new Answer(format, several)) {
            watchdog.run(() -> sweep.forEach(point -> {
                answerAt(point, answer, several);
                watchdog.progress();
            }));
            answer.writeTo(out, err);
        }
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
