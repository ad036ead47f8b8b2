package dev.lundberg.internal.route.simulation;

import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.Method;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.route.Settings;
import java.util.Arrays;
import java.util.List;

/**
 * The capital from one pass over the paths. When the greatest loss of a path rises from a to b, the path is ruined from
 * every surplus in [a, b), and adds its weight at that moment to ψ there. So one path gives all of ψ up to a top, with
 * or without a tilt. A small pilot run finds the top. The error is how far the capital moves when the level moves by
 * ψ's standard error (Woodruff 1952).
 */
final class SimulatedCapital {
    private static final int CELLS = 4096;
    private static final int PILOT_PATHS = 2000;

    /** The top is this multiple of the pilot's capital. */
    private static final double ROOM = 1.5;

    private final RiskProcess process;
    private final double horizon;
    private final Stepper plain;
    private final Stepper tilted;

    /** The sums of one block's weights at the surpluses i × top/CELLS, and its paths that were cut off. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Block(double[] sums, int cutOff, double greatest) {}

    SimulatedCapital(RiskProcess process, double horizon) {
        this.process = process;
        this.horizon = horizon * (1 + Walk.ROUNDING);
        plain = Stepper.plain(process, Discount.NONE);
        tilted = plain.towardsRuin();
    }

    Estimate at(double level, Settings settings) {
        Settings pilot = new Settings(
                ~settings.seed(), Math.min(PILOT_PATHS, settings.paths()), settings.threads(), share -> {});
        double top = 8 * process.claimScale();
        double rough = crossing(curve(run(pilot, top), pilot), level);
        for (; rough > CELLS; rough = crossing(curve(run(pilot, top), pilot), level)) {
            top = raised(top, 8);
        }
        for (top *= ROOM * Math.max(rough / CELLS, 1.0 / 64); ; top = raised(top, 3)) {
            List<Block> blocks = run(settings, top);
            double[] psi = curve(blocks, settings);
            double point = crossing(psi, level);
            if (point <= CELLS) {
                int cell = (int) point;
                double error = Batches.ofSums(
                                settings,
                                blocks.stream().mapToDouble(block -> block.sums[cell]),
                                blocks.stream().mapToInt(Block::cutOff).sum(),
                                blocks.stream()
                                        .mapToDouble(Block::greatest)
                                        .max()
                                        .orElseThrow())
                        .missing(horizon < Double.POSITIVE_INFINITY ? 0 : Simulator.tooLate(process))
                        .estimate()
                        .error();
                if (error > level / 2) {
                    throw new AccuracyException("the simulated probability of ruin is too uncertain to"
                            + " place this capital; give more paths, or use another method");
                }
                // Two standard errors each way hold more paths, and so give a steadier slope.
                double spread = Math.min(2 * error, level / 2);
                double far = crossing(psi, level - spread);
                if (far <= CELLS) {
                    double cells = (far - crossing(psi, level + spread)) * error / (2 * spread);
                    return Estimate.of(
                            point * top / CELLS,
                            far == 0 ? 0 : Math.hypot(cells, 0.5) * top / CELLS,
                            Method.SIMULATION);
                }
            }
        }
    }

    private double raised(double top, double factor) {
        if (top > 1e30 * process.claimScale()) {
            throw new AccuracyException(
                    "no simulated capital up to the limit of 1e30 typical claims makes ruin so rare");
        }
        return factor * top;
    }

    private List<Block> run(Settings settings, double top) {
        FirstStep first = new FirstStep(plain, tilted);
        return settings.run(random -> {
            Walk walk = new Walk(tilted, first, random);
            double[] sums = new double[CELLS + 1];
            int cutOff = 0;
            double greatest = 0;
            for (int i = 0; i < settings.pathsInABlock(); i++) {
                walk.restart(top);
                for (int reached = 0; reached <= CELLS && walk.untilBelow(top - reached * top / CELLS, horizon); ) {
                    int next = (int)
                            Math.max(reached + 1, Math.min(CELLS + 1, Math.ceil((top - walk.surplus) / top * CELLS)));
                    // The weights fall by many orders along a tilted path, so they are summed from the top down.
                    double weight = walk.weight();
                    sums[next - 1] += weight;
                    if (reached > 0) {
                        sums[reached - 1] -= weight;
                    }
                    greatest = Math.max(greatest, weight);
                    reached = next;
                }
                cutOff += walk.isCutOff() ? 1 : 0;
            }
            for (int cell = CELLS - 1; cell >= 0; cell--) {
                sums[cell] += sums[cell + 1];
            }
            return new Block(sums, cutOff, greatest);
        });
    }

    private static double[] curve(List<Block> blocks, Settings settings) {
        double[] psi = new double[CELLS + 1];
        double paths = (double) Settings.BLOCKS * settings.pathsInABlock();
        blocks.forEach(block -> Arrays.setAll(psi, i -> psi[i] + block.sums[i] / paths));
        return psi;
    }

    /** Where ψ first falls to a level, in cells; infinite if that is above the top. */
    private static double crossing(double[] psi, double level) {
        for (int i = 0; i <= CELLS; i++) {
            if (psi[i] <= level) {
                return i == 0 ? 0 : i - (level - psi[i]) / (psi[i - 1] - psi[i]);
            }
        }
        return Double.POSITIVE_INFINITY;
    }
}
