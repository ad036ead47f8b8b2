package dev.lundberg.numeric.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * The Gauss-Legendre rule in balls, for the many half waves of an oscillating integrand. It has no estimate of its own
 * error: the order is one that gives the bits asked for where no singularity is within an interval's length.
 */
public final class BallGaussRule {
    private final List<Ball> nodes = new ArrayList<>();
    private final List<Ball> weights = new ArrayList<>();
    private final int bits;

    public BallGaussRule(int bits, int precision) {
        this.bits = bits;
        int order = bits / 4 + 6;
        // The recurrence of Legendre's polynomials widens a ball by more than a bit at each step.
        int work = precision + 2 * order;
        for (int i = 0; i < order; i++) {
            Ball x = Ball.of(Math.cos(Math.PI * (i + 0.75) / (order + 0.5))).withPrecision(work);
            Ball slope = Ball.ONE;
            for (int good = 1; good < work; good *= 2) {
                Ball lower = Ball.ONE;
                Ball value = x;
                for (int k = 2; k <= order; k++) {
                    Ball next = x.times(value).times(2L * k - 1).minus(lower.times(k - 1L));
                    lower = value;
                    value = next.divide(k);
                }
                slope = x.times(value)
                        .minus(lower)
                        .times(order)
                        .divide(x.times(x).minus(Ball.ONE));
                x = x.minus(value.divide(slope)).midpoint();
            }
            nodes.add(x.plus(Ball.ONE).scaleByTwo(-1).withPrecision(precision));
            weights.add(Ball.ONE.minus(x.times(x)).times(slope).times(slope).inverse());
        }
    }

    public Ball integral(UnaryOperator<Ball> integrand, Ball from, Ball to) {
        Ball length = to.minus(from);
        Ball sum = Ball.ZERO;
        double largest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < nodes.size(); i++) {
            Ball term = integrand.apply(from.plus(length.times(nodes.get(i)))).times(weights.get(i));
            largest = Math.max(largest, term.log2Upper());
            sum = sum.plus(term);
        }
        return sum.widen(Ball.within(largest - bits - 4)).times(length);
    }
}
