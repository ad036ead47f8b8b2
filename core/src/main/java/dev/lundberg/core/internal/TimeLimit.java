package dev.lundberg.core.internal;

import dev.lundberg.core.InvalidInputException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** Stops work that takes too long. The work runs on a thread of its own, which is interrupted at the limit. */
public final class TimeLimit {
    private final long nanos;
    private volatile long started;

    /** A limit of 0 is none. */
    public TimeLimit(Duration limit) {
        nanos = checked(limit).isZero() ? Long.MAX_VALUE : TimeUnit.NANOSECONDS.convert(limit);
    }

    /** Returns its argument, unless that is negative. */
    public static Duration checked(Duration limit) {
        if (limit.isNegative()) {
            throw new InvalidInputException("the time limit must be 0 or more");
        }
        return limit;
    }

    /** Gives the next part of the work, such as the next row of a table, the whole time again. */
    public void restart() {
        started = System.nanoTime();
    }

    /**
     * The result of the work.
     *
     * @param advice what would make this work shorter
     * @throws InvalidInputException if the time runs out
     */
    public <T> T get(Supplier<T> work, Supplier<String> advice) {
        Interruption.check();
        restart();
        return Workers.await(Workers.start(work), () -> nanos - (System.nanoTime() - started))
                .orElseThrow(() -> new InvalidInputException("the work is past the time limit of "
                        + BigDecimal.valueOf(nanos, 9).stripTrailingZeros().toPlainString() + " s; " + advice.get()));
    }

    /** The result of some work, or nothing if it is stopped at a time of {@link System#nanoTime}. */
    public static <T> Optional<T> until(long end, Supplier<T> work) {
        Interruption.check();
        return Workers.await(Workers.start(work), () -> end - System.nanoTime());
    }

    /** The same for work without a result. */
    public void run(Runnable work, Supplier<String> advice) {
        get(
                () -> {
                    work.run();
                    return true;
                },
                advice);
    }
}
