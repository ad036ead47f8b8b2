package dev.lundberg.internal.file;

import dev.lundberg.core.InvalidInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The header and the rows of a CSV file or of a sheet. Only blank rows and titles are left out. */
final class ClaimsTable {
    static final int SAMPLE = 200;
    private static final int MAX_TITLES = 5;

    /** An amount with a letter in the place of a digit, or with a footnote's mark or another stray sign beside it. */
    private static final Pattern MISTYPED = Pattern.compile("\\d+\\p{L}?[\\d.,]*[.,][\\d\\p{L}]{1,3}|\\d+\\p{L}\\d+"
            + "|[^\\p{L}\\d]{0,3}\\d[\\d.,' ]*(?:[^\\p{L}\\d]{1,3}\\d{0,3}[)\\]]?|\\p{L})?");

    /** Such as 2023/24, 99.5% or >1000. */
    private static final Pattern HEADING_IN_DIGITS =
            Pattern.compile("(19|20)\\d\\d[-/]\\d\\d|\\d{1,3}([.,]\\d)? ?%|[<>≤≥].*");

    final List<String> notes = new ArrayList<>();
    final List<String> header;
    final List<Row> rows;

    /** Takes the rows that are not blank. A sheet may have remarks to the right of its table, past an empty cell. */
    ClaimsTable(List<Row> all, Map<String, String> options, boolean isSheet) {
        int headerAt = options.containsKey("header_line")
                ? lineAt(all, options.getOrDefault("header_line", ""))
                : headerAt(all);
        header = headerAt < 0 ? List.of() : all.get(headerAt).cells();
        rows = all.subList(headerAt + 1, all.size());
        if (!options.containsKey("header_line")) {
            requireSureHeader(all, headerAt);
        }
        if (headerAt > 0) {
            notes.add("line " + all.get(headerAt).line() + " is the header; the " + headerAt
                    + " line(s) above it are taken as titles");
        }
        if (rows.isEmpty()) {
            throw new InvalidInputException("there is no row with an amount");
        }
        int width = header.isEmpty() ? usualWidth(rows) : header.size();
        for (Row row : rows) {
            if (row.cells().size() > width && !(isSheet && row.get(width).isEmpty())) {
                throw row.fault("it has " + row.cells().size() + " fields, where " + width + " are expected; "
                        + (isSheet
                                ? "give each column a heading, or give --header-line"
                                : "put an amount that holds the delimiter in quotes, or give --delimiter or"
                                        + " --header-line"));
            }
        }
    }

    /** A mistyped amount can pass for a heading, and a year that heads a column for an amount. */
    private static void requireSureHeader(List<Row> all, int headerAt) {
        if (headerAt >= 0
                && !headsAmounts(all, headerAt)
                && all.get(headerAt).cells().stream()
                        .filter(HEADING_IN_DIGITS.asMatchPredicate().negate())
                        .anyMatch(MISTYPED.asMatchPredicate())) {
            throw all.get(headerAt)
                    .fault("this may be a header, or a row with a mistyped amount; mend it, or give --header-line");
        }
        if (headerAt < 0
                && all.size() > MAX_TITLES
                && all.get(0).cells().stream().allMatch(cell -> cell.matches("(19|20)\\d\\d"))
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

    /** Whether a row names an amount just above one. Its other cells may then be such as 12m or 2021a. */
    private static boolean headsAmounts(List<Row> all, int at) {
        Row row = all.get(at);
        return at + 1 < all.size()
                && IntStream.range(0, row.cells().size())
                        .anyMatch(c -> Amounts.isHeading(row.get(c))
                                && Amounts.looksLike(all.get(at + 1).get(c)));
    }

    private static int usualWidth(List<Row> rows) {
        return rows.stream()
                .limit(SAMPLE)
                .collect(Collectors.groupingBy(row -> row.cells().size(), TreeMap::new, Collectors.counting()))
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
    static int headerAt(List<Row> all) {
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
        return row.hasData() && row.cells().size() >= width;
    }

    private static boolean isNamed(List<Row> all, int i, int width) {
        return i >= 0
                && !all.get(i).hasData()
                && all.get(i).cells().size() >= width
                && all.get(i).cells().stream().anyMatch(Amounts::isHeading);
    }

    /**
     * Whether a row with a number is among the first few, above a blank line and then a new header that names an
     * amount.
     */
    private static boolean isTitle(List<Row> all, int i, int width) {
        return IntStream.range(i + 1, Math.min(MAX_TITLES + 1, all.size()))
                .anyMatch(k -> isNamed(all, k, width)
                        && all.get(k).line() > all.get(k - 1).line() + 1
                        && all.subList(0, k).stream()
                                .noneMatch(row -> row.cells().equals(all.get(k).cells())));
    }

    private static int lineAt(List<Row> all, String line) {
        return line.equals("0")
                ? -1
                : IntStream.range(0, all.size())
                        .filter(i -> String.valueOf(all.get(i).line()).equals(line))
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
                .filter(c -> heading(c).equalsIgnoreCase(Row.clean(name)))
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

    /** The column that an option names, unless the option is absent or says "none". */
    Optional<Integer> column(Map<String, String> options, String key) {
        return Optional.ofNullable(options.get(key))
                .filter(name -> !name.equals("none"))
                .map(this::column);
    }

    String describe(List<Integer> columns) {
        return columns.stream()
                .map(c -> (c + 1) + (heading(c).isEmpty() ? "" : " (" + heading(c) + ")"))
                .collect(Collectors.joining(", "));
    }
}
