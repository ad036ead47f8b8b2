package dev.lundberg.internal.simulation;

import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.InvalidInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.DoubleConsumer;
import java.util.function.Function;

/**
 * How a simulation is run. Its result depends on the seed and the number of paths, never on the number of threads.
 *
 * @param progress told the share of a run that is done
 */
public record Settings(long seed, int paths, int threads, DoubleConsumer progress) {
    /**
     * Paths are run in this many blocks, each with its own generator. The spread of their means gives the standard
     * error.
     */
    public static final int BLOCKS = 200;

    public static final int MAX_PATHS = 4_000_000;
    public static final Settings DEFAULT =
            new Settings(1, 200_000, Runtime.getRuntime().availableProcessors(), share -> {});

    public Settings {
        if (paths < BLOCKS || paths > MAX_PATHS) {
            throw new InvalidInputException(
                    "the number of paths must be from " + BLOCKS + " to the limit of " + MAX_PATHS + ", not " + paths);
        }
        if (threads < 1 || threads > 1024) {
            throw new InvalidInputException(
                    "the number of threads must be from 1 to the limit of 1024, not " + threads);
        }
    }

    int pathsInABlock() {
        return (paths + BLOCKS - 1) / BLOCKS;
    }

    /** Runs one task for each block, on all threads, and returns their results in order. */
    <T> List<T> run(Function<SplittableRandom, T> block) {
        SplittableRandom source = new SplittableRandom(seed);

        ExecutorService pool = Executors.newFixedThreadPool(threads, task -> {
            Thread thread = new Thread(task, "lundberg-simulation");
            thread.setDaemon(true);
            return thread;
        });
        try {
            List<Future<T>> results = new ArrayList<>();
            for (int i = 0; i < BLOCKS; i++) {
                SplittableRandom random = source.split();
                results.add(pool.submit(() -> block.apply(random)));
            }
            List<T> all = new ArrayList<>();
            for (Future<T> result : results) {
                all.add(result.get());
                progress.accept(all.size() / (double) BLOCKS);
            }
            return all;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new AccuracyException("the simulation was interrupted", e);
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        } finally {
            pool.shutdownNow();
        }
    }
}
