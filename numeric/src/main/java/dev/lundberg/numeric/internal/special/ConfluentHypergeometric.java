package dev.lundberg.numeric.internal.special;

import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Memo;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.Elementary;
import dev.lundberg.numeric.internal.PrecisionLoss;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The two solutions of z w'' + (b − z) w' − a w = 0: Kummer's M and Tricomi's U, on its principal branch. For large z
 * both come from the asymptotic series S(a, c; z) = Σ (a)_k (c)_k / (k! (−z)^k), and otherwise from
 *
 * <pre>
 * M(a, b, z) = Σ (a)_k z^k / ((b)_k k!),
 * U(a, b, z) = π / sin πb × (M(a, b, z) / (Γ(b) Γ(c)) − z^{1−b} M(c, 2 − b, z) / (Γ(2 − b) Γ(a))),  c = a − b + 1,
 * </pre>
 *
 * with as many spare bits as these cancel (Abramowitz and Stegun 1964, 13.1.2, 13.1.3, 13.5.1 and 13.5.2). A whole b is
 * moved by less than the rounding. Each sum is taken at the centre of z. Its radius is an estimate: a multiple of the
 * first term left out, and the slope in z times the radius of z.
 */
public final class ConfluentHypergeometric {
    /** The least term of S is about e^{−|z|}, so it serves from this many times the bits wanted. */
    private static final double ASYMPTOTIC = Math.log(2);

    /** The power series needs about 3|z| terms, of 3|z| more bits. */
    private static final double MAX_SERIES_ARGUMENT = 1e4;

    private static final Memo<Pair, List<Ball>> FACTORS = Memo.of(64, ConfluentHypergeometric::factors);

    private static final Memo<Map.Entry<Rational, Integer>, Ball> RECIPROCALS =
            Memo.of(64, at -> GammaFunction.reciprocal(Ball.of(at.getKey(), at.getValue())));

    private record Pair(Rational a, Rational b, int bits) {}

    private ConfluentHypergeometric() {}

    /** U(a, b, z), for z other than 0. */
    public static Ball tricomi(Rational a, Rational b, Ball z) {
        int bits = z.precision();
        Rational c = a.minus(b).plus(Rational.ONE);
        Ball x = centre(z, bits + 16);
        Optional<HypergeometricSeries> far = asymptotic(a, c, x, bits + 8);
        if (far.isPresent()) {
            return far.get()
                    .times(power(x, a.negate()), Ball.of(a.negate(), 64))
                    .over(z);
        }
        Rational moved = b.isInteger() ? b.plus(Rational.of(2).pow(-(bits + 31) / 16 * 16)) : b;
        // The two terms cancel by as many bits as b is near a whole number.
        Rational fraction =
                moved.minus(Rational.of(moved.plus(Rational.of(1, 2)).floor(), BigInteger.ONE));
        int work = rounded(seriesBits(x, bits)
                + fraction.denominator().bitLength()
                - fraction.numerator().bitLength());
        x = x.withPrecision(work);
        List<Ball> factors = FACTORS.apply(new Pair(a, moved, work));
        Rational exponent = Rational.ONE.minus(moved);
        HypergeometricSeries sum = series(a, moved, x)
                .times(factors.get(0), Ball.ZERO)
                .plus(series(a.plus(exponent), exponent.plus(Rational.ONE), x)
                        .times(
                                factors.get(1)
                                        .times(power(x, Rational.ONE.minus(b)))
                                        .times(nearOne(x, b.minus(moved), bits)),
                                Ball.of(exponent, work)))
                .times(factors.get(2), Ball.ZERO);
        Ball value = sum.over(z);
        return b.isInteger()
                ? value.widen(Ball.within(
                        Math.max(sum.value().log2Upper(), sum.slope().log2Upper()) - bits))
                : value;
    }

    /** M(a, b, z), for z other than 0 and a b that is no pole of Γ. */
    public static Ball kummer(Rational a, Rational b, Ball z) {
        int bits = z.precision();
        Ball x = centre(z, bits + 16 + (int) Math.max(0, z.log2Upper()));
        Optional<HypergeometricSeries> first = asymptotic(a, a.minus(b).plus(Rational.ONE), x, bits + 8);
        Optional<HypergeometricSeries> second =
                first.flatMap(sum -> asymptotic(b.minus(a), Rational.ONE.minus(a), x.negate(), bits + 8));
        if (second.isEmpty() || modulus(x) < ASYMPTOTIC * bits) {
            return series(a, b, x.withPrecision(seriesBits(x, bits))).over(z);
        }
        Function<Rational, Ball> reciprocal = p -> reciprocalGamma(p, bits);
        Ball value = first.orElseThrow()
                .times(power(x.negate(), a.negate()).times(reciprocal.apply(b.minus(a))), Ball.of(a.negate(), 64))
                .plus(second.get()
                        .times(
                                Elementary.exp(x).times(power(x, a.minus(b))).times(reciprocal.apply(a)),
                                x.plus(Ball.of(a.minus(b), 64))))
                .times(reciprocal.apply(b).inverse(), Ball.ZERO)
                .over(z);
        return x.isReal() ? value.real() : value;
    }

