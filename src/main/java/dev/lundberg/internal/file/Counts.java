package dev.lundberg.internal.file;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A column that says how many claims each row stands for. A row is then repeated so many times, so that everything
 * later sees the file as if it had one row for each claim.
 */
final class Counts {
    private static final int MAX_CLAIMS = 10_000_000;

    /** On a heading without case or accents, and with spaces between its words. */
    private static final Pattern HEADING = Pattern.compile("(.* )?(counts?|cnt|freq|frequency|weights?|wg?t|qty"
            + "|quantity|multiplicity|occurrences)( .*)?|(claims?|loss) ?(counts?|freq|frequency|nb)|n|w|times"
            + "|(n|no|nr|nb|num|number|#) ?(of ?)?(claims?|loss(es)?|cases|obs|observations|records|events)"
            + "|.*(anzahl|haufigkeit|gewicht|antall?|liczba|pocet).*|(schaden|fall)zahl"
            + "|stuck(zahl)?|nb|nbre|nombre de .*|effectifs?|frequence|poids|frecuencia|frequen(za|cia)|cantidad"
            + "|conteggio|peso|numero d[ei] (siniestros|sinistri|sinistros)");

    /** These head counts in some files, and amounts or identifiers in others. */
    private static final Pattern DOUBTFUL_HEADING = Pattern.compile(
            "|claims|losses|cases|number|num|no|nr|#|nombre|numero|k|f|obs|observations|records|events|reps?|repeats");

    private static final Pattern WHOLE = Pattern.compile("\\d{1,9}([.,]0+)?|\\d{1,3}([.,' ]\\d{3})+");

    private Counts() {}

    private static String words(String heading) {
        return MonthNames.folded(heading).replaceAll("[_.() -]+", " ").strip();
    }

    static boolean isHeading(String heading) {
        String words = words(heading);
        return HEADING.matcher(words).matches() && !words.matches(".*(amount|paid|cost|betrag|montant).*");
    }

    static int[] read(List<Row> rows, int column, DecimalMark decimal) {
        for (Row row : rows) {
            if (!Amounts.looksLike(row.get(column)) || !row.get(column).matches("['+]?[\\d.,].*[\\d.,]|\\d")) {
                throw notACount(row, column);
            }
        }
        double[] read = Amounts.read(rows, column, decimal);
        double total = 0;
        for (int i = 0; i < read.length; i++) {
            total += read[i];
            if (read[i] != Math.rint(read[i])) {
                throw notACount(rows.get(i), column);
            } else if (total > MAX_CLAIMS) {
                throw rows.get(i).fault("the counts up to here are past the limit of " + MAX_CLAIMS + " claims");
            }
        }
        return Arrays.stream(read).mapToInt(count -> (int) count).toArray();
    }

    private static RuntimeException notACount(Row row, int column) {
        return row.fault(
                (row.get(column).isEmpty() ? "the weight is missing" : "'" + row.get(column) + "' is no weight")
                        + "; a weight is a count of claims, so a whole number of 0 or more");
    }

    /** Each value as many times as its count. */
    static double[] repeated(double[] values, int[] counts) {
        double[] all = new double[Arrays.stream(counts, 0, values.length).sum()];
        for (int i = 0, next = 0; i < values.length; i++) {
            Arrays.fill(all, next, next + counts[i], values[i]);
            next += counts[i];
        }
        return all;
    }

    /** Says so if a column that has no other use looks like counts, and those are not all 1. */
    static Optional<String> overlooked(ClaimsTable table, List<Integer> taken) {
        return IntStream.range(0, table.width())
                .filter(c -> !taken.contains(c) && looksLike(table, c))
                .mapToObj(c -> "column " + table.describe(List.of(c)) + " looks like counts, but each row is taken as"
                        + " one claim; if a row stands for so many, give --weight-column "
                        + (table.heading(c).matches("\\p{L}\\w*") ? table.heading(c) : Integer.toString(c + 1)))
                .findFirst();
    }

    private static boolean looksLike(ClaimsTable table, int column) {
        boolean named = isHeading(table.heading(column));
        if (!named && !DOUBTFUL_HEADING.matcher(words(table.heading(column))).matches()) {
            return false;
        }
        List<String> cells = table.rows.stream().map(row -> row.get(column)).toList();
        // Some counts are small, which years and most identifiers are not.
        return cells.stream().anyMatch(cell -> Amounts.looksLike(cell) && !cell.matches("1([.,]00?)?"))
                && (named
                        || (cells.stream().allMatch(WHOLE.asMatchPredicate())
                                && cells.stream().anyMatch(cell -> cell.length() < 3)
                                && !AmountColumn.numbersTheRows(table, column)));
    }
}
