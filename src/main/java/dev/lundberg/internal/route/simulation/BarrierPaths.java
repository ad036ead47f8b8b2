package dev.lundberg.internal.route.simulation;

import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.route.Settings;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;

/**
 * Simulates what happens at an upper barrier, and below 0 after ruin. Discounts are applied from the time, not the
 * weight.
 */
final class BarrierPaths implements LevelPaths {
    /** A discount of e^{−40} is below what a double adds to the rest. */
    private static final double FADED = 40;

    private static final int STEPS_BETWEEN_ROULETTES = 200;

    private final Simulator simulator;
    private final RiskProcess model;
    private final double premium;

    BarrierPaths(RiskProcess model, Settings settings) {
        this.model = model;
        simulator = new Simulator(model, Discount.NONE, settings);
        premium = simulator.plain.premium;
    }

    @Override
    public Batches passage(double u, double barrier, double delta, boolean beforeRuin) {
        return simulator.mean(u, false, walk -> {
            double time = reach(walk, barrier, beforeRuin ? 0 : Double.NEGATIVE_INFINITY, FADED / delta);
            return Double.isInfinite(time) ? 0 : walk.weight() * Math.exp(-delta * time);
        });
    }

    @Override
    public Batches ruinFirst(double u, double barrier, double delta) {
        return simulator.mean(
                u,
                false,
                walk -> Double.isInfinite(reach(walk, barrier, 0, FADED / delta)) && walk.surplus < 0
                        ? walk.weight() * Math.exp(-delta * walk.time)
                        : 0);
    }

    /**
     * Goes on until a level is reached, and returns the time; infinite if the path ends otherwise. That last step is
     * left untaken.
     */
    private double reach(Walk walk, double level, double floor, double horizon) {
        while (walk.surplus >= floor && walk.time < horizon && !walk.isCutOff()) {
            // A path that drifts away for ever is ended at random, and its survivors count double.
            if (model.loadingSign() < 0
                    && walk.steps % STEPS_BETWEEN_ROULETTES == STEPS_BETWEEN_ROULETTES - 1
                    && !walk.survivesCoin()) {
                break;
            }
            walk.draw();
            if (walk.surplus + premium * walk.step.waiting >= level) {
                walk.logWeight += walk.step.logWeight;
                walk.step.logWeight = 0;
                return walk.time + (level - walk.surplus) / premium;
            }
            walk.take(Double.POSITIVE_INFINITY);
            walk.deepest = Math.max(walk.deepest, walk.deficit());
        }
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public Batches afterRuin(double u, boolean total, ToDoubleFunction<Excursion> worth) {
        return simulator.mean(u, true, walk -> {
            if (!walk.untilRuin(Double.POSITIVE_INFINITY)) {
                return 0;
            }
            double safe = walk.stepper.isTilted() ? 25 / walk.stepper.tilt : Double.POSITIVE_INFINITY;
            walk.stepper = simulator.plain;
            walk.deepest = walk.deficit();
            double ruinWeight = walk.weight();
            Excursion first = new Excursion(
                    walk.deficit(),
                    walk.time,
                    reach(walk, 0, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY),
                    walk.deepest,
                    0);
            double below = first.recoveryTime() - first.ruinTime();
            while (total && Double.isFinite(below) && walk.surplus < safe && !walk.isCutOff()) {
                if (Double.isInfinite(safe)) {
                    throw new UnsupportedQuestionException(
                            "without an adjustment coefficient, no simulation can tell that"
                                    + " the last fall below zero is over");
                }
                walk.take(Double.POSITIVE_INFINITY);
                if (walk.surplus < 0) {
                    below -= walk.time;
                    below += reach(walk, 0, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
                } else {
                    walk.draw();
                }
            }
            // What the paths that never recover are worth is the rest of the weight, so only the difference needs the
            // roulette's.
            double never = worth.applyAsDouble(new Excursion(
                    first.deficit(),
                    first.ruinTime(),
                    Double.POSITIVE_INFINITY,
                    Double.POSITIVE_INFINITY,
                    Double.POSITIVE_INFINITY));
            double base = model.loadingSign() < 0 && Double.isFinite(never) ? never : 0;
            double value = Double.isFinite(first.recoveryTime())
                    ? worth.applyAsDouble(new Excursion(
                            first.deficit(), first.ruinTime(), first.recoveryTime(), first.deepest(), below))
                    : base;
            return ruinWeight * base + walk.weight() * (value - base);
        });
    }

    @Override
    public Batches dividends(double u, double barrier, double delta, int order) {
        return underBarrier(u, barrier, delta, (dividends, ruin) -> Math.pow(dividends, order));
    }

    @Override
    public Batches penalty(double u, double barrier, Discount discount, int timePower, ToDoubleFunction<Ruin> w) {
        double delta = discount.rate();
        double factor = discount.factor().asNumber().orElseThrow().doubleValue();
        // A power of the time makes late ruin count for more, so the paths are followed for longer.
        return underBarrier(
                u,
                barrier,
                delta / (1 + timePower),
                (dividends, ruin) -> ruin.map(end ->
                                w.applyAsDouble(end) * Math.pow(factor, end.claims()) * Math.exp(-delta * end.time()))
                        .orElse(0.0));
    }

    /**
     * The mean of a function of the dividends' present value and, if the path was ruined before its discount faded,
     * that ruin.
     */
    private Batches underBarrier(
            double u, double barrier, double delta, ToDoubleBiFunction<Double, Optional<Ruin>> worth) {
        return simulator.mean(Math.min(u, barrier), false, walk -> {
            double paid = Math.max(0, u - barrier);
            while (walk.surplus >= 0 && delta * walk.time < FADED && !walk.isCutOff()) {
                walk.draw();
                double from = (barrier - walk.surplus) / premium;
                double length = Math.max(0, walk.step.waiting - from);
                paid += premium
                        * Math.exp(-delta * (walk.time + from))
                        * (delta == 0 ? length : -Math.expm1(-delta * length) / delta);
                walk.take(barrier);
            }
            return walk.weight()
                    * worth.applyAsDouble(paid, walk.surplus < 0 ? Optional.of(Ruin.of(walk)) : Optional.empty());
        });
    }
}
