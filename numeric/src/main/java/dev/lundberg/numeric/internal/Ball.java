package dev.lundberg.numeric.internal;

import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Interruption;
import java.math.BigInteger;

/**
 * A complex disc that is known to hold a number: (re + i im ± radius) 2^exponent. This is midpoint-radius arithmetic,
 * as in Johansson (2017). Every operation returns a disc that holds the true result for all numbers in its operands,
 * and works at the higher of their precisions. The centre is truncated, and each truncation adds one unit to the
 * radius. Immutable.
 */
public final class Ball {
    public static final Ball ZERO = of(0);
    public static final Ball ONE = of(1);
    public static final Ball I = new Ball(BigInteger.ZERO, BigInteger.ONE, 0, 0, 64);

    /** Covers the rounding of the few double operations that compute a radius. */
    private static final double UP = 1 + 0x1p-40;

    /** Bits of the midpoint that are kept below the radius. */
    private static final int NOISE_BITS = 30;

    private static final double LOG_2 = Math.log(2);

    final BigInteger re;
    final BigInteger im;
    final long exponent;
    private final double radius;
    private final int precision;

    private Ball(BigInteger re, BigInteger im, long exponent, double radius, int precision) {
        // The sum of two exponents must still fit a long.
        if (Math.abs(exponent) > 1L << 60) {
            throw new PrecisionLoss("a number's binary exponent is past the limit of 2^60");
        }
        this.re = re;
        this.im = im;
        this.exponent = exponent;
        this.radius = radius;
        this.precision = precision;
    }

    public static Ball of(long value) {
        return new Ball(BigInteger.valueOf(value), BigInteger.ZERO, 0, 0, 64);
    }

    /** The exact binary value of a double. */
    public static Ball of(double value) {
        if (!Double.isFinite(value)) {
            throw new PrecisionLoss("a double overflowed");
        }
        int shift = value == 0 ? 0 : Math.getExponent(value) - 52;
        return new Ball(BigInteger.valueOf((long) Math.scalb(value, -shift)), BigInteger.ZERO, shift, 0, 64);
    }

    public static Ball of(Rational value, int precision) {
        if (value.isInteger()) {
            return rounded(value.numerator(), BigInteger.ZERO, 0, 0, precision);
        }
        int shift = Math.max(
                0,
                precision + value.denominator().bitLength() - value.numerator().bitLength());
        BigInteger[] parts = value.numerator().shiftLeft(shift).divideAndRemainder(value.denominator());
        return rounded(parts[0], BigInteger.ZERO, -shift, parts[1].signum() == 0 ? 0 : 1, precision);
    }

    public static Ball complex(double re, double im, int precision) {
        return of(re).withPrecision(precision).plus(of(im).timesI());
    }

    /** The disc about 0 of radius 2^log2, or a little more. */
    public static Ball within(double log2) {
        if (log2 == Double.NEGATIVE_INFINITY) {
            return ZERO;
        }
        long whole = (long) Math.floor(log2);
        double slack = 1e-9 + 4 * Math.ulp(log2);
        return new Ball(BigInteger.ZERO, BigInteger.ZERO, whole - 20, Math.pow(2, log2 - whole + 20 + slack), 64);
    }

    private static Ball rounded(BigInteger re, BigInteger im, long exponent, double radius, int precision) {
        int shift = Math.max(bits(re, im) - precision, Math.getExponent(radius) - NOISE_BITS);
        if (shift <= 0) {
            return new Ball(re, im, exponent, radius, precision);
        }
        double wider = scaled(radius, -shift) + truncation(re, im, shift);
        return new Ball(re.shiftRight(shift), im.shiftRight(shift), exponent + shift, wider * UP, precision);
    }

    private static int bits(BigInteger re, BigInteger im) {
        return Math.max(re.bitLength(), im.bitLength()) + 1;
    }

    /** A radius in other units. It never underflows to 0, which would claim exactness. */
    private static double scaled(double radius, long shift) {
        return radius == 0 ? 0 : Math.max(Math.scalb(radius, clamp(shift)), 0x1p-20);
    }

    private static int clamp(long shift) {
        return (int) Math.max(-1_000_000_000, Math.min(1_000_000_000, shift));
    }

