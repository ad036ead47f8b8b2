package dev.lundberg.numeric.internal.matrix;

import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.FusedProduct;

/** A matrix whose entries are unevaluated sums of two doubles, which gives about 31 digits (Dekker 1971). */
final class DoubleDoubleMatrix extends RowMatrix<DoubleDoubleMatrix> {
    static final Arithmetic NUMBERS = new Numbers();

    private final double[][] high;
    private final double[][] low;

    static final class Numbers implements Arithmetic {
        @Override
        public int bits() {
            return 104;
        }

        @Override
        public Matrix matrix(int rows, int columns, Entries<Ball> source) {
            DoubleDoubleMatrix result = new DoubleDoubleMatrix(rows, columns);
            for (int i = 0; i < rows; i++) {
                for (int j = 0; j < columns; j++) {
                    Ball entry = source.at(i, j);
                    result.high[i][j] = entry.doubleValue();
                    result.low[i][j] = remainder(entry, result.high[i][j]);
                }
            }
            return result;
        }
    }

    private DoubleDoubleMatrix(int rows, int columns) {
        super(rows, columns);
        high = new double[rows][];
        low = new double[rows][];
        for (int i = 0; i < rows; i++) {
            high[i] = new double[columns];
            low[i] = new double[columns];
        }
    }

    private static double remainder(Ball value, double leading) {
        return leading == 0 ? 0 : value.midpoint().minus(Ball.of(leading)).doubleValue();
    }

    /** target += (a + b) × source, on the entries from {@code first} on. */
    private static void addMultiple(
            double[] targetHigh, double[] targetLow, double a, double b, double[] high, double[] low, int first) {
        for (int j = first; j < targetHigh.length; j++) {
            double product = a * high[j];
            double rest = FusedProduct.roundingError(a, high[j], product) + (a * low[j] + b * high[j]);
            double sum = targetHigh[j] + product;
            double part = sum - targetHigh[j];
            double error = (targetHigh[j] - (sum - part)) + (product - part) + (targetLow[j] + rest);
            double leading = sum + error;
            targetLow[j] = error - (leading - sum);
            targetHigh[j] = leading;
        }
    }

    @Override
    public Arithmetic arithmetic() {
        return NUMBERS;
    }

    @Override
    public Matrix plus(Matrix that) {
        return blank(rows, columns).paste(this, 0, 0).add(1, 0, sameShape(that));
    }

    @Override
    public Matrix scale(Ball factor) {
        double leading = factor.doubleValue();
        return blank(rows, columns).add(leading, remainder(factor, leading), this);
    }

    private Matrix add(double a, double b, DoubleDoubleMatrix that) {
        for (int i = 0; i < rows; i++) {
            addMultiple(high[i], low[i], a, b, that.high[i], that.low[i], 0);
        }
        return this;
    }

    @Override
    public Ball get(int row, int column) {
        Ball entry = Ball.of(high[row][column]).withPrecision(128).plus(Ball.of(low[row][column]));
        return size(row, column) > 1e-250 ? entry : entry.plus(UNDERFLOW);
    }

    @Override
    public double log2Norm() {
        return log2Norm(high);
    }

    @Override
    public boolean negligibleBeside(Matrix sum) {
        return negligible(high, cast(sum).high, 0x1p-106);
    }

    @Override
    DoubleDoubleMatrix blank(int height, int width) {
        return new DoubleDoubleMatrix(height, width);
    }

    @Override
    DoubleDoubleMatrix cast(Matrix matrix) {
        return (DoubleDoubleMatrix) matrix;
    }

    @Override
    void set(int row, int column, DoubleDoubleMatrix source, int sourceRow, int sourceColumn) {
        high[row][column] = source.high[sourceRow][sourceColumn];
        low[row][column] = source.low[sourceRow][sourceColumn];
    }

    @Override
    void addRow(
            int row,
            int sign,
            DoubleDoubleMatrix factors,
            int i,
            int k,
            DoubleDoubleMatrix source,
            int from,
            int first) {
        double a = sign * factors.high[i][k];
        double b = sign * factors.low[i][k];
        addMultiple(high[row], low[row], a, b, source.high[from], source.low[from], first);
    }

    @Override
    void divideRow(int row, int first) {
        double pivot = high[row][first - 1];
        double inverse = 1 / pivot;
        double correction = (FusedProduct.multiplyAdd(-inverse, pivot, 1) - inverse * low[row][first - 1]) * inverse;
        double[] oldHigh = high[row];
        double[] oldLow = low[row];
        high[row] = new double[columns];
        low[row] = new double[columns];
        addMultiple(high[row], low[row], inverse, correction, oldHigh, oldLow, first);
    }

    @Override
    void swapRows(int a, int b) {
        swap(high, a, b);
        swap(low, a, b);
    }

    @Override
    boolean isZero(int row, int column) {
        return high[row][column] == 0;
    }

    @Override
    double size(int row, int column) {
        return Math.abs(high[row][column]);
    }
}
