package dev.lundberg.internal.route.simulation;

import java.util.SplittableRandom;

/**
 * One path of the surplus, step by step. The weight is the discount so far, times what undoes any tilt. Not
 * thread-safe.
 */
public final class Walk {
    /** A path that is still undecided after this many steps is cut off. */
    public static final int MAX_STEPS = 200_000;

    /** The relative rounding that a long sum of waits or jumps may gather. */
    static final double ROUNDING = 1e-11;

    public double surplus;
    public double time;
    public int claims;

    /**
     * The surplus just before the latest claim, the least surplus before that claim, and the surplus after the one
     * before.
     */
    public double before;

    public double least;
    public double afterLast;

    final SplittableRandom random;
    Stepper stepper;
    double deepest;
    private double escape;
    final Stepper.Draw step = new Stepper.Draw();
    double logWeight;
    int steps;
    private final FirstStep first;
    private final Stepper initialStepper;

    Walk(Stepper stepper, FirstStep first, SplittableRandom random) {
        this.stepper = stepper;
        initialStepper = stepper;
        this.first = first;
        this.random = random;
    }

    void restart(double initial) {
        stepper = initialStepper;
        escape = 2 * initial + stepper.reach;
        surplus = initial;
        least = initial;
        afterLast = initial;
        time = 0;
        claims = 0;
        steps = 0;
        logWeight = 0;
    }

    /** Draws the next step, and leaves it to be taken. */
    void draw() {

        if (steps++ == 0) {
            first.draw(random, step);
        } else {
            stepper.draw(step.to, random, step);
        }
    }

    /** Takes the step drawn, with the surplus held at or below a barrier. */
    void take(double barrier) {
        time += step.waiting;
        logWeight += step.logWeight;
        before = Math.min(barrier, surplus + stepper.premium * step.waiting);
        surplus = snapped(before - step.claim, 0, step.claim);
        if (step.claimed) {
            claims++;
            if (surplus >= 0) {
                afterLast = surplus;
                least = Math.min(least, surplus);
            }
        }
    }

    /** A sum of atoms, such as 0.3 − 0.1 − 0.1 − 0.1, is put on the level that it misses only by its rounding. */
    static double snapped(double value, double level, double size) {
        return Math.abs(value - level) <= ROUNDING * Math.abs(size) ? level : value;
    }

    /** Goes on until ruin; false if the path ends otherwise first, by passing the horizon, fading or being cut off. */
    boolean untilRuin(double horizon) {
        return untilBelow(0, horizon);
    }

    /** The same until the surplus is below any level. */
    boolean untilBelow(double level, double horizon) {
        while (surplus >= level) {
            if (isCutOff() || time > horizon || !survivesRoulette()) {
                return false;
            }
            draw();
            take(Double.POSITIVE_INFINITY);
        }
        return time <= horizon;
    }

    boolean isCutOff() {
        return steps >= MAX_STEPS;
    }

    /** Without a tilt, a path whose discount has faded is ended at random and its survivors count double: no bias. */
    boolean survivesRoulette() {
        if (stepper.isTilted()) {
            return true;
        }
        // So is one that drifts away from ruin, each time that its surplus doubles.
        boolean far = surplus > escape && stepper.drifts;
        escape *= far ? 2 : 1;
        return (logWeight > -12 && !far) || survivesCoin();
    }

    boolean survivesCoin() {
        logWeight += Math.log(2);
        return random.nextBoolean();
    }

    public double weight() {
        return Math.exp(logWeight);
    }

    public double deficit() {
        return -surplus;
    }

    /** The type of the latest claim. */
    public int type() {
        return stepper.model.steps().get(step.index).type();
    }
}
