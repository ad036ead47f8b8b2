package dev.lundberg.numeric.internal.matrix;

import dev.lundberg.numeric.internal.Ball;

/** A matrix of doubles. */
final class DoubleMatrix extends RowMatrix<DoubleMatrix> {
    static final Arithmetic NUMBERS = new Numbers();

    private final double[][] entries;

    static final class Numbers implements Arithmetic {
        @Override
        public int bits() {
            return 53;
        }

        @Override
        public Matrix matrix(int rows, int columns, Entries<Ball> source) {
            DoubleMatrix result = new DoubleMatrix(rows, columns);
            for (int i = 0; i < rows; i++) {
                for (int j = 0; j < columns; j++) {
                    result.entries[i][j] = source.at(i, j).doubleValue();
                }
            }
            return result;
        }
    }

    private DoubleMatrix(int rows, int columns) {
        super(rows, columns);
        entries = new double[rows][];
        for (int i = 0; i < rows; i++) {
            entries[i] = new double[columns];
        }
    }

    /** A view of the given rows, of which there must be at least one. */
    DoubleMatrix(double[][] entries) {
        super(entries.length, entries[0].length);
        this.entries = entries;
    }

    @Override
    public Arithmetic arithmetic() {
        return NUMBERS;
    }

    @Override
    public Matrix plus(Matrix that) {
        double[][] other = sameShape(that).entries;
        DoubleMatrix sum = blank(rows, columns);
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                sum.entries[i][j] = entries[i][j] + other[i][j];
            }
        }
        return sum;
    }

    @Override
    public Matrix scale(Ball factor) {
        double by = factor.doubleValue();
        DoubleMatrix result = blank(rows, columns);
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                result.entries[i][j] = entries[i][j] * by;
            }
        }
        return result;
    }

    @Override
    public Ball get(int row, int column) {
        double entry = entries[row][column];
        return Math.abs(entry) > 1e-250 ? Ball.of(entry) : Ball.of(entry).plus(UNDERFLOW);
    }

    @Override
    public double log2Norm() {
        return log2Norm(entries);
    }

    @Override
    public boolean negligibleBeside(Matrix sum) {
        return negligible(entries, cast(sum).entries, 0x1p-54);
    }

    @Override
    DoubleMatrix blank(int height, int width) {
        return new DoubleMatrix(height, width);
    }

    @Override
    DoubleMatrix cast(Matrix matrix) {
        return (DoubleMatrix) matrix;
    }

    @Override
    void set(int row, int column, DoubleMatrix source, int sourceRow, int sourceColumn) {
        entries[row][column] = source.entries[sourceRow][sourceColumn];
    }

    @Override
    void addRow(int row, int sign, DoubleMatrix factors, int i, int k, DoubleMatrix source, int from, int first) {
        double factor = sign * factors.entries[i][k];
        double[] target = entries[row];
        double[] added = source.entries[from];
        for (int j = first; j < target.length; j++) {
            target[j] += factor * added[j];
        }
    }

    @Override
    void divideRow(int row, int first) {
        double pivot = entries[row][first - 1];
        for (int j = first; j < columns; j++) {
            entries[row][j] /= pivot;
        }
    }

    @Override
    void swapRows(int a, int b) {
        swap(entries, a, b);
    }

    @Override
    boolean isZero(int row, int column) {
        return entries[row][column] == 0;
    }

    @Override
    double size(int row, int column) {
        return Math.abs(entries[row][column]);
    }
}
