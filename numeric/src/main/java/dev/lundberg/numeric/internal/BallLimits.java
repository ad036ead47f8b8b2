package dev.lundberg.numeric.internal;

import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Interruption;
import dev.lundberg.core.internal.Memo;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * Integrals in ball arithmetic. The radii of the results are estimates.
 *
 * <p>An integral is taken by the double exponential rule of Takahasi and Mori (1974). After the change of variable x =
 * tanh(π/2 sinh t), or x = exp(π/2 sinh t) on a half line, the trapezoidal rule about doubles its digits each time its
 * step is halved, also with integrable singularities at the ends. The error is the distance between the last two steps.
 */
public final class BallLimits {
    /** The step is at most 2 to minus this power, so that a peak of a tenth of its distance from an end is met. */
    private static final int FIRST_LEVEL = 4;

    /** This step takes some 40,000 values, and gives several hundred digits of a smooth integrand. */
    private static final int LAST_LEVEL = 12;

    /** At t = 9 a node is within 2^−9000 of its end, or beyond 2^9000. */
    private static final int FURTHEST = 9;

    /** Up to t = 4, which spans the scales from 1e-18 to 1e18, no node is left out for being small. */
    private static final int NEAREST = 4;

    /** An exponential far below this is only a bound, the same at all nodes, and says nothing of convergence. */
    private static final double UNDERFLOW = -1e9;

    /** An integrand that grows at an end as the distance to a power within this of −1 is taken to diverge. */
    private static final double LEAST_DECAY = 1e-3;

    /**
     * exp(π/2 sinh t) and π/2 cosh t, by t and precision. An integral inside another meets the same nodes each time.
     */
    private static final Memo<Map.Entry<Double, Integer>, List<Ball>> GROWTH = Memo.of(2000, key -> {
        Ball quarterPi = Elementary.pi(key.getValue()).scaleByTwo(-2);
        Ball rising = Elementary.exp(Ball.of(key.getKey()).withPrecision(key.getValue()));
        Ball falling = rising.inverse();
        return List.of(Elementary.exp(quarterPi.times(rising.minus(falling))), quarterPi.times(rising.plus(falling)));
    });

    private BallLimits() {}

    /** A node of the rule, and the derivative of the change of variable there. */
    private record Node(Ball point, Ball weight) {}

    /** The integral over a finite interval, to about so many bits of the integral of its modulus. */
    public static Ball integral(UnaryOperator<Ball> integrand, Ball from, Ball to, int bits, int precision) {
        Ball length = to.minus(from);
        if (length.containsZero()) {
            return length.isZero() ? length : length.times(integrand.apply(from.midpoint()));
        }
        return rule(integrand, bits, precision, (outwards, slope, side) -> {
            // The distance from the nearer end is computed directly, so that it keeps its digits.
            Ball share = Ball.ONE.plus(outwards.times(outwards)).inverse();
            Ball distance = length.times(share);
            return new Node(
                    side > 0 ? to.minus(distance) : from.plus(distance),
                    distance.times(Ball.ONE.minus(share)).times(slope).scaleByTwo(1));
        });
    }

    /** The integral from a point to infinity. */
    public static Ball integralOnwards(UnaryOperator<Ball> integrand, Ball from, int bits, int precision) {
        return rule(integrand, bits, precision, (outwards, slope, side) -> {
            Ball distance = side > 0 ? outwards : outwards.inverse();
            return new Node(from.plus(distance), distance.times(slope));
        });
    }

    /** The node at ±t, from exp(π/2 sinh t) and π/2 cosh t. */
    @FunctionalInterface
    private interface Change {
        Node at(Ball outwards, Ball slope, int side);
    }

    /** Follows the integrand times the distance from an end, which must tend to 0 there. */
    private static final class Approach {
        private double size = Double.NaN;
        private double closeness;
        private double decay = Double.NaN;

