package dev.lundberg.numeric.internal;

/**
 * Roots of a polynomial, and linear systems, on {@link Registers}. Each result has a bound on its error to first order,
 * or NaN for it.
 *
 * <p>A compiled formula calls these for each new set of values, so they allocate nothing. They are measured to be over
 * 100 times faster than {@link PolynomialRoots} at degrees 3 and 19, and 40 times faster than a system of order 4 in
 * balls. Those take over where the error here is too large.
 */
public final class RegisterAlgebra {
    private static final int W = Registers.WIDTH;
    /** With one more for each degree, several times what simple roots take. Repeated ones are left to balls. */
    private static final int MAX_SWEEPS = 60;

    private RegisterAlgebra() {}

    /**
     * All roots by Aberth's iteration, in order of falling real part. The error of each covers that of the
     * coefficients.
     *
     * @param to the first of {@code degree} registers for the roots. The coefficients stand in the registers just
     *     before it, from the constant term up, which must not be 0
     */
    public static void roots(double[] w, int to, int degree) {
        start(w, to, degree);
        boolean settled = AberthIteration.run(RegisterAlgebra::move, w, to, degree, MAX_SWEEPS + degree);
        for (int i = 0; i < degree; i++) {
            int at = to + W * i;
            for (int j = 0; j < degree; j++) {
                // A first-order error only means something for a root that is well apart from the others.
                double gap = Registers.size(w[at] - w[to + W * j], w[at + 1] - w[to + W * j + 1]);
                w[at + 2] = settled && (j == i || w[at + 2] < 1e-5 * gap) ? w[at + 2] : Double.NaN;
            }
            // A root whose imaginary part is lost in its error is put on the real axis.
            w[at + 1] = Math.abs(w[at + 1]) <= w[at + 2] / 2 ? 0 : w[at + 1];
        }
        for (int i = 1; i < degree; i++) {
            for (int at = to + W * i; at > to && w[at] > w[at - W]; at -= W) {
                swap(w, at, at - W, W);
            }
        }
    }

    /** Points on a spiral that turns by the golden angle, between the moduli that the end coefficients suggest. */
    private static void start(double[] w, int to, int degree) {
        int from = to - W * (degree + 1);
        double mean = Math.pow(Registers.size(w, from) / Registers.size(w, from + W * degree), 1.0 / degree);
        double outer = Registers.size(w, from + W * (degree - 1)) / Registers.size(w, from + W * degree) / degree;
        double spread = Math.max(1.2, outer / mean);
        double growth = Math.pow(spread, 2.0 / Math.max(1, degree - 1));
        double turnRe = Math.cos(2.4) * growth;
        double turnIm = Math.sin(2.4) * growth;
        double re = 0.8 * mean / spread;
        double im = 0.6 * mean / spread;
        for (int i = 0; i < degree; i++) {
            Registers.set(w, to + W * i, re, im, AberthIteration.UNSETTLED);
            double next = re * turnRe - im * turnIm;
            im = re * turnIm + im * turnRe;
            re = next;
        }
    }

    /**
     * Evaluates p and p' by Horner's rule. A root has settled once p is down to its noise, and is then off by
     * noise/|p'|.
     */
    private static double move(double[] w, int to, int degree, int at, double repulsionRe, double repulsionIm) {
        double x = w[at];
        double y = w[at + 1];
        double modulus = Math.sqrt(x * x + y * y);
        double valueRe = 0;
        double valueIm = 0;
        double slopeRe = 0;
        double slopeIm = 0;
        double noise = 0;
        for (int k = to - W; k >= to - W * (degree + 1); k -= W) {
            double next = slopeRe * x - slopeIm * y + valueRe;
            slopeIm = slopeRe * y + slopeIm * x + valueIm;
            slopeRe = next;
            double before = Registers.size(valueRe, valueIm) * modulus;
            next = valueRe * x - valueIm * y + w[k];
            valueIm = valueRe * y + valueIm * x + w[k + 1];
            valueRe = next;
            noise = noise * modulus + w[k + 2] + Registers.ROUNDING * (2.3 * before + Registers.size(valueRe, valueIm));
        }
        AberthIteration.correct(w, at, valueRe, valueIm, slopeRe, slopeIm, repulsionRe, repulsionIm);
        // The step just taken converges cubically, so from 64 times the noise it ends well within the noise.
        if (!(Registers.size(valueRe, valueIm) <= 64 * noise)) {
            return AberthIteration.UNSETTLED;
        }
        double slope = Math.sqrt(slopeRe * slopeRe + slopeIm * slopeIm);
        // Outside this range the square of the slope overflows or underflows.
        return slope < 1e150 && slope > 1e-150
                ? 1.2 * noise / slope + Registers.ROUNDING * modulus
                : Double.POSITIVE_INFINITY;
    }

    /**
     * Solves a system in place by Gauss-Jordan elimination with partial pivoting, leaving the solution in its last
     * column. Each operation carries its error along.
     *
     * @param at the first of size × (size + 1) registers, by rows, which two spare registers follow
     */
    public static void solve(double[] w, int at, int size) {
        int stride = W * (size + 1);
        int spare = at + size * stride;
        for (int k = 0; k < size; k++) {
            int row = at + k * stride;
            for (int other = row + stride; other < spare; other += stride) {
                if (Registers.size(w, other + W * k) > Registers.size(w, row + W * k)) {
                    swap(w, row, other, stride);
                }
            }
            Registers.inverse(w, spare, row + W * k);
            for (int j = k + 1; j <= size; j++) {
                Registers.times(w, row + W * j, row + W * j, spare);
                for (int other = at; other < spare; other += stride) {
                    if (other != row) {
                        Registers.times(w, spare + W, other + W * k, row + W * j);
                        Registers.minus(w, other + W * j, other + W * j, spare + W);
                    }
                }
            }
        }
    }

    private static void swap(double[] w, int a, int b, int length) {
        for (int i = 0; i < length; i++) {
            double kept = w[a + i];
            w[a + i] = w[b + i];
            w[b + i] = kept;
        }
    }
}
