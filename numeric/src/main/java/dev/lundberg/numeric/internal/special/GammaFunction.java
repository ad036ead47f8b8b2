package dev.lundberg.numeric.internal.special;

import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Interruption;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.Elementary;
import dev.lundberg.numeric.internal.PrecisionLoss;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/**
 * Γ and its logarithmic derivatives, from Stirling's series
 *
 * <pre>log Γ(z) = (z − ½) log z − z + ½ log 2π + Σ B_{2k} / (2k (2k − 1) z^{2k−1}),</pre>
 *
 * after Γ(z + 1) = z Γ(z) has moved z far enough to the right. On the right half plane the error after k terms is at
 * most 2^{k+1} times the next term (Olver 1974, chapter 8), and each ball is widened by that.
 */
public final class GammaFunction {
    /** Left of minus this, the steps to the right cost more than a library's reflection formula. */
    public static final int REACH = 500;

    /** B_0, B_2, B_4, …, as many as were needed so far. */
    private static volatile List<Rational> bernoulli = List.of(Rational.ONE);

    private GammaFunction() {}

    /** 1/Γ(z), which is 0 at the poles of Γ. */
    public static Ball reciprocal(Ball z) {
        Ball x = guarded(z);
        int steps = steps(x);
        Ball product = Ball.ONE;
        for (int k = 0; k < steps; k++) {
            product = product.times(x.plus(Ball.of(k)));
        }
        return product.times(Elementary.exp(stirling(x.plus(Ball.of(steps)), 0).negate()))
                .withPrecision(z.precision());
    }

    /**
     * The derivative of log Γ of an order from 0 on. For order 0 it is the branch that is cut along the negative axis.
     */
    public static Ball logarithm(Ball z, int order) {
        Ball x = guarded(z);
        int steps = steps(x) + 2 * order;
        Ball sum = Ball.ZERO;
        Ball product = Ball.ONE;
        double angle = 0;
        for (int k = 0; k < steps; k++) {
            Ball factor = x.plus(Ball.of(k));
            if (order == 0) {
                product = product.times(factor);
                angle += Math.atan2(
                        factor.imaginary().containsZero() ? 0 : factor.imaginaryValue(), factor.doubleValue());
            } else {
                sum = sum.plus(factor.pow(-order));
            }
        }
        if (order == 0) {
            // One logarithm serves for the whole product, once its angle is counted in full turns.
            sum = Elementary.log(product);
            long turns = Math.round((angle - sum.imaginaryValue()) / (2 * Math.PI));
            sum = sum.plus(Elementary.pi(x.precision()).times(2 * turns).timesI());
        }
        return stirling(x.plus(Ball.of(steps)), order)
                .minus(sum.times(falling(-1, order - 1, x.precision())))
                .withPrecision(z.precision());
    }

    private static Ball guarded(Ball z) {
        return z.withPrecision(z.precision() + 24 + (int) Math.max(0, Math.min(1e4, z.log2Upper())));
    }

    /** From half the precision on, the terms fall below the rounding long before they grow again. */
    private static int steps(Ball z) {
        double far = z.precision() / 2.0;
        return (int) Math.max(0, Math.ceil((Math.abs(z.imaginaryValue()) > far ? 0 : far) - z.doubleValue()));
    }

    private static Ball stirling(Ball z, int order) {
        int bits = z.precision();
        Ball inverse = z.inverse();
        Ball half = Ball.of(0.5);
        Ball sum = switch (order) {
            case 0 ->
                z.minus(half)
                        .times(Elementary.log(z))
                        .minus(z)
                        .plus(Elementary.log(Elementary.pi(bits).times(2)).times(half));
            case 1 -> Elementary.log(z).minus(inverse.times(half));
            default ->
                inverse.pow(order - 1)
                        .times(falling(-1, order - 2, bits))
                        .minus(inverse.pow(order)
                                .times(falling(-1, order - 1, bits))
                                .times(half));
        };
        Ball square = inverse.times(inverse);
        Ball power = inverse.pow(order + 1);
        double enough = (order == 0 ? 0 : sum.log2Upper()) - bits;
        for (int k = 1; k < bits; k++, power = power.times(square)) {
            Ball term = power.times(Ball.of(bernoulli(k), bits))
                    .times(falling(1 - 2 * k, order, bits))
                    .divide(2L * k * (2 * k - 1));
            if (term.log2Upper() + k + order < enough) {
                return sum.widen(term.scaleByTwo(k + order + 1L));
            }
            sum = sum.plus(term);
        }
        throw new PrecisionLoss("Stirling's series at an argument that is hardly known");
    }

    /** p (p − 1) ⋯ with so many factors, which the derivative of that order gives to z^p. */
    private static Ball falling(int p, int count, int bits) {
        Ball product = Ball.ONE.withPrecision(bits);
        for (int k = 0; k < count; k++) {
            product = product.times(p - k);
        }
        return product;
    }

    /** B_{2k}, from the tangent numbers, which need only whole numbers (Brent and Harvey 2013). */
    private static Rational bernoulli(int k) {
        List<Rational> known = bernoulli;
        if (known.size() <= k) {
            BigInteger[] tangent = new BigInteger[Math.max(32, 2 * k)];
            tangent[1] = BigInteger.ONE;
            for (int j = 2; j < tangent.length; j++) {
                tangent[j] = tangent[j - 1].multiply(BigInteger.valueOf(j - 1L));
            }
            List<Rational> more = new ArrayList<>(List.of(Rational.ONE));
            for (int i = 1; i < tangent.length; i++) {
                Interruption.check();
                for (int j = i; j < tangent.length && i > 1; j++) {
                    tangent[j] = tangent[j - 1]
                            .multiply(BigInteger.valueOf((long) j - i))
                            .add(tangent[j].multiply(BigInteger.valueOf(j - i + 2L)));
                }
                BigInteger four = BigInteger.ONE.shiftLeft(2 * i);
                more.add(Rational.of(
                        tangent[i].multiply(BigInteger.valueOf(i % 2 == 0 ? -2L * i : 2L * i)),
                        four.multiply(four.subtract(BigInteger.ONE))));
            }
            known = List.copyOf(more);
            bernoulli = known;
        }
        return known.get(k);
    }
}
