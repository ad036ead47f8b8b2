package dev.lundberg.internal.file;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.internal.Spelling;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The amount, and perhaps the date and the limit, of each claim in a CSV file or a workbook. */
public final class ClaimsFile {
    private static final long MAX_BYTES = 256L << 20;
    private static final List<String> OPTIONS = List.of(
            "sheet",
            "column",
            "date_column",
            "delimiter",
            "decimal",
            "date_order",
            "far_dates",
            "encoding",
            "header_line",
            "zeros",
            "truncated_at",
            "censored_at",
            "limit_column",
            "weight_column");

    private final List<String> notes;
    private final double[] amounts;
    private final Arrivals arrivals;
    private final OptionalLong firstZero;
    private final Cuts cuts;
    private final Optional<String> overlookedCounts;

    /** {@code guessed} is the delimiter of a CSV file, if the user gave none. */
    private ClaimsFile(
            ClaimsTable table,
            Map<String, String> options,
            boolean withDates,
            long dayZero,
            Optional<Character> guessed) {
        notes = table.notes;
        DateColumn dates = new DateColumn(table, options);
        Optional<Integer> limits = table.column(options, "limit_column");
        Optional<Integer> weights = table.column(options, "weight_column");
        List<Integer> taken = new ArrayList<>(dates.candidates());
        Stream.concat(limits.stream(), weights.stream()).forEach(taken::add);
        String name = options.get("column");
        int column = name != null ? table.column(name) : AmountColumn.find(table, taken);
        if (weights.isPresent() && (weights.get() == column || weights.equals(limits))) {
            throw new InvalidInputException("column " + table.describe(List.of(weights.get()))
                    + " cannot hold both the weights and the amounts or limits; see --weight-column");
        }
        AmountColumn.checkCells(table, column);
        if (guessed.equals(Optional.of(',')) && !taken.contains(column + 1)) {
            AmountColumn.requireUnsplit(table, column);
        }
        if (guessed.isPresent() && !options.containsKey("decimal")) {
            AmountColumn.requireUnjoined(table);
        }
        taken.add(column);

        DecimalMark decimal = new DecimalMark(table, dates.candidates(), options.get("decimal"));
        int[] stated = weights.map(c -> Counts.read(table.rows, c, decimal))
                .orElseGet(() -> table.rows.stream().mapToInt(row -> 1).toArray());
        // A row that stands for no claim needs no amount.
        int[] counted =
                IntStream.range(0, stated.length).filter(i -> stated[i] > 0).toArray();
        List<Row> countedRows = Arrays.stream(counted).mapToObj(table.rows::get).toList();
        double[] all = Amounts.read(countedRows, column, decimal);
        AmountColumn.checkAmounts(countedRows, all);
        int[] kept = kept(all, options.getOrDefault("zeros", "keep"));
        List<Row> rows = Arrays.stream(kept).mapToObj(countedRows::get).toList();
        int[] counts = Arrays.stream(kept).map(i -> stated[counted[i]]).toArray();
        double[] ofRows = Arrays.stream(kept).mapToDouble(i -> all[i]).toArray();
        amounts = Counts.repeated(ofRows, counts);
        cuts = new Cuts(rows, ofRows, counts, options, limits, decimal);
        firstZero = IntStream.range(0, ofRows.length)
                .filter(i -> ofRows[i] == 0)
                .mapToLong(i -> rows.get(i).line())
                .findFirst();

        Optional<Integer> dated = withDates && !rows.isEmpty() ? dates.chosen(column) : Optional.empty();
        Dates read =
                dated.map(c -> dates.read(rows, c, amounts.length, dayZero)).orElse(Dates.NONE);
        arrivals = new Arrivals(Counts.repeated(read.days(), counts), read.periods());
        notes.add(amounts.length + " claims from column " + table.describe(List.of(column))
                + weights.map(c ->
                                ", in " + rows.size() + " rows with counts from column " + table.describe(List.of(c)))
                        .orElse("")
                + dated.map(c -> ", with dates from column " + table.describe(List.of(c)))
                        .orElse(""));
        overlookedCounts = options.containsKey("weight_column") ? Optional.empty() : Counts.overlooked(table, taken);
        overlookedCounts.ifPresent(notes::add);
        if (!options.containsKey("limit_column") && !options.containsKey("censored_at")) {
            Cuts.overlooked(table, column).ifPresent(notes::add);
        }
    }

