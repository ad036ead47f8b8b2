package dev.lundberg.numeric.internal.matrix;

import dev.lundberg.core.internal.Interruption;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.PrecisionLoss;

/** What the real matrices share: products and elimination, both written as operations on whole rows. */
abstract class RowMatrix<M extends RowMatrix<M>> implements Matrix {
    /**
     * What underflow may have taken from an entry in doubles. It is added to those below 1e-250, and is negligible
     * beside the rest.
     */
    static final Ball UNDERFLOW = Ball.within(-960);

    final int rows;
    final int columns;

    RowMatrix(int rows, int columns) {
        this.rows = rows;
        this.columns = columns;
    }

    /** A new matrix of zeros. The methods below that change a matrix are used only while it is being built. */
    abstract M blank(int height, int width);

    abstract M cast(Matrix matrix);

    abstract void set(int row, int column, M source, int sourceRow, int sourceColumn);

    /** Adds sign × factors[i][k] × (row {@code from} of source) to a row, from column {@code first} on. */
    abstract void addRow(int row, int sign, M factors, int i, int k, M source, int from, int first);

    /** Divides the entries of a row from column {@code first} on by its entry in column {@code first - 1}. */
    abstract void divideRow(int row, int first);

    abstract void swapRows(int a, int b);

    abstract boolean isZero(int row, int column);

    /** Anything that grows with the entry's absolute value. */
    abstract double size(int row, int column);

    @Override
    public final int rows() {
        return rows;
    }

    @Override
    public final int columns() {
        return columns;
    }

    @Override
    public final Matrix times(Matrix that) {
        requireEqual(columns, that.rows());
        M product = blank(rows, that.columns());
        M left = cast(this);
        M right = cast(that);
        for (int i = 0; i < rows; i++) {
            Interruption.check();
            for (int k = 0; k < columns; k++) {
                if (!isZero(i, k)) {
                    product.addRow(i, 1, left, i, k, right, k, 0);
                }
            }
        }
        return product;
    }

    @Override
    public final Matrix solve(Matrix right) {
        M work = cast(beside(right));
        work.eliminate();
        return work.block(0, rows, rows, right.columns());
    }

    /** Turns the B of this matrix [A, B] into A⁻¹B in place, by Gaussian elimination with partial pivoting. */
    final void eliminate() {
        M work = cast(this);
        for (int k = 0; k < rows; k++) {
            Interruption.check();
            int pivot = k;
            for (int i = k + 1; i < rows; i++) {
                pivot = work.size(i, k) > work.size(pivot, k) ? i : pivot;
            }
            if (work.isZero(pivot, k)) {
                throw new PrecisionLoss("a singular matrix");
            }
            work.swapRows(k, pivot);
            work.divideRow(k, k + 1);
            for (int i = k + 1; i < rows; i++) {
                if (!work.isZero(i, k)) {
                    work.addRow(i, -1, work, i, k, work, k, k + 1);
                }
            }
        }
        for (int k = rows - 1; k > 0; k--) {
            Interruption.check();
            for (int i = 0; i < k; i++) {
                if (!work.isZero(i, k)) {
                    work.addRow(i, -1, work, i, k, work, k, rows);
                }
            }
        }
    }

    @Override
    public final Matrix transpose() {
        M result = blank(columns, rows);
        M self = cast(this);
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                result.set(j, i, self, i, j);
            }
        }
        return result;
    }

    @Override
    public final Matrix block(int row, int column, int height, int width) {
        return blank(height, width).paste(cast(this), -row, -column);
    }

    @Override
    public final Matrix over(Matrix below) {
        requireEqual(columns, below.columns());
        return blank(rows + below.rows(), columns).paste(cast(this), 0, 0).paste(cast(below), rows, 0);
    }

    @Override
    public final Matrix beside(Matrix right) {
        requireEqual(rows, right.rows());
        return blank(rows, columns + right.columns()).paste(cast(this), 0, 0).paste(cast(right), 0, columns);
    }

    /** Copies in as much of the source as fits, with its first entry at (row, column). */
    final M paste(M source, int row, int column) {
        for (int i = Math.max(0, row); i < Math.min(rows, row + source.rows); i++) {
            for (int j = Math.max(0, column); j < Math.min(columns, column + source.columns); j++) {
                set(i, j, source, i - row, j - column);
            }
        }
        return cast(this);
    }

    final M sameShape(Matrix that) {
        requireEqual(rows, that.rows());
        requireEqual(columns, that.columns());
        return cast(that);
    }

    private static void requireEqual(int size, int other) {
        if (size != other) {
            throw new IllegalArgumentException("matrix sizes " + size + " and " + other + " do not match");
        }
    }

    static <T> void swap(T[] array, int a, int b) {
        T kept = array[a];
        array[a] = array[b];
        array[b] = kept;
    }

    static double log2Norm(double[][] entries) {
        double norm = 0;
        for (double[] row : entries) {
            double sum = 0;
            for (double entry : row) {
                sum += Math.abs(entry);
            }
            norm = Math.max(norm, sum);
        }
        if (!Double.isFinite(norm)) {
            throw new PrecisionLoss("a double overflowed");
        }
        return Math.log(norm) / Math.log(2);
    }

    /** Whether each term is below a rounding of its sum, or so near underflow that it has no digits to add. */
    static boolean negligible(double[][] terms, double[][] sums, double rounding) {
        for (int i = 0; i < terms.length; i++) {
            for (int j = 0; j < terms[i].length; j++) {
                if (Math.abs(terms[i][j]) > rounding * Math.abs(sums[i][j]) + 1e-300) {
                    return false;
                }
            }
        }
        return true;
    }
}
