package dev.lundberg.cli;

import dev.lundberg.Derivation;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.LundbergException;
import dev.lundberg.core.internal.Interruption;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.internal.text.LatexText;
import java.io.Closeable;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gathers the rows, formulas and notes of one command, and writes them once all are known. */
final class Answer implements Closeable {
    /** The heading of the column that --keep-going adds. */
    static final String REASON = "reason";

    private final boolean withReasons;

    /** The rows without an answer that came before any with one, which decides between a table and formulas. */
    private final List<Map.Entry<Point, LundbergException>> waiting = new ArrayList<>();

    private long refusals;
    private boolean answered;
    private final Format format;
    private final boolean several;
    private final Set<String> notes = new LinkedHashSet<>();
    private final List<String> blocks = new ArrayList<>();
    private final List<String> closing = new ArrayList<>();
    private @Nullable Table table;
    private int formulas;
    private OutputLimits limits = OutputLimits.none();
    private Map<String, String> units = Map.of();
    private BiConsumer<Point, Map<String, Cell>> listener = (point, results) -> {};

    /** With {@code several} points, each formula says which it belongs to. */
    Answer(Format format, boolean several, boolean withReasons) {
        this.withReasons = withReasons;
        this.format = format;
        this.several = several;
    }

    Format format() {
        return format;
    }

    void keepWithin(OutputLimits ofSweep) {
        limits = ofSweep;
    }

    /** Takes the unit of some columns. People see it in the heading; programs keep their headings, and get a note. */
    void showUnits(Map<String, String> byHeading) {
        units = byHeading;
    }

    private String withUnit(String heading) {
        String unit = units.get(heading);
        if (unit != null && format.isForPrograms()) {
            note("the column " + heading + " is in " + unit);
        }
        return unit == null || format.isForPrograms() ? heading : heading + " (" + unit + ")";
    }

    void alsoTo(BiConsumer<Point, Map<String, Cell>> other) {
        listener = other;
    }

    void note(String note) {
        Interruption.check();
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
        // A row that was given up at the time limit may still arrive here, and is stopped.
        Interruption.check();
        listener.accept(point, results);
        if (table == null) {
            startTable(point, results.keySet());
        }
        add(point, results);
        answered = true;
    }

    private void startTable(Point first, Collection<String> results) {
        try {
            table = Table.of(
                    format,
                    Stream.of(first.columns().keySet(), results, withReasons ? List.of(REASON) : List.<String>of())
                            .flatMap(Collection::stream)
                            .map(this::withUnit)
                            .toList());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        waiting.forEach(row ->
                add(row.getKey(), Map.of(REASON, new Cell.Text(row.getValue().getMessage()))));
        waiting.clear();
    }

    private void add(Point point, Map<String, Cell> results) {
        Table rows = Objects.requireNonNull(table);
        List<Cell> cells = new ArrayList<>();
        point.columns().values().forEach(value -> cells.add(new Cell.Exact(value)));
        if (results.containsKey(REASON)) {
            cells.addAll(Collections.nCopies(rows.headings.size() - cells.size() - 1, new Cell.Missing()));
        }
        cells.addAll(results.values());
        cells.addAll(Collections.nCopies(Math.max(0, rows.headings.size() - cells.size()), new Cell.Missing()));
        try {
            rows.add(cells);
            limits.countRows(1, rows.length());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** So many whole lines of numbers, for a CSV table that has begun. */
    void csvLines(String lines, long count) {
        Table rows = Objects.requireNonNull(table);
        try {
            rows.addLines(lines);
            limits.countRows(count, rows.length());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A row that has no answer. */
    void refused(Point point, LundbergException reason) {
        refusals++;
        if (table != null) {
            add(point, Map.of(REASON, new Cell.Text(reason.getMessage())));
        } else {
            waiting.add(Map.entry(point, reason));
        }
    }

    /** Whether there were rows, and none had an answer. */
    boolean isAllRefused() {
        return refusals > 0 && !answered;
    }

    /** A reason that every row shares is a fault of the question, and is told as one. */
    void requireSomeAnswerOrSeveralReasons() {
        if (isAllRefused()
                && waiting.stream()
                                .map(row -> row.getValue().getMessage())
                                .distinct()
                                .count()
                        == 1) {
            throw waiting.get(0).getValue();
        }
    }

    private void excuseFormulas() {
        waiting.forEach(row -> {
            String words = "No answer: " + row.getValue().getMessage();
            (format.isForPrograms() ? notes : blocks)
                    .add(heading(row.getKey()) + (format == Format.LATEX ? LatexText.escape(words) : words));
        });
        waiting.clear();
    }

    void formula(Point point, Formula formula) {
        Interruption.check();
        limits.countFormula();
        formulas++;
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
            excuseFormulas();
            blocks.add(heading(point) + write(formula));
        }
        answered = true;
    }

    private String write(Formula formula) {
        return format == Format.LATEX ? formula.toLatex() : formula.toString();
    }

    /** Words and formulas before the answer; beside output for programs, they go with the notes. */
    void derivation(Point point, Derivation derivation) {
        Interruption.check();
        limits.countDerivation(point);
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
        if (!waiting.isEmpty() && !answered && format.language().isEmpty()) {
            startTable(waiting.get(0).getKey(), List.of("value", "error", "method"));
        }
        excuseFormulas();
        if (refusals > 0) {
            note(refusals + (refusals == 1 ? " row has" : " rows have") + " no answer");
        }
        notes.forEach(err::println);
        err.flush();
        out.write(blocks.stream().map(block -> block + "\n").collect(Collectors.joining("\n")));
        if (out instanceof Reply reply && reply.takesData() && table instanceof Table.Json json) {
            reply.take(json, formulas == 1 && json.rows() == 1);
        } else if (table != null) {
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
