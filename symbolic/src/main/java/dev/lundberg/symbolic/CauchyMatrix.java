package dev.lundberg.symbolic;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.UnsupportedQuestionException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The matrix with entries 1/(a_i + b_j), whose determinant and inverse are products: Gerber and Shiu (2005) (A1) and
 * (A2). Rows and columns count from 0. Immutable.
 */
public final class CauchyMatrix {
    private final List<Expr> a;
    private final List<Expr> b;

    private CauchyMatrix(List<Expr> a, List<Expr> b) {
        this.a = a;
        this.b = b;
    }

    /**
     * The matrix with a row for each a_i and a column for each b_j.
     *
     * @throws InvalidInputException if the lists are empty or differ in length, or some a_i + b_j is identically 0
     */
    public static CauchyMatrix of(List<? extends Expr> a, List<? extends Expr> b) {
        if (a.isEmpty() || a.size() != b.size()) {
            throw new InvalidInputException("a Cauchy matrix needs as many b as a, and at least one");
        }
        for (Expr row : a) {
            for (Expr column : b) {
                if (RationalFunction.from(row.plus(column)).isZero()) {
                    throw new InvalidInputException("the entry 1/(" + row + " + " + column + ") divides by zero");
                }
            }
        }
        return new CauchyMatrix(List.copyOf(a), List.copyOf(b));
    }

    /** The number of rows. */
    public int size() {
        return a.size();
    }

    /**
     * 1/(a_row + b_column).
     *
     * @throws IndexOutOfBoundsException unless both are from 0 to {@code size() - 1}
     */
    public Expr entry(int row, int column) {
        return a.get(row).plus(b.get(column)).pow(-1);
    }

    /** The product of (a_i − a_j)(b_i − b_j) over i &lt; j, divided by that of all a_i + b_j. */
    public Expr determinant() {
        List<Expr> factors = new ArrayList<>();
        for (int i = 0; i < size(); i++) {
            for (int j = 0; j < size(); j++) {
                factors.add(entry(i, j));
                factors.add(i < j ? a.get(i).minus(a.get(j)).times(b.get(i).minus(b.get(j))) : Expr.ONE);
            }
        }
        return Expr.product(factors);
    }

    /**
     * An entry of the inverse.
     *
     * @throws UnsupportedQuestionException if two of the a, or two of the b, are equal
     * @throws IndexOutOfBoundsException unless the row and the column are from 0 to {@code size() - 1}
     */
    public Expr inverseEntry(int row, int column) {
        if (Stream.of(a, b)
                .anyMatch(all ->
                        all.stream().map(RationalFunction::from).distinct().count() < size())) {
            throw new UnsupportedQuestionException("the matrix has two equal rows or columns, so it has no inverse");
        }
        List<Expr> factors = new ArrayList<>(List.of(a.get(column).plus(b.get(row))));
        for (int k = 0; k < size(); k++) {
            factors.add(
                    k == row
                            ? Expr.ONE
                            : b.get(k).plus(a.get(column)).divide(b.get(k).minus(b.get(row))));
            factors.add(
                    k == column
                            ? Expr.ONE
                            : a.get(k).plus(b.get(row)).divide(a.get(k).minus(a.get(column))));
        }
        return Expr.product(factors);
    }
}
