package dev.lundberg.bridge.internal;

import java.util.Arrays;

/**
 * A sum of exponentials without powers of x at many points, a block at a time through {@link Lanes}. A point that fails
 * the error bound of its {@link DoubleSum} is done alone. For two terms this is measured to be about twice as fast as
 * one call for each point, and a third of its time is saved where {@link #sureReach} spares the bound.
 */
final class SumBlocks {
    /** The arrays of a block this long stay in the processor's nearest caches. */
    static final int SIZE = 1024;

    /** Covers the extra roundings of {@link Lanes}, and of a grid's products, in a term's error bound. */
    static final double EXTRA = 0x1p-49;

    /** Shorter loops end before their vector instructions begin. */
    private static final int FEWEST_POINTS = 32;

    private static final ThreadLocal<SumBlocks> WORKSPACE = ThreadLocal.withInitial(SumBlocks::new);

    final double[] x = new double[SIZE];
    private final double[] growth = new double[SIZE];
    private final double[] sum = new double[SIZE];
    private final double[] error = new double[SIZE];
    private final double[][] work = new double[4][SIZE];
    private boolean busy;

    /** A fallback may evaluate another sum while this thread's arrays are in use. */
    static SumBlocks ofThisThread() {
        SumBlocks blocks = WORKSPACE.get();
        return blocks.busy ? new SumBlocks() : blocks;
    }

    static boolean suits(DoubleSum plain, int points) {
        return plain.isBounded && points >= FEWEST_POINTS;
    }

    void atPoints(SumEvaluator evaluator, double[] points, double[] results) {
        for (int first = 0; first < points.length; first += SIZE) {
            int n = Math.min(SIZE, points.length - first);
            System.arraycopy(points, first, x, 0, n);
            finish(evaluator, n, results, first);
        }
    }

    /** Evaluates at the first n of {@link #x}. */
    void finish(SumEvaluator evaluator, int n, double[] results, int first) {
        Arrays.fill(sum, 0, n, 0);
        if (allWithin(x, n, evaluator.plain.sureReach)) {
            for (DoubleTerm term : evaluator.plain.terms) {
                add(term, n);
            }
            System.arraycopy(sum, 0, results, first, n);
            return;
        }
        double floor = evaluator.plain.floor;
        double fastest = Double.MIN_NORMAL;
        Arrays.fill(error, 0, n, 0);
        for (DoubleTerm term : evaluator.plain.terms) {
            fastest = Math.max(fastest, Math.max(-term.a, Math.abs(term.b)));
            floor += Math.scalb(term.magnitude(), Lanes.LEAST_EXPONENT + 1);
            add(term, n);
            addErrors(term.bound[0] + EXTRA * term.magnitude(), term.bound[1], growth, x, error, n);
        }
        double reach = Math.min(Lanes.MAX_ARGUMENT / fastest, Double.MAX_VALUE);
        System.arraycopy(sum, 0, results, first, n);
        busy = true;
        try {
            for (int i = nextDoubtful(0, n, floor, reach); i < n; i = nextDoubtful(i + 1, n, floor, reach)) {
                results[first + i] = evaluator.applyAsDouble(x[i]);
            }
        } finally {
            busy = false;
        }
    }

    /** Doubles of 0 or more are ordered as their bits are, so one sign bit gathers every point outside. */
    private static boolean allWithin(double[] points, int n, double reach) {
        long limit = Double.doubleToRawLongBits(reach);
        long signs = limit;
        for (int i = 0; i < n; i++) {
            long bits = Double.doubleToRawLongBits(points[i]);
            signs |= bits | (limit - bits);
        }
        return signs >= 0;
    }

    /**
     * The x up to which a sum certainly meets its error bound, or −1. Divided by the slowest exponential, the sum is at
     * least that term's coefficient less all others. A term that decays faster by g adds an error in proportion to x
     * e^{−gx}, which is below 1/(2g).
     */
    static double sureReach(DoubleTerm[] terms, int slowest, double floor) {
        if (terms.length == 0 || terms[slowest].b != 0) {
            return -1;
        }
        // Up to this reach the slowest exponential is above e^{−400}, whose reciprocal is below 1e175.
        double reach = 400 / Math.abs(terms[slowest].a);
        double spare = -floor * 1e175;
        for (int j = 0; j < terms.length; j++) {
            DoubleTerm term = terms[j];
            reach = Math.min(
                    reach, Lanes.MAX_ARGUMENT / Math.max(1e-290, Math.max(Math.abs(term.a), Math.abs(term.b))));
            spare += (j == slowest ? 1 : -1) * DoubleSum.TOLERANCE * term.magnitude()
                    - term.bound[0]
                    - 2 * EXTRA * term.magnitude()
                    - (j == slowest ? 0 : term.bound[1] / (2 * (terms[slowest].a - term.a)));
        }
        return spare > 0 ? Math.min(reach, spare / terms[slowest].bound[1]) : -1;
    }

    private void add(DoubleTerm term, int n) {
        Lanes.exp(term.a, x, growth, work[0], n);
        if (term.b == 0) {
            Lanes.add(term.cosines[0], growth, sum, n);
        } else {
            Lanes.addWave(term.b, term.cosines[0], term.sines[0], x, growth, sum, work, n);
        }
    }

    private static void addErrors(double constant, double slope, double[] growth, double[] x, double[] error, int n) {
        for (int i = 0; i < n; i++) {
            error[i] += growth[i] * (constant + slope * x[i]);
        }
    }

    private int nextDoubtful(int from, int n, double floor, double reach) {
        double[] points = x;
        double[] sums = sum;
        double[] errors = error;
        for (int i = from; i < n; i++) {
            if (!(points[i] >= 0
                    && points[i] <= reach
                    && errors[i] + floor < DoubleSum.TOLERANCE * Math.abs(sums[i]))) {
                return i;
            }
        }
        return n;
    }
}
