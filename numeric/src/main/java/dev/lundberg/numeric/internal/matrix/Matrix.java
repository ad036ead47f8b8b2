package dev.lundberg.numeric.internal.matrix;

import dev.lundberg.core.Rational;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.PrecisionLoss;

/**
 * An immutable dense matrix. Both operands of an operation must come from the same {@link Arithmetic}, so an algorithm
 * that is written against this runs in every precision, and on complex numbers and power series.
 *
 * <p>There are three real kinds because {@link PrecisionLadder} needs two precisions for an error, and takes the
 * cheapest. A product of order 40 is measured at 0.04 ms in doubles, at 0.18 ms in pairs of doubles, and at 14 ms with
 * as many bits in software.
 */
public interface Matrix {
    Arithmetic arithmetic();

    int rows();

    int columns();

    Matrix plus(Matrix that);

    Matrix times(Matrix that);

    /** Every entry times the centre of a ball. */
    Matrix scale(Ball factor);

    /** The X with this X = right. Throws {@link PrecisionLoss} if this is singular at the working precision. */
    Matrix solve(Matrix right);

    Matrix transpose();

    /** The block of the given size whose first entry is at (row, column). */
    Matrix block(int row, int column, int rows, int columns);

    /** This with {@code below} under it. */
    Matrix over(Matrix below);

    /** An entry. Its radius is only what underflow may have taken; rounding errors are not tracked. */
    Ball get(int row, int column);

    /** The binary logarithm of the greatest absolute row sum, roughly. */
    double log2Norm();

    /** Whether adding this to {@code sum} would change no entry by more than a rounding. */
    boolean negligibleBeside(Matrix sum);

    default Matrix negate() {
        return scale(Ball.of(-1));
    }

    default Matrix minus(Matrix that) {
        return plus(that.negate());
    }

    default Matrix scale(Rational factor) {
        return scale(Ball.of(factor, arithmetic().bits() + 16));
    }

    /** This with {@code right} to its right. */
    default Matrix beside(Matrix right) {
        return transpose().over(right.transpose()).transpose();
    }

    /** The identity of this square matrix's size. */
    default Matrix identity() {
        return arithmetic().identity(rows());
    }

    default Matrix inverse() {
        return solve(identity());
    }

    /** The only entry of a 1 by 1 matrix. */
    default Ball scalar() {
        return get(0, 0);
    }
}
