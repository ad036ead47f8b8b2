package dev.lundberg.cli;

import java.io.PrintWriter;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleConsumer;

/** Shows on standard error how far a long run has come: on one line at a terminal, and else at each quarter. */
final class Progress implements DoubleConsumer {
    private static final long QUIET_NANOS = TimeUnit.MILLISECONDS.toNanos(800);

    private final PrintWriter err;
    private final boolean terminal = Boolean.getBoolean("lundberg.terminal");
    private final long started = System.nanoTime();
    private int shown;

    Progress(PrintWriter err) {
        this.err = err;
    }

    @Override
    public synchronized void accept(double share) {
        int percent = (int) (100 * share) / (terminal ? 1 : 25) * (terminal ? 1 : 25);
        if (percent != shown && percent > 0 && System.nanoTime() - started > QUIET_NANOS) {
            err.print(
                    terminal
                            ? (percent == 100 ? "\r               \r" : "\rprogress: " + percent + "%")
                            : "progress: " + percent + "%\n");
            err.flush();
        }
        shown = percent;
    }
}
