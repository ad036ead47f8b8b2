package dev.lundberg.bridge.internal.equations;

import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Trees;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Gauss-Jordan elimination on rows of rational functions, each of which ends with its constant term and is equal to 0.
 * Named roots are atoms to that algebra, so whether an entry is 0 is decided by a test that the caller gives.
 */
final class Elimination {
    /** A row with one entry less is a better pivot than one whose entry is shorter by up to so many nodes. */
    private static final int WORTH_OF_A_ZERO = 400;

    private final List<List<RationalFunction>> rows = new ArrayList<>();
    private final Map<Integer, List<RationalFunction>> solved = new TreeMap<>();
    private final Predicate<RationalFunction> isZero;
    private final int columns;
    private RationalFunction determinant = RationalFunction.ONE;

    Elimination(List<List<RationalFunction>> equations, int columns, Predicate<RationalFunction> isZero) {
        this.columns = columns;
        this.isZero = isZero;
        equations.forEach(row -> rows.add(cleaned(row)));
    }

    private List<RationalFunction> cleaned(List<RationalFunction> row) {
        return row.stream()
                .map(entry -> entry.isZero() || isZero.test(entry) ? RationalFunction.ZERO : entry)
                .toList();
    }

    /** Solves for as many of some unknowns as the equations fix, each time by the shortest pivot. */
    void eliminate(IntPredicate chosen) {
        while (true) {
            int bestRow = -1;
            int bestColumn = -1;
            long least = Long.MAX_VALUE;
            for (int i = 0; i < rows.size(); i++) {
                long filled =
                        rows.get(i).stream().filter(entry -> !entry.isZero()).count();
                for (int j = columns - 1; j >= 0; j--) {
                    if (chosen.test(j) && !rows.get(i).get(j).isZero()) {
                        long cost = filled * WORTH_OF_A_ZERO
                                + Trees.size(rows.get(i).get(j).numerator().toSum());
                        if (cost < least) {
                            least = cost;
                            bestRow = i;
                            bestColumn = j;
                        }
                    }
                }
            }
            if (bestRow < 0) {
                return;
            }
            pivot(rows.remove(bestRow), bestColumn);
        }
    }

    private void pivot(List<RationalFunction> row, int column) {
        determinant = determinant.times(row.get(column));
        List<RationalFunction> unit =
                row.stream().map(row.get(column).pow(-1)::times).toList();
        UnaryOperator<List<RationalFunction>> clear = other -> other.get(column).isZero()
                ? other
                : cleaned(IntStream.rangeClosed(0, columns)
                        .mapToObj(j -> other.get(j).minus(other.get(column).times(unit.get(j))))
                        .toList());
        rows.replaceAll(clear);
        solved.replaceAll((key, other) -> clear.apply(other));
        solved.put(column, unit);
    }

    /** The rows that have not been used. */
    List<List<RationalFunction>> remaining() {
        return rows.stream()
                .filter(row -> !row.stream().allMatch(RationalFunction::isZero))
                .toList();
    }

    /** By unknown, the row that gives it in terms of those that are not solved for. */
    Map<Integer, List<RationalFunction>> solved() {
        return solved;
    }

    /** The product of the pivots, which must not vanish. */
    RationalFunction determinant() {
        return determinant;
    }
}