    /** z^ε for an ε below the rounding, whose logarithm therefore needs none of the bits that a whole b costs. */
    private static Ball nearOne(Ball z, Rational epsilon, int bits) {
        if (epsilon.signum() == 0) {
            return Ball.ONE;
        }
        Ball y = Elementary.log(z.withPrecision(seriesBits(z, bits)))
                .withPrecision(z.precision())
                .times(Ball.of(epsilon, z.precision()));
        return Elementary.exp(y);
    }

    /** 1/Γ of a parameter, which is remembered from one argument to the next. */
    public static Ball reciprocalGamma(Rational p, int bits) {
        return RECIPROCALS.apply(Map.entry(p, rounded(bits + 16)));
    }

    private static List<Ball> factors(Pair pair) {
        Function<Rational, Ball> reciprocal = p -> GammaFunction.reciprocal(Ball.of(p, pair.bits));
        Ball pi = Elementary.pi(pair.bits);
        Ball common = pi.divide(Elementary.sin(pi.times(Ball.of(pair.b, pair.bits))));
        Rational exponent = Rational.ONE.minus(pair.b);
        return List.of(
                reciprocal.apply(pair.b).times(reciprocal.apply(pair.a.plus(exponent))),
                reciprocal
                        .apply(exponent.plus(Rational.ONE))
                        .times(reciprocal.apply(pair.a))
                        .negate(),
                common);
    }

    /** A centre on the cut counts as just above it, as it does for the logarithm. */
    private static Ball centre(Ball z, int bits) {
        if (z.accurateBits() < 8 || z.isZero()) {
            throw new PrecisionLoss("a special function of a number that is hardly known");
        }
        return (z.imaginary().containsZero() ? z.real() : z).midpoint().withPrecision(bits);
    }

    private static double modulus(Ball z) {
        return Math.pow(2, z.log2Modulus());
    }

    /** The terms reach e^{|z|}, and the sum may be as small as 1, or e^{−|z|} for M. */
    private static int seriesBits(Ball z, int bits) {
        if (modulus(z) > MAX_SERIES_ARGUMENT) {
            throw new PrecisionLoss("a special function with a large parameter, and an argument past the limit of "
                    + MAX_SERIES_ARGUMENT);
        }
        return bits + 32 + (int) (1.5 * (modulus(z) + Math.max(0, -z.doubleValue())));
    }

    /** Few different precisions let the factors be shared. */
    private static int rounded(int bits) {
        return (bits + 63) / 64 * 64;
    }

    /** z^p on the principal branch, by products and a square root where p allows. */
    public static Ball power(Ball z, Rational p) {
        OptionalInt twice = p.times(Rational.of(2)).asInt();
        return twice.isEmpty()
                ? Elementary.pow(z, Ball.of(p, z.precision()))
                : p.isInteger()
                        ? z.pow(twice.getAsInt() / 2)
                        : Elementary.sqrt(z).pow(twice.getAsInt());
    }

    private static HypergeometricSeries series(Rational a, Rational b, Ball z) {
        // From here on each term is less than half the one before, so twice the last bounds the rest.
        double falling = 2 * Math.abs(b.doubleValue())
                + 2 * modulus(z)
                + Math.sqrt(4 * Math.abs(a.doubleValue()) * modulus(z))
                + 2;
        return HypergeometricSeries.of(List.of(a), List.of(b), z, z.precision(), falling, Double.POSITIVE_INFINITY)
                .orElseThrow();
    }

    /** S(a, c; z), if it ends or if its terms fall below so many bits before they grow. */
    private static Optional<HypergeometricSeries> asymptotic(Rational a, Rational c, Ball z, int bits) {
        boolean ends = Stream.of(a, c).anyMatch(p -> p.isInteger() && p.signum() <= 0);
        double size = modulus(z);
        if (!ends && (size < ASYMPTOTIC * bits || size < 2 * Math.abs(a.doubleValue() - c.doubleValue()) + 2)) {
            return Optional.empty();
        }
        // While k + a or k + c is negative, a small term may be followed by larger ones.
        double least = ends ? Double.POSITIVE_INFINITY : -Math.min(a.doubleValue(), c.doubleValue());
        return HypergeometricSeries.of(
                        List.of(a, c),
                        List.of(),
                        z.inverse().negate(),
                        bits,
                        least,
                        ends ? Double.POSITIVE_INFINITY : size + 8)
                .map(sum -> new HypergeometricSeries(sum.value(), sum.slope().negate()));
    }
}
