package dev.lundberg.internal.route.simulation;

import dev.lundberg.bridge.internal.BallEvaluation;
import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.core.internal.Memo;
import dev.lundberg.internal.law.Distribution;
import dev.lundberg.internal.law.GeneralLaw;
import dev.lundberg.internal.law.NumericLaw;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.route.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;

/** Simulates a model under a discount. */
public final class Simulator {
    /** The ruins of the latest runs, so that a ratio, a quantile or a table reuses its paths. */
    private static final Memo<Run, List<Block>> RUNS = Memo.of(2, Simulator::ruins);

    final Stepper plain;
    private final Lazy<Stepper> tilted;
    private final Settings settings;

    private record Run(RiskProcess model, Discount discount, Settings settings, double u, double horizon) {}

    /** The paths of one block that were ruined, and how many were cut off undecided. */
    record Block(List<Ruin> ruins, int cutOff) {}

    private final RiskProcess model;
    private final Discount discount;

    public Simulator(RiskProcess model, Discount discount, Settings settings) {
        this.model = model;
        this.discount = discount;
        this.settings = settings;
        plain = Stepper.plain(model, discount);
        tilted = Lazy.of(plain::towardsRuin);
    }

    /** The mean over all paths of what each is worth. With {@code rare}, the paths are tilted towards ruin. */
    Batches mean(double u, boolean rare, ToDoubleFunction<Walk> worth) {
        Stepper stepper = rare ? tilted.get() : plain;
        FirstStep first = new FirstStep(plain, stepper);
        return Batches.ofPaths(settings, random -> {
            Walk walk = new Walk(stepper, first, random);
            return new Batches.Paths(
                    () -> {
                        walk.restart(u);
                        return worth.applyAsDouble(walk);
                    },
                    walk::isCutOff);
        });
    }

    /** E[r^N e^{−δT} w; T ≤ horizon]. */
    public Batches atRuin(double u, double horizon, ToDoubleFunction<Ruin> w) {
        List<Block> blocks = RUNS.apply(new Run(model, discount, settings, u, horizon));
        List<DoubleSummaryStatistics> worths = blocks.stream()
                .map(block -> block.ruins.stream()
                        .mapToDouble(ruin -> ruin.weight() * w.applyAsDouble(ruin))
                        .summaryStatistics())
                .toList();
        if (lacksVariance(blocks, w) && lacksVariance(blocks, ruin -> ruin.weight() * w.applyAsDouble(ruin))) {
            throw new AccuracyException("a few paths carry the simulated mean, so its variance is infinite or too"
                    + " large to estimate; use another method");
        }
        double greatest = worths.stream()
                .filter(block -> block.getCount() > 0)
                .mapToDouble(block -> Math.max(block.getMax(), -block.getMin()))
                .max()
                .orElse(0);
        return Batches.ofSums(
                        settings,
                        worths.stream().mapToDouble(DoubleSummaryStatistics::getSum),
                        blocks.stream().mapToInt(Block::cutOff).sum(),
                        greatest)
                .missing(
                        horizon < Double.POSITIVE_INFINITY || !discount.isNone()
                                ? 0
                                : tooLate(model)
                                        * blocks.stream()
                                                .flatMap(block -> block.ruins.stream())
                                                .mapToDouble(w)
                                                .map(Math::abs)
                                                .average()
                                                .orElse(0));
    }

    /**
     * About the probability of a ruin that comes after every path has been cut off. For a power tail it is the
     * integrated tail from the surplus that is reached by then, over the drift (Embrechts and Veraverbeke 1982).
     */
    static double tooLate(RiskProcess model) {
        double drift = 0;
        double sum = 0;
        for (Distribution claims :
                model.claims().filter(law -> law instanceof GeneralLaw).toList()) {
            NumericLaw law = claims.numeric();
            if (law.tailIndex() < 3
                    && model.loadingSign() > 0
                    && model.laws().allMatch(each -> each.numeric().tailIndex() > 1)) {
                drift = BallEvaluation.doubleValue(
                                model.drift().longRun(model.dynamics().top()))
                        * model.timeScale();
                double reached = Walk.MAX_STEPS * drift;
                sum = Math.max(sum, reached * law.tail(reached) / (law.tailIndex() - 1));
            }
        }
        return sum == 0 ? 0 : Math.min(1, sum / drift);
    }

    /** Whether the tail index of the values, by Hill (1975), is clearly below 2. */
    private static boolean lacksVariance(List<Block> blocks, ToDoubleFunction<Ruin> value) {
        double[] sorted = blocks.stream()
                .flatMap(block -> block.ruins.stream())
                .mapToDouble(value)
                .map(Math::abs)
                .filter(size -> size > 0)
                .sorted()
                .toArray();
        int top = Math.min(200, sorted.length / 50);
        return top >= 40
                && top
                        < 1.7
                                * Arrays.stream(sorted, sorted.length - top, sorted.length)
                                        .map(size -> Math.log(size / sorted[sorted.length - top - 1]))
                                        .sum();
    }

    private static List<Block> ruins(Run run) {
        if (run.model.isWider()) {
            return new WiderPaths(run.model, run.settings).ruins(run.discount, run.u, run.horizon);
        }
        Stepper plain = Stepper.plain(run.model, run.discount);
        Stepper tilted = plain.towardsRuin();
        FirstStep first = new FirstStep(plain, tilted);
        return run.settings.run(random -> {
            Walk walk = new Walk(tilted, first, random);
            List<Ruin> ruins = new ArrayList<>();
            int cutOff = 0;
            for (int i = 0; i < run.settings.pathsInABlock(); i++) {
                walk.restart(run.u);
                if (walk.untilRuin(run.horizon)) {
                    ruins.add(Ruin.of(walk));
                } else if (walk.isCutOff()) {
                    cutOff++;
                }
            }
            return new Block(ruins, cutOff);
        });
    }

    /** Gives the time and the surplus at each corner of one path. */
    public void trace(double u, double horizon, long seed, BiConsumer<Double, Double> corners) {
        Walk walk = new Walk(plain, new FirstStep(plain, plain), new SplittableRandom(seed));
        walk.restart(u);
        corners.accept(0.0, u);
        while (walk.surplus >= 0) {
            if (walk.isCutOff()) {
                throw new InvalidInputException(
                        "the path is past the limit of " + Walk.MAX_STEPS + " steps; shorten the horizon");
            }
            walk.draw();
            if (walk.time + walk.step.waiting > horizon) {
                corners.accept(horizon, walk.surplus + plain.premium * (horizon - walk.time));
                return;
            }
            walk.take(Double.POSITIVE_INFINITY);
            corners.accept(walk.time, walk.before);
            corners.accept(walk.time, walk.surplus);
        }
    }

    /** The present value of making good the first so many deficits. */
    public Batches injections(double u, int first) {
        if (model.isWider()) {
            return new WiderPaths(model, settings).injections(u, discount.rate(), first);
        }
        return mean(u, true, walk -> {
            double sum = 0;
            double reference = Double.NaN;
            for (int count = 0; count < first && walk.untilRuin(Double.POSITIVE_INFINITY); count++) {
                sum += walk.weight() * walk.deficit();
                walk.surplus = 0;
                reference = count == 0 ? walk.logWeight : reference;
                for (; walk.logWeight < reference - 5; walk.logWeight += Math.log(2)) {
                    if (walk.random.nextBoolean()) {
                        return sum;
                    }
                }
            }
            return sum;
        });
    }
}
