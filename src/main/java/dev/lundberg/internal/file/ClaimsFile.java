package dev.lundberg.internal.file;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.internal.Spelling;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The amounts, and perhaps the dates, in a CSV file. Dates are in days. */
public final class ClaimsFile {
    private static final List<String> OPTIONS =
            List.of("column", "date_column", "delimiter", "decimal", "date_order", "encoding", "header_line");
    private static final Pattern TOTAL =
            Pattern.compile("(?iu)(grand |sub-?)?(totals?|sum|summe|gesamt|totale?|average|mean):?");
    private static final Pattern LABEL = Pattern.compile("(?iu)(.*[ _.])?(id|no\\.?|nr\\.?|number|#)|year|index|row");

    private final List<String> notes;
    private final double[] amounts;
    private final double[] days;
    private final OptionalLong firstZero;

    private ClaimsFile(CsvTable table, Map<String, String> options, boolean withDates) {
        notes = table.notes;
        List<Integer> dated = Stream.concat(
                        table.columnsOf(Dates::looksLike).stream(),
                        table.columnsOf(cell -> !cell.isEmpty()).stream()
                                .filter(c -> Dates.isHeading(table.heading(c)) && table.width() > 1))
                .distinct()
                .sorted()
                .toList();
        String name = options.get("column");
        int column = name != null ? table.column(name) : amountColumn(table, dated);
        for (CsvTable.Row row : table.rows) {
            if (column > 0 && TOTAL.matcher(row.get(0)).matches()) {
                throw row.fault("'" + row.get(0) + "' marks a summary, not a claim; remove the row");
            }
        }
        amounts = Amounts.read(table.rows, column, options.get("decimal"));
        firstZero = IntStream.range(0, amounts.length)
                .filter(i -> amounts[i] == 0)
                .mapToLong(i -> table.rows.get(i).line())
                .findFirst();
        String dateName = withDates ? options.getOrDefault("date_column", "") : "none";
        List<Integer> chosen =
                dateName.isEmpty() ? dated : dateName.equals("none") ? List.of() : List.of(table.column(dateName));
        if (chosen.size() > 1) {
            throw new InvalidInputException("several columns hold dates: " + table.describe(chosen)
                    + "; choose one, or none, with --date-column");
        }
        days = chosen.isEmpty() ? new double[0] : Dates.read(table.rows, chosen.get(0), options.get("date_order"));
        notes.add(amounts.length + " claims from column " + table.describe(List.of(column))
                + (chosen.isEmpty() ? "" : ", with dates from column " + table.describe(chosen)));
    }

    private static int amountColumn(CsvTable table, List<Integer> dated) {
        List<Integer> numeric = table.columnsOf(Amounts::looksLike).stream()
                .filter(c ->
                        !dated.contains(c) && !LABEL.matcher(table.heading(c)).matches())
                .toList();
        List<Integer> named = IntStream.range(0, table.width())
                .filter(c -> Amounts.isHeading(table.heading(c)) && !dated.contains(c))
                .boxed()
                .toList();
        List<Integer> both = numeric.stream().filter(named::contains).toList();
        List<Integer> best =
                table.width() == 1 ? List.of(0) : !both.isEmpty() ? both : named.isEmpty() ? numeric : named;
        if (best.size() != 1) {
            throw table.rows
                    .get(0)
                    .fault((best.isEmpty()
                                    ? "no column clearly holds the amounts"
                                    : "several columns may hold the amounts: " + table.describe(best))
                            + "; choose one with --column");
        }
        return best.get(0);
    }

    public static ClaimsFile read(Path file, Map<String, String> options, boolean withDates) {
        for (String option : options.keySet()) {
            if (!OPTIONS.contains(option)) {
                throw new InvalidInputException(
                        "unknown option '" + option + "' for a claims file; " + Spelling.hint(option, OPTIONS));
            }
        }
        try {
            return new ClaimsFile(new CsvTable(file, options), options, withDates);
        } catch (InvalidInputException e) {
            String message = String.valueOf(e.getMessage());
            // In the text of a law, an option is written as an argument.
            String cause = withDates
                    ? message
                    : Pattern.compile("--([a-z-]+) ?(point|comma)?")
                            .matcher(message)
                            .replaceAll(option -> option.group(1).replace('-', '_') + "="
                                    + Objects.requireNonNullElse(option.group(2), "... "));
            throw new InvalidInputException(
                    message.contains(file.toString()) ? cause : file + (cause.startsWith("line") ? ", " : ": ") + cause,
                    e);
        }
    }

    public double[] amounts() {
        return amounts.clone();
    }

    public double[] days() {
        return days.clone();
    }

    /** The first line whose amount is 0. */
    public OptionalLong firstZero() {
        return firstZero;
    }

    public List<String> notes() {
        return List.copyOf(notes);
    }
}
