package dev.lundberg.internal.file;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import dev.lundberg.core.InvalidInputException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.IllegalCharsetNameException;
import java.nio.charset.UnsupportedCharsetException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The header and the rows of a CSV file, however a spreadsheet saved it. Only blank rows and titles are left out. */
final class CsvTable {
    private static final long MAX_BYTES = 256L << 20;
    private static final int SAMPLE = 200;
    private static final int MAX_TITLES = 5;
    private static final Pattern MISTYPED = Pattern.compile("\\d+\\p{L}?[\\d.,]*[.,][\\d\\p{L}]{1,3}|\\d+\\p{L}\\d+");

    /** Stands for no delimiter, in a file of one column. */
    private static final char NONE = '\u001f';

    final List<String> notes = new ArrayList<>();
    final char delimiter;
    final List<String> header;
    final List<Row> rows;

    /** The trimmed cells of a line, up to the last that is not blank. */
    record Row(long line, List<String> cells) {
        String get(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }

        long filled() {
            return cells.stream().filter(cell -> !cell.isEmpty()).count();
        }

        boolean hasData() {
            return cells.stream().anyMatch(cell -> Amounts.looksLike(cell) || Dates.looksLike(cell));
        }

        InvalidInputException fault(String cause) {
            return new InvalidInputException("line " + line + ": " + cause);
        }
    }

    CsvTable(Path file, Map<String, String> options) {
        String text = decode(file, options.get("encoding")).replace("\u001a", "");
        Matcher declared = Pattern.compile("\"?sep=(.)\"?[^\r\n]*").matcher(text);
        boolean declares = declared.lookingAt();
        String body = declares ? text.substring(declared.end()) : text;
        String given = options.getOrDefault("delimiter", declares ? declared.group(1) : "");
        delimiter = given.isEmpty() ? delimiter(body, options.containsKey("decimal")) : delimiter(given);
        List<Row> all = parse(body, delimiter, Integer.MAX_VALUE);
        int headerAt = options.containsKey("header_line")
                ? lineAt(all, options.getOrDefault("header_line", ""))
                : headerAt(all);
        header = headerAt < 0 ? List.of() : all.get(headerAt).cells;
        rows = all.subList(headerAt + 1, all.size());
        if (!options.containsKey("header_line")) {
            requireSureHeader(all, headerAt);
        }
        if (headerAt > 0) {
            notes.add("line " + all.get(headerAt).line + " is the header; the " + headerAt
                    + " line(s) above it are taken as titles");
        }
        if (rows.isEmpty()) {
            throw new InvalidInputException("there is no row with an amount");
        }
        int width = header.isEmpty() ? usualWidth(rows) : header.size();
        for (Row row : rows) {
            if (row.cells.size() > width) {
                throw row.fault(
                        "it has " + row.cells.size() + " fields, where " + width + " are expected; put an amount that"
                                + " holds the delimiter in quotes, or give --delimiter or --header-line");
            }
        }
    }

    /** A mistyped amount can pass for a heading, and a year that heads a column for an amount. */
    private static void requireSureHeader(List<Row> all, int headerAt) {
        if (headerAt >= 0 && all.get(headerAt).cells.stream().anyMatch(MISTYPED.asMatchPredicate())) {
            throw all.get(headerAt)
                    .fault("this may be a header, or a row with a mistyped amount; mend it, or give --header-line");
        }
        if (headerAt < 0
                && all.size() > MAX_TITLES
                && all.get(0).cells.stream().allMatch(cell -> cell.matches("(19|20)\\d\\d"))
                && all.stream()
                                        .limit(SAMPLE)
                                        .filter(row -> row.get(0).matches("\\d+"))
                                        .count()
                                * MAX_TITLES
                        < Math.min(SAMPLE, all.size())) {
            throw all.get(0)
                    .fault("this may be a year that heads the column, or an amount; give"
                            + " --header-line, with 0 for none");
        }
    }

    private static String decode(Path file, @Nullable String encoding) {
        try {
            // Digits are the same in every code page, so a wrong guess can only garble a heading or a currency sign.
            return encoding == null
                    ? TextFile.read(file, MAX_BYTES, bytes -> new String(bytes, Charset.forName("windows-1252")))
                    : TextFile.read(file, MAX_BYTES, Charset.forName(encoding));
        } catch (IllegalCharsetNameException | UnsupportedCharsetException e) {
            throw new InvalidInputException("unknown encoding '" + encoding + "'; try UTF-8 or windows-1250", e);
        }
    }

    private static char delimiter(String given) {
        if (!given.equals("tab") && (given.length() != 1 || "\"\r\n#".contains(given))) {
            throw new InvalidInputException("the delimiter must be one character, or 'tab', not '" + given + "'");
        }
        return given.equals("tab") ? '\t' : given.charAt(0);
    }

    private static char delimiter(String text, boolean knownDecimal) {
        List<String> lines =
                text.lines().filter(line -> !line.isBlank()).limit(SAMPLE).toList();
        for (char candidate : new char[] {'\t', ';', '|'}) {
            if (2
                            * lines.stream()
                                    .filter(line ->
                                            line.replaceAll("\"[^\"]*\"", "").indexOf(candidate) >= 0)
                                    .count()
                    > lines.size()) {
                return candidate;
            }
        }
        List<Row> split = parse(text, ',', SAMPLE);
        List<Row> joined = split.stream()
                .filter(row -> row.cells.size() > 1 && row.hasData())
                .toList();
        int header = headerAt(split);
        if (joined.isEmpty()
                || (header >= 0 && split.get(header).cells.size() > 1)
                || !joined.stream().allMatch(row -> Amounts.looksLike(String.join(",", row.cells)))) {
            return ',';
        }
        if (header < 0 && !knownDecimal) {
            throw joined.get(0)
                    .fault("'" + String.join(",", joined.get(0).cells)
                            + "' may be one amount or several fields; give --decimal or --delimiter");
        }
        return NONE;
    }

