package dev.lundberg.symbolic.internal;

import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The words of a formula in matrices. Sums, multiples and {@code exp} are written as for numbers; a product of
 * matrices, whose order matters, is a call.
 */
public final class MatrixNotation {
    public static final String PRODUCT = "dot";
    public static final String INVERSE = "inv";

    /** {@code X = leastsolution(F)} is the least non-negative X at which F is 0. */
    public static final String LEAST_SOLUTION = "leastsolution";

    public static final Expr IDENTITY = Expr.name("I");

    /** A column of ones, as long as the product needs it. */
    public static final Expr ONES = Expr.name("ones");

    private MatrixNotation() {}

    public static Expr dot(Expr... factors) {
        return new Expr.Applied(
                PRODUCT,
                0,
                Arrays.stream(factors)
                        .flatMap(
                                factor -> isCall(factor, PRODUCT) ? Trees.children(factor).stream() : Stream.of(factor))
                        .toList());
    }

    public static boolean isCall(Expr expr, String word) {
        return expr instanceof Expr.Applied call && call.function().equals(word) && call.order() == 0;
    }

    /** Whether a formula is one in matrices. */
    public static boolean isUsedIn(Formula formula) {
        return formula.functions().contains(PRODUCT);
    }

    /** The names of such a formula that need values. */
    public static Set<String> names(Formula formula) {
        Set<String> names = new LinkedHashSet<>(formula.names());
        names.removeAll(Set.of(IDENTITY.toString(), ONES.toString()));
        return names;
    }

    /** A matrix as a list of its rows, and one row as a list. */
    public static Expr literal(ExactMatrix matrix) {
        List<Expr> rows = IntStream.range(0, matrix.rows())
                .mapToObj(i -> Determinants.list(IntStream.range(0, matrix.columns())
                        .mapToObj(j -> matrix.get(i, j).toExpr())
                        .toList()))
                .toList();
        return rows.size() == 1 ? rows.get(0) : Determinants.list(rows);
    }
}
