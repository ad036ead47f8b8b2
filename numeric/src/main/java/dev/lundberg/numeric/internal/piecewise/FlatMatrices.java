package dev.lundberg.numeric.internal.piecewise;

import dev.lundberg.core.AccuracyException;
import dev.lundberg.numeric.internal.PrecisionLoss;
import dev.lundberg.numeric.internal.matrix.LinearSystems;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * Matrices as the components of a {@link Piecewise}: flat arrays of doubles, row by row. The coefficients of an
 * equation are Hipparchus' matrices, for its Schur and singular value decompositions. The values at each node stay
 * flat, since a product of order 4 is measured to be 2.6 times faster than one that wraps them first.
 */
public final class FlatMatrices {
    private FlatMatrices() {}

    public static double[] of(RealMatrix matrix) {
        return Arrays.stream(matrix.getData()).flatMapToDouble(Arrays::stream).toArray();
    }

    public static RealMatrix matrix(double[] values, int rows) {
        int columns = values.length / rows;
        return MatrixUtils.createRealMatrix(IntStream.range(0, rows)
                .mapToObj(i -> Arrays.copyOfRange(values, i * columns, (i + 1) * columns))
                .toArray(double[][]::new));
    }

    /** X ↦ factor × X, on flat matrices. */
    public static UnaryOperator<double[]> leftBy(RealMatrix factor) {
        double[][] entries = factor.getData();
        return values -> product(entries, values);
    }

    static double[] product(double[][] factor, double[] values) {
        int inner = factor[0].length;
        int columns = values.length / inner;
        double[] product = new double[factor.length * columns];
        for (int i = 0; i < factor.length; i++) {
            double[] row = factor[i];
            for (int j = 0; j < columns; j++) {
                double sum = 0;
                for (int k = 0, at = j; k < inner; k++, at += columns) {
                    sum += row[k] * values[at];
                }
                product[i * columns + j] = sum;
            }
        }
        return product;
    }

    /** Adds a multiple of some values to a sum. */
    public static void add(double[] sum, double factor, double[] values) {
        for (int c = 0; c < sum.length; c++) {
            sum[c] += factor * values[c];
        }
    }

    public static double dot(double[] first, double[] second) {
        double sum = 0;
        for (int c = 0; c < first.length; c++) {
            sum += first[c] * second[c];
        }
        return sum;
    }

    /**
     * The matrix [0, I, 0], whose identity starts at column {@code first}. From the left, it picks those rows of
     * another matrix.
     */
    public static RealMatrix block(int rows, int columns, int first) {
        RealMatrix block = MatrixUtils.createRealMatrix(rows, columns);
        IntStream.range(0, rows).forEach(i -> block.setEntry(i, first + i, 1));
        return block;
    }

    /** The block diagonal matrix of two square ones. */
    public static RealMatrix diagonal(RealMatrix first, RealMatrix second) {
        int size = first.getRowDimension() + second.getRowDimension();
        RealMatrix both = MatrixUtils.createRealMatrix(size, size);
        both.setSubMatrix(first.getData(), 0, 0);
        both.setSubMatrix(second.getData(), first.getRowDimension(), first.getRowDimension());
        return both;
    }

    /** The J for which e^{Jt} has (t/unit)^power e^{−rate t} at the end of its first row. */
    public static RealMatrix jordan(int power, double rate, double unit) {
        RealMatrix jordan = MatrixUtils.createRealIdentityMatrix(power + 1).scalarMultiply(-rate);
        IntStream.rangeClosed(1, power).forEach(k -> jordan.setEntry(k - 1, k, k / unit));
        return jordan;
    }

    public static RealMatrix kronecker(RealMatrix outer, RealMatrix inner) {
        int rows = inner.getRowDimension();
        int columns = inner.getColumnDimension();
        RealMatrix product =
                MatrixUtils.createRealMatrix(outer.getRowDimension() * rows, outer.getColumnDimension() * columns);
        for (int i = 0; i < outer.getRowDimension(); i++) {
            for (int j = 0; j < outer.getColumnDimension(); j++) {
                product.setSubMatrix(inner.scalarMultiply(outer.getEntry(i, j)).getData(), i * rows, j * columns);
            }
        }
        return product;
    }

    /**
     * Solves a system whose rows end with their right-hand sides, in place. The rows of a stiff equation differ vastly
     * in size, which would mislead the pivoting, so each is scaled to a greatest entry of 1 first.
     */
    static void solve(double[][] rows) {
        int size = rows.length;
        for (double[] row : rows) {
            double largest = 0;
            for (int j = 0; j < size; j++) {
                double entry = Math.abs(row[j]);
                largest = entry > largest ? entry : largest;
            }
            for (int j = 0; j < row.length; j++) {
                row[j] /= largest;
            }
        }
        try {
            LinearSystems.solveInPlace(rows);
        } catch (PrecisionLoss singular) {
            throw new AccuracyException("the integral equation is singular on one of its panels", singular);
        }
    }
}
