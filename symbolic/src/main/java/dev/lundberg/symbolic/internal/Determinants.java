package dev.lundberg.symbolic.internal;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Determinants of matrices whose entries are expressions. A run, {@code each(f(j), j = 1..n)}, stands for several
 * entries of a row, or for several rows.
 */
public final class Determinants {
    /** The expansion in minors has n 2ⁿ⁻¹ products, which is some 25,000 at this order. */
    private static final int MAX_EXPANDED = 12;

    /** Elimination in ball arithmetic takes seconds at this order. */
    private static final int MAX_ORDER = 200;

    private Determinants() {}

    public static boolean isRun(Expr item) {
        return item instanceof Expr.Over over && over.kind() == Expr.Over.Kind.EACH;
    }

    /** The items of a list, with each run written out. */
    private static List<Expr> items(Expr list) {
        if (!Trees.isCall(list, Builtin.LIST)) {
            throw new InvalidInputException("a determinant takes a list of rows, as in det([[a, b], [c, d]])");
        }
        return spliced(Trees.children(list));
    }

    private static List<Expr> spliced(List<Expr> items) {
        List<Expr> all = new ArrayList<>();
        for (Expr item : items) {
            if (item instanceof Expr.Over run && isRun(run)) {
                int from = limit(run.from());
                if (limit(run.to()) - (long) from >= MAX_ORDER) {
                    throw new InvalidInputException("a determinant is past the limit of " + MAX_ORDER + " rows");
                }
                IntStream.rangeClosed(from, limit(run.to()))
                        .mapToObj(Expr::of)
                        .filter(k -> !run.except().contains(k))
                        .forEach(k -> all.add(run.body().substitute(run.index(), k)));
            } else {
                all.add(item);
            }
        }
        return all;
    }

    private static int limit(Expr limit) {
        return limit.asNumber()
                .map(Rational::asInt)
                .orElseGet(OptionalInt::empty)
                .orElseThrow(() ->
                        new InvalidInputException("the size of a determinant must be a whole number, not " + limit));
    }

    /** The rows of a call of {@link Builtin#DETERMINANT}, written out. */
    public static List<List<Expr>> rows(Expr determinant) {
        List<List<Expr>> rows = items(Trees.children(determinant).get(0)).stream()
                .map(Determinants::items)
                .toList();
        if (rows.isEmpty() || rows.stream().anyMatch(row -> row.size() != rows.size())) {
            throw new InvalidInputException("a determinant needs as many entries in each row as there are rows");
        }
        return rows;
    }

    /** The rows of a determinant as they are written, unless some are a run of rows. */
    public static Optional<List<List<Expr>>> writtenRows(Expr determinant) {
        List<Expr> rows = Trees.children(Trees.children(determinant).get(0));
        return !rows.isEmpty() && rows.stream().allMatch(row -> Trees.isCall(row, Builtin.LIST))
                ? Optional.of(rows.stream().map(Trees::children).toList())
                : Optional.empty();
    }

    /**
     * The determinant as a paper prints it: written out up to two rows, and expanded along a nearly empty line. The
     * rows may hold runs, all in the same places.
     */
    public static Expr of(List<List<Expr>> rows) {
        int order = rows.size();
        if (rows.stream().flatMap(List::stream).anyMatch(Determinants::isRun)) {
            List<Integer> filled = IntStream.range(0, order)
                    .filter(i -> !rows.get(i).get(0).equals(Expr.ZERO))
                    .boxed()
                    .toList();
            if (order <= 2) {
                return of(rows.stream().map(Determinants::spliced).toList());
            }
            return filled.size() == 1 && !isRun(rows.get(0).get(0))
                    ? Expr.of(-1)
                            .pow(filled.get(0))
                            .times(rows.get(filled.get(0)).get(0))
                            .times(of(minor(rows, filled.get(0), 0)))
                    : call(rows);
        }
        if (order <= 2) {
            return expanded(rows, UnaryOperator.identity());
        }
        for (int line = 0; line < 2 * order; line++) {
            boolean isRow = line < order;
            int k = line % order;
            int[] filled = IntStream.range(0, order)
                    .filter(l -> !rows.get(isRow ? k : l).get(isRow ? l : k).equals(Expr.ZERO))
                    .toArray();
            if (filled.length == 0) {
                return Expr.ZERO;
            } else if (filled.length == 1) {
                int i = isRow ? k : filled[0];
                int j = isRow ? filled[0] : k;
                return Expr.of(-1).pow(i + j).times(rows.get(i).get(j)).times(of(minor(rows, i, j)));
            }
        }
        return call(rows);
    }