    private static double truncation(BigInteger re, BigInteger im, long shift) {
        return (re.signum() != 0 && re.getLowestSetBit() < shift ? 1 : 0)
                + (im.signum() != 0 && im.getLowestSetBit() < shift ? 1 : 0);
    }

    private static double toDouble(BigInteger value, long shift) {
        int drop = Math.max(0, value.bitLength() - 62);
        return Math.scalb((double) value.shiftRight(drop).longValue(), clamp(shift + drop));
    }

    /** The modulus of the midpoint's mantissa, times 2^shift. */
    private double modulus(long shift) {
        if (im.signum() == 0) {
            return Math.abs(toDouble(re, shift));
        }
        int top = bits(re, im);
        double x = toDouble(re, -top);
        double y = toDouble(im, -top);
        return Math.scalb(Math.sqrt(x * x + y * y), clamp(shift + top));
    }

    public Ball plus(Ball that) {
        int bits = Math.max(precision, that.precision);
        if (isZero() || that.isZero()) {
            return (isZero() ? that : this).withPrecision(bits);
        }
        // The sum is held in the finest unit that neither the precision nor the radii make meaningless.
        long top = Math.max(exponent + bits(re, im), that.exponent + bits(that.re, that.im));
        long unit = Math.max(Math.min(exponent, that.exponent), top - bits - 2);
        unit = Math.max(unit, Math.max(finestUsefulUnit(), that.finestUsefulUnit()));
        int mine = clamp(exponent - unit);
        int theirs = clamp(that.exponent - unit);
        double sum = scaled(radius, mine)
                + truncation(re, im, -mine)
                + scaled(that.radius, theirs)
                + truncation(that.re, that.im, -theirs);
        return rounded(
                re.shiftLeft(mine).add(that.re.shiftLeft(theirs)),
                im.shiftLeft(mine).add(that.im.shiftLeft(theirs)),
                unit,
                sum * UP,
                bits);
    }

    private long finestUsefulUnit() {
        return radius == 0 ? Long.MIN_VALUE : exponent + Math.getExponent(radius) - NOISE_BITS;
    }

    public Ball minus(Ball that) {
        return plus(that.negate());
    }

    public Ball negate() {
        return new Ball(re.negate(), im.negate(), exponent, radius, precision);
    }

    public Ball times(Ball that) {
        Interruption.check();
        int bits = Math.max(precision, that.precision);
        if (isZero() || that.isZero()) {
            return ZERO.withPrecision(bits);
        }
        BigInteger x = re.multiply(that.re).subtract(im.multiply(that.im));
        BigInteger y = re.multiply(that.im).add(im.multiply(that.re));
        int shift = Math.max(0, bits(x, y) - bits);
        if (that.radius > 0) {
            shift = Math.max(shift, bits(re, im) + Math.getExponent(that.radius) - NOISE_BITS);
        }
        if (radius > 0) {
            shift = Math.max(shift, bits(that.re, that.im) + Math.getExponent(radius) - NOISE_BITS);
        }
        // |xy − ab| ≤ |a| s + |b| r + rs, for x within r of a and y within s of b.
        double spread = (that.radius > 0 ? modulus(-shift) * that.radius : 0)
                + (radius > 0 ? that.modulus(-shift) * radius : 0)
                + scaled(radius * that.radius, -shift)
                + truncation(x, y, shift);
        if (radius > 0 || that.radius > 0) {
            spread = Math.max(spread, 0x1p-20);
        }
        return rounded(x.shiftRight(shift), y.shiftRight(shift), exponent + that.exponent + shift, spread * UP, bits);
    }

    public Ball times(long factor) {
        return times(of(factor));
    }

    public Ball timesI() {
        return new Ball(im.negate(), re, exponent, radius, precision);
    }

    /** This times 2^power, exactly. */
    public Ball scaleByTwo(long power) {
        return isZero() ? this : new Ball(re, im, exponent + power, radius, precision);
    }

