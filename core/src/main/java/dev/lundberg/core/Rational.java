package dev.lundberg.core;

import dev.lundberg.core.internal.Interruption;
import dev.lundberg.core.internal.Workers;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * An exact fraction, in lowest terms and with a positive denominator. Immutable. Arithmetic on large fractions ends
 * with an {@link AccuracyException} if its thread is interrupted.
 */
public final class Rational implements Comparable<Rational> {
    public static final Rational ZERO = of(0);
    public static final Rational ONE = of(1);

    /** Twice the most digits that can be asked for, so that any result can be typed back in. */
    private static final int MAX_TYPED_DIGITS = 2000;

    /** Keeps a few typed characters, such as 9^9^9, from asking for a number that takes hours to reduce. */
    private static final int MAX_POWER_BITS = 1_000_000;

    private final BigInteger numerator;
    private final BigInteger denominator;

    private Rational(BigInteger numerator, BigInteger denominator) {
        this.numerator = numerator;
        this.denominator = denominator;
    }

    public static Rational of(long value) {
        return new Rational(BigInteger.valueOf(value), BigInteger.ONE);
    }

    /**
     * The fraction in lowest terms.
     *
     * @throws InvalidInputException if the denominator is 0
     */
    public static Rational of(long numerator, long denominator) {
        return of(BigInteger.valueOf(numerator), BigInteger.valueOf(denominator));
    }

    /**
     * The fraction in lowest terms.
     *
     * @throws InvalidInputException if the denominator is 0
     */
    public static Rational of(BigInteger numerator, BigInteger denominator) {
        if (denominator.signum() == 0) {
            throw new InvalidInputException("division by zero");
        }
        if (denominator.equals(BigInteger.ONE)) {
            return new Rational(numerator, denominator);
        }
        if (numerator.bitLength() < Long.SIZE - 1 && denominator.bitLength() < Long.SIZE - 1) {
            return reduced(numerator.longValue(), denominator.longValue());
        }
        BigInteger common = gcd(numerator, denominator);
        BigInteger divisor = denominator.signum() < 0 ? common.negate() : common;
        return new Rational(numerator.divide(divisor), denominator.divide(divisor));
    }

    /** Most fractions are small, and Euclid's algorithm in longs spares them five objects. */
    private static Rational reduced(long numerator, long denominator) {
        long common = Math.abs(denominator);
        for (long rest = Math.abs(numerator) % common; rest != 0; ) {
            long next = common % rest;
            common = rest;
            rest = next;
        }
        long divisor = denominator < 0 ? -common : common;
        return new Rational(BigInteger.valueOf(numerator / divisor), BigInteger.valueOf(denominator / divisor));
    }

    /** The time of a greatest common divisor grows as the square of the bits, and reaches a tenth of a second here. */
    private static BigInteger gcd(BigInteger a, BigInteger b) {
        int bits = Math.min(a.bitLength(), b.bitLength());
        if (bits > Long.SIZE) {
            Interruption.check();
        }
        return bits > 50_000 ? Workers.detached(() -> a.gcd(b)) : a.gcd(b);
    }

    /**
     * The number that a double stands for: the shortest decimal that reads back as it, so that 1.1 is 11/10. If that
     * has more than 15 digits and a fraction with a denominator up to 10,000 reads back too, it is that: 1.0/3 is 1/3.
     *
     * @throws InvalidInputException if the value is NaN or infinite
     */
    public static Rational from(double value) {
        if (!Double.isFinite(value)) {
            throw new InvalidInputException(value + " is not a finite number");
        }
        if (value == Math.rint(value) && Math.abs(value) < 1e15) {
            return of((long) value);
        }
        // Before JDK 19, Double.toString can give more digits than are needed. A normal double tells
        // all decimals of 15 digits apart, so the first length that reads back is the shortest.
        BigDecimal exact = new BigDecimal(value);
        for (int digits = Math.abs(value) < Double.MIN_NORMAL ? 1 : 15; ; digits++) {
            BigDecimal rounded = exact.round(new MathContext(digits, RoundingMode.HALF_EVEN));
            if (rounded.doubleValue() == value) {
                return digits > 15 ? smallFraction(value).orElseGet(() -> from(rounded)) : from(rounded);
            }
        }
    }

    /**
     * The first convergent of the continued fraction that reads back as the double. Below a million, two fractions with
     * denominators up to 10,000 are at least 80 units in the last place apart, so a chance match is rare.
     */
    private static Optional<Rational> smallFraction(double value) {
        double rest = Math.abs(value);
        double before = 0;
        for (double denominator = 1; denominator <= 10_000 && Math.abs(value) < 1e6; ) {
            double numerator = Math.rint(value * denominator);
            if (numerator / denominator == value) {
                return Optional.of(of((long) numerator, (long) denominator));
            }
            rest = 1 / (rest - Math.floor(rest));
            double next = Math.floor(rest) * denominator + before;
            before = denominator;
            denominator = next;
        }
        return Optional.empty();
    }

    /** The exact value of a decimal. */
    public static Rational from(BigDecimal value) {
        return value.scale() > 0
                ? of(value.unscaledValue(), BigInteger.TEN.pow(value.scale()))
                : of(value.toBigIntegerExact(), BigInteger.ONE);
    }

