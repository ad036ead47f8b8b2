package dev.lundberg.internal.route;

import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.Method;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.Rounding;
import dev.lundberg.numeric.internal.Sample;
import java.util.Locale;

/** The result of a quadrature in doubles, whose integrand was scaled so that it stayed within their range. */
public record ScaledIntegral(Sample scaled, int log2Scale) {
    /** What underflow can take from a sum. */
    private static final double LOST = 1e-310;

    public static ScaledIntegral of(Sample value) {
        return new ScaledIntegral(value, 0);
    }

    /** The scale for an integrand of which this is a typical value. */
    public static int log2Scale(Ball typical) {
        return typical.containsZero() ? 0 : (int) Math.max(-1e9, Math.min(1e9, typical.log2Modulus()));
    }

    /** A value of the integrand, scaled. */
    public static Sample sample(Ball value, int log2Scale) {
        Ball scaled = value.scaleByTwo(-log2Scale);
        return new Sample(scaled.doubleValue(), scaled.radius() + Math.ulp(scaled.doubleValue()));
    }

    /** The integral, if it has the digits or is next to nothing. */
    public Estimate estimate(int digits, Method method) {
        Ball value =
                Ball.of(scaled.value()).widen(Ball.of(scaled.error() + LOST)).scaleByTwo(log2Scale);
        if (scaled.error() > Digits.tolerance(digits) * Math.abs(scaled.value()) && scaled.error() > 1e-280) {
            throw new AccuracyException(String.format(
                    Locale.ROOT,
                    "quadrature gives %.3g with an error of %.1e, short of %d digits: its parts may"
                            + " cancel, its mean be infinite, or the integrand too rough; ask for fewer digits",
                    value.doubleValue(),
                    value.radius(),
                    digits));
        }
        return Rounding.estimate(value, Math.min(digits, Digits.DOUBLE), method);
    }
}
