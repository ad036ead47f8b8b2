package dev.lundberg.numeric.internal.matrix;

import dev.lundberg.numeric.internal.Ball;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A matrix of power series in one variable ε, cut off after some order. Any matrix algorithm run on these gives Taylor
 * coefficients with no finite differences. A product is Cauchy's, and A X = B is solved by X_k = A_0⁻¹ (B_k − Σ_{i≥1}
 * A_i X_{k−i}).
 */
public final class SeriesMatrix implements Matrix {
    private final Numbers numbers;

    /** The coefficients of 1, ε, ε², …; those past the end are 0. */
    private final List<Matrix> coefficients;

    /** Series up to ε^order, over another arithmetic. */
    public record Numbers(Arithmetic base, int order) implements Arithmetic {
        @Override
        public int bits() {
            return base.bits();
        }

        @Override
        public Matrix matrix(int rows, int columns, Entries<Ball> entries) {
            return new SeriesMatrix(this, List.of(base.matrix(rows, columns, entries)));
        }
    }

    private SeriesMatrix(Numbers numbers, List<Matrix> coefficients) {
        this.numbers = numbers;
        this.coefficients = coefficients;
    }

    /** The coefficient of ε^power in a series, or a plain matrix itself for the power 0. */
    public static Matrix coefficient(Matrix matrix, int power) {
        return matrix instanceof SeriesMatrix series ? series.term(power) : matrix;
    }

    /** The derivative of some order at 0 of a 1 by 1 series. */
    public static Ball derivative(Matrix series, int order) {
        Ball value = coefficient(series, order)
                .scalar()
                .withPrecision(series.arithmetic().bits() + 64);
        for (int k = 2; k <= order; k++) {
            value = value.times(k);
        }
        return value;
    }

    /** ε times a series. */
    public static Matrix timesVariable(Matrix matrix) {
        SeriesMatrix series = (SeriesMatrix) matrix;
        return series.tabulate(series.length() + 1, k -> series.term(k == 0 ? Integer.MAX_VALUE : k - 1));
    }

    private int length() {
        return coefficients.size();
    }

    private Matrix term(int power) {
        return power < length() ? coefficients.get(power) : numbers.base.zeros(rows(), columns());
    }

    private SeriesMatrix tabulate(int length, IntFunction<Matrix> term) {
        return new SeriesMatrix(
                numbers,
                IntStream.range(0, Math.min(length, numbers.order + 1))
                        .mapToObj(term)
                        .toList());
    }

    private Matrix each(UnaryOperator<Matrix> change) {
        return tabulate(length(), k -> change.apply(term(k)));
    }

    private Matrix each(Matrix that, BinaryOperator<Matrix> operation) {
        SeriesMatrix other = (SeriesMatrix) that;
        return tabulate(Math.max(length(), other.length()), k -> operation.apply(term(k), other.term(k)));
    }

    @Override
    public Arithmetic arithmetic() {
        return numbers;
    }

    @Override
    public int rows() {
        return coefficients.get(0).rows();
    }

    @Override
    public int columns() {
        return coefficients.get(0).columns();
    }

    @Override
    public Matrix plus(Matrix that) {
        return each(that, Matrix::plus);
    }

    @Override
    public Matrix times(Matrix that) {
        SeriesMatrix other = (SeriesMatrix) that;
        return tabulate(length() + other.length() - 1, k -> {
            int first = Math.max(0, k - other.length() + 1);
            Matrix sum = term(first).times(other.term(k - first));
            for (int i = first + 1; i <= Math.min(k, length() - 1); i++) {
                sum = sum.plus(term(i).times(other.term(k - i)));
            }
            return sum;
        });
    }

    @Override
    public Matrix scale(Ball factor) {
        return each(term -> term.scale(factor));
    }

    @Override
    public Matrix solve(Matrix right) {
        SeriesMatrix other = (SeriesMatrix) right;
        Matrix inverse = term(0).inverse();
        List<Matrix> solution = new ArrayList<>();
        for (int k = 0; k < (length() == 1 ? other.length() : numbers.order + 1); k++) {
            Matrix rest = other.term(k).negate();
            for (int i = 1; i <= Math.min(k, length() - 1); i++) {
                rest = rest.plus(term(i).times(solution.get(k - i)));
            }
            solution.add(inverse.times(rest).negate());
        }
        return new SeriesMatrix(numbers, solution);
    }

    @Override
    public Matrix transpose() {
        return each(Matrix::transpose);
    }

    @Override
    public Matrix block(int row, int column, int rows, int columns) {
        return each(term -> term.block(row, column, rows, columns));
    }

    @Override
    public Matrix over(Matrix below) {
        return each(below, Matrix::over);
    }

    /** The constant term of an entry. */
    @Override
    public Ball get(int row, int column) {
        return term(0).get(row, column);
    }

    /** The norm of the constant term, which alone decides how fast a series or an iteration converges. */
    @Override
    public double log2Norm() {
        return term(0).log2Norm();
    }

    @Override
    public boolean negligibleBeside(Matrix sum) {
        return IntStream.range(0, length()).allMatch(k -> term(k).negligibleBeside(((SeriesMatrix) sum).term(k)));
    }
}
