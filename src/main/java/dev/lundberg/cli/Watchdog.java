package dev.lundberg.cli;

import dev.lundberg.core.InvalidInputException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * Gives up on a question when one of its rows takes too long. Exact algebra cannot be interrupted, so it is left
 * behind.
 */
final class Watchdog {
    private static final long STACK_BYTES = 64L << 20;

    private final int seconds;
    private volatile long lastProgress = System.nanoTime();

    /** A limit of 0 is none. */
    Watchdog(int seconds) {
        if (seconds < 0) {
            throw new InvalidInputException("--time-limit must be 0 or more, not " + seconds);
        }
        this.seconds = seconds;
    }

    void progress() {
        lastProgress = System.nanoTime();
    }

    void run(Runnable work) {
        FutureTask<Boolean> task = new FutureTask<>(work, true);
        Thread worker = new Thread(null, task, "lundberg", STACK_BYTES);
        worker.setDaemon(true);
        worker.start();
        while (!finished(task)) {
            if (seconds > 0 && System.nanoTime() - lastProgress > TimeUnit.SECONDS.toNanos(seconds)) {
                worker.interrupt();
                throw new InvalidInputException("the work is past the time limit of " + seconds
                        + " s; give more names a value, ask for less, or raise --time-limit");
            }
        }
    }

    private static boolean finished(FutureTask<Boolean> task) {
        try {
            return task.get(200, TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
            return false;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("interrupted", e);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        }
    }
}
