package dev.lundberg;

import dev.lundberg.internal.route.Settings;
import java.util.function.DoubleConsumer;

/**
 * How {@link dev.lundberg.core.Method#SIMULATION} is run. The result depends on the seed and the number of paths, and
 * never on the number of threads. Immutable.
 */
public final class Simulation {
    private final Settings settings;

    private Simulation(Settings settings) {
        this.settings = settings;
    }

    /** Seed 1 and 200,000 paths, on all cores. */
    public static Simulation standard() {
        return new Simulation(Settings.DEFAULT);
    }

    /** These settings with another seed, which may be any number. */
    public Simulation withSeed(long seed) {
        return new Simulation(new Settings(seed, settings.paths(), settings.threads(), settings.progress()));
    }

    /**
     * These settings with another number of paths. The standard error falls as one over its square root.
     *
     * @param paths from 200 to 4,000,000. It is rounded up to a multiple of 200
     * @throws dev.lundberg.core.InvalidInputException if it is outside that range
     */
    public Simulation withPaths(int paths) {
        return new Simulation(new Settings(settings.seed(), paths, settings.threads(), settings.progress()));
    }

    /**
     * These settings with another number of threads.
     *
     * @param threads from 1 to 1024
     * @throws dev.lundberg.core.InvalidInputException if it is outside that range
     */
    public Simulation withThreads(int threads) {
        return new Simulation(new Settings(settings.seed(), settings.paths(), threads, settings.progress()));
    }

    /**
     * These settings with a listener.
     *
     * @param listener is told the share of each run that is done, up to 1
     */
    public Simulation withProgress(DoubleConsumer listener) {
        return new Simulation(new Settings(settings.seed(), settings.paths(), settings.threads(), listener));
    }

    Settings settings() {
        return settings;
    }
}
