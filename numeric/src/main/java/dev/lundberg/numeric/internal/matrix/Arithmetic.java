package dev.lundberg.numeric.internal.matrix;

import dev.lundberg.core.Rational;
import dev.lundberg.numeric.internal.Ball;
import java.util.SplittableRandom;

/** A kind of number to do matrix algebra in. */
public interface Arithmetic {
    static Arithmetic doubles() {
        return DoubleMatrix.NUMBERS;
    }

    /** Pairs of doubles, which give about 31 digits. */
    static Arithmetic doubleDoubles() {
        return DoubleDoubleMatrix.NUMBERS;
    }

    /** The entries of a matrix, by row and column. */
    @FunctionalInterface
    interface Entries<T> {
        T at(int row, int column);
    }

    /** Floating point with so many bits, and no overflow or underflow. */
    static Arithmetic withBits(int bits) {
        return new BigMatrix.Numbers(bits, false);
    }

    int bits();

    /** The matrix of the balls' centres, rounded. */
    Matrix matrix(int rows, int columns, Entries<Ball> entries);

    /**
     * A matrix of input data, each entry off by a few roundings on purpose. Two precisions then disagree wherever the
     * problem is sensitive to its data, even if both would have rounded that data to the same short numbers.
     */
    default Matrix data(int rows, int columns, Entries<Rational> entries) {
        return matrix(rows, columns, (i, j) -> {
            Rational entry = entries.at(i, j);
            if (entry.signum() == 0) {
                return Ball.ZERO;
            }
            long seed = ((31L * entry.hashCode() + i) * 8191 + j) * 131 + bits();
            double noise = new SplittableRandom(seed).nextDouble(-2, 2);
            Ball exact = Ball.of(entry, bits() + 16);
            return exact.plus(exact.times(Ball.of(noise + Math.signum(noise))).scaleByTwo(-bits()));
        });
    }

    default Matrix identity(int size) {
        return matrix(size, size, (i, j) -> i == j ? Ball.ONE : Ball.ZERO);
    }

    default Matrix zeros(int rows, int columns) {
        return matrix(rows, columns, (i, j) -> Ball.ZERO);
    }

    /** A column of ones. */
    default Matrix ones(int rows) {
        return matrix(rows, 1, (i, j) -> Ball.ONE);
    }
}
