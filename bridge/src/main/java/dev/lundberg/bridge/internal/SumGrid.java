package dev.lundberg.bridge.internal;

import java.util.Arrays;

/**
 * A sum of exponentials without powers of x on an even grid, by e^{r(x + ih)} = e^{rx} e^{rih}. Within a block, a term
 * is its value at the start times a table that all blocks share, so a point costs a product or two for each term, and
 * no error builds up along the grid. For two terms this is measured to be seven times faster than {@link SumBlocks},
 * which takes any block that fails its error bound.
 */
final class SumGrid {
    private static final int SIZE = 256;
    private static final ThreadLocal<SumGrid> WORKSPACE = ThreadLocal.withInitial(SumGrid::new);

    private final double[] offsets = new double[SIZE];
    private final double[] growth = new double[SIZE];
    private final double[] sum = new double[SIZE];
    private final double[][] work = new double[4][SIZE];
    private double[][] tables = new double[0][];

    static SumGrid ofThisThread() {
        return WORKSPACE.get();
    }

    void fill(SumEvaluator evaluator, double from, double step, double[] results) {
        DoubleTerm[] terms = evaluator.plain.terms;
        // The tables cost about as much as two blocks done without them.
        boolean tabulated = results.length >= 3 * SIZE && tabulate(terms, step);
        for (int first = 0; first < results.length; first += SIZE) {
            int n = Math.min(SIZE, results.length - first);
            if (tabulated && block(evaluator.plain, from + first * step, from + (first + n) * step, n)) {
                System.arraycopy(sum, 0, results, first, n);
            } else {
                SumBlocks blocks = SumBlocks.ofThisThread();
                for (int i = 0; i < n; i++) {
                    blocks.x[i] = from + (first + i) * step;
                }
                blocks.finish(evaluator, n, results, first);
            }
        }
    }

    private boolean tabulate(DoubleTerm[] terms, double step) {
        if (tables.length < 2 * terms.length) {
            tables = new double[2 * terms.length][SIZE];
        }
        for (int i = 0; i < SIZE; i++) {
            offsets[i] = i * step;
        }
        for (int j = 0; j < terms.length; j++) {
            DoubleTerm term = terms[j];
            if (!(Math.max(-term.a, Math.abs(term.b)) * step * SIZE < Lanes.MAX_ARGUMENT)) {
                return false;
            }
            Lanes.exp(term.a, offsets, term.b == 0 ? tables[2 * j] : growth, work[0], SIZE);
            for (int part = 0; part < 2 && term.b != 0; part++) {
                Arrays.fill(tables[2 * j + part], 0);
                Lanes.addWave(term.b, 1 - part, part, offsets, growth, tables[2 * j + part], work, SIZE);
            }
        }
        return terms.length > 0;
    }

    /**
     * Sums a block, and says whether all of it meets the error bound. Divided by the slowest exponential, no term is
     * larger than at the start of the block, which bounds the error. The sum so divided is at least the slowest term
     * less all others; where that is not enough, each value is checked.
     */
    private boolean block(DoubleSum plain, double start, double end, int n) {
        int slowest = plain.slowest;
        // The argument needs a slowest term that neither oscillates nor comes near underflow.
        if (plain.terms[slowest].b != 0 || !(plain.terms[slowest].a * end > -500)) {
            return false;
        }
        Arrays.fill(sum, 0, n, 0);
        double error = plain.floor / tables[2 * slowest][n - 1];
        double lost = Math.scalb(2 / tables[2 * slowest][n - 1], Lanes.LEAST_EXPONENT);
        double least = 0;
        for (int j = 0; j < plain.terms.length; j++) {
            DoubleTerm term = plain.terms[j];
            double size = Math.exp(term.a * start);
            error += size * (term.bound[0] + 2 * term.bound[1] * end + (2 * SumBlocks.EXTRA + lost) * term.magnitude());
            least += (j == slowest ? size : -size) * term.magnitude();
            if (term.b == 0) {
                Lanes.add(size * term.cosines[0], tables[2 * j], sum, n);
            } else {
                double cos = size * Math.cos(term.b * start);
                double sin = size * Math.sin(term.b * start);
                Lanes.add(term.cosines[0] * cos + term.sines[0] * sin, tables[2 * j], sum, n);
                Lanes.add(term.sines[0] * cos - term.cosines[0] * sin, tables[2 * j + 1], sum, n);
            }
        }
        for (int i = 0; i < n && !(error < DoubleSum.TOLERANCE * least); i++) {
            if (!(error * tables[2 * slowest][i] < DoubleSum.TOLERANCE * Math.abs(sum[i]))) {
                return false;
            }
        }
        return true;
    }
}
