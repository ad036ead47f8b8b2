package dev.lundberg.internal.route.simulation;

import dev.lundberg.bridge.internal.BallEvaluation;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.law.Variates;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.Dynamics;
import dev.lundberg.internal.process.Feature;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.process.Step;
import dev.lundberg.internal.route.Settings;
import dev.lundberg.symbolic.RationalFunction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Simulates a wider process. No path is tilted, so a rare event needs as many paths as it is rare.
 *
 * <p>A present value D is not summed along a path, which would need the whole path of a Brownian term. If L(t) is what
 * has been paid by the time t, D is the mean of L at an independent exponential time of the rate δ. So the product of L
 * at k such times has the k-th moment of D as its mean.
 */
final class WiderPaths implements LevelPaths {
    private static final double NEVER = Double.POSITIVE_INFINITY;

    /** Each exponential time is replaced by one from each of so many equally likely ranges. */
    private static final int STRATA = 4;

    /** A drawn path shows its Brownian term at so many times. */
    private static final int DRAWN_TIMES = 600;

    /** The process in doubles, which all its walks share. */
    static final class Setting {
        final Stepper plain;
        final FirstStep first;
        final double[] premiums;
        final double[] sigmas;
        final int[] types;
        final @Nullable Variates[] gains;
        final double[] levels;
        final double[] rates;
        final Optional<LateClock> clock;
        final Escape rising;
        final Escape falling;

        Setting(RiskProcess process) {
            Dynamics dynamics = process.dynamics();
            List<Step> steps = process.steps();
            plain = Stepper.plain(process, Discount.NONE);
            first = new FirstStep(plain, plain);
            premiums = steps.stream()
                    .mapToDouble(step -> BallEvaluation.doubleValue(dynamics.drift(step, 0)))
                    .toArray();
            sigmas = steps.stream()
                    .mapToDouble(step -> Math.sqrt(BallEvaluation.doubleValue(dynamics.variance(step))))
                    .toArray();
            types = steps.stream().mapToInt(Step::type).toArray();
            gains = steps.stream()
                    .map(step -> step.gain().flatMap(law -> law.variates(0)).orElse(null))
                    .toArray(Variates[]::new);
            levels = dynamics.thresholds().stream()
                    .mapToDouble(each -> BallEvaluation.doubleValue(each.level()))
                    .toArray();
            rates = IntStream.rangeClosed(0, dynamics.top())
                    .mapToDouble(layer -> BallEvaluation.doubleValue(dynamics.rate(layer)))
                    .toArray();
            clock = dynamics.late()
                    .map(rule -> new LateClock(rule, process.features().contains(Feature.DIFFUSION)));
            rising = Escape.of(process, 1);
            falling = Escape.of(process, -1);
        }

        double lastLevel() {
            return levels.length == 0 ? 0 : levels[levels.length - 1];
        }
    }

    private final RiskProcess process;
    private final Settings settings;
    private final Setting setting;

    WiderPaths(RiskProcess process, Settings settings) {
        this.process = process;
        this.settings = settings;
        setting = new Setting(process);
    }

    private Batches mean(Discount discount, ToDoubleFunction<WiderWalk> worth) {
        return Batches.ofPaths(settings, random -> {
            WiderWalk walk = walk(discount, random);
            return new Batches.Paths(() -> worth.applyAsDouble(walk), walk::isCutOff);
        });
    }

    private WiderWalk walk(Discount discount, SplittableRandom random) {
        WiderWalk walk = new WiderWalk(setting, random);
        walk.discounting = WiderWalk.Discounting.of(discount);
        return walk;
    }

    private static Discount at(double delta) {
        return Discount.of(RationalFunction.of(Rational.from(delta)));
    }

    /** The ruins by a horizon in each block of paths. */
    List<Simulator.Block> ruins(Discount discount, double u, double horizon) {
        return settings.run(random -> {
            WiderWalk walk = walk(discount, random);
            List<Ruin> ruins = new ArrayList<>();
            int cutOff = 0;
            for (int i = 0; i < settings.pathsInABlock(); i++) {
                walk.restart(u, Flow.Edge.ENDS, NEVER, Flow.Edge.OPEN);
                if (walk.runUntil(horizon) == WiderWalk.Stop.RUINED) {
                    ruins.add(walk.ruin());
                }
                cutOff += walk.isCutOff() ? 1 : 0;
            }
            return new Simulator.Block(ruins, cutOff);
        });
    }

    private Batches stopped(double u, double barrier, double delta, Flow.Edge floor, WiderWalk.Stop wanted) {
        return mean(at(delta), walk -> {
            walk.restart(u, floor, barrier, Flow.Edge.ENDS);
            return walk.runUntil(NEVER) == wanted ? walk.weight() : 0;
        });
    }

    @Override
    public Batches passage(double u, double barrier, double delta, boolean beforeRuin) {
        return stopped(u, barrier, delta, beforeRuin ? Flow.Edge.ENDS : Flow.Edge.OPEN, WiderWalk.Stop.AT_TOP);
    }

    @Override
    public Batches ruinFirst(double u, double barrier, double delta) {
        return stopped(u, barrier, delta, Flow.Edge.ENDS, WiderWalk.Stop.RUINED);
    }

