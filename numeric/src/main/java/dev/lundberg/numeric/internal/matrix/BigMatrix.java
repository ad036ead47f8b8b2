package dev.lundberg.numeric.internal.matrix;

import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.Elementary;
import java.util.Arrays;

/**
 * A matrix of floating-point numbers of any length, held as the centres of balls. The radii are dropped, since over a
 * long iteration they grow far faster than the true error. Only {@link LinearSystems} keeps them, for a single
 * elimination.
 */
final class BigMatrix extends RowMatrix<BigMatrix> {
    private final Numbers numbers;
    private final Ball[][] entries;

    /** With {@code keepsRadii}, the entries are whole balls, real or complex, each at its own precision. */
    record Numbers(int bits, boolean keepsRadii) implements Arithmetic {
        @Override
        public BigMatrix matrix(int rows, int columns, Entries<Ball> source) {
            BigMatrix result = new BigMatrix(this, rows, columns);
            for (int i = 0; i < rows; i++) {
                for (int j = 0; j < columns; j++) {
                    result.entries[i][j] = round(source.at(i, j));
                }
            }
            return result;
        }

        Ball kept(Ball value) {
            return keepsRadii ? value : value.midpoint();
        }

        Ball round(Ball value) {
            if (keepsRadii) {
                return value;
            }
            // Flushing what no output could show keeps repeated squaring inside the range of exponents.
            return Math.abs(value.log2Modulus()) > 1e15 && value.log2Modulus() < 0
                    ? Ball.ZERO
                    : value.real().midpoint().withPrecision(bits).midpoint();
        }
    }

    private BigMatrix(Numbers numbers, int rows, int columns) {
        super(rows, columns);
        this.numbers = numbers;
        entries = new Ball[rows][columns];
        for (Ball[] row : entries) {
            Arrays.fill(row, Ball.ZERO);
        }
    }

    @Override
    public Arithmetic arithmetic() {
        return numbers;
    }

    @Override
    public Matrix plus(Matrix that) {
        Ball[][] other = sameShape(that).entries;
        return numbers.matrix(rows, columns, (i, j) -> entries[i][j].plus(other[i][j]));
    }

    @Override
    public Matrix scale(Ball factor) {
        Ball by = numbers.round(factor);
        return numbers.matrix(rows, columns, (i, j) -> entries[i][j].times(by));
    }

    @Override
    public Ball get(int row, int column) {
        return entries[row][column];
    }

    @Override
    public double log2Norm() {
        double norm = Double.NEGATIVE_INFINITY;
        for (Ball[] row : entries) {
            Ball sum = Ball.ZERO;
            for (Ball entry : row) {
                sum = sum.plus(Elementary.abs(entry.withPrecision(64)));
            }
            norm = Math.max(norm, sum.log2Modulus());
        }
        return norm;
    }

    @Override
    public boolean negligibleBeside(Matrix sum) {
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                if (size(i, j) > cast(sum).size(i, j) - numbers.bits()) {
                    return false;
                }
            }
        }
        return true;
    }

    @Override
    BigMatrix blank(int height, int width) {
        return new BigMatrix(numbers, height, width);
    }

    @Override
    BigMatrix cast(Matrix matrix) {
        return (BigMatrix) matrix;
    }

    @Override
    void set(int row, int column, BigMatrix source, int sourceRow, int sourceColumn) {
        entries[row][column] = source.entries[sourceRow][sourceColumn];
    }

    @Override
    void addRow(int row, int sign, BigMatrix factors, int i, int k, BigMatrix source, int from, int first) {
        Ball factor = numbers.round(sign < 0 ? factors.entries[i][k].negate() : factors.entries[i][k]);
        for (int j = first; j < columns; j++) {
            if (!source.isZero(from, j)) {
                entries[row][j] =
                        numbers.kept(entries[row][j].plus(numbers.kept(factor.times(source.entries[from][j]))));
            }
        }
    }

    @Override
    void divideRow(int row, int first) {
        Ball inverse = numbers.kept(entries[row][first - 1].inverse());
        for (int j = first; j < columns; j++) {
            entries[row][j] = numbers.kept(entries[row][j].times(inverse));
        }
    }

    @Override
    void swapRows(int a, int b) {
        swap(entries, a, b);
    }

    @Override
    boolean isZero(int row, int column) {
        return entries[row][column].isZero();
    }

    @Override
    double size(int row, int column) {
        // A ball that hardly excludes 0 is no pivot, however large its centre is.
        Ball entry = entries[row][column];
        return entry.accurateBits() > 2 ? entry.log2Modulus() : Double.NEGATIVE_INFINITY;
    }
}
