package dev.lundberg.numeric.internal.matrix;

import dev.lundberg.core.Rational;
import dev.lundberg.numeric.internal.Ball;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;

/**
 * A complex matrix A + iB, as its two parts in another arithmetic. A system is solved as the real one [A, −B; B, A].
 */
public final class ComplexMatrix implements Matrix {
    private final Matrix re;
    private final Matrix im;

    /** Complex numbers over a real arithmetic. */
    public record Numbers(Arithmetic base) implements Arithmetic {
        @Override
        public int bits() {
            return base.bits();
        }

        @Override
        public Matrix matrix(int rows, int columns, Entries<Ball> entries) {
            return new ComplexMatrix(
                    base.matrix(rows, columns, entries),
                    base.matrix(rows, columns, (i, j) -> entries.at(i, j).imaginary()));
        }

        @Override
        public Matrix data(int rows, int columns, Entries<Rational> entries) {
            return new ComplexMatrix(base.data(rows, columns, entries), base.zeros(rows, columns));
        }
    }

    private ComplexMatrix(Matrix re, Matrix im) {
        this.re = re;
        this.im = im;
    }

    private Matrix each(UnaryOperator<Matrix> change) {
        return new ComplexMatrix(change.apply(re), change.apply(im));
    }

    private Matrix each(Matrix that, BinaryOperator<Matrix> operation) {
        ComplexMatrix other = (ComplexMatrix) that;
        return new ComplexMatrix(operation.apply(re, other.re), operation.apply(im, other.im));
    }

    @Override
    public Arithmetic arithmetic() {
        return new Numbers(re.arithmetic());
    }

    @Override
    public int rows() {
        return re.rows();
    }

    @Override
    public int columns() {
        return re.columns();
    }

    @Override
    public Matrix plus(Matrix that) {
        return each(that, Matrix::plus);
    }

    @Override
    public Matrix times(Matrix that) {
        ComplexMatrix other = (ComplexMatrix) that;
        return new ComplexMatrix(
                re.times(other.re).minus(im.times(other.im)), re.times(other.im).plus(im.times(other.re)));
    }

    @Override
    public Matrix scale(Ball factor) {
        if (factor.isReal()) {
            return each(part -> part.scale(factor));
        }
        Ball x = factor.real();
        Ball y = factor.imaginary();
        return new ComplexMatrix(re.scale(x).minus(im.scale(y)), re.scale(y).plus(im.scale(x)));
    }

    @Override
    public Matrix solve(Matrix right) {
        ComplexMatrix other = (ComplexMatrix) right;
        Matrix both = re.beside(im.negate()).over(im.beside(re)).solve(other.re.over(other.im));
        return new ComplexMatrix(
                both.block(0, 0, rows(), right.columns()), both.block(rows(), 0, rows(), right.columns()));
    }

    @Override
    public Matrix transpose() {
        return each(Matrix::transpose);
    }

    @Override
    public Matrix block(int row, int column, int rows, int columns) {
        return each(part -> part.block(row, column, rows, columns));
    }

    @Override
    public Matrix over(Matrix below) {
        return each(below, Matrix::over);
    }

    @Override
    public Ball get(int row, int column) {
        return re.get(row, column).plus(im.get(row, column).timesI());
    }

    @Override
    public double log2Norm() {
        return Math.max(re.log2Norm(), im.log2Norm()) + 0.5;
    }

    @Override
    public boolean negligibleBeside(Matrix sum) {
        ComplexMatrix other = (ComplexMatrix) sum;
        return re.negligibleBeside(other.re) && im.negligibleBeside(other.im);
    }
}
