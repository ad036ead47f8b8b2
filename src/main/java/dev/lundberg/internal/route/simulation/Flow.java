package dev.lundberg.internal.route.simulation;

import java.util.SplittableRandom;

/**
 * The surplus between its jumps, moved exactly from one level that matters to the next, with no time step. A Brownian
 * bridge tells whether and when a level was met. Where it could meet two, it is halved until one of them has a chance
 * below 1e-12. Not thread-safe.
 */
final class Flow {
    /** Minus the logarithm of a chance that is left out. */
    private static final double NEGLIGIBLE = 28;

    /** So many standard deviations have such a chance. */
    private static final double DEVIATIONS = 7.2;

    /** What happens at 0, or at the top. */
    enum Edge {
        /** Nothing. */
        OPEN,
        /** The surplus passes, and its stays below are timed. */
        WATCHED,
        ENDS,
        REFLECTS
    }

    double surplus;
    double time;
    double least;

    /** The dividends, the capital and the time below 0 so far, with no discount. */
    double dividends;

    double capital;
    double timeBelow;

    /** When the present stay below a watched 0 began; NaN at or above 0. */
    double belowSince;

    Edge floor = Edge.ENDS;
    Edge ceiling = Edge.OPEN;
    double top = Double.POSITIVE_INFINITY;

    /** Whether {@link #least} follows a Brownian term. That is exact only where no threshold or barrier is met. */
    boolean followsLeast;

    /** No move from a watched 0 takes longer, so no longer stay below 0 can hide within one. */
    double longestUnseen = Double.POSITIVE_INFINITY;

    private final double[] levels;
    private final double[] rates;
    private final SplittableRandom random;
    private double premium;
    private double sigma;

    /** Takes the levels of the thresholds, and the rate of dividends in each layer. */
    Flow(double[] levels, double[] rates, SplittableRandom random) {
        this.levels = levels;
        this.rates = rates;
        this.random = random;
    }

    void begin(double wholePremium, double volatility) {
        premium = wholePremium;
        sigma = volatility;
    }

    /** The layer just above the surplus, or just below it. */
    private int layer(boolean above) {
        int layer = 0;
        while (layer < levels.length
                && (levels[layer] < surplus || (above && levels[layer] == surplus && surplus < top))) {
            layer++;
        }
        return layer;
    }

    private double nextAbove() {
        int layer = layer(true);
        double level = layer < levels.length ? Math.min(top, levels[layer]) : top;
        return surplus < 0 && floor != Edge.OPEN
                ? Math.min(0, level)
                : level > surplus ? level : Double.POSITIVE_INFINITY;
    }

    private double nextBelow() {
        int layer = layer(false);
        return layer > 0 ? levels[layer - 1] : surplus > 0 && floor != Edge.OPEN ? 0 : Double.NEGATIVE_INFINITY;
    }

    /** Whether the surplus is at a 0 that ends its path, and cannot stay there. */
    boolean isRuined() {
        return floor == Edge.ENDS && (surplus < 0 || (surplus == 0 && (sigma > 0 || premium < 0)));
    }

    /** Moves until a time, or less far. */
    void moveUntil(double end) {
        if (sigma == 0) {
            drift(end);
        } else if (surplus == top || (surplus == 0 && floor == Edge.REFLECTS)) {
            reflect(end, surplus == top ? 1 : -1);
        } else if (layer(true) != layer(false) || (surplus == 0 && floor == Edge.WATCHED)) {
            cross(end);
        } else {
            double from = time;
            boolean below = surplus < 0;
            double rate = rates[layer(true)];
            double length = end - time;
            double move = (premium - rate) * length + sigma * Math.sqrt(length) * random.nextGaussian();
            bridge(surplus + move, end, nextBelow(), nextAbove());
            dividends += rate * (time - from);
            timeBelow += below ? time - from : 0;
        }
        belowSince = surplus < 0 ? belowSince : Double.NaN;
    }

    private void drift(double end) {
        int layer = layer(premium - rates[layer(true)] >= 0);
        double speed = premium - rates[layer];
        boolean held = speed > 0 ? surplus == top : speed < 0 && surplus == 0 && floor == Edge.REFLECTS;
        double level = speed > 0 ? nextAbove() : nextBelow();
        double arrival = speed == 0 || held ? Double.POSITIVE_INFINITY : time + (level - surplus) / speed;
        double length = Math.min(end, arrival) - time;
        dividends += (rates[layer] + (held ? Math.max(0, speed) : 0)) * length;
        capital += held ? Math.max(0, -speed) * length : 0;
        if (surplus < 0 || (surplus == 0 && speed < 0 && !held)) {
            belowSince = surplus == 0 ? time : belowSince;
            timeBelow += length;
        }
        double moved = surplus + speed * length;
        surplus = held || speed == 0
                ? surplus
                : arrival <= end ? level : speed > 0 ? Math.min(level, moved) : Math.max(level, moved);
        time = Math.min(end, arrival);
        least = Math.min(least, surplus);
    }

