package dev.lundberg.internal.route.simulation;

import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.route.Settings;
import java.util.function.ToDoubleFunction;

/** Simulates what happens at an upper level, and below 0 after ruin. */
interface LevelPaths {
    /** A path from ruin to recovery; the times are infinite if it does not recover. */
    record Excursion(double deficit, double ruinTime, double recoveryTime, double deepest, double totalBelow) {}

    static LevelPaths of(RiskProcess process, Settings settings) {
        return process.isWider() ? new WiderPaths(process, settings) : new BarrierPaths(process, settings);
    }

    /** E[e^{−δ T_b}], over all paths or over those that are not ruined first. */
    Batches passage(double u, double barrier, double delta, boolean beforeRuin);

    /** E[e^{−δT}], over the paths that are ruined before they reach the barrier. */
    Batches ruinFirst(double u, double barrier, double delta);

    /**
     * The mean over the ruined paths of a function of what follows ruin; with {@code total}, of all later excursions
     * too.
     */
    Batches afterRuin(double u, boolean total, ToDoubleFunction<Excursion> worth);

    /** A moment of the present value of the dividends until ruin. */
    Batches dividends(double u, double barrier, double delta, int order);

    /** E[r^N e^{−δT} w] under a barrier, for a w that holds a power of the time. */
    Batches penalty(double u, double barrier, Discount discount, int timePower, ToDoubleFunction<Ruin> w);
}