    /** The reciprocal. Throws {@link PrecisionLoss} if the disc comes near 0. */
    public Ball inverse() {
        int top = bits(re, im);
        double relative = scaledRadius(-top) / modulus(-top);
        // The bound below divides by 1 − relative, which must stay clear of its own rounding.
        if (!(relative < 0.9)) {
            throw new PrecisionLoss("division by a number that may be zero");
        }
        int shift = top + (radius == 0 ? precision : Math.min(precision, top + 60));
        BigInteger norm = im.signum() == 0 ? re : re.multiply(re).add(im.multiply(im));
        BigInteger[] x =
                (im.signum() == 0 ? BigInteger.ONE : re).shiftLeft(shift).divideAndRemainder(norm);
        BigInteger y = im.negate().shiftLeft(shift).divide(norm);
        // |1/z - 1/m| <= r / (|m| (|m| - r))
        double spread =
                radius == 0 ? 0 : scaled(radius / (modulus(-top) * modulus(-top) * (1 - relative)), shift - 2L * top);
        double lost = im.signum() != 0 ? 2 : x[1].signum() != 0 ? 1 : 0;
        return rounded(x[0], y, -exponent - shift, (spread + lost) * UP, precision);
    }

    private double scaledRadius(long shift) {
        return Math.scalb(radius, clamp(shift));
    }

    public Ball divide(Ball that) {
        return times(that.withPrecision(Math.max(precision, that.precision)).inverse());
    }

    public Ball divide(long divisor) {
        return divide(of(divisor));
    }

    public Ball pow(long power) {
        if (power < 0) {
            return inverse().pow(-power);
        }
        Ball result = ONE.withPrecision(precision);
        Ball square = this;
        for (long rest = power; rest > 0; rest >>= 1) {
            result = (rest & 1) == 1 ? result.times(square) : result;
            square = rest > 1 ? square.times(square) : square;
        }
        return result;
    }

    public Ball conjugate() {
        return new Ball(re, im.negate(), exponent, radius, precision);
    }

    public Ball real() {
        return new Ball(re, BigInteger.ZERO, exponent, radius, precision);
    }

    public Ball imaginary() {
        return new Ball(im, BigInteger.ZERO, exponent, radius, precision);
    }

    /** The centre, as an exact number. */
    public Ball midpoint() {
        return radius == 0 ? this : new Ball(re, im, exponent, 0, precision);
    }

    /** This, with its radius grown by the greatest modulus in {@code error}. */
    public Ball widen(Ball error) {
        return plus(within(error.log2Upper()));
    }

    public int precision() {
        return precision;
    }

    public Ball withPrecision(int bits) {
        return bits == precision ? this : rounded(re, im, exponent, radius, bits);
    }

    /** Whether this is exactly 0. */
    public boolean isZero() {
        return radius == 0 && re.signum() == 0 && im.signum() == 0;
    }

    public boolean isExact() {
        return radius == 0;
    }

    /** Whether the centre lies on the real axis. */
    public boolean isReal() {
        return im.signum() == 0;
    }

    public boolean containsZero() {
        return radius == 0 ? isZero() : modulus(0) <= radius * UP;
    }

    public boolean overlaps(Ball that) {
        return minus(that).containsZero();
    }

    /** The sign of the real part, or 0 if the disc meets the imaginary axis. */
    public int sign() {
        return real().containsZero() ? 0 : re.signum();
    }

    /** The binary logarithm of the centre's modulus. */
    public double log2Modulus() {
        int top = bits(re, im);
        return Math.log(modulus(-top)) / LOG_2 + top + exponent;
    }

    public double log2Radius() {
        return Math.log(radius) / LOG_2 + exponent;
    }

    /** The binary logarithm of the greatest modulus in the disc. */
    public double log2Upper() {
        int top = bits(re, im);
        return Math.log(modulus(-top) + scaledRadius(-top)) / LOG_2 + top + exponent;
    }

    /** How many leading bits are certain. */
    public double accurateBits() {
        return radius == 0 ? Double.POSITIVE_INFINITY : log2Modulus() - log2Radius();
    }

    /** The real part of the centre, within one rounding. */
    public double doubleValue() {
        return toDouble(re, exponent);
    }

    public double imaginaryValue() {
        return toDouble(im, exponent);
    }

    public double radius() {
        return radius == 0 ? 0 : Math.nextUp(scaledRadius(exponent));
    }

    /** The real part of the centre, exactly. */
    public Rational toRational() {
        return Rational.of(
                re.shiftLeft(clamp(Math.max(0, exponent))), BigInteger.ONE.shiftLeft(clamp(Math.max(0, -exponent))));
    }

    @Override
    public String toString() {
        return "(" + doubleValue() + ", " + imaginaryValue() + ") +/- " + radius();
    }
}
