package dev.lundberg.internal.file;

import dev.lundberg.core.InvalidInputException;
import java.util.Currency;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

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
    private static final Pattern WITH_POINT =
            Pattern.compile("(?:\\d*|[1-9]\\d{0,2}(?:[,'’ ]\\d{3})+|[1-9]\\d?(?:,\\d\\d)+,\\d{3})(?:\\.\\d*)?");
    private static final Pattern WITH_COMMA = Pattern.compile("(?:\\d*|[1-9]\\d{0,2}(?:[.'’ ]\\d{3})+)(?:,\\d*)?");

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

    static double[] read(List<CsvTable.Row> rows, int column, @Nullable String decimal) {
        char mark = decimal == null
                ? mark(rows, column)
                : switch (decimal) {
                    case "point", "." -> '.';
                    case "comma", "," -> ',';
                    default ->
                        throw new InvalidInputException(
                                "the decimal mark must be point or comma, not '" + decimal + "'");
                };
        double[] amounts = new double[rows.size()];
        String currency = "";
        for (int i = 0; i < amounts.length; i++) {
            CsvTable.Row row = rows.get(i);
            Matcher parts = parts(row, column);
            String sign = parts.group(2) + parts.group(6);
            if (!sign.isEmpty() && !currency.isEmpty() && !sign.equals(currency)) {
                throw row.fault("this amount is in " + sign + ", and an earlier one in " + currency);
            }
            currency = sign.isEmpty() ? currency : sign;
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
        return amounts;
    }

    private static Matcher parts(CsvTable.Row row, int column) {
        String cell = row.get(column);
        Matcher parts = AMOUNT.matcher(cell);
        if (cell.length() >= 100 || !isWhole(parts)) {
            throw row.fault((cell.isEmpty() ? "the amount is missing" : "'" + cell + "' is not an amount")
                    + "; mend or remove the row, or give --column, --header-line or --encoding");
        }
        return parts;
    }

    /** The mark of the first amount that can be read in only one way. */
    private static char mark(List<CsvTable.Row> rows, int column) {
        CsvTable.Row doubtful = null;
        for (CsvTable.Row row : rows) {
            Matcher parts = parts(row, column);
            String digits = parts.group(4);
            if (EITHER.matcher(digits).matches() && parts.group(5) == null) {
                doubtful = doubtful == null ? row : doubtful;
            } else if (EITHER.matcher(digits).matches()) {
                return digits.contains(",") ? ',' : '.';
            } else if (fits(digits, '.') != fits(digits, ',')) {
                return fits(digits, '.') ? '.' : ',';
            }
        }
        if (doubtful != null) {
            throw doubtful.fault("the mark in '" + doubtful.get(column)
                    + "' may stand for decimals or for thousands; give --decimal point or --decimal comma");
        }
        return '.';
    }
}
