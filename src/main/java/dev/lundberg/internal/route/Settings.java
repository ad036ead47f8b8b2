package dev.lundberg.internal.route;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.internal.Workers;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.Stream;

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

    public int pathsInABlock() {
        return (paths + BLOCKS - 1) / BLOCKS;
    }

    /** Runs one task for each block, on all threads, and returns their results in order. */
    public <T> List<T> run(Function<SplittableRandom, T> block) {
        SplittableRandom source = new SplittableRandom(seed);

        List<SplittableRandom> generators =
                Stream.generate(source::split).limit(BLOCKS).toList();
        return Workers.map(threads, BLOCKS, i -> block.apply(generators.get(i)), progress);
    }
}
