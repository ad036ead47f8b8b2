package dev.lundberg.numeric.internal;

import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Interruption;
import dev.lundberg.core.internal.Memo;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;

/**
 * Integrals and endless sums in ball arithmetic. The radii of the results are estimates.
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

    private static final int MAX_TERMS = 200_000;

    /** Some terms up to this index are looked at before a series is ended. */
    private static final int LOOK_AHEAD = 4000;

    /** So many terms in a row must fall before a series is taken to have begun its tail. */
    private static final int FALLING_TERMS = 30;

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
                        cut = Math.max(cut, last);
                        break;
                    }
                    // Far out, terms that cancel leave only their rounding, which the growing weights would magnify.
                    if (term.containsZero()
                            && term.log2Upper() > last
                            && last > UNDERFLOW
                            && last < largest - bits + 8) {
                        if (t >= NEAREST) {
                            break;
                        }
                        continue;
                    }
                    sum = sum.plus(term);
                    last = term.log2Upper();
                    largest = Math.max(largest, last);
                    needed = last > largest - bits - 16 && last > UNDERFLOW ? t : needed;
                    if (t > needed && t >= NEAREST && largest > Double.NEGATIVE_INFINITY) {
                        break;
                    }
                }
                if (needed >= FURTHEST) {
                    throw new UnsupportedQuestionException("an integral diverges, or converges too slowly at an end");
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

    /**
     * The sum of the terms from 0 on, which must come to fall at least geometrically. The rest is estimated from the
     * greatest recent ratio of two terms.
     */
    public static Ball series(IntFunction<Ball> term, int bits) {
        Ball sum = Ball.ZERO;
        double largest = Double.NEGATIVE_INFINITY;
        double recent = Double.NEGATIVE_INFINITY;
        double earlier = Double.NEGATIVE_INFINITY;
        int onwards = 0;
        for (int k = 0; k < MAX_TERMS; k++) {
            Interruption.check();
            Ball next = term.apply(k);
            sum = sum.plus(next);
            recent = Math.max(recent, next.log2Upper());
            if (k % FALLING_TERMS == FALLING_TERMS - 1) {
                largest = Math.max(largest, recent);
                double ratio = Math.pow(2, (recent - earlier) / FALLING_TERMS);
                // Terms that fall as a power of k have a tail of up to k times the last, which this allows for.
                double rest = recent + Math.log(Math.max(k, 1 / (1 - ratio))) / Math.log(2) + 4;
                if (ratio < 1 && rest < largest - bits && k >= onwards) {
                    onwards = laterPeak(term, k, rest);
                }
                if (ratio < 1 && rest < largest - bits && k >= onwards) {
                    return recent == Double.NEGATIVE_INFINITY ? sum : sum.widen(Ball.within(rest));
                }
                earlier = recent;
                recent = Double.NEGATIVE_INFINITY;
            }
        }
        throw new AccuracyException("a series does not settle within " + MAX_TERMS + " terms; it"
                + " diverges, or its terms fall too slowly");
    }

    /** A later index whose term is above a bound, or else 0. Terms that have fallen may rise again, as n!/200ⁿ does. */
    private static int laterPeak(IntFunction<Ball> term, int from, double log2Bound) {
        for (int k = from + 1; k < Math.max(LOOK_AHEAD, 2 * from); k += 1 + k / 8) {
            Interruption.check();
            if (term.apply(k).log2Modulus() > log2Bound) {
                return k;
            }
        }
        return 0;
    }
}