    private int[] kept(double[] all, String zeros) {
        if (!List.of("keep", "drop").contains(zeros)) {
            throw new InvalidInputException("zeros must be keep or drop, not '" + zeros + "'");
        }
        int[] kept = IntStream.range(0, all.length)
                .filter(i -> all[i] != 0 || zeros.equals("keep"))
                .toArray();
        if (zeros.equals("drop")) {
            notes.add(all.length - kept.length + " row(s) with an amount of 0 were dropped");
        }
        return kept;
    }

    /** The keys of the options. */
    public static List<String> options() {
        return OPTIONS;
    }

    public Cuts cuts() {
        return cuts;
    }

    /** Without dates the file is read for the law data(...), and messages spell the options as its arguments. */
    public static ClaimsFile read(Path file, Map<String, String> options, boolean withDates) {
        for (String option : options.keySet()) {
            if (!OPTIONS.contains(option)) {
                throw new InvalidInputException(
                        "unknown option '" + option + "' for a claims file; " + Spelling.hint(option, OPTIONS));
            }
        }
        byte[] bytes = TextFile.bytes(file, MAX_BYTES);
        String place = file.toString();
        try {
            if (!SheetRows.isWorkbook(file, bytes)) {
                refuse(options, "a workbook, and this is a CSV file", "sheet");
                CsvRows csv = CsvRows.read(bytes, options);
                Optional<Character> guessed =
                        options.containsKey("delimiter") ? Optional.empty() : Optional.of(csv.delimiter());
                return new ClaimsFile(
                        new ClaimsTable(csv.rows(), options, false), options, withDates, Dates.DAY_ZERO, guessed);
            }
            refuse(options, "a CSV file, and this is a workbook", "delimiter", "encoding");
            SheetRows sheet = SheetRows.read(bytes, MAX_BYTES, options);
            place += ", sheet '" + sheet.name() + "'";
            ClaimsTable table = new ClaimsTable(sheet.rows(), options, true);
            table.notes.add(
                    0,
                    "the claims are read from the sheet '" + sheet.name() + "'"
                            + (sheet.hidden() > 0 ? ", with its " + sheet.hidden() + " hidden row(s)" : ""));
            return new ClaimsFile(table, options, withDates, sheet.dayZero(), Optional.empty());
        } catch (InvalidInputException e) {
            String message = String.valueOf(e.getMessage());
            String cause = withDates ? message : asArguments(message);
            throw new InvalidInputException(place + (cause.startsWith("line") ? ", " : ": ") + cause, e);
        }
    }

    private static void refuse(Map<String, String> options, String purpose, String... keys) {
        for (String key : keys) {
            if (options.containsKey(key)) {
                throw new InvalidInputException("--" + key + " is for " + purpose);
            }
        }
    }

    private static String asArguments(String message) {
        return Pattern.compile("--([a-z-]+)(?: (point|comma|none|\\w+$))?")
                .matcher(message)
                .replaceAll(option ->
                        option.group(1).replace('-', '_') + "=" + Objects.requireNonNullElse(option.group(2), "..."));
    }

    public double[] amounts() {
        return amounts.clone();
    }

    public Arrivals arrivals() {
        return arrivals;
    }

    /** The first line whose amount is 0. */
    public OptionalLong firstZero() {
        return firstZero;
    }

    /** The note on a column of counts that no option names, in the spelling of the law data(...). */
    public Optional<String> noteOnCounts() {
        return overlookedCounts.map(ClaimsFile::asArguments);
    }

    public List<String> notes() {
        return List.copyOf(notes);
    }
}
