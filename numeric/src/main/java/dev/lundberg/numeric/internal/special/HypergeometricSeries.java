package dev.lundberg.numeric.internal.special;

import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Interruption;
import dev.lundberg.numeric.internal.Ball;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Σ_k t_k with t_0 = 1 and t_{k+1}/t_k = z Π(a + k) / ((k + 1) Π(b + k)), for rational a and b. The terms are held as
 * integers in units of 2^{−bits}, which is about ten times faster than balls. A rounding made in one term grows as the
 * later terms do, so with n terms the sum is off by at most 4n² units times the greatest such growth.
 *
 * @param value the sum
 * @param slope z times its derivative in z, roughly
 */
record HypergeometricSeries(Ball value, Ball slope) {
    HypergeometricSeries plus(HypergeometricSeries that) {
        return new HypergeometricSeries(value.plus(that.value), slope.plus(that.slope));
    }

    /** This times a factor g, for which z g'/g is given. */
    HypergeometricSeries times(Ball factor, Ball elasticity) {
        return new HypergeometricSeries(
                value.times(factor), slope.plus(value.times(elasticity)).times(factor));
    }

    /** The value over the whole of a ball, at whose centre this was summed. */
    Ball over(Ball z) {
        Ball spread = z.isExact() ? Ball.ZERO : slope.times(Ball.within(1 - z.accurateBits()));
        return value.widen(spread).withPrecision(z.precision());
    }

    /**
     * The sum up to the first term that is below the rounding.
     *
     * @param least no term before this one ends the sum, unless the series itself ends
     * @param most the sum is given up at this term
     */
    static Optional<HypergeometricSeries> of(
            List<Rational> above, List<Rational> below, Ball z, int bits, double least, double most) {
        int shift = (int) Math.max(0, Math.min(1 << 24, bits + 2 - Math.floor(z.log2Modulus())));
        BigInteger x = z.real().midpoint().scaleByTwo(shift).toRational().floor();
        BigInteger y = z.imaginary().midpoint().scaleByTwo(shift).toRational().floor();
        BigInteger[] term = {BigInteger.ONE.shiftLeft(bits), BigInteger.ZERO};
        BigInteger[] sum = term.clone();
        BigInteger[] slope = {BigInteger.ZERO, BigInteger.ZERO};
        double log2Z = z.log2Modulus();
        double log2Term = 0;
        double growth = 0;
        double greatest = 0;
        for (int k = 0; k < most; k++) {
            Interruption.check();
            BigInteger next = BigInteger.valueOf(k + 1L);
            BigInteger[] ratio = {BigInteger.ONE, next};
            multiply(ratio, 0, above, k);
            multiply(ratio, 1, below, k);
            double step = log2Z + log2(ratio[0]) - log2(ratio[1]);
            log2Term += step;
            if (ratio[0].signum() == 0 || (k >= least && log2Term < greatest - bits)) {
                Ball error = Ball.within(greatest + 2 * Math.log(k + 2.0) / Math.log(2) + 3 - bits);
                return Optional.of(new HypergeometricSeries(
                        ball(sum, bits).widen(error), ball(slope, bits).widen(error)));
            }
            growth = Math.max(0, growth + step);
            greatest = Math.max(greatest, growth);
            BigInteger[] product = {
                term[0].multiply(x).subtract(term[1].multiply(y)),
                term[0].multiply(y).add(term[1].multiply(x))
            };
            for (int part = 0; part < 2; part++) {
                term[part] = product[part].multiply(ratio[0]).shiftRight(shift).divide(ratio[1]);
                sum[part] = sum[part].add(term[part]);
                slope[part] = slope[part].add(term[part].multiply(next));
            }
        }
        return Optional.empty();
    }

    /** Multiplies the numerator, or the denominator, of a ratio by each p + k. */
    private static void multiply(BigInteger[] ratio, int side, List<Rational> parameters, int k) {
        for (Rational p : parameters) {
            ratio[side] = ratio[side].multiply(p.numerator().add(p.denominator().multiply(BigInteger.valueOf(k))));
            ratio[1 - side] = ratio[1 - side].multiply(p.denominator());
        }
    }

    private static double log2(BigInteger value) {
        int dropped = Math.max(0, value.bitLength() - 60);
        return dropped + Math.log(Math.abs((double) value.shiftRight(dropped).longValue())) / Math.log(2);
    }

    private static Ball ball(BigInteger[] parts, int bits) {
        Function<BigInteger, Ball> exact = part -> Ball.of(Rational.of(part, BigInteger.ONE), bits + 8);
        return exact.apply(parts[0]).plus(exact.apply(parts[1]).timesI()).scaleByTwo(-bits);
    }
}
