package dev.lundberg.bridge.internal;

import java.util.Arrays;

/**
 * Elementary functions over the first n entries of arrays. Each loop is short and has only sums and products, so that
 * the JIT compiler turns it into vector instructions on any processor, with no option set. A result is within four
 * roundings, besides the rounding of its argument.
 */
final class Lanes {
    /** The sizes of argument up to which the reductions below are exact. */
    static final double MAX_ARGUMENT = 5e5;

    /** Exponentials below 2 to this power are taken as about that, which keeps clear of slow subnormal numbers. */
    static final int LEAST_EXPONENT = -900;

    private static final double SHIFT = TableExp.SHIFT;

    /** π in two parts, such that the head times a whole number in range is exact (Cody and Waite 1980). */
    private static final double PI_HEAD = 0x1.921fb544p1;

    private static final double PI_TAIL = 0x1.0b4611a626331p-33;

    private static final double[] COSINE = taylor(0);
    private static final double[] SINE = taylor(1);

    private Lanes() {}

    /** e^{ax} into {@code out}; {@code r} is overwritten. */
    static void exp(double a, double[] x, double[] out, double[] r, int n) {
        for (int i = 0; i < n; i++) {
            r[i] = TableExp.rest(a * x[i], TableExp.shifted(a * x[i]));
        }
        for (int i = 0; i < n; i++) {
            out[i] = TableExp.power(Math.max(
                    (int) Double.doubleToRawLongBits(TableExp.shifted(a * x[i])), LEAST_EXPONENT * TableExp.STEPS));
        }
        for (int i = 0; i < n; i++) {
            out[i] = TableExp.corrected(out[i], r[i]);
        }
    }

    /** Adds g (p cos bx + q sin bx) to a sum; the four arrays of {@code work} are overwritten. */
    static void addWave(double b, double p, double q, double[] x, double[] g, double[] sum, double[][] work, int n) {
        double[] r = work[0];
        double[] signed = work[1];
        double[] wave = work[2];
        double[] square = work[3];
        for (int i = 0; i < n; i++) {
            // With t = kπ + r and |r| ≤ π/2, the cosine and sine of t are those of r times (−1)^k.
            double t = b * x[i];
            double k = (t * (1 / Math.PI) + SHIFT) - SHIFT;
            signed[i] = k;
            r[i] = t - k * PI_HEAD - k * PI_TAIL;
        }
        for (int i = 0; i < n; i++) {
            double odd = signed[i] - 2 * ((0.5 * signed[i] + SHIFT) - SHIFT);
            signed[i] = g[i] * (1 - 2 * odd * odd);
        }
        for (int i = 0; i < n; i++) {
            square[i] = r[i] * r[i];
        }
        polynomial(COSINE, square, wave, n);
        for (int i = 0; i < n; i++) {
            sum[i] += p * signed[i] * wave[i];
        }
        polynomial(SINE, square, wave, n);
        for (int i = 0; i < n; i++) {
            sum[i] += q * signed[i] * r[i] * wave[i];
        }
    }

    /** Horner's rule, four coefficients to a pass: a longer loop would not be vectorized. */
    private static void polynomial(double[] coefficients, double[] x, double[] out, int n) {
        Arrays.fill(out, 0, n, 0);
        for (int k = coefficients.length - 4; k >= 0; k -= 4) {
            horner(coefficients[k], coefficients[k + 1], coefficients[k + 2], coefficients[k + 3], x, out, n);
        }
    }

    private static void horner(double c0, double c1, double c2, double c3, double[] x, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            double t = x[i];
            out[i] = c0 + t * (c1 + t * (c2 + t * (c3 + t * out[i])));
        }
    }

    /** The Taylor coefficients of cos r, or of sin(r)/r, in r². Twelve are enough up to π/2. */
    private static double[] taylor(int firstPower) {
        double[] coefficients = new double[12];
        double factorial = 1;
        for (int k = 0; k < coefficients.length; k++) {
            coefficients[k] = 1 / factorial;
            factorial *= -(2 * k + firstPower + 1) * (2 * k + firstPower + 2);
        }
        return coefficients;
    }

    /** Adds a multiple of one array to another. */
    static void add(double factor, double[] values, double[] sum, int n) {
        for (int i = 0; i < n; i++) {
            sum[i] += factor * values[i];
        }
    }
}
