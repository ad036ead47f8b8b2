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

    public Simulation withSeed(long seed) {
        return new Simulation(new Settings(seed, settings.paths(), settings.threads(), settings.progress()));
    }

    /** With from 200 to 4,000,000 paths. */
    public Simulation withPaths(int paths) {
        return new Simulation(new Settings(settings.seed(), paths, settings.threads(), settings.progress()));
    }

    public Simulation withThreads(int threads) {
        return new Simulation(new Settings(settings.seed(), settings.paths(), threads, settings.progress()));
    }

    /** With a listener that is told the share of each run that is done, up to 1. */
    public Simulation withProgress(DoubleConsumer listener) {
        return new Simulation(new Settings(settings.seed(), settings.paths(), settings.threads(), listener));
    }

    Settings settings() {
        return settings;
    }
}
