package dev.lundberg.internal.file;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds the column of a table that holds the amounts, and refuses one that only seems to hold claims. */
final class AmountColumn {
    private static final Pattern TOTAL =
            Pattern.compile("(?iu)(grand |sub-?)?(totals?|sum|summe|gesamt\\p{L}*|totale?|average|mean):?");
    private static final Pattern LABEL = Pattern.compile(
            "(?iu)(.*[ _.])?(id|no\\.?|nr\\.?|number|#|year|yr|month|count|code)|.*jahr|index|row|policy");
    private static final Pattern YEAR = Pattern.compile("(19|20)\\d\\d");
    private static final Pattern FIRST_GROUP = Pattern.compile("\\D{0,4}[1-9]\\d{0,2}");
    private static final Pattern LATER_GROUP = Pattern.compile("\\d{3}(\\.\\d+)?");

    private AmountColumn() {}

    /** Whether a heading is that of identifiers, years or other labels. */
    static boolean isLabel(String heading) {
        return LABEL.matcher(heading).matches();
    }

    /** Takes the columns that are known to hold something else. */
    static int find(ClaimsTable table, List<Integer> taken) {
        List<Integer> years = table.columnsOf(YEAR.asMatchPredicate());
        List<Integer> open = IntStream.range(0, table.width())
                .filter(c -> !taken.contains(c) && !isLabel(table.heading(c)))
                .boxed()
                .toList();
        List<Integer> named =
                open.stream().filter(c -> Amounts.isHeading(table.heading(c))).toList();
        // A column that only begins with digits may hold the amounts in a spelling that cannot be read.
        List<Integer> numeric = table
                .columnsOf(
                        cell -> Amounts.looksLike(cell) || (named.isEmpty() && cell.matches("\\d[\\d.,]*[.,]\\d+ .*")))
                .stream()
                .filter(c -> open.contains(c) && (named.contains(c) || !years.contains(c)))
                .toList();
        List<Integer> both = numeric.stream().filter(named::contains).toList();
        List<Integer> best =
                table.width() == 1 ? List.of(0) : !both.isEmpty() ? both : named.isEmpty() ? numeric : named;
        List<Integer> counters =
                best.stream().filter(c -> numbersTheRows(table, c)).toList();
        if (best.size() == 1 && counters.size() == 1) {
            throw table.rows
                    .get(0)
                    .fault("column " + table.describe(best) + " only numbers the rows;"
                            + " if it does hold the amounts, choose it with --column");
        }
        best = best.stream().filter(c -> !counters.contains(c)).toList();
        List<Integer> noCounts =
                best.stream().filter(c -> !Counts.isHeading(table.heading(c))).toList();
        best = noCounts.isEmpty() ? best : noCounts;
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

    /** Whether a column of ten rows or more counts up in ones. */
    static boolean numbersTheRows(ClaimsTable table, int column) {
        String first = table.rows.get(0).get(column);
        return table.rows.size() >= 10
                && first.matches("\\d{1,15}")
                && IntStream.range(0, table.rows.size())
                        .allMatch(i -> table.rows.get(i).get(column).equals(Long.toString(Long.parseLong(first) + i)));
    }

    /** What can be seen before the cells are read as numbers. */
    static void checkCells(ClaimsTable table, int column) {
        // A table need not begin in the first column of its sheet.
        int labels = IntStream.range(0, column)
                .filter(c -> table.rows.stream().anyMatch(row -> !row.get(c).isEmpty()))
                .findFirst()
                .orElse(column);
        for (Row row : table.rows) {
            if (labels < column && TOTAL.matcher(row.get(labels)).matches()) {
                throw row.fault("'" + row.get(labels) + "' marks a summary, not a claim; remove the row");
            }
        }
        table.columnsOf(Amounts::isCode).forEach(other -> requireOneCurrency(table, other));
    }

    private static void requireOneCurrency(ClaimsTable table, int column) {
        List<Row> coded = table.rows.stream()
                .filter(row -> Amounts.isCode(row.get(column)))
                .toList();
        for (Row row : coded) {
            if (!row.get(column).equals(coded.get(0).get(column))) {
                throw row.fault("this amount is in " + row.get(column) + ", and an earlier one in "
                        + coded.get(0).get(column) + "; convert them to one currency, and remove column "
                        + table.describe(List.of(column)));
            }
        }
    }

    /** Without quotes, 2,013.15 spills into the next column. */
    static void requireUnsplit(ClaimsTable table, int column) {
        Predicate<Row> spills = row -> FIRST_GROUP.matcher(row.get(column)).matches()
                && LATER_GROUP.matcher(row.get(column + 1)).matches();
        if (table.rows.stream().allMatch(row -> spills.test(row) || !Amounts.looksLike(row.get(column + 1)))) {
            table.rows.stream().filter(spills).findFirst().ifPresent(row -> {
                throw row.fault("'" + row.get(column) + "," + row.get(column + 1)
                        + "' may be one amount or two fields; put such amounts in quotes, or give --delimiter ,");
            });
        }
    }

    /** Columns that are parted by a space can read as one number with its thousands. */
    static void requireUnjoined(ClaimsTable table) {
        if (table.width() == 1
                && (table.heading(0).isEmpty() || table.heading(0).contains(" "))
                && table.rows.stream().allMatch(row -> row.get(0).matches("\\d+ \\d.*"))) {
            throw table.rows
                    .get(0)
                    .fault("'" + table.rows.get(0).get(0)
                            + "' may be one amount or two fields; give --decimal, or --delimiter ' '");
        }
    }

    /** A row of totals shows in its amount, whatever the language of its label. */
    static void checkAmounts(List<Row> rows, double[] amounts) {
        double sum = Arrays.stream(amounts).sum();
        for (int i : new int[] {amounts.length - 1, 0}) {
            if (amounts.length > 6 && sum > 0 && Math.abs(sum - 2 * amounts[i]) <= 1e-6 * sum) {
                throw rows.get(i).fault("this amount is the sum of all the others, so it is no claim; remove the row");
            }
        }
    }
}
