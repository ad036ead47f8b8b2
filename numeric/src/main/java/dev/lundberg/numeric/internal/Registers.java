package dev.lundberg.numeric.internal;

/**
 * Complex arithmetic in doubles with a running error bound (Higham 2002, section 3.3), on registers in an array. A
 * register is three numbers: the real part, the imaginary part and the error. Each operation takes the offset of its
 * result, then those of its operands. The error of f(x) is |f'(x)| times that of x, plus the roundings of f itself. An
 * error that cannot be bounded is NaN or infinite, and spreads.
 */
public final class Registers {
    public static final int WIDTH = 3;
    /** The unit roundoff, with 0.4% to spare for the rounding of the bounds themselves. */
    public static final double ROUNDING = 0x1.01p-53;

    /** Covers what a product can lose to underflow. */
    static final double TINY = 1e-307;

    private Registers() {}

    public static void set(double[] w, int to, double re, double im, double error) {
        w[to] = re;
        w[to + 1] = im;
        w[to + 2] = error;
    }

    /** The modulus, or up to 9% more. */
    public static double size(double[] w, int at) {
        return size(w[at], w[at + 1]);
    }

    static double size(double re, double im) {
        double a = Math.abs(re);
        double b = Math.abs(im);
        return a > b ? a + 0.4143 * b : b + 0.4143 * a;
    }

    public static void copy(double[] w, int to, int x) {
        set(w, to, w[x], w[x + 1], w[x + 2]);
    }

    public static void negate(double[] w, int to, int x) {
        set(w, to, -w[x], -w[x + 1], w[x + 2]);
    }

    public static void plus(double[] w, int to, int x, int y) {
        double re = w[x] + w[y];
        double im = w[x + 1] + w[y + 1];
        set(w, to, re, im, w[x + 2] + w[y + 2] + ROUNDING * size(re, im));
    }

    public static void minus(double[] w, int to, int x, int y) {
        double re = w[x] - w[y];
        double im = w[x + 1] - w[y + 1];
        set(w, to, re, im, w[x + 2] + w[y + 2] + ROUNDING * size(re, im));
    }

    public static void times(double[] w, int to, int x, int y) {
        double a = size(w, x);
        double b = size(w, y);
        // A complex product is within √5 roundings (Brent, Percival and Zimmermann 2007).
        double roundings = w[x + 1] == 0 || w[y + 1] == 0 ? ROUNDING : 2.3 * ROUNDING;
        double error = a * w[y + 2] + (b + w[y + 2]) * w[x + 2] + roundings * a * b;
        boolean zero = a + w[x + 2] == 0 || b + w[y + 2] == 0;
        set(w, to, w[x] * w[y] - w[x + 1] * w[y + 1], w[x] * w[y + 1] + w[x + 1] * w[y], zero ? error : error + TINY);
    }

    public static void inverse(double[] w, int to, int x) {
        double re = w[x];
        double im = w[x + 1];
        if (im == 0) {
            double size = 1 / Math.abs(re);
            set(w, to, 1 / re, 0, size * (small(w[x + 2] * size) + ROUNDING) + TINY);
            return;
        }
        double norm = re * re + im * im;
        // Outside this range the norm has overflowed, or lost digits to underflow.
        double scale = norm > 1e-290 && norm < 1e290 ? 1 / norm : Double.NaN;
        double size = Math.sqrt(scale);
        set(w, to, re * scale, -im * scale, size * (small(w[x + 2] * size) + 4 * ROUNDING));
    }

    /** A relative error with room for the terms of second order, or NaN if those could exceed that room. */
    static double small(double relative) {
        return relative < 1e-4 ? 1.001 * relative : Double.NaN;
    }

    public static void exp(double[] w, int to, int x) {
        double size = Math.exp(w[x]);
        double im = w[x + 1];
        double error = size * (small(w[x + 2]) + (im == 0 ? 2 : 5) * ROUNDING) + TINY;
        set(w, to, im == 0 ? size : size * Math.cos(im), im == 0 ? 0 : size * Math.sin(im), error);
    }

    public static void log(double[] w, int to, int x) {
        double size = Math.hypot(w[x], w[x + 1]);
        double re = Math.log(size);
        double im = Math.atan2(w[x + 1] + 0.0, w[x]);
        set(
                w,
                to,
                re,
                im,
                offCut(w, x) * small(w[x + 2] / size) + 4 * ROUNDING * (size(re, im) + (w[x + 1] == 0 ? 0 : 1)));
    }

