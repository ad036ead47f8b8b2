package dev.lundberg.internal.route.simulation;

import dev.lundberg.internal.law.Variates;
import dev.lundberg.internal.process.Discount;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;

/**
 * One path of a wider process: its steps, its {@link Flow} during them, and the clock of a late ruin. A path whose
 * worth has faded, by its discount or by a drift away from where it would count, is ended at random, and the survivors
 * count double: that leaves no bias. Not thread-safe.
 */
final class WiderWalk {
    /** Why a path has stopped. */
    enum Stop {
        RUINED,
        AT_TOP,
        AT_TIME,
        DROPPED
    }

    /** A discount of e to minus this is the first to be played for. */
    private static final double FADED = 4;

    final Flow flow;
    final SplittableRandom random;
    int claims;
    double logWeight;

    /** Told each corner of the path. */
    BiConsumer<Double, Double> corners = (time, surplus) -> {};

    /** The discount for the roulette, which the weight does not hold; and whether it is played for a drift. */
    Discounting discounting = new Discounting(0, 0);

    boolean playsForDrift = true;

    /** The path stops after so many injections. */
    int mostInjections = Integer.MAX_VALUE;

    private final WiderPaths.Setting setting;
    private final Stepper.Draw step = new Stepper.Draw();
    private int moves;
    private int injections;
    private boolean late;
    private double waitEnd;
    private double tick;
    private double deadline;
    private double stay;
    private double before;
    private double afterLast;
    private double nextFading;
    private double escapeUp;
    private double escapeDown;

    /** A force of interest, and minus the logarithm of the factor for each claim. */
    record Discounting(double delta, double perClaim) {
        static Discounting of(Discount discount) {
            return new Discounting(
                    discount.rate(),
                    -Math.log(discount.factor().asNumber().orElseThrow().doubleValue()));
        }
    }

    WiderWalk(WiderPaths.Setting setting, SplittableRandom random) {
        this.setting = setting;
        this.random = random;
        flow = new Flow(setting.levels, setting.rates, random);
    }

    /**
     * Begins a path.
     *
     * @param floor what happens at 0; where that ends the path, it does so by the process's rule of ruin
     */
    void restart(double u, Flow.Edge floor, double top, Flow.Edge ceiling) {
        late = floor == Flow.Edge.ENDS && setting.clock.isPresent();
        flow.floor = late ? (clock().isParisian ? Flow.Edge.WATCHED : Flow.Edge.OPEN) : floor;
        flow.longestUnseen = late && clock().isParisian ? clock().youth : Double.POSITIVE_INFINITY;
        flow.top = top;
        flow.ceiling = ceiling;
        flow.followsLeast = !late && setting.levels.length == 0 && Double.isInfinite(top) && floor == Flow.Edge.ENDS;
        flow.surplus = 0;
        flow.time = 0;
        flow.dividends = 0;
        flow.capital = 0;
        flow.timeBelow = 0;
        flow.jump(u);
        flow.least = flow.surplus;
        afterLast = flow.surplus;
        claims = 0;
        moves = 0;
        injections = 0;
        nextFading = FADED;
        escapeUp = setting.rising.first(Math.max(u, setting.lastLevel()));
        escapeDown = setting.falling.first(0);
        stay = Double.NaN;
        tick = late && clock().tickRate > 0 ? random.nextExponential() / clock().tickRate : Double.POSITIVE_INFINITY;
        deadline = late && !clock().isParisian ? clock().next(random) : Double.POSITIVE_INFINITY;
        setting.first.draw(random, step);
        logWeight = step.logWeight;
        beginWait();
    }

    private LateClock clock() {
        return setting.clock.orElseThrow();
    }

    private void beginWait() {
        waitEnd = flow.time + step.waiting;
        flow.begin(setting.premiums[step.index], setting.sigmas[step.index]);
    }