    /** The call itself, however small the matrix. */
    public static Expr call(List<List<Expr>> rows) {
        return new Expr.Call(
                Builtin.DETERMINANT,
                List.of(list(rows.stream().map(Determinants::list).toList())));
    }

    public static Expr list(List<Expr> items) {
        return new Expr.Call(Builtin.LIST, items);
    }

    /** Laplace's expansion along the first row that holds one of some variables, or else along the first. */
    public static Expr alongVaryingRow(Expr determinant, Collection<String> variables) {
        List<List<Expr>> rows = rows(determinant);
        int row = IntStream.range(0, rows.size())
                .filter(i -> rows.get(i).stream().anyMatch(entry -> !Collections.disjoint(entry.names(), variables)))
                .findFirst()
                .orElse(0);
        return rows.size() == 1
                ? rows.get(0).get(0)
                : Expr.sum(IntStream.range(0, rows.size())
                        .mapToObj(j -> Expr.of(-1)
                                .pow(row + j)
                                .times(rows.get(row).get(j))
                                .times(of(minor(rows, row, j))))
                        .toList());
    }

    private static List<List<Expr>> minor(List<List<Expr>> rows, int row, int column) {
        return without(rows, row).stream().map(each -> without(each, column)).toList();
    }

    private static <T> List<T> without(List<T> items, int index) {
        List<T> rest = new ArrayList<>(items);
        rest.remove(index);
        return rest;
    }

    /**
     * The expansion in minors. It has no division, so it needs no pivot, and rounding in it does not depend on the
     * scales of the rows and columns.
     *
     * @param store may give a minor a name, so that it is worked out once
     */
    public static Expr expanded(List<List<Expr>> rows, UnaryOperator<Expr> store) {
        int order = rows.size();
        if (order > MAX_EXPANDED) {
            throw new UnsupportedQuestionException(
                    "a determinant is written out up to the order " + MAX_EXPANDED + ", and this one has " + order);
        }
        // Entry m is the minor of the last rows, in the columns whose bits are set in m.
        Expr[] minors = new Expr[1 << order];
        minors[0] = Expr.ONE;
        for (int columns = 1; columns < minors.length; columns++) {
            List<Expr> row = rows.get(order - Integer.bitCount(columns));
            List<Expr> terms = new ArrayList<>();
            for (int j = 0; j < order; j++) {
                if ((columns >> j & 1) != 0) {
                    Expr term = row.get(j).times(minors[columns ^ 1 << j]);
                    terms.add(terms.size() % 2 == 0 ? term : term.negate());
                }
            }
            minors[columns] = store.apply(Expr.sum(terms));
        }
        return minors[minors.length - 1];
    }

    /** The sum of the determinants in which one row is differentiated. */
    static Expr derivative(Expr determinant, UnaryOperator<Expr> slope) {
        List<Expr> rows = Trees.children(Trees.children(determinant).get(0));
        List<Expr> terms = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
            Expr row = rows.get(i) instanceof Expr.Over run ? run.body() : rows.get(i);
            List<Expr> slopes = Trees.children(row).stream().map(slope).toList();
            if (slopes.stream().allMatch(item -> (isRun(item) ? ((Expr.Over) item).body() : item).equals(Expr.ZERO))) {
                continue;
            } else if (isRun(rows.get(i))) {
                return derivative(call(rows(determinant)), slope);
            }
            List<Expr> changed = new ArrayList<>(rows);
            changed.set(i, list(slopes));
            terms.add(new Expr.Call(Builtin.DETERMINANT, List.of(list(changed))));
        }
        return Expr.sum(terms);
    }
}
