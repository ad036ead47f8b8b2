package dev.lundberg.internal.file;

import java.util.Collections;
import java.util.Currency;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads a column of amounts, with one decimal mark and at most one currency for the whole of it. */
final class Amounts {
    private static final Set<String> CODES = Currency.getAvailableCurrencies().stream()
            .map(Currency::getCurrencyCode)
            .collect(Collectors.toSet());

    private static final String CURRENCY = "(?:[A-Z]{0,2}\\p{Sc}|[A-Z]{3}|[kK]r\\.?|zł|Kč|Ft|Fr\\.?)";
    private static final Pattern AMOUNT = Pattern.compile("'?([-+−(]?) ?(" + CURRENCY
            + "?) ?([-−]?)([0-9.,][0-9.,'’ ]*?)([eE][-+]?\\d{1,3})? ?(" + CURRENCY + "?)([-)]?)");
    private static final Pattern HEADING =
            Pattern.compile("(?iu).*(amount|loss|paid|incurred|gross|size|severity|cost|value|"
                    + "betrag|montant|importe|importo).*|claims?");
    private static final Pattern EITHER = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern WITH_POINT = Pattern.compile(
            "(?:\\d*|[1-9]\\d{0,2}([,'’ ])\\d{3}(?:\\1\\d{3})*|[1-9]\\d?(?:,\\d\\d)+,\\d{3})(?:\\.\\d*)?");
    private static final Pattern WITH_COMMA =
            Pattern.compile("(?:\\d*|[1-9]\\d{0,2}([.'’ ])\\d{3}(?:\\1\\d{3})*)(?:,\\d*)?");

    /** A sign that cannot stand for a multiple of the unit, as those in 1.2 M€ and 50¢ do. */
    private static final Pattern PLAIN_SIGN =
            Pattern.compile("(?:US|AU?|CA?|NZ|HK|SG?|R|NT|MX|CN|JP)?[\\p{Sc}&&[^¢₥]]|[kK]r\\.?|zł|Kč|Ft|Fr\\.?");

    private Amounts() {}

    static boolean looksLike(String cell) {
        Matcher parts = cell.length() < 100 ? AMOUNT.matcher(cell) : null;
        return parts != null && isWhole(parts) && (fits(parts.group(4), '.') || fits(parts.group(4), ','));
    }

    /** Three capitals may be a currency, or a word such as MIO. */
    private static boolean isWhole(Matcher parts) {
        return parts.matches() && isSign(parts.group(2)) && isSign(parts.group(6));
    }

    private static boolean isSign(String text) {
        return text.length() != 3 || isCode(text) || !text.chars().allMatch(c -> c >= 'A' && c <= 'Z');
    }

    static boolean isCode(String cell) {
        return CODES.contains(cell);
    }

    static boolean isHeading(String cell) {
        return HEADING.matcher(cell).matches();
    }

    private static boolean fits(String digits, char mark) {
        return digits.chars().anyMatch(Character::isDigit)
                && (mark == '.' ? WITH_POINT : WITH_COMMA).matcher(digits).matches();
    }

    static double[] read(List<Row> rows, int column, DecimalMark decimal) {
        char ofText = decimal.of(rows, column);
        double[] amounts = new double[rows.size()];
        String[] signs = new String[rows.size()];
        for (int i = 0; i < amounts.length; i++) {
            Row row = rows.get(i);
            Matcher parts = parts(row, column);
            signs[i] = parts.group(2) + parts.group(6);
            char mark = row.isNumber(column) ? '.' : ofText;
            if (!fits(parts.group(4), mark)) {
                throw row.fault("'" + row.get(column) + "' is no amount with the decimal mark '" + mark
                        + "'; mend it, or give --decimal");
            }
            StringBuilder plain = new StringBuilder();
            parts.group(4)
                    .chars()
                    .filter(c -> c == mark || Character.isDigit(c))
                    .forEach(c -> plain.append(c == mark ? '.' : (char) c));
            amounts[i] = Double.parseDouble(plain + Objects.requireNonNullElse(parts.group(5), ""));
            if (amounts[i] > 1e100 || (amounts[i] > 0 && amounts[i] < 1e-100)) {
                throw row.fault("'" + row.get(column) + "' is past the limits of 1e-100 and 1e100");
            }
            if (amounts[i] > 0 && !(parts.group(1).replace("+", "") + parts.group(3) + parts.group(7)).isEmpty()) {
                throw row.fault("'" + row.get(column) + "' is negative, and a claim cannot be");
            }
        }
        requireOneUnit(rows, List.of(signs));
        return amounts;
    }

    /** A ledger may show its currency in the first row alone. A code further down marks an exception. */
    private static void requireOneUnit(List<Row> rows, List<String> signs) {
        String unit = signs.stream().filter(sign -> !sign.isEmpty()).findFirst().orElse("");
        for (int i = 0; i < signs.size(); i++) {
            if (!signs.get(i).isEmpty() && !signs.get(i).equals(unit)) {
                throw rows.get(i).fault("this amount is in " + signs.get(i) + ", and an earlier one in " + unit);
            }
        }
        int first = signs.indexOf(unit);
        int bare = Collections.frequency(signs, "");
        String sign = unit.replaceFirst("^\\p{Sc}(?=[A-Z]{3}$)", "");
        boolean mayBeLeftOut =
                PLAIN_SIGN.matcher(sign).matches() || (isCode(sign) && (first == 0 || 2 * bare < signs.size()));
        if (!unit.isEmpty() && bare > 0 && !mayBeLeftOut) {
            throw rows.get(first)
                    .fault("this amount is in " + unit + ", and that of line "
                            + rows.get(signs.indexOf("")).line() + " names no unit; write them all in one unit");
        }
    }

    private static Matcher parts(Row row, int column) {
        String cell = row.get(column);
        Matcher parts = AMOUNT.matcher(cell);
        if (cell.startsWith("=")) {
            throw row.fault("the formula '" + cell + "' has no saved value; open the file in a spreadsheet, and save"
                    + " it again");
        } else if (cell.length() >= 100 || !isWhole(parts)) {
            throw row.fault((cell.isEmpty() ? "the amount is missing" : "'" + cell + "' is not an amount")
                    + "; mend or remove the row, or give --column, --header-line or --encoding");
        }
        return parts;
    }

    /** Whether the one mark in a cell of text may stand for decimals or for thousands, as that in 1.234 may. */
    static boolean isDoubtful(Row row, int column) {
        Matcher parts = parts(row, column);
        return !row.isNumber(column) && EITHER.matcher(parts.group(4)).matches() && parts.group(5) == null;
    }

    /** The decimal mark of a cell of text that can be read in only one way. */
    static Optional<Character> markShown(Row row, int column) {
        Matcher parts = parts(row, column);
        String digits = parts.group(4);
        if (row.isNumber(column)) {
            return Optional.empty();
        } else if (EITHER.matcher(digits).matches()) {
            return parts.group(5) == null ? Optional.empty() : Optional.of(digits.contains(",") ? ',' : '.');
        }
        return fits(digits, '.') == fits(digits, ',') ? Optional.empty() : Optional.of(fits(digits, '.') ? '.' : ',');
    }
}