    /** Follows a bridge to its end, unless it meets one of two levels first; and says whether it did. */
    private boolean bridge(double target, double end, double low, double high) {
        double length = end - time;
        double variance = sigma * sigma * length;
        double lowest = followsLeast ? Math.max(low, least) : low;
        double toLow = 2 * (surplus - lowest) * (target - lowest) / variance;
        double toHigh = 2 * (high - surplus) * (high - target) / variance;
        double middle = time + length / 2;
        if (toLow < NEGLIGIBLE && toHigh < NEGLIGIBLE && middle > time && middle < end) {
            return bridge((surplus + target) / 2 + Math.sqrt(variance) / 2 * random.nextGaussian(), middle, low, high)
                    || bridge(target, end, low, high);
        }
        double level = Double.NaN;
        if (toHigh < NEGLIGIBLE && random.nextExponential() > toHigh) {
            level = high;
        } else if (toLow < NEGLIGIBLE) {
            double minimum = Math.min(
                    target, surplus + sigma * BrownianDraws.minimum((target - surplus) / sigma, length, random));
            least = Math.min(least, Math.max(low, minimum));
            level = minimum <= low ? low : level;
        }
        if (Double.isNaN(level)) {
            surplus = target;
            time = end;
            return false;
        }
        time = Math.min(
                end,
                time
                        + BrownianDraws.hittingTime(
                                Math.abs(level - surplus) / sigma, Math.abs(level - target) / sigma, length, random));
        surplus = level;
        return true;
    }

    /** The end of a move from a level that is too short to reach any other. */
    private double shortOfOthers(double end, double speed, double longest) {
        double room =
                Math.min(surplus == top ? Double.POSITIVE_INFINITY : nextAbove() - surplus, surplus - nextBelow());
        double spread = DEVIATIONS * sigma;
        double root =
                Double.isInfinite(room) ? room : 2 * room / (spread + Math.sqrt(spread * spread + 4 * speed * room));
        return Math.min(end, time + Math.min(longest, root * root));
    }

    /**
     * From a level that holds the surplus down (side 1) or up (side −1), what is taken or given is the free maximum.
     */
    private void reflect(double end, int side) {
        double rate = rates[layer(side < 0)];
        double until = shortOfOthers(end, Math.abs(premium - rate), Double.POSITIVE_INFINITY);
        double length = until - time;
        double outward = side * (premium - rate) * length / sigma + Math.sqrt(length) * random.nextGaussian();
        double taken = -BrownianDraws.minimum(-outward, length, random);
        dividends += rate * length + (side > 0 ? sigma * taken : 0);
        capital += side < 0 ? sigma * taken : 0;
        surplus -= side * sigma * Math.max(0, taken - outward);
        time = until;
    }

    private void cross(double end) {
        double rateAbove = rates[layer(true)];
        double rateBelow = rates[layer(false)];
        double above = (premium - rateAbove) / sigma;
        double below = (premium - rateBelow) / sigma;
        double until = shortOfOthers(
                end,
                sigma * Math.max(Math.abs(above), Math.abs(below)),
                Math.min(
                        BrownianDraws.longestCrossing(above, below),
                        surplus == 0 ? longestUnseen : Double.POSITIVE_INFINITY));
        double length = until - time;
        if (length > 0) {
            BrownianDraws.Crossing crossing = BrownianDraws.fromThreshold(above, below, length, random);
            dividends += rateAbove * crossing.timeAbove() + rateBelow * (length - crossing.timeAbove());
            timeBelow += surplus == 0 ? length - crossing.timeAbove() : 0;
            belowSince = surplus == 0 ? until - crossing.age() : belowSince;
            surplus += sigma * crossing.end();
        }
        time = until;
    }

    /** Takes a jump, and then what the top and a reflecting 0 do to it. */
    void jump(double size) {
        belowSince = surplus >= 0 ? time : belowSince;
        surplus = Walk.snapped(Walk.snapped(surplus + size, 0, size), top, size);
        for (double level : levels) {
            surplus = Walk.snapped(surplus, level, size);
        }
        if (surplus > top && ceiling == Edge.REFLECTS) {
            dividends += surplus - top;
            surplus = top;
        } else if (surplus < 0 && floor == Edge.REFLECTS) {
            capital -= surplus;
            surplus = 0;
        }
        belowSince = surplus < 0 ? belowSince : Double.NaN;
    }
}
