package dev.lundberg.bridge.internal;

import java.util.Arrays;

/** A sum of simple exponentials at many points, a block at a time. A point that fails its error bound is done alone. */
final class SumBlocks {
    static final int SIZE = 512;

    /** Covers the extra roundings of {@link Lanes}, and of a grid's products, in a term's error bound. */
    static final double EXTRA = 0x1p-49;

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
        for (DoubleTerm term : plain.terms) {
            if (term.cosines.length > 1 || term.a > 0) {
                return false;
            }
        }
        return points >= FEWEST_POINTS;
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
        double floor = evaluator.plain.floor;
        double fastest = Double.MIN_NORMAL;
        Arrays.fill(sum, 0, n, 0);
        Arrays.fill(error, 0, n, 0);
        for (DoubleTerm term : evaluator.plain.terms) {
            fastest = Math.max(fastest, Math.max(-term.a, Math.abs(term.b)));
            floor += Math.scalb(term.magnitude(), Lanes.LEAST_EXPONENT + 1);
            add(term, n);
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

    private void add(DoubleTerm term, int n) {
        Lanes.exp(term.a, x, growth, work[0], work[1], n);
        if (term.b == 0) {
            Lanes.add(term.cosines[0], growth, sum, n);
        } else {
            Lanes.addWave(term.b, term.cosines[0], term.sines[0], x, growth, sum, work, n);
        }
        addErrors(term.bound[0] + EXTRA * term.magnitude(), term.bound[1], growth, x, error, n);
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
        if (!(points[i] >= 0 && points[i] <= reach && errors[i] + floor < DoubleSum.TOLERANCE * Math.abs(sums[i]))) {
            return i;
        }
    }
    return n;
    }
}