    public static void sqrt(double[] w, int to, int x) {
        double re = w[x];
        double im = w[x + 1];
        double size = im == 0 ? Math.abs(re) : Math.hypot(re, im);
        double large = Math.sqrt((size + Math.abs(re)) / 2);
        double little = im == 0 ? 0 : Math.abs(im) / (2 * large);
        double relative = w[x + 2] == 0 ? 0 : offCut(w, x) * small(w[x + 2] / size) / 2;
        double error = Math.sqrt(size) * (relative + (im == 0 ? 1 : 5) * ROUNDING);
        set(w, to, re >= 0 ? large : little, Math.copySign(re >= 0 ? little : large, im + 0.0), error);
    }

    /** 1, or NaN if the error leaves open on which side of the negative axis the number is. */
    private static double offCut(double[] w, int x) {
        return w[x] < 0 && w[x + 1] != 0 && Math.abs(w[x + 1]) <= w[x + 2] ? Double.NaN : 1;
    }

    public static void cos(double[] w, int to, int x) {
        wave(w, to, x, Math.cos(w[x]), -Math.sin(w[x]));
    }

    public static void sin(double[] w, int to, int x) {
        wave(w, to, x, Math.sin(w[x]), Math.cos(w[x]));
    }

    private static void wave(double[] w, int to, int x, double value, double slope) {
        double even = w[x + 1] == 0 ? 1 : Math.cosh(w[x + 1]);
        double odd = w[x + 1] == 0 ? 0 : Math.sinh(w[x + 1]);
        double error = (size(slope * even, value * odd) + w[x + 2] * even) * small(w[x + 2]);
        set(w, to, value * even, slope * odd, error + (odd == 0 ? 2 : 8) * ROUNDING * size(value * even, slope * odd));
    }

    public static void re(double[] w, int to, int x) {
        set(w, to, w[x], 0, w[x + 2]);
    }

    public static void im(double[] w, int to, int x) {
        set(w, to, w[x + 1], 0, w[x + 2]);
    }

    public static void abs(double[] w, int to, int x) {
        double size = Math.hypot(w[x], w[x + 1]);
        set(w, to, size, 0, w[x + 2] + (w[x + 1] == 0 ? 0 : 2 * ROUNDING * size));
    }

    public static void floor(double[] w, int to, int x) {
        double reach = w[x + 2] == 0 ? 0 : w[x + 2] + Math.ulp(w[x]);
        boolean certain = w[x + 1] == 0 && Math.floor(w[x] - reach) == Math.floor(w[x] + reach);
        set(w, to, Math.floor(w[x]), 0, certain ? 0 : Double.NaN);
    }

    /** 1 if x &gt; 0, else 0. */
    public static void positive(double[] w, int to, int x) {
        boolean certain = Math.abs(w[x + 1]) <= w[x + 2] && (w[x + 2] == 0 || Math.abs(w[x]) > w[x + 2]);
        set(w, to, w[x] > 0 ? 1 : 0, 0, certain ? 0 : Double.NaN);
    }

    /** 1 if x ≠ 0, else 0. */
    public static void nonzero(double[] w, int to, int x) {
        set(w, to, size(w, x) > 0 ? 1 : 0, 0, w[x + 2] == 0 || size(w, x) > 1.1 * w[x + 2] ? 0 : Double.NaN);
    }

    /** 1 − x, for a truth value. */
    public static void not(double[] w, int to, int x) {
        set(w, to, 1 - w[x], 0, w[x + 2]);
    }

    /** One of two registers, by a truth value; the other may hold anything. */
    public static void choose(double[] w, int to, int condition, int yes, int no) {
        copy(w, to, w[condition] != 0 ? yes : no);
        w[to + 2] += w[condition + 2];
    }

    /** The greater of two real numbers. */
    public static void max(double[] w, int to, int x, int y) {
        boolean real = w[x + 1] == 0 && w[y + 1] == 0;
        double error = w[x] - w[x + 2] > w[y] + w[y + 2]
                ? w[x + 2]
                : w[y] - w[y + 2] > w[x] + w[x + 2] ? w[y + 2] : w[x + 2] + w[y + 2];
        set(w, to, Math.max(w[x], w[y]), 0, real ? error : Double.NaN);
    }
}
