package dev.lundberg.symbolic.internal;

import dev.lundberg.core.internal.Interruption;
import dev.lundberg.symbolic.RationalFunction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** An immutable matrix of rational functions. Zeros cost little, as most entries of a generator are. */
public final class ExactMatrix {
    private final RationalFunction[][] entries;
    private final int columns;

    /** The entries of a matrix, by row and column. */
    @FunctionalInterface
    public interface Entries {
        RationalFunction at(int row, int column);
    }

    private ExactMatrix(RationalFunction[][] entries, int columns) {
        this.entries = entries;
        this.columns = columns;
    }

    public static ExactMatrix of(int rows, int columns, Entries source) {
        RationalFunction[][] entries = new RationalFunction[rows][columns];
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                RationalFunction entry = source.at(i, j);
                entries[i][j] = entry.isZero() ? RationalFunction.ZERO : entry;
            }
        }
        return new ExactMatrix(entries, columns);
    }

    public static ExactMatrix zeros(int rows, int columns) {
        return of(rows, columns, (i, j) -> RationalFunction.ZERO);
    }

    public static ExactMatrix identity(int size) {
        return unit(size, size, 0);
    }

    /** Ones where the column is the row plus an offset. */
    public static ExactMatrix unit(int rows, int columns, int offset) {
        return of(rows, columns, (i, j) -> j == i + offset ? RationalFunction.ONE : RationalFunction.ZERO);
    }

    /** A column of ones. */
    public static ExactMatrix ones(int rows) {
        return of(rows, 1, (i, j) -> RationalFunction.ONE);
    }

    public static ExactMatrix row(List<RationalFunction> entries) {
        return of(1, entries.size(), (i, j) -> entries.get(j));
    }

    public int rows() {
        return entries.length;
    }

    public int columns() {
        return columns;
    }

    public RationalFunction get(int row, int column) {
        return entries[row][column];
    }

    /** The only entry of a 1 by 1 matrix. */
    public RationalFunction scalar() {
        return entries[0][0];
    }

    /** All entries, row by row. */
    public Stream<RationalFunction> stream() {
        return Arrays.stream(entries).flatMap(Arrays::stream);
    }

    public ExactMatrix map(UnaryOperator<RationalFunction> change) {
        return of(rows(), columns, (i, j) -> change.apply(get(i, j)));
    }

    public ExactMatrix plus(ExactMatrix that) {
        return of(rows(), columns, (i, j) -> get(i, j).plus(that.get(i, j)));
    }

    public ExactMatrix minus(ExactMatrix that) {
        return plus(that.negate());
    }

    public ExactMatrix negate() {
        return scale(RationalFunction.of(-1));
    }

    public ExactMatrix scale(RationalFunction factor) {
        return map(factor::times);
    }

    public ExactMatrix times(ExactMatrix that) {
        ExactMatrix product = zeros(rows(), that.columns);
        for (int i = 0; i < rows(); i++) {
            for (int k = 0; k < columns; k++) {
                addRow(product.entries[i], get(i, k), that.entries[k]);
            }
        }
        return product;
    }

    private static void addRow(RationalFunction[] target, RationalFunction factor, RationalFunction[] source) {
        Interruption.check();
        for (int j = 0; j < target.length && !factor.isZero(); j++) {
            target[j] = target[j].plus(factor.times(source[j]));
        }
    }

    public ExactMatrix transpose() {
        return of(columns, rows(), (i, j) -> get(j, i));
    }

    public ExactMatrix block(int row, int column, int height, int width) {
        return of(height, width, (i, j) -> get(row + i, column + j));
    }

    public ExactMatrix beside(ExactMatrix right) {
        return of(rows(), columns + right.columns, (i, j) -> j < columns ? get(i, j) : right.get(i, j - columns));
    }

    public ExactMatrix over(ExactMatrix below) {
        return of(rows() + below.rows(), columns, (i, j) -> i < rows() ? get(i, j) : below.get(i - rows(), j));
    }

    /** The block-diagonal matrix of this and that. */
    public ExactMatrix diagonal(ExactMatrix that) {
        return beside(zeros(rows(), that.columns))
                .over(zeros(that.rows(), columns).beside(that));
    }

    /** The X with this X = right, or nothing if this is singular. */
    public Optional<ExactMatrix> solve(ExactMatrix right) {
        ExactMatrix work = beside(right);
        if (work.eliminate().isZero()) {
            return Optional.empty();
        }
        for (int k = rows() - 1; k > 0; k--) {
            for (int i = 0; i < k; i++) {
                work.clear(i, k);
            }
        }
        return Optional.of(work.block(0, columns, rows(), right.columns));
    }

    /** The rows of the reduced echelon form that have a pivot among the first columns. */
    public ExactMatrix echelon(int pivotColumns) {
        ExactMatrix work = map(entry -> entry);
        int rank = 0;
        for (int column = 0; column < pivotColumns && rank < rows(); column++) {
            int pivot = work.pivot(rank, column);
            if (pivot < rows()) {
                work.promote(pivot, rank, column);
                for (int i = 0; i < rows(); i++) {
                    addRow(
                            work.entries[i],
                            i == rank
                                    ? RationalFunction.ZERO
                                    : work.get(i, column).negate(),
                            work.entries[rank]);
                }
                rank++;
            }
        }
        return work.block(0, 0, rank, columns);
    }

    private int pivot(int from, int column) {
        int row = from;
        while (row < rows() && get(row, column).isZero()) {
            row++;
        }
        return row;
    }

    /** Swaps a row into place, and scales it to have a 1 in the column. */
    private void promote(int from, int to, int column) {
        RationalFunction[] row = entries[from];
        entries[from] = entries[to];
        entries[to] = Arrays.stream(row).map(row[column].pow(-1)::times).toArray(RationalFunction[]::new);
    }

    public RationalFunction determinant() {
        return map(entry -> entry).eliminate();
    }

    /** Makes the leading square unit upper triangular, in place, and returns its determinant. */
    private RationalFunction eliminate() {
        RationalFunction determinant = RationalFunction.ONE;
        for (int k = 0; k < rows(); k++) {
            int pivot = pivot(k, k);
            if (pivot == rows()) {
                return RationalFunction.ZERO;
            }
            determinant =
                    determinant.times(pivot == k ? get(pivot, k) : get(pivot, k).negate());
            promote(pivot, k, k);
            for (int i = k + 1; i < rows(); i++) {
                clear(i, k);
            }
        }
        return determinant;
    }

    private void clear(int row, int column) {
        if (!get(row, column).isZero()) {
            addRow(entries[row], get(row, column).negate(), entries[column]);
        }
    }

    /** det(sI − this), without divisions (Berkowitz 1984). */
    public Polynomial characteristicPolynomial() {
        // Held with the highest power first, the polynomial grows by a truncated product for each new row.
        Polynomial reversed = Polynomial.ONE;
        for (int k = 0; k < rows(); k++) {
            List<RationalFunction> column =
                    new ArrayList<>(List.of(RationalFunction.ONE, get(k, k).negate()));
            ExactMatrix leading = block(0, 0, k, k);
            ExactMatrix side = block(0, k, k, 1);
            ExactMatrix row = block(k, 0, 1, k);
            for (int i = 0; i < k && !row.isZero() && !side.isZero(); i++) {
                column.add(row.times(side).scalar().negate());
                row = row.times(leading);
            }
            reversed = reversed.times(new Polynomial(column), k + 2);
        }
        return reversed.reversed(rows() + 1);
    }

    /** row (sI − this)^{-1} column, as a function of the variable s. */
    public RationalFunction resolvent(ExactMatrix row, ExactMatrix column, String variable) {
        Polynomial denominator = characteristicPolynomial();
        List<RationalFunction> series = new ArrayList<>();
        ExactMatrix power = row;
        for (int k = 0; k < rows(); k++) {
            series.add(power.times(column).scalar());
            power = power.times(this);
        }
        Polynomial numerator = denominator.reversed(rows() + 1).times(new Polynomial(series), rows());
        return numerator.reversed(rows()).in(variable).divide(denominator.in(variable));
    }

    public boolean isZero() {
        return stream().allMatch(RationalFunction::isZero);
    }
}