        void add(Ball term, List<Ball> growth) {
            if (term.accurateBits() > 12) {
                double now = term.log2Modulus() - growth.get(1).log2Modulus();
                decay = (size - now) / (growth.get(0).log2Modulus() - closeness);
                size = now;
                closeness = growth.get(0).log2Modulus();
            }
        }

        boolean isLevel() {
            return closeness > 16 && decay < LEAST_DECAY;
        }
    }

    private static UnsupportedQuestionException divergence() {
        return new UnsupportedQuestionException(
                "an integral diverges, or converges too slowly at an end or at a singularity");
    }

    private static Ball rule(UnaryOperator<Ball> integrand, int bits, int precision, Change change) {
        Ball sum = Ball.ZERO;
        Ball previous = Ball.ZERO;
        double largest = Double.NEGATIVE_INFINITY;
        double[] reach = {FURTHEST, FURTHEST};
        for (int level = 1; level <= LAST_LEVEL; level++) {
            // The last term before a node that the precision cannot tell from its end bounds what is left out.
            double cut = Double.NEGATIVE_INFINITY;
            for (int side = -1; side <= 1; side += 2) {
                int which = (side + 1) / 2;
                double last = Double.NEGATIVE_INFINITY;
                double needed = 0;
                Approach approach = new Approach();
                for (int k = level == 1 ? which : 1;
                        Math.scalb((double) k, -level) <= reach[which];
                        k += level == 1 ? 1 : 2) {
                    Interruption.check();
                    double t = Math.scalb((double) k, -level);
                    List<Ball> growth = GROWTH.apply(Map.entry(t, precision));
                    Node node = change.at(growth.get(0), growth.get(1), side);
                    Ball term;
                    try {
                        term = integrand.apply(node.point).times(node.weight);
                    } catch (PrecisionLoss tooNearAnEnd) {
                        if (t < 1) {
                            throw tooNearAnEnd;
                        }
                        if (level == FIRST_LEVEL - 1 && approach.isLevel()) {
                            throw divergence();
                        }
                        cut = Math.max(cut, last);
                        break;
                    }
                    // Far out, terms that cancel leave only their rounding, which the growing weights would magnify.
                    boolean grows = term.log2Upper() > last && last > UNDERFLOW;
                    if (grows && term.containsZero() && last < largest - bits + 8) {
                        if (t >= NEAREST) {
                            break;
                        }
                        continue;
                    }
                    // Where the rounding wins before the terms are negligible, the last one bounds what is left out.
                    if (grows && term.containsZero() && t >= 2 && last < largest - 12) {
                        cut = Math.max(cut, last);
                        break;
                    }
                    sum = sum.plus(term);
                    boolean rising = grows && !term.containsZero();
                    approach.add(term, growth);
                    last = term.log2Upper();
                    largest = Math.max(largest, last);
                    needed = last > largest - bits - 16 && last > UNDERFLOW ? t : needed;
                    if (t > needed && t >= NEAREST && !rising && largest > Double.NEGATIVE_INFINITY) {
                        break;
                    }
                }
                if (needed >= FURTHEST) {
                    throw divergence();
                }
                // Finer steps need not go beyond the first negligible node of this one, once the peak is resolved.
                reach[which] = level >= FIRST_LEVEL - 1 ? Math.min(reach[which], needed + 0.5) : reach[which];
            }
            Ball value = sum.scaleByTwo(-level);
            Ball gap = value.midpoint().minus(previous.midpoint());
            if (level >= FIRST_LEVEL
                    && gap.log2Modulus()
                            <= Math.max(Math.max(largest - bits, cut), Math.max(UNDERFLOW, value.log2Radius() + 1))) {
                return largest == Double.NEGATIVE_INFINITY
                        ? value
                        : value.widen(gap).widen(Ball.within(Math.max(cut, largest - bits - 12)));
            }
            previous = value;
        }
        throw new AccuracyException(
                "an integral does not settle; its integrand may oscillate, or be singular inside the interval");
    }
}
