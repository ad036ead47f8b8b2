package dev.lundberg.cli;

import java.io.PrintWriter;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.TimeUnit;

/**
 * Says on standard error what a run is doing, once it has taken two seconds. At a terminal the one line is kept up to
 * date, and cleared at the end. Elsewhere it is written once.
 */
final class Progress implements AutoCloseable {
    private static final long QUIET_MILLIS = 2000;
    private static final long PAUSE_MILLIS = 250;
    private static final Timer TIMER = new Timer(true);

    private final PrintWriter err;
    private final boolean terminal = Boolean.getBoolean("lundberg.terminal");
    private final long started = System.nanoTime();
    private final TimerTask task = new TimerTask() {
        @Override
        public void run() {
            show();
        }
    };
    private volatile String work;
    private volatile String route = "";
    private volatile double share;
    private volatile long row;
    private volatile long rows;
    private int width;
    private boolean closed;

    /** Takes what is being done, as in "fitting the claims". */
    Progress(PrintWriter err, String work) {
        this.err = err;
        this.work = work;
        TIMER.schedule(task, QUIET_MILLIS, PAUSE_MILLIS);
    }

    void begin(String next) {
        work = next;
        route = "";
        share = 0;
    }

    /** Counts a row of a table, out of so many. */
    synchronized void nextRow(long all) {
        rows = all;
        row = row + 1;
    }

    /** Says how many rows are done. */
    synchronized void atRow(long done) {
        row = done;
    }

    void byRoute(String name) {
        route = name;
        share = 0;
    }

    /** Takes the share of the present part that is done. */
    void done(double part) {
        share = part;
    }

    private synchronized void show() {
        if (closed || (!terminal && width > 0)) {
            return;
        }
        String line = "progress: " + work
                + (rows > 1 ? ", row " + row + " of " + rows : "")
                + (route.isEmpty() ? "" : ", by the route \"" + route + "\"")
                + (share > 0 ? ", " + (int) (100 * share) + "% done" : "")
                + ", after " + TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - started) + " s";
        err.print(terminal ? "\r" + line + " ".repeat(Math.max(0, width - line.length())) : line + "\n");
        err.flush();
        width = Math.max(width, line.length());
    }

    @Override
    public synchronized void close() {
        task.cancel();
        if (!closed && terminal && width > 0) {
            err.print("\r" + " ".repeat(width) + "\r");
            err.flush();
        }
        closed = true;
    }
}
