package dev.lundberg.core.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Runs work on daemon threads, which are interrupted when the thread that waits for them is. */
public final class Workers {
    /** Expressions and continued fractions are walked by recursion. */
    public static final long STACK_BYTES = 64L << 20;

    /** Starting a thread takes longer than a small question, so one waits a second for more work before it ends. */
    private static final Executor IDLE = new ThreadPoolExecutor(
            0, Integer.MAX_VALUE, 1, TimeUnit.SECONDS, new SynchronousQueue<>(), Workers::thread);

    private Workers() {}

    /**
     * The result of a library call that does not heed an interrupt. The caller can stop waiting for it; the call then
     * ends in the background, and its result is dropped.
     */
    public static <T> T detached(Supplier<T> call) {
        Interruption.check();
        return await(start(call), () -> Long.MAX_VALUE).orElseThrow();
    }

    /**
     * The results of tasks 0 to {@code count} − 1, in order.
     *
     * @param progress told the share of the tasks that is done, on the caller's thread
     */
    public static <T> List<T> map(int threads, int count, IntFunction<T> task, DoubleConsumer progress) {
        ExecutorService pool = Executors.newFixedThreadPool(threads, Workers::thread);
        try {
            List<Future<T>> results = IntStream.range(0, count)
                    .mapToObj(i -> pool.submit(() -> task.apply(i)))
                    .toList();
            List<T> all = new ArrayList<>();
            for (Future<T> result : results) {
                all.add(await(result, () -> Long.MAX_VALUE).orElseThrow());
                progress.accept(all.size() / (double) count);
            }
            return all;
        } finally {
            pool.shutdownNow();
        }
    }

    static <T> Future<T> start(Supplier<T> work) {
        FutureTask<T> task = new FutureTask<>(work::get);
        IDLE.execute(task);
        return task;
    }

    private static Thread thread(Runnable work) {
        Thread thread = new Thread(null, work, "lundberg", STACK_BYTES);
        thread.setDaemon(true);
        return thread;
    }

    /** The result, or nothing once no nanoseconds are left. A task that is not waited for any more is interrupted. */
    static <T> Optional<T> await(Future<T> task, LongSupplier nanosLeft) {
        try {
            while (true) {
                try {
                    return Optional.of(task.get(nanosLeft.getAsLong(), TimeUnit.NANOSECONDS));
                } catch (TimeoutException e) {
                    if (nanosLeft.getAsLong() <= 0) {
                        return Optional.empty();
                    }
                }
            }
        } catch (InterruptedException e) {
            throw Interruption.of(e);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        } finally {
            task.cancel(true);
        }
    }
}
