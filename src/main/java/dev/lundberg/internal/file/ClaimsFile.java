package dev.lundberg.internal.file;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.internal.Spelling;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The amounts, and perhaps the dates, in a CSV file. Dates are in days. */
public final class ClaimsFile {
    private static final List<String> OPTIONS = List.of(
            "column",
            "date_column",
            "delimiter",
            "decimal",
            "date_order",
            "encoding",
            "header_line",
            "zeros",
            "truncated_at",
            "censored_at",
            "limit_column");
    private final List<String> notes;
    private final double[] amounts;
    private final double[] days;
    private final OptionalLong firstZero;
    private final Cuts cuts;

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
        Optional<Integer> limits =
                Optional.ofNullable(options.get("limit_column")).map(table::column);
        int column = name != null
                ? table.column(name)
                : AmountColumn.find(
                        table, Stream.concat(dated.stream(), limits.stream()).toList());
        AmountColumn.checkCells(table, column, options);
        double[] all = Amounts.read(table.rows, column, options.get("decimal"));
        AmountColumn.checkAmounts(table, all);
        String zeros = options.getOrDefault("zeros", "keep");
        if (!List.of("keep", "drop").contains(zeros)) {
            throw new InvalidInputException("zeros must be keep or drop, not '" + zeros + "'");
        }
        int[] kept = IntStream.range(0, all.length)
                .filter(i -> all[i] != 0 || zeros.equals("keep"))
                .toArray();
        List<CsvTable.Row> rows = Arrays.stream(kept).mapToObj(table.rows::get).toList();
        amounts = Arrays.stream(kept).mapToDouble(i -> all[i]).toArray();
        if (zeros.equals("drop")) {
            notes.add(all.length - kept.length + " row(s) with an amount of 0 were dropped");
        }
        cuts = new Cuts(rows, amounts, options, limits);
        firstZero = IntStream.range(0, amounts.length)
                .filter(i -> amounts[i] == 0)
                .mapToLong(i -> rows.get(i).line())
                .findFirst();
        String dateName = withDates ? options.getOrDefault("date_column", "") : "none";
        List<Integer> chosen =
                dateName.isEmpty() ? dated : dateName.equals("none") ? List.of() : List.of(table.column(dateName));
        if (chosen.size() > 1) {
            throw new InvalidInputException("several columns hold dates: " + table.describe(chosen)
                    + "; choose one, or none, with --date-column");
        }
        days = chosen.isEmpty() || rows.isEmpty()
                ? new double[0]
                : Dates.read(rows, chosen.get(0), options.get("date_order"));
        notes.add(amounts.length + " claims from column " + table.describe(List.of(column))
                + (chosen.isEmpty() ? "" : ", with dates from column " + table.describe(chosen)));
    }

    /** The keys of the options. */
    public static List<String> options() {
        return OPTIONS;
    }

    public Cuts cuts() {
        return cuts;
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
