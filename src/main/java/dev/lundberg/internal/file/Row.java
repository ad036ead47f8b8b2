package dev.lundberg.internal.file;

import dev.lundberg.core.InvalidInputException;
import java.text.Normalizer;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The trimmed cells of a line of a CSV file or of a sheet, up to the last that is not blank.
 *
 * @param numbers the columns that a workbook stores as numbers. They are written with a decimal point, whatever mark
 *     the cells of text have
 */
record Row(long line, List<String> cells, Set<Integer> numbers) {
    /** Spaces of any width, and the full-width forms of ASCII and of the currency signs. */
    private static final Pattern WIDE = Pattern.compile("[\\p{Zs}\\uff01-\\uff5e\\uffe0-\\uffe6]");

    private static final Pattern INVISIBLE = Pattern.compile("\\p{Cf}");

    static Row of(long line, List<String> cells, Set<Integer> numbers) {
        List<String> cleaned = cells.stream().map(Row::clean).toList();
        int size = cleaned.size();
        while (size > 0 && cleaned.get(size - 1).isEmpty()) {
            size--;
        }
        return new Row(line, List.copyOf(cleaned.subList(0, size)), numbers);
    }

    /** Only widths are folded. Unicode's full folding would make digits of a footnote's ¹ or ①. */
    static String clean(String cell) {
        if (cell.chars().allMatch(c -> c < 128)) {
            return cell.strip();
        }
        String narrow = WIDE.matcher(Normalizer.normalize(cell, Normalizer.Form.NFC))
                .replaceAll(wide -> Matcher.quoteReplacement(Normalizer.normalize(wide.group(), Normalizer.Form.NFKC)));
        return INVISIBLE.matcher(narrow).replaceAll("").strip();
    }

    String get(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    boolean isNumber(int column) {
        return numbers.contains(column);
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
