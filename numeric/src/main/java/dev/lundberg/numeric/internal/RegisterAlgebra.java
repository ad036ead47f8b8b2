package dev.lundberg.numeric.internal;

/** Roots of a polynomial, and linear systems, on {@link Registers}. Each result has its error, or NaN for it. */
public final class RegisterAlgebra {
    private static final int W = Registers.WIDTH;
    private static final int MAX_SWEEPS = 60;

    private RegisterAlgebra() {}

    /**
     * All roots by Aberth's iteration, in order of falling real part. The error of each covers that of the
     * coefficients.
     *
     * @param to the first of {@code degree} registers for the roots
     * @param from the first of the coefficients, from the constant term up, which must not be 0
     */
    public static void roots(double[] w, int to, int from, int degree) {
        start(w, to, from, degree);
        boolean settled = false;
        for (int sweep = 0; sweep < MAX_SWEEPS + degree && !settled; sweep++) {
            settled = true;
            for (int i = 0; i < degree; i++) {
                settled &= w[to + W * i + 2] >= 0 || improve(w, to, from, degree, to + W * i);
            }
        }
        for (int i = 0; i < degree; i++) {
            int at = to + W * i;
            for (int j = 0; j < degree; j++) {
                // A first-order error only means something for a root that is well apart from the others.
                double gap = Registers.size(w[at] - w[to + W * j], w[at + 1] - w[to + W * j + 1]);
                w[at + 2] = settled && (j == i || w[at + 2] < 1e-5 * gap) ? w[at + 2] : Double.NaN;
            }
            w[at + 1] = Math.abs(w[at + 1]) <= w[at + 2] / 2 ? 0 : w[at + 1];
        }
        for (int i = 1; i < degree; i++) {
            for (int at = to + W * i; at > to && w[at] > w[at - W]; at -= W) {
                swap(w, at, at - W, W);
            }
        }
    }

    /** Points on a spiral between the moduli that the end coefficients suggest. An error below 0 marks one as open. */
    private static void start(double[] w, int to, int from, int degree) {
        double mean = Math.pow(Registers.size(w, from) / Registers.size(w, from + W * degree), 1.0 / degree);
        double outer = Registers.size(w, from + W * (degree - 1)) / Registers.size(w, from + W * degree) / degree;
        double spread = Math.max(1.2, outer / mean);
        double growth = Math.pow(spread, 2.0 / Math.max(1, degree - 1));
        double turnRe = Math.cos(2.4) * growth;
        double turnIm = Math.sin(2.4) * growth;
        double re = 0.8 * mean / spread;
        double im = 0.6 * mean / spread;
        for (int i = 0; i < degree; i++) {
            Registers.set(w, to + W * i, re, im, -1);
            double next = re * turnRe - im * turnIm;
            im = re * turnIm + im * turnRe;
            re = next;
        }
    }

    /** One step for one root. Returns true, and leaves the root's error, once the polynomial is down to its noise. */
    private static boolean improve(double[] w, int to, int from, int degree, int at) {
        double x = w[at];
        double y = w[at + 1];
        double modulus = Math.sqrt(x * x + y * y);
        double valueRe = 0;
        double valueIm = 0;
        double slopeRe = 0;
        double slopeIm = 0;
        double noise = 0;
        for (int k = from + W * degree; k >= from; k -= W) {
            double next = slopeRe * x - slopeIm * y + valueRe;
            slopeIm = slopeRe * y + slopeIm * x + valueIm;
            slopeRe = next;
            double before = Registers.size(valueRe, valueIm) * modulus;
            next = valueRe * x - valueIm * y + w[k];
            valueIm = valueRe * y + valueIm * x + w[k + 1];
            valueRe = next;
            noise = noise * modulus + w[k + 2] + Registers.ROUNDING * (2.3 * before + Registers.size(valueRe, valueIm));
        }
        double pullRe = 0;
        double pullIm = 0;
        for (int other = to; other < to + W * degree; other += W) {
            if (other != at) {
                double dx = x - w[other];
                double dy = y - w[other + 1];
                double inverse = 1 / (dx * dx + dy * dy);
                pullRe += dx * inverse;
                pullIm -= dy * inverse;
            }
        }
        double belowRe = slopeRe - (valueRe * pullRe - valueIm * pullIm);
        double belowIm = slopeIm - (valueRe * pullIm + valueIm * pullRe);
        double inverse = 1 / (belowRe * belowRe + belowIm * belowIm);
        w[at] = x - (valueRe * belowRe + valueIm * belowIm) * inverse;
        w[at + 1] = y - (valueIm * belowRe - valueRe * belowIm) * inverse;
        if (!(Registers.size(valueRe, valueIm) <= 64 * noise)) {
            return false;
        }
        double slope = Math.sqrt(slopeRe * slopeRe + slopeIm * slopeIm);
        w[at + 2] = slope < 1e150 && slope > 1e-150
                ? 1.2 * noise / slope + Registers.ROUNDING * modulus
                : Double.POSITIVE_INFINITY;
        return true;
    }

    /**
     * Solves a system in place, leaving the solution in its last column.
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
