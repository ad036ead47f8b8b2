package dev.lundberg.bridge.internal;

import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.renewal.RuinModes;

/**
 * e^{ax} (P(y) cos bx + Q(y) sin bx) in doubles, with y = scale × x, for x ≥ 0. Beside P and Q it holds a polynomial B
 * such that e^{ax} B(y) bounds all its error: that of the data, of x, and of each rounding.
 */
final class DoubleTerm {
    private static final double ROUNDING = 0x1p-53;

    final double a;
    final double b;
    final double scale;
    final double[] cosines;
    final double[] sines;
    final double[] bound;

    /**
     * Takes the real part of a term whose polynomial is in y.
     *
     * @param company the number of terms in the sum, each of which adds a rounding
     */
    DoubleTerm(ExponentialSum.Term term, double scale, int company) {
        Ball rate = term.rate();
        int size = term.coefficients().size();
        this.scale = scale;
        a = rate.doubleValue();
        b = rate.imaginary().containsZero() ? 0 : rate.imaginaryValue();
        cosines = new double[size];
        sines = new double[b == 0 ? 0 : size];
        bound = new double[size + 1];
        // The rate, x and their product are each rounded once, so the exponent is off by three roundings of its size.
        // The constants below count the roundings of the coefficient, the exponential, the waves and the products.
        double drift = (3.1 * ROUNDING * (Math.abs(a) + Math.abs(b)) + 2 * rate.radius()) / scale;
        for (int k = 0; k < size; k++) {
            Ball coefficient = term.get(k);
            cosines[k] = coefficient.doubleValue();
            double magnitude = Math.abs(cosines[k]) + coefficient.radius();
            if (b != 0) {
                sines[k] = -coefficient.imaginaryValue();
                magnitude += Math.abs(sines[k]);
            }
            double underflow = magnitude < Double.MIN_NORMAL && !coefficient.isZero() ? Double.MIN_NORMAL : 0;
            bound[k] += magnitude * ROUNDING * (company + 3 * k + (b == 0 ? 6 : 10))
                    + 1.5 * coefficient.radius()
                    + underflow;
            bound[k + 1] += magnitude * drift;
        }
    }

    /** A simple term that is known in doubles, times a sign. */
    DoubleTerm(RuinModes.Mode mode, int sign, int company) {
        scale = 1;
        a = mode.a();
        b = mode.b();
        cosines = new double[] {sign * mode.re()};
        sines = b == 0 ? new double[0] : new double[] {-sign * mode.im()};
        double magnitude = Math.abs(mode.re()) + Math.abs(mode.im());
        bound = new double[] {
            magnitude * ROUNDING * (company + (b == 0 ? 6 : 10)) + 1.5 * mode.error(),
            magnitude * (3.1 * ROUNDING * (Math.abs(a) + Math.abs(b)) + 2 * mode.rateError())
        };
    }

    /** The term without its exponential. */
    double amplitude(double x) {
        double y = scale * x;
        return b == 0 ? horner(cosines, y) : horner(cosines, y) * Math.cos(b * x) + horner(sines, y) * Math.sin(b * x);
    }

    /** A bound on the amplitude of a term without powers of x. */
    double magnitude() {
        return Math.abs(cosines[0]) + (b == 0 ? 0 : Math.abs(sines[0]));
    }

    double errorAmplitude(double x) {
        return horner(bound, scale * x);
    }

    /**
     * A bound on the amplitude up to x. The error bound holds more than four roundings of each coefficient, and rises
     * with x.
     */
    double greatestAmplitude(double x) {
        return errorAmplitude(x) / (4 * ROUNDING);
    }

    private static double horner(double[] coefficients, double y) {
        double value = coefficients[coefficients.length - 1];
        for (int k = coefficients.length - 2; k >= 0; k--) {
            value = value * y + coefficients[k];
        }
        return value;
    }
}