    /** Goes on until a time, unless something else stops the path first. */
    Stop runUntil(double horizon) {
        while (true) {
            if (flow.ceiling == Flow.Edge.ENDS && flow.surplus >= flow.top) {
                return Stop.AT_TOP;
            } else if (late && !clock().isParisian && flow.time >= waitEnd * (1 - Walk.ROUNDING)) {
                // The surplus is continuous from the right, so an observer sees a jump of the same instant.
                endWait();
            } else if (flow.isRuined() || (late && hasRunOut())) {
                return Stop.RUINED;
            } else if (flow.time >= waitEnd) {
                endWait();
            } else if (flow.time >= horizon) {
                return Stop.AT_TIME;
            } else if (++moves >= Walk.MAX_STEPS || injections >= mostInjections || !survivesRoulette()) {
                return Stop.DROPPED;
            } else {
                flow.moveUntil(Math.min(Math.min(waitEnd, horizon), Math.min(tick, deadline)));
                before = flow.surplus;
                corners.accept(flow.time, flow.surplus);
            }
        }
    }

    /** Whether the clock ends the path now. A stay below 0 that has just begun gets its grace period. */
    private boolean hasRunOut() {
        LateClock clock = clock();
        if (!clock.isParisian) {
            boolean looks = flow.time >= deadline;
            deadline += looks ? clock.next(random) : 0;
            return looks && flow.surplus < 0;
        } else if (Double.compare(stay, flow.belowSince) != 0) {
            stay = flow.belowSince;
            deadline = Double.isNaN(stay) ? Double.POSITIVE_INFINITY : stay + clock.next(random);
        }
        if (flow.time >= tick) {
            tick += random.nextExponential() / clock.tickRate;
            double age = flow.time - stay;
            if (age < clock.youth && random.nextDouble() < clock.share(age)) {
                return true;
            }
        }
        return flow.time >= deadline;
    }

    private void endWait() {
        double capital = flow.capital;
        Variates gain = setting.gains[step.index];
        before = flow.surplus;
        flow.jump(gain == null ? -step.claim : gain.next(random));
        corners.accept(flow.time, flow.surplus);
        injections += flow.capital > capital ? 1 : 0;
        claims += step.claimed ? 1 : 0;
        if (flow.surplus >= 0 || flow.floor != Flow.Edge.ENDS) {
            afterLast = step.claimed ? flow.surplus : afterLast;
            flow.least = Math.min(flow.least, flow.surplus);
            nextStep();
        }
    }

    private void nextStep() {
        setting.plain.draw(step.to, random, step);
        beginWait();
    }

    /** After ruin, lets the path go on below 0, with the least surplus followed anew. */
    void goOnBelow(Flow.Edge floor, double top) {
        if (flow.surplus < 0) {
            nextStep();
        }
        flow.floor = floor;
        flow.top = top;
        flow.ceiling = Flow.Edge.ENDS;
        flow.least = flow.surplus;
        flow.followsLeast = top == 0;
        if (flow.surplus == 0 && setting.sigmas[step.index] == 0) {
            // An expense has brought the surplus to 0, and takes it below.
            flow.surplus = -Double.MIN_VALUE;
        }
    }

    private boolean survivesRoulette() {
        boolean plays = logDiscount() < -nextFading;
        nextFading += plays ? 1 : 0;
        if (playsForDrift && flow.surplus > escapeUp && Double.isInfinite(flow.top)) {
            escapeUp = setting.rising.next(escapeUp);
            plays = true;
        } else if (playsForDrift && -flow.surplus > escapeDown && !late) {
            escapeDown = setting.falling.next(escapeDown);
            plays = true;
        }
        logWeight += plays ? Math.log(2) : 0;
        return !plays || random.nextBoolean();
    }

    private double logDiscount() {
        return -discounting.delta * flow.time - discounting.perClaim * claims;
    }

    boolean isCutOff() {
        return moves >= Walk.MAX_STEPS;
    }

    /** The weight of the path, with its discount. */
    double weight() {
        return Math.exp(logWeight + logDiscount());
    }

    /** The path at its ruin. */
    Ruin ruin() {
        double deficit = flow.surplus < 0 ? -flow.surplus : 0;
        return new Ruin(
                weight(),
                flow.time,
                claims,
                deficit == 0 ? 0 : before,
                deficit,
                deficit == 0 ? 0 : flow.least,
                afterLast,
                setting.types[step.index]);
    }
}
