package dev.lundberg.cli;

import dev.lundberg.Derivation;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import java.io.Closeable;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gathers the rows, formulas and notes of one command, and writes them once all are known. */
final class Answer implements Closeable {
    private static final int MAX_FORMULAS = 1000;

    private final Format format;
    private final boolean several;
    private final Set<String> notes = new LinkedHashSet<>();
    private final List<String> blocks = new ArrayList<>();
    private final List<String> closing = new ArrayList<>();
    private @Nullable Table table;
    private int formulas;
    private BiConsumer<Point, Map<String, Cell>> listener = (point, results) -> {};

    /** With {@code several} points, each formula says which it belongs to. */
    Answer(Format format, boolean several) {
        this.format = format;
        this.several = several;
    }

    Format format() {
        return format;
    }

    void alsoTo(BiConsumer<Point, Map<String, Cell>> other) {
        listener = other;
    }

    void note(String note) {
        notes.add("note: " + note);
    }

    void value(Point point, Estimate estimate, int digits) {
        row(point, cells(estimate, digits));
    }

    static Map<String, Cell> cells(Estimate estimate, int digits) {
        Cell.Value value = new Cell.Value(estimate, digits);
        Map<String, Cell> cells = new LinkedHashMap<>();
        cells.put("value", value);
        cells.put("error", new Cell.Uncertainty(value));
        cells.put("method", new Cell.Text(estimate.method().toString()));
        return cells;
    }

    void row(Point point, Map<String, Cell> results) {
        if (format.language().isPresent()) {
            throw new InvalidInputException(
                    "the answer is a table, and --format " + format + " is for formulas; leave a name without a value");
        }
        listener.accept(point, results);
        List<Cell> cells = new ArrayList<>();
        point.columns().values().forEach(value -> cells.add(new Cell.Exact(value)));
        cells.addAll(results.values());
        try {
            if (table == null) {
                table = Table.of(
                        format,
                        Stream.concat(point.columns().keySet().stream(), results.keySet().stream())
                                .toList());
            }
            table.add(cells);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void formula(Point point, Formula formula) {
        countFormula();
        if (format == Format.CSV) {
            throw new InvalidInputException("the answer is a formula, which CSV cannot hold"
                    + (formula.names().isEmpty()
                            ? ""
                            : "; for a table, give values to " + String.join(", ", formula.names())));
        } else if (format == Format.JSON) {
            Map<String, Cell> cells = new LinkedHashMap<>();
            cells.put("text", new Cell.Text(formula.toString()));
            cells.put("latex", new Cell.Text(formula.toLatex()));
            row(point, cells);
        } else if (format.language().isPresent()) {
            if (formulas > 1) {
                throw new InvalidInputException("code is written for one formula; leave the names without"
                        + " values, and it takes them as arguments");
            }
            blocks.add(formula.toCode(format.language().get()));
        } else {
            blocks.add(heading(point) + write(formula));
        }
    }

    private void countFormula() {
        if (++formulas > MAX_FORMULAS) {
            throw new InvalidInputException("the sweep is past the limit of " + MAX_FORMULAS
                    + " formulas; give every name a value to get a table");
        }
    }

    private String write(Formula formula) {
        return format == Format.LATEX ? formula.toLatex() : formula.toString();
    }

    /** Words and formulas before the answer; beside output for programs, they go with the notes. */
    void derivation(Point point, Derivation derivation) {
        countFormula();
        (format.isForPrograms() ? notes : blocks).add(heading(point) + write(derivation));
    }

    /** The same after the table. */
    void conclusion(Point point, Derivation derivation) {
        (format.isForPrograms() ? notes : closing).add(heading(point) + write(derivation));
    }

    private String write(Derivation derivation) {
        return format == Format.LATEX ? derivation.toLatex() : derivation.toString();
    }

    private String heading(Point point) {
        if (!several || point.columns().isEmpty()) {
            return "";
        }
        return format != Format.LATEX
                ? "For " + point.describe() + ":\n"
                : point.columns().entrySet().stream()
                        .map(entry -> "$" + Expr.name(entry.getKey()).toLatex() + " = "
                                + Expr.of(entry.getValue()).toLatex() + "$")
                        .collect(Collectors.joining(", ", "For ", ":\n"));
    }

    void writeTo(Writer out, PrintWriter err) throws IOException {
        notes.forEach(err::println);
        err.flush();
        out.write(blocks.stream().map(block -> block + "\n").collect(Collectors.joining("\n")));
        if (table != null) {
            out.write(blocks.isEmpty() ? "" : "\n");
            table.writeTo(out);
        }
        for (String block : closing) {
            out.write("\n" + block + "\n");
        }
    }

    @Override
    public void close() throws IOException {
        if (table != null) {
            table.close();
        }
    }
}
