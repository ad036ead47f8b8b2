package dev.lundberg.bridge.internal;

import dev.lundberg.core.Rational;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.Elementary;
import dev.lundberg.numeric.internal.PrecisionLoss;
import dev.lundberg.symbolic.Builtin;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;

/**
 * C(n, k) = Γ(n + 1) / (Γ(k + 1) Γ(n − k + 1)), on balls. At a negative whole n the numerator has a pole. C is then
 * infinite unless k is whole too, and else it is (−1)^k C(k − n − 1, k) for k ≥ 0, C(n, n − k) for k ≤ n, and 0 between
 * (Kronenburg 2011).
 */
final class BinomialCoefficient {
    /** Up to this k, the product n (n − 1) ⋯ (n − k + 1) / k! costs less than three values of Γ. */
    private static final int MAX_FACTORS = 200;

    /** A ball that still holds a whole number at this precision is taken to be that number. */
    private static final int DECISIVE_BITS = 1000;

    private BinomialCoefficient() {}

    static Ball of(Ball n, Ball k, int precision) {
        Optional<BigInteger> top = whole(n);
        if (top.filter(value -> value.signum() < 0).isPresent()) {
            return atPole(top.get(), n, k, precision);
        }
        Optional<BigInteger> factors = whole(k).filter(value -> k.isExact() && value.signum() >= 0);
        if (factors.filter(count -> count.compareTo(BigInteger.valueOf(MAX_FACTORS)) <= 0)
                .isPresent()) {
            Ball product = Ball.ONE.withPrecision(precision);
            for (int j = 0; j < factors.get().intValue(); j++) {
                product = product.times(n.minus(Ball.of(j))).divide(j + 1L);
            }
            return product;
        }
        // log Γ(n) has about log₂ n bits before its point, and they cancel.
        int bits = precision + 16 + (int) Math.max(0, Math.min(1e4, Math.max(n.log2Upper(), k.log2Upper())));
        Ball above = n.withPrecision(bits).plus(Ball.ONE);
        Ball first = k.withPrecision(bits).plus(Ball.ONE);
        Ball second = above.minus(k);
        Ball factor = Ball.ONE;
        Ball logarithm = Ball.ZERO;
        // Γ(z) Γ(1 − z) = π / sin πz takes each argument to the right, where Γ has no pole.
        for (int i = 0; i < 3; i++) {
            Ball z = List.of(above, first, second).get(i);
            boolean left = z.doubleValue() < 0.5;
            if (left && i > 0 && z.isExact() && whole(z).isPresent()) {
                return Ball.ZERO.withPrecision(precision);
            } else if (left) {
                Ball pi = Elementary.pi(bits);
                Ball sine = Elementary.sin(pi.times(z)).divide(pi);
                factor = i == 0 ? factor.divide(sine) : factor.times(sine);
            }
            Ball term = BallFunctions.apply(Builtin.LOG_GAMMA, List.of(left ? Ball.ONE.minus(z) : z), bits);
            logarithm = (i == 0) == left ? logarithm.minus(term) : logarithm.plus(term);
        }
        return factor.times(Elementary.exp(logarithm)).withPrecision(precision);
    }

    private static Ball atPole(BigInteger top, Ball n, Ball k, int precision) {
        BigInteger bottom = whole(k).filter(value -> (n.isExact() && k.isExact()) || precision >= DECISIVE_BITS)
                .orElseThrow(() -> new PrecisionLoss("a binomial coefficient at a pole"));
        BigInteger count = bottom.signum() >= 0 ? bottom : top.subtract(bottom);
        if (count.signum() < 0) {
            return Ball.ZERO.withPrecision(precision);
        }
        Ball size =
                of(ball(count.subtract(top).subtract(BigInteger.ONE), precision), ball(count, precision), precision);
        return count.testBit(0) ? size.negate() : size;
    }

    /** The whole number that the ball holds, if any. */
    private static Optional<BigInteger> whole(Ball x) {
        if (x.log2Upper() > DECISIVE_BITS * 10.0 || x.log2Radius() > -2) {
            throw new PrecisionLoss("a binomial coefficient of a number that is too large or hardly known");
        }
        BigInteger nearest = x.log2Upper() < -2
                ? BigInteger.ZERO
                : x.toRational().plus(Rational.of(1, 2)).floor();
        return Optional.of(nearest).filter(value -> x.overlaps(ball(value, x.precision())));
    }

    private static Ball ball(BigInteger value, int precision) {
        return Ball.of(Rational.of(value, BigInteger.ONE), Math.max(precision, value.bitLength() + 2));
    }
}
