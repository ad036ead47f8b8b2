package dev.lundberg.core;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A finite real value, a bound or honest estimate of its absolute error, and the route that gave it. Immutable. */
public final class Estimate {
    private static final MathContext ERROR_DIGITS = new MathContext(2, RoundingMode.UP);

    private final double value;
    private final double error;
    private final @Nullable BigDecimal decimalValue;
    private final @Nullable BigDecimal decimalError;
    private final Method method;

    private Estimate(
            double value,
            double error,
            @Nullable BigDecimal decimalValue,
            @Nullable BigDecimal decimalError,
            Method method) {
        this.value = value;
        this.error = error;
        this.decimalValue = decimalValue;
        this.decimalError = decimalError;
        this.method = method;
    }

    /**
     * A value known to the accuracy of a double, or less.
     *
     * @param error the absolute error, 0 or more
     * @param method the route that gave the value
     * @throws AccuracyException if the value or the error is not finite, or the error is negative
     */
    public static Estimate of(double value, double error, Method method) {
        if (!Double.isFinite(value) || !Double.isFinite(error) || error < 0) {
            throw new AccuracyException("the " + method + " route gave no finite value");
        }
        return new Estimate(value + 0.0, error, null, null, method);
    }

    /**
     * A value with more digits, or a wider range, than a double has.
     *
     * @param error the absolute error, 0 or more; it is rounded up to two digits
     * @param method the route that gave the value
     */
    public static Estimate of(BigDecimal value, BigDecimal error, Method method) {
        double nearest = value.doubleValue();
        double bound = Math.nextUp(error.doubleValue() + Math.ulp(nearest));
        return new Estimate(nearest, bound, value, error.round(ERROR_DIGITS), method);
    }

    /**
     * The nearest double. A value too small for one gives 0, and {@link #decimalValue()} still has its digits.
     *
     * @throws AccuracyException if the value is too large for a double
     */
    public double value() {
        if (Double.isInfinite(value)) {
            throw new AccuracyException(decimalValue() + " is past the range of a double; use decimalValue()");
        }
        return value;
    }

    /** The absolute error of {@link #value()}, rounding included. */
    public double error() {
        return error;
    }

    /** Every digit that was computed. */
    public BigDecimal decimalValue() {
        return decimalValue != null ? decimalValue : BigDecimal.valueOf(value);
    }

    /** The absolute error of {@link #decimalValue()}, rounded up to two digits. */
    public BigDecimal decimalError() {
        if (decimalError != null) {
            return decimalError;
        }
        // The printed decimal lies within half a unit in the last place of the double.
        boolean exact = error == 0 && value == Math.rint(value) && Math.abs(value) < 1e15;
        return exact
                ? BigDecimal.ZERO
                : BigDecimal.valueOf(Math.nextUp(error + Math.ulp(value) / 2)).round(ERROR_DIGITS);
    }

    /** Whether {@link #value()} holds all that is known, so that {@link #decimalValue()} adds nothing. */
    public boolean fitsDouble() {
        return decimalValue == null;
    }

    /** The route that gave the value. */
    public Method method() {
        return method;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Estimate that
                && method == that.method
                && decimalValue().compareTo(that.decimalValue()) == 0
                && decimalError().compareTo(that.decimalError()) == 0;
    }

    @Override
    public int hashCode() {
        return Double.hashCode(value);
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "%s +/- %.1e (%s)", decimalValue(), decimalError(), method);
    }
}
