package dev.lundberg.internal.route.simulation;

import java.util.SplittableRandom;

/** Exact draws from the laws of a Brownian motion with unit variance: its bridges, and its moves across a threshold. */
final class BrownianDraws {
    private BrownianDraws() {}

    /** The least value of a bridge that goes from 0 to an end in a time. */
    static double minimum(double end, double time, SplittableRandom random) {
        return (end - Math.sqrt(end * end + 2 * time * random.nextExponential())) / 2;
    }

    /**
     * When a bridge first meets a level, given that it does (Metwally and Atiya 2002).
     *
     * @param before the distance of the level from the start
     * @param after its distance from the end
     */
    static double hittingTime(double before, double after, double time, SplittableRandom random) {
        return before == 0 || after == 0
                ? (before == 0 ? 0 : time)
                : time / (1 + 1 / inverseGaussian(before / after, before * before / time, random));
    }

    /** The first of two times to pass two distances, one after the other, given their sum. */
    private static double firstShare(double first, double second, double time, SplittableRandom random) {
        return random.nextDouble() * (first + second) < second
                ? hittingTime(first, second, time, random)
                : time - hittingTime(second, first, time, random);
    }

    /** By Michael, Schucany and Haas (1976), with the smaller root taken from the larger so that nothing cancels. */
    private static double inverseGaussian(double mean, double shape, SplittableRandom random) {
        double normal = random.nextGaussian();
        double w = mean * normal * normal / (2 * shape);
        double larger = 1 + w + Math.sqrt(w * (2 + w));
        return random.nextDouble() * (1 + larger) <= larger ? mean / larger : mean * larger;
    }

    /**
     * A move from a threshold at 0.
     *
     * @param timeAbove how long it was above the threshold
     * @param age the time since it last was at the threshold
     */
    record Crossing(double end, double timeAbove, double age) {}

    /** The longest time for which {@link #fromThreshold} accepts about a quarter of its draws. */
    static double longestCrossing(double above, double below) {
        double fastest = Math.max(Math.abs(above), Math.abs(below));
        return 0.25 / (fastest * fastest);
    }

    /**
     * Draws the move with one drift above 0 and another below, by rejection.
     *
     * <p>Without a drift, the distance |x| of the end from 0 and the local time l at 0 are uniform shares of a Maxwell
     * variable (Pitman 1975). The time is that of passing l/2 above 0, l/2 below, and |x| on the side of the end. By
     * Girsanov's and Tanaka's formulas the drifts weight such a path by exp(μ(x) x + (μ₋ − μ₊) l/2 − ½∫μ²), which a
     * Maxwell law of twice the variance dominates.
     */
    static Crossing fromThreshold(double above, double below, double time, SplittableRandom random) {
        double fastest = Math.max(Math.abs(above), Math.abs(below));
        while (true) {
            double normal = random.nextGaussian();
            double sum = Math.sqrt(2 * time * (normal * normal + 2 * random.nextExponential()));
            double distance = sum * random.nextDouble();
            double local = sum - distance;
            boolean up = random.nextBoolean();
            double ownSide = firstShare(local / 2 + distance, local / 2, time, random);
            double timeAbove = up ? ownSide : time - ownSide;
            double logWeight = (up ? above : -below) * distance
                    + (below - above) * local / 2
                    - (above * above * timeAbove + below * below * (time - timeAbove)) / 2
                    - sum * sum / (4 * time)
                    - fastest * fastest * time;
            if (-random.nextExponential() < logWeight) {
                return new Crossing(
                        up ? distance : -distance, timeAbove, firstShare(distance, local / 2, ownSide, random));
            }
        }
    }
}