    @Override
    public Batches afterRuin(double u, boolean total, ToDoubleFunction<Excursion> worth) {
        double top = total ? setting.rising.safeAbove(setting.lastLevel()) : 0;
        return mean(Discount.NONE, walk -> {
            walk.restart(u, Flow.Edge.ENDS, NEVER, Flow.Edge.OPEN);
            if (walk.runUntil(NEVER) != WiderWalk.Stop.RUINED) {
                return 0;
            }
            Ruin ruin = walk.ruin();
            walk.goOnBelow(total ? Flow.Edge.WATCHED : Flow.Edge.OPEN, top);
            // The paths that never recover have the rest of the weight, so only the difference needs the roulette's.
            double never = worth.applyAsDouble(new Excursion(ruin.y(), ruin.time(), NEVER, NEVER, NEVER));
            double base = process.drift().sign(0) < 0 && Double.isFinite(never) ? never : 0;
            double value = walk.runUntil(NEVER) == WiderWalk.Stop.AT_TOP
                    ? worth.applyAsDouble(new Excursion(
                            ruin.y(), ruin.time(), walk.flow.time, Math.abs(walk.flow.least), walk.flow.timeBelow))
                    : base;
            return ruin.weight() * base + walk.weight() * (value - base);
        });
    }

    @Override
    public Batches dividends(double u, double barrier, double delta, int order) {
        requireRoom(barrier);
        return payments(u, barrier, delta, order, Flow.Edge.ENDS, flow -> flow.dividends, Integer.MAX_VALUE);
    }

    /**
     * A moment of the present value of the dividends, less a cost times the capital that keeps the surplus at 0 or
     * more.
     */
    Batches lessInjections(double u, double barrier, double delta, int order, double cost) {
        return payments(
                u,
                barrier,
                delta,
                order,
                Flow.Edge.REFLECTS,
                flow -> flow.dividends - cost * flow.capital,
                Integer.MAX_VALUE);
    }

    /** The present value of the first so many injections. */
    Batches injections(double u, double delta, int first) {
        return payments(u, NEVER, delta, 1, Flow.Edge.REFLECTS, flow -> flow.capital, first);
    }

    private Batches payments(
            double u,
            double barrier,
            double delta,
            int order,
            Flow.Edge floor,
            ToDoubleFunction<Flow> paid,
            int first) {
        boolean leaves = delta == 0 && Double.isInfinite(barrier);
        double top = leaves ? setting.rising.safeAbove(Math.max(u, setting.lastLevel())) : barrier;
        return mean(Discount.NONE, walk -> {
            walk.restart(u, floor, top, leaves ? Flow.Edge.ENDS : Flow.Edge.REFLECTS);
            walk.playsForDrift = false;
            walk.mostInjections = first;
            double[] times = new double[order * STRATA];
            Arrays.setAll(
                    times,
                    k -> delta == 0 ? NEVER : -Math.log((k % STRATA + 1 - walk.random.nextDouble()) / STRATA) / delta);
            double[] factors = new double[order];
            boolean going = true;
            for (int k : IntStream.range(0, times.length)
                    .boxed()
                    .sorted(Comparator.comparingDouble(i -> times[i]))
                    .toList()) {
                going = going && walk.runUntil(times[k]) == WiderWalk.Stop.AT_TIME;
                factors[k / STRATA] += paid.applyAsDouble(walk.flow) / STRATA;
            }
            return Arrays.stream(factors).reduce(walk.weight(), (a, b) -> a * b);
        });
    }

    @Override
    public Batches penalty(double u, double barrier, Discount discount, int timePower, ToDoubleFunction<Ruin> w) {
        requireRoom(barrier);
        return mean(discount, walk -> {
            walk.restart(u, Flow.Edge.ENDS, barrier, Flow.Edge.REFLECTS);
            return walk.runUntil(NEVER) == WiderWalk.Stop.RUINED ? walk.weight() * w.applyAsDouble(walk.ruin()) : 0;
        });
    }

    private void requireRoom(double barrier) {
        if (barrier == 0 && setting.clock.filter(clock -> clock.youth > 0).isPresent()) {
            throw new UnsupportedQuestionException(
                    "with a Brownian term and a grace period, a barrier at 0 is not simulated");
        }
    }

    /** Gives the time and the surplus at each corner of one path. */
    void trace(double u, double horizon, long seed, BiConsumer<Double, Double> corners) {
        WiderWalk walk = walk(Discount.NONE, new SplittableRandom(seed));
        walk.restart(u, Flow.Edge.ENDS, NEVER, Flow.Edge.OPEN);
        walk.playsForDrift = false;
        walk.corners = corners;
        corners.accept(0.0, u);
        int count = process.features().contains(Feature.DIFFUSION) ? DRAWN_TIMES : 1;
        WiderWalk.Stop stop = WiderWalk.Stop.AT_TIME;
        for (int k = 1; k <= count && stop == WiderWalk.Stop.AT_TIME; k++) {
            stop = walk.runUntil(k == count ? horizon : horizon * k / count);
        }
        if (stop == WiderWalk.Stop.DROPPED) {
            throw new InvalidInputException(
                    "the path is past the limit of " + Walk.MAX_STEPS + " steps; shorten the horizon");
        } else if (stop == WiderWalk.Stop.RUINED && walk.flow.surplus == 0) {
            corners.accept(walk.flow.time, -Double.MIN_VALUE);
        }
    }
}
