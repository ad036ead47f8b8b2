package dev.lundberg.numeric.internal;

import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Digits;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;

/** Turns balls into decimal digits and estimates, and back. An estimate's error covers the radius and the rounding. */
public final class Rounding {
    /** A value below 2 to this power, about 1e-999999, is given as 0 with that error. */
    private static final double LOG2_SMALLEST = -3_321_920;

    private Rounding() {}

    /** The real part as an estimate: a double where one will do, else so many digits. */
    public static Estimate estimate(Ball ball, int digits, Method method) {
        Ball value = ball.real();
        if (value.isZero()) {
            return Estimate.of(0, 0, method);
        }
        if (value.log2Upper() < LOG2_SMALLEST) {
            return Estimate.of(BigDecimal.ZERO, BigDecimal.ONE.scaleByPowerOfTen(-999_990), method);
        }
        if (value.log2Upper() > -LOG2_SMALLEST) {
            throw new AccuracyException("the value is above 1e999999, past the range of the output");
        }
        if (value.containsZero()) {
            return Estimate.of(BigDecimal.ZERO, upper(value), method);
        }
        // Within 2^±960, both the value and an error 60 bits below it are normal doubles.
        if (digits <= Digits.DOUBLE && Math.abs(value.log2Modulus()) < 960) {
            double nearest = value.doubleValue();
            Ball miss = value.minus(Ball.of(nearest));
            return Estimate.of(nearest, Math.pow(2, miss.log2Upper()) * (1 + 1e-9), method);
        }
        BigDecimal decimal = decimal(value, digits <= Digits.DOUBLE ? 17 : digits);
        Ball miss = value.minus(ball(decimal, value.precision() + Digits.toBits(digits) + 30));
        return Estimate.of(decimal, miss.isZero() ? BigDecimal.ZERO : upper(miss), method);
    }

    /** The real part of the centre, to so many significant digits. */
    public static BigDecimal decimal(Ball ball, int digits) {
        Ball value = ball.real().midpoint();
        if (value.isZero()) {
            return BigDecimal.ZERO;
        }
        int bits = Digits.toBits(digits) + 80;
        int scale = digits + 10 - (int) (value.log2Modulus() * Math.log10(2));
        Ball whole =
                value.withPrecision(bits).times(Ball.of(10).withPrecision(bits).pow(scale));
        return new BigDecimal(whole.toRational().floor(), scale).round(new MathContext(digits, RoundingMode.HALF_EVEN));
    }

    /** A ball that holds the decimal. */
    public static Ball ball(BigDecimal decimal, int precision) {
        BigDecimal stripped = decimal.stripTrailingZeros();
        return Ball.of(Rational.of(stripped.unscaledValue(), BigInteger.ONE), precision)
                .times(Ball.of(10).withPrecision(precision).pow(-(long) stripped.scale()));
    }

    /** A ball that holds all that the estimate allows. */
    public static Ball ball(Estimate estimate, int precision) {
        return estimate.fitsDouble()
                ? Ball.of(estimate.value()).withPrecision(precision).widen(Ball.of(estimate.error()))
                : ball(estimate.decimalValue(), precision).widen(ball(estimate.decimalError(), 64));
    }

    private static BigDecimal upper(Ball ball) {
        double log10 = ball.log2Upper() * Math.log10(2);
        int whole = (int) Math.floor(log10);
        return BigDecimal.valueOf(Math.pow(10, log10 - whole) * (1 + 1e-6)).scaleByPowerOfTen(whole);
    }
}