    /**
     * Reads {@code 3}, {@code -1.25}, {@code 1e-6} or {@code 2/3}, with up to 2,000 digits and as large an exponent.
     *
     * @throws InvalidInputException if the text is none of these, is past that limit, or divides by zero
     */
    public static Rational parse(String text) {
        int slash = text.indexOf('/');
        return slash < 0
                ? parseDecimal(text)
                : parseDecimal(text.substring(0, slash)).divide(parseDecimal(text.substring(slash + 1)));
    }

    private static Rational parseDecimal(String text) {
        String limit = "a number is past the limit of " + MAX_TYPED_DIGITS + " digits, before or after the point";
        if (text.length() > MAX_TYPED_DIGITS + 10 || text.matches(".*[eE][-+]?0*[1-9]\\d{5,}")) {
            throw new InvalidInputException(limit);
        }
        try {
            BigDecimal decimal = new BigDecimal(text.strip());
            if (Math.abs((long) decimal.scale()) > MAX_TYPED_DIGITS) {
                throw new InvalidInputException(limit);
            }
            return from(decimal);
        } catch (NumberFormatException e) {
            throw new InvalidInputException("'" + text + "' is not a number", e);
        }
    }

    public BigInteger numerator() {
        return numerator;
    }

    public BigInteger denominator() {
        return denominator;
    }

    public Rational plus(Rational that) {
        if (signum() == 0 || that.signum() == 0) {
            return signum() == 0 ? that : this;
        }
        if (denominator.equals(that.denominator)) {
            return of(numerator.add(that.numerator), denominator);
        }
        return of(
                numerator.multiply(that.denominator).add(that.numerator.multiply(denominator)),
                denominator.multiply(that.denominator));
    }

    public Rational minus(Rational that) {
        return plus(that.negate());
    }

    public Rational times(Rational that) {
        if (signum() == 0 || that.signum() == 0) {
            return ZERO;
        }
        return of(numerator.multiply(that.numerator), denominator.multiply(that.denominator));
    }

    /**
     * The quotient.
     *
     * @throws InvalidInputException if that is 0
     */
    public Rational divide(Rational that) {
        return of(numerator.multiply(that.denominator), denominator.multiply(that.numerator));
    }

    public Rational negate() {
        return new Rational(numerator.negate(), denominator);
    }

    public Rational abs() {
        return signum() < 0 ? negate() : this;
    }

    /**
     * An integer power, with 0⁰ = 1.
     *
     * @throws InvalidInputException for a negative power of 0, or a result of more than about a million bits
     */
    public Rational pow(int exponent) {
        long size = Math.max(numerator.abs().bitLength(), denominator.bitLength()) - 1L;
        if (size * Math.abs((long) exponent) > MAX_POWER_BITS || exponent == Integer.MIN_VALUE) {
            throw new InvalidInputException("a power is past the limit on the size of a number, a million bits");
        }
        return exponent < 0
                ? ONE.divide(this).pow(-exponent)
                : new Rational(numerator.pow(exponent), denominator.pow(exponent));
    }

    /** The greatest integer not above this. */
    public BigInteger floor() {
        return numerator.subtract(numerator.mod(denominator)).divide(denominator);
    }

    public int signum() {
        return numerator.signum();
    }

    public boolean isInteger() {
        return denominator.equals(BigInteger.ONE);
    }

    /** The value, if it is an integer from −2²⁹ to 2²⁹ − 1. The sum of two such does not overflow. */
    public OptionalInt asInt() {
        return isInteger() && numerator.bitLength() < 30 ? OptionalInt.of(numerator.intValue()) : OptionalInt.empty();
    }

    /** The nearest double, and the even one in a tie; infinite or zero past its range. */
    public double doubleValue() {
        if (numerator.bitLength() <= 53 && denominator.bitLength() <= 53) {
            return numerator.doubleValue() / denominator.doubleValue();
        }
        int shift = 66 - numerator.bitLength() + denominator.bitLength();
        BigInteger[] parts = shift >= 0
                ? numerator.abs().shiftLeft(shift).divideAndRemainder(denominator)
                : numerator.abs().divideAndRemainder(denominator.shiftLeft(-shift));
        BigInteger sticky = parts[1].signum() == 0 ? parts[0] : parts[0].setBit(0);
        if (sticky.bitLength() - shift <= Double.MIN_EXPONENT) {
            // A subnormal double has fewer than 53 bits, and rounding to 53 first could break a tie the wrong way.
            BigDecimal units = new BigDecimal(numerator.abs().shiftLeft(1074))
                    .divide(new BigDecimal(denominator), 0, RoundingMode.HALF_EVEN);
            return signum() * units.doubleValue() * Double.MIN_VALUE;
        }
        return signum() * Math.scalb(sticky.doubleValue(), -shift);
    }

    /** The value as a decimal, if its expansion ends. */
    public Optional<BigDecimal> asDecimal() {
        BigInteger odd = denominator.shiftRight(denominator.getLowestSetBit());
        BigInteger five = BigInteger.valueOf(5);
        return five.modPow(BigInteger.valueOf(odd.bitLength()), odd).signum() == 0
                ? Optional.of(new BigDecimal(numerator).divide(new BigDecimal(denominator)))
                : Optional.empty();
    }

    @Override
    public int compareTo(Rational that) {
        return numerator.multiply(that.denominator).compareTo(that.numerator.multiply(denominator));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Rational that
                && numerator.equals(that.numerator)
                && denominator.equals(that.denominator);
    }

    @Override
    public int hashCode() {
        return 31 * numerator.hashCode() + denominator.hashCode();
    }

    @Override
    public String toString() {
        return isInteger() ? numerator.toString() : numerator + "/" + denominator;
    }
}