    private static List<Row> parse(String text, char delimiter, int limit) {
        List<Row> rows = new ArrayList<>();
        try (CsvReader<CsvRecord> reader = CsvReader.builder()
                .fieldSeparator(delimiter)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .trimWhitespacesAroundQuotes(true)
                .ofCsvRecord(text)) {
            for (Iterator<CsvRecord> records = reader.iterator(); records.hasNext() && rows.size() < limit; ) {
                CsvRecord record = records.next();
                String[] cells = new String[record.getFieldCount()];
                Arrays.setAll(cells, i -> clean(record.getField(i)));
                int size = cells.length;
                while (size > 0 && cells[size - 1].isEmpty()) {
                    size--;
                }
                Row row = new Row(record.getStartingLineNumber(), List.of(Arrays.copyOf(cells, size)));
                if (row.cells.stream().anyMatch(cell -> swallowsRows(cell, delimiter))) {
                    throw row.fault("a quoted field runs over what look like further rows; close its quote");
                }
                if (size > 0) {
                    rows.add(row);
                }
            }
        } catch (CsvParseException | IOException e) {
            throw new InvalidInputException("this is not CSV: " + e.getMessage(), e);
        }
        return rows;
    }

    private static boolean swallowsRows(String cell, char delimiter) {
        return (cell.indexOf('\n') >= 0 || cell.indexOf('\r') >= 0)
                && cell.lines()
                        .skip(1)
                        .anyMatch(line -> line.indexOf(delimiter) >= 0
                                && Pattern.compile(Pattern.quote(String.valueOf(delimiter)))
                                        .splitAsStream(line)
                                        .anyMatch(part -> Amounts.looksLike(part.strip())));
    }

    private static String clean(String cell) {
        return cell.chars().allMatch(c -> c < 128)
                ? cell.strip()
                : Normalizer.normalize(cell, Normalizer.Form.NFKC)
                        .replaceAll("\\p{Cf}", "")
                        .strip();
    }

    private static int usualWidth(List<Row> rows) {
        return rows.stream()
                .limit(SAMPLE)
                .collect(Collectors.groupingBy(row -> row.cells.size(), TreeMap::new, Collectors.counting()))
                .descendingMap()
                .entrySet()
                .stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(0);
    }

    /**
     * Of the rows of words above the first full row of data: the last that names an amount, or else the first of the
     * widest.
     */
    private static int headerAt(List<Row> all) {
        int width = usualWidth(all.stream().limit(SAMPLE).filter(Row::hasData).toList());
        int best = -1;
        for (int i = 0; i < all.size() && !(isFull(all.get(i), width) && !isTitle(all, i, width)); i++) {
            if (!all.get(i).hasData()
                    && (best < 0
                            || isNamed(all, i, width)
                            || all.get(i).filled() > all.get(best).filled())) {
                best = i;
            }
        }
        return best;
    }

    private static boolean isFull(Row row, int width) {
        return row.hasData() && row.cells.size() >= width;
    }

    private static boolean isNamed(List<Row> all, int i, int width) {
        return i >= 0
                && !all.get(i).hasData()
                && all.get(i).cells.size() >= width
                && all.get(i).cells.stream().anyMatch(Amounts::isHeading);
    }

    /**
     * Whether a row with a number is among the first few, above a blank line and then a new header that names an
     * amount.
     */
    private static boolean isTitle(List<Row> all, int i, int width) {
        return IntStream.range(i + 1, Math.min(MAX_TITLES + 1, all.size()))
                .anyMatch(k -> isNamed(all, k, width)
                        && all.get(k).line > all.get(k - 1).line + 1
                        && all.subList(0, k).stream().noneMatch(row -> row.cells.equals(all.get(k).cells)));
    }

    private static int lineAt(List<Row> all, String line) {
        return line.equals("0")
                ? -1
                : IntStream.range(0, all.size())
                        .filter(i -> String.valueOf(all.get(i).line).equals(line))
                        .findFirst()
                        .orElseThrow(() -> new InvalidInputException(
                                "the header line must be a line with text, or 0 for none, not " + line));
    }

    int width() {
        return header.isEmpty() ? usualWidth(rows) : header.size();
    }

    String heading(int column) {
        return column < header.size() ? header.get(column) : "";
    }

    /** The columns in which most of the first rows pass a test. */
    List<Integer> columnsOf(Predicate<String> test) {
        List<Row> sample = rows.subList(0, Math.min(SAMPLE, rows.size()));
        return IntStream.range(0, width())
                .filter(c ->
                        2 * sample.stream().filter(row -> test.test(row.get(c))).count() >= sample.size())
                .boxed()
                .toList();
    }

    /** A column by its heading or its number, from 1. */
    int column(String name) {
        List<Integer> found = IntStream.range(0, width())
                .filter(c -> heading(c).equalsIgnoreCase(clean(name)))
                .boxed()
                .toList();
        if (found.isEmpty() && name.matches("[1-9]\\d{0,5}") && Integer.parseInt(name) <= width()) {
            return Integer.parseInt(name) - 1;
        }
        if (found.size() != 1) {
            throw new InvalidInputException("there is no single column '" + name + "'; the columns are "
                    + describe(IntStream.range(0, width()).boxed().toList()));
        }
        return found.get(0);
    }

    String describe(List<Integer> columns) {
        return columns.stream()
                .map(c -> (c + 1) + (heading(c).isEmpty() ? "" : " (" + heading(c) + ")"))
                .collect(Collectors.joining(", "));
    }
}
