package dev.lundberg.internal.file;

import dev.lundberg.core.InvalidInputException;
import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.time.format.TextStyle;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a column of dates, perhaps with times, in the one order of day, month and year that fits all of it. */
final class Dates {
    private static final List<String> ORDERS = List.of("ymd", "dmy", "mdy");
    private static final Pattern HEADING = Pattern.compile("(?iu).*(date|datum|fecha).*|day|time|data");
    private static final Pattern DATE =
            Pattern.compile("(?iu)(?:\\p{L}{2,10}\\.?,? )??(\\d{1,4}|\\p{L}{3,10})(?:st|nd|rd|th)?[-/.,"
                    + " ]{1,2}(\\d{1,2}|\\p{L}{3,10})(?:st|nd|rd|th)?[-/., ]{1,2}(\\d{1,4})\\.?"
                    + "(?:(?:T|,? )(\\d\\d?):(\\d\\d)(?::(\\d\\d(?:\\.\\d+)?))? ?([ap]m)?"
                    + " ?(?:Z|UTC|([-+]\\d\\d):?(\\d\\d)?)?)?");
    private static final Pattern COMPACT = Pattern.compile("((?:19|20)\\d\\d)([01]\\d)([0-3]\\d)");
    private static final Pattern SERIAL = Pattern.compile("[2-7]\\d{4}(?:[.,]\\d+)?");
    private static final double SERIAL_OF_1970 = 25_569;
    private static final double SECONDS = 86_400;
    private static final Map<String, Integer> MONTHS = months();

    private Dates() {}

    private static Map<String, Integer> months() {
        Map<String, Integer> months = new HashMap<>(Map.of("sept", 9));
        for (String language : List.of("en", "de", "fr", "es", "it", "nl", "pt")) {
            for (Month month : Month.values()) {
                for (TextStyle style : List.of(TextStyle.FULL, TextStyle.SHORT)) {
                    months.putIfAbsent(
                            month.getDisplayName(style, Locale.forLanguageTag(language))
                                    .toLowerCase(Locale.ROOT)
                                    .replace(".", ""),
                            month.getValue());
                }
            }
        }
        return months;
    }

    static boolean looksLike(String cell) {
        return cell.length() < 60 && ORDERS.stream().anyMatch(order -> !Double.isNaN(written(cell, order)));
    }

    static boolean isHeading(String cell) {
        return HEADING.matcher(cell).matches();
    }

    /** Each date in days from 1970. */
    static double[] read(List<CsvTable.Row> rows, int column, @Nullable String given) {
        if (given != null && !ORDERS.contains(given)) {
            throw new InvalidInputException("the order of a date must be ymd, dmy or mdy, not '" + given + "'");
        }
        Map<String, double[]> readings = new LinkedHashMap<>();
        (given == null ? ORDERS : List.of(given)).forEach(order -> readings.put(order, new double[rows.size()]));
        for (int i = 0; i < rows.size(); i++) {
            int at = i;
            String cell = rows.get(i).get(column);
            boolean repeated = i > 0 && cell.equals(rows.get(i - 1).get(column));
            readings.forEach((order, days) -> days[at] = repeated ? days[at - 1] : days(cell, order));
            readings.values().removeIf(days -> Double.isNaN(days[at]));
            if (readings.isEmpty()) {
                throw rows.get(i)
                        .fault("'" + cell
                                + "' is not a date written like the others; mend it, or give"
                                + " --date-order, or --date-column none");
            }
        }
        double[] first = readings.values().iterator().next();
        for (double[] other : readings.values()) {
            int at = Arrays.mismatch(first, other);
            if (at >= 0) {
                throw rows.get(at)
                        .fault("'" + rows.get(at).get(column) + "' can be read in several ways; give --date-order "
                                + String.join(" or ", readings.keySet()));
            }
        }
        return first;
    }

    private static double days(String cell, String order) {
        Matcher compact = COMPACT.matcher(cell);
        if (compact.matches()) {
            return day(compact.group(1), compact.group(2), compact.group(3));
        }
        return SERIAL.matcher(cell).matches()
                ? Double.parseDouble(cell.replace(',', '.')) - SERIAL_OF_1970
                : written(cell, order);
    }

    private static double written(String cell, String order) {
        Matcher parts = DATE.matcher(cell);
        if (cell.length() >= 60 || !parts.matches()) {
            return Double.NaN;
        }
        // Nobody writes the year first with two digits and the month in words, or with points between the parts.
        boolean yearLast = parts.group(1).length() < 4
                && (Character.isLetter(parts.group(2).charAt(0)) || cell.charAt(parts.end(1)) == '.');
        if (yearLast && order.equals("ymd")) {
            return Double.NaN;
        }
        double day = day(
                parts.group(order.indexOf('y') + 1),
                parts.group(order.indexOf('m') + 1),
                parts.group(order.indexOf('d') + 1));
        return parts.group(4) == null ? day : day + seconds(parts) / SECONDS;
    }

    private static double seconds(Matcher parts) {
        int hour = Integer.parseInt(parts.group(4));
        int minute = Integer.parseInt(parts.group(5));
        double second = Double.parseDouble(Objects.requireNonNullElse(parts.group(6), "0"));
        if (hour > (parts.group(7) == null ? 24 : 12) || minute > 59 || second > 60) {
            return Double.NaN;
        }
        hour = parts.group(7) == null ? hour : hour % 12 + (parts.group(7).equalsIgnoreCase("pm") ? 12 : 0);
        String zone = Objects.requireNonNullElse(parts.group(8), "+00");
        int offset = 60 * Integer.parseInt(zone.substring(1))
                + Integer.parseInt(Objects.requireNonNullElse(parts.group(9), "0"));
        return 60.0 * (60 * hour + minute + (zone.startsWith("-") ? offset : -offset)) + second;
    }

    private static double day(String year, String month, String day) {
        if (!Character.isDigit(year.charAt(0))
                || !Character.isDigit(day.charAt(0))
                || year.length() % 2 == 1
                || day.length() > 2) {
            return Double.NaN;
        }
        int y = Integer.parseInt(year);
        y += year.length() == 4 ? 0 : y < 70 ? 2000 : 1900;
        int m = Character.isDigit(month.charAt(0))
                ? Integer.parseInt(month)
                : MONTHS.getOrDefault(month.toLowerCase(Locale.ROOT), 0);
        int d = Integer.parseInt(day);
        return m >= 1 && m <= 12 && YearMonth.of(y, m).isValidDay(d)
                ? (double) LocalDate.of(y, m, d).toEpochDay()
                : Double.NaN;
    }
}
