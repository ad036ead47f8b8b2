package dev.lundberg.symbolic.internal.text;

import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.internal.Determinants;
import dev.lundberg.symbolic.internal.Trees;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A determinant between bars. A run of entries or rows is its first and its last, with dots between them. */
final class LatexDeterminant {
    /**
     * A wider determinant would not leave room for its left-hand side, so each run in it is printed once, with its
     * range.
     */
    private static final double WIDEST = 240;

    /** The space between two columns. */
    private static final double GAP = 10;

    private LatexDeterminant() {}

    static Box of(Expr determinant, Function<Expr, Box> printer) {
        Box dotted = bars(cells(determinant, printer, true));
        return dotted.width() <= WIDEST ? dotted : bars(cells(determinant, printer, false));
    }

    private static List<List<Box>> cells(Expr determinant, Function<Expr, Box> printer, boolean dotted) {
        List<List<Box>> rows = new ArrayList<>();
        for (Optional<Expr> row :
                ends(Trees.children(Trees.children(determinant).get(0)))) {
            List<Expr> entries = row.map(Trees::children).orElse(List.of());
            rows.add(
                    row.isEmpty()
                            ? List.of(Box.of("\\vdots", 5))
                            : (dotted
                                            ? ends(entries)
                                            : entries.stream().map(Optional::of).toList())
                                    .stream()
                                            .map(entry -> entry.map(printer).orElse(Box.of("\\cdots", 12)))
                                            .toList());
        }
        return rows;
    }

    /** The items that are shown; an empty one stands for dots. */
    private static List<Optional<Expr>> ends(List<Expr> items) {
        List<Optional<Expr>> shown = new ArrayList<>();
        for (Expr item : items) {
            if (item instanceof Expr.Over run
                    && Determinants.isRun(run)
                    && run.except().isEmpty()) {
                Function<Expr, Optional<Expr>> at = k -> Optional.of(run.body().substitute(run.index(), k));
                Expr steps = run.to().minus(run.from());
                shown.add(at.apply(run.from()));
                if (!steps.equals(Expr.ZERO) && !steps.equals(Expr.ONE)) {
                    shown.add(steps.equals(Expr.of(2)) ? at.apply(run.from().plus(Expr.ONE)) : Optional.empty());
                }
                if (!steps.equals(Expr.ZERO)) {
                    shown.add(at.apply(run.to()));
                }
            } else {
                shown.add(Optional.of(item));
            }
        }
        return shown;
    }

    /** An array takes any number of columns, where amsmath's matrices stop at ten. */
    private static Box bars(List<List<Box>> rows) {
        int columns = Math.max(1, rows.stream().mapToInt(List::size).max().orElse(1));
        double width = IntStream.range(0, columns)
                .mapToDouble(j -> GAP
                        + rows.stream()
                                .filter(row -> j < row.size())
                                .mapToDouble(row -> row.get(j).width())
                                .max()
                                .orElse(0))
                .sum();
        return new Box(
                rows.stream()
                        .map(row -> Box.join(row, Box.of(" & ", 0)).tex())
                        .collect(Collectors.joining(
                                " \\\\[2pt] ",
                                "\\left\\lvert\\begin{array}{" + "c".repeat(columns) + "} ",
                                " \\end{array}\\right\\rvert")),
                width + GAP,
                true);
    }
}
