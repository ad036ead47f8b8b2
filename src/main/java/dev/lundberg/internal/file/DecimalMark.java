package dev.lundberg.internal.file;

import dev.lundberg.core.InvalidInputException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Settles whether 1.234 is about one or about a thousand. The user's option decides, or else the first cell of the same
 * column that can be read in only one way, or else the other columns of numbers, if they agree.
 */
final class DecimalMark {
    /** In these columns a point may be no decimal mark, whatever the file's is. */
    private static final Pattern NO_QUANTITY =
            Pattern.compile("(?iu).*(time|zeit|heure|hora|version|section|class|period|ref|key|nummer|num[eé]ro).*");

    private final ClaimsTable table;
    private final List<Integer> dated;
    private final Optional<Character> given;

    DecimalMark(ClaimsTable table, List<Integer> dated, @Nullable String option) {
        this.table = table;
        this.dated = dated;
        given = Optional.ofNullable(option).map(text -> switch (text) {
            case "point", "." -> '.';
            case "comma", "," -> ',';
            default -> throw new InvalidInputException("the decimal mark must be point or comma, not '" + text + "'");
        });
    }

    /** The mark for the cells of text in a column. */
    char of(List<Row> rows, int column) {
        return given.or(() -> shown(rows, column))
                .or(() -> rows.stream()
                        .filter(row -> Amounts.isDoubtful(row, column))
                        .findFirst()
                        .map(row -> ofOthers(row, column)))
                .orElse('.');
    }

    private static Optional<Character> shown(List<Row> rows, int column) {
        return rows.stream()
                .map(row -> Amounts.markShown(row, column))
                .flatMap(Optional::stream)
                .findFirst();
    }

    private char ofOthers(Row doubtful, int column) {
        Map<Integer, Character> marks = new LinkedHashMap<>();
        for (int c = 0; c < table.width(); c++) {
            int other = c;
            String heading = table.heading(c);
            if (c != column
                    && !dated.contains(c)
                    && !AmountColumn.isLabel(heading)
                    && !NO_QUANTITY.matcher(heading).matches()) {
                List<Row> filled = table.rows.stream()
                        .filter(row -> row.get(other).chars().anyMatch(Character::isDigit))
                        .toList();
                if (filled.stream().allMatch(row -> Amounts.looksLike(row.get(other)))) {
                    shown(filled, c).ifPresent(mark -> marks.put(other, mark));
                }
            }
        }
        if (Set.copyOf(marks.values()).size() != 1) {
            throw doubtful.fault("the mark in '" + doubtful.get(column)
                    + "' may stand for decimals or for thousands; give --decimal point or --decimal comma");
        }
        char mark = marks.values().iterator().next();
        table.notes.add("column " + table.describe(List.of(column)) + " is read with a decimal "
                + (mark == '.' ? "point" : "comma") + ", as in column " + table.describe(List.copyOf(marks.keySet())));
        return mark;
    }
}
