package dev.lundberg.internal.file;

import dev.lundberg.core.InvalidInputException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A column of dates, perhaps with times, read in the one order of day, month and year that fits all of it.
 *
 * @param days each date in days from 1970
 * @param periods for the first day of each week, month or longer period that is written in place of a date, that period
 */
@SuppressWarnings("ArrayRecordComponent") // The array is neither compared nor changed.
record Dates(double[] days, Map<Long, Period> periods) {
    static final Dates NONE = new Dates(new double[0], Map.of());

    /** A spreadsheet's day 0, in days from 1970, in its usual system and in that of 1904. */
    static final long DAY_ZERO = -25_569;

    static final long DAY_ZERO_OF_1904 = -24_107;

    private static final List<String> ORDERS = List.of("ymd", "dmy", "mdy");
    private static final Pattern HEADING = Pattern.compile("(?iu).*(date|datum|fecha).*|day|time|data");
    private static final String PART =
            "(?:st|nd|rd|th|er|[º°])?(?: (?:de|del|of) |[-/., ]{1,2}|(?<=\\d)(?=\\p{L}{3}\\d)"
                    + "|(?<=\\d\\p{L}{3})(?=\\d))";
    private static final Pattern DATE = Pattern.compile("(?iu)(?:[\\p{L}-]{2,13}\\.?,? (?:den )?)??"
            + "(\\d{1,4}|\\p{L}{3,12})" + PART + "(\\d{1,2}|\\p{L}{3,12})" + PART + "(\\d{1,4})(?: ?[rг])?\\.?"
            + "(?:(?:T|:|,? )(\\d\\d?):(\\d\\d)(?::(\\d\\d(?:\\.\\d+)?))? ?([ap]m)?"
            + " ?(?:Z|UTC|([-+]\\d\\d):?(\\d\\d)?)?)?");
    private static final Pattern COMPACT = Pattern.compile("((?:1[89]|2\\d|99)\\d\\d)([01]\\d)([0-3]\\d)(?:[.,]0+)?");
    private static final Pattern NUMBER = Pattern.compile("\\d{1,9}(?:[.,]\\d{1,20})?(?:[eE]\\+?\\d{1,2})?");

    /** The day number of 9999-12-31. */
    private static final double LAST_DAY_NUMBER = 2_958_465;

    /** So many different cells are parsed only once. Dates repeat, but times may not. */
    private static final int MAX_REMEMBERED = 100_000;

    private static final double SECONDS = 86_400;

    static boolean looksLike(String cell) {
        return cell.length() < 60 && ORDERS.stream().anyMatch(order -> !Double.isNaN(written(cell, order)));
    }

    static boolean isHeading(String cell) {
        return HEADING.matcher(cell).matches();
    }

    static Dates read(List<Row> rows, int column, String heading, @Nullable String given, long dayZero) {
        if (given != null && !ORDERS.contains(given)) {
            throw new InvalidInputException("the order of a date must be ymd, dmy or mdy, not '" + given + "'");
        }
        Map<Long, Period> periods = new HashMap<>();
        Map<String, Integer> seen = new HashMap<>();
        Map<String, double[]> readings = new LinkedHashMap<>();
        (given == null ? ORDERS : List.of(given)).forEach(order -> readings.put(order, new double[rows.size()]));
        for (int i = 0; i < rows.size(); i++) {
            int at = i;
            String cell = rows.get(i).get(column);
            Integer earlier = seen.size() < MAX_REMEMBERED ? seen.putIfAbsent(cell, i) : seen.get(cell);
            if (earlier != null) {
                readings.values().forEach(days -> days[at] = days[earlier]);
                continue;
            }
            Optional<Period> period = Period.parse(cell, heading);
            period.ifPresent(found -> periods.merge(found.from(), found, Period::longer));
            // A year of four digits that comes first leaves no doubt for an order to settle.
            boolean yearFirst = given != null && cell.matches("\\d{4}\\D.*");
            readings.forEach((order, days) -> days[at] =
                    period.isPresent() ? (double) period.get().from() : days(cell, yearFirst ? "ymd" : order, dayZero));
            readings.values().removeIf(days -> Double.isNaN(days[at]));
            if (readings.isEmpty()) {
                throw rows.get(i)
                        .fault((cell.isEmpty()
                                        ? "the date is missing"
                                        : "'" + cell + "' is not a date written like the others")
                                + "; mend it, or give --date-order, or --date-column none");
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
        if (given == null) {
            Period.requireYears(rows, column);
        }
        return new Dates(first, Map.copyOf(periods));
    }

    private static double days(String cell, String order, long dayZero) {
        Matcher compact = COMPACT.matcher(cell);
        if (compact.matches()) {
            return day(compact.group(1), compact.group(2), compact.group(3));
        } else if (!NUMBER.matcher(cell).matches()) {
            return written(cell, order);
        }
        BigDecimal number = new BigDecimal(cell.replace(',', '.'));
        compact = COMPACT.matcher(number.toPlainString());
        if (number.scale() >= 0 && compact.matches()) {
            return day(compact.group(1), compact.group(2), compact.group(3));
        }
        // Other numbers are more likely to be something else than days before 1927 or after 2119.
        double days = number.doubleValue();
        return (days >= 10_000 && days < 80_000) || days == LAST_DAY_NUMBER ? days + (double) dayZero : Double.NaN;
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

    /** A year of two digits is from 1970 to 2069. */
    static int year(String digits) {
        int year = Integer.parseInt(digits);
        return year + (digits.length() == 4 ? 0 : year < 70 ? 2000 : 1900);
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
        int y = year(year);
        int m = Character.isDigit(month.charAt(0)) ? Integer.parseInt(month) : MonthNames.number(month);
        int d = Integer.parseInt(day);
        return m >= 1 && m <= 12 && YearMonth.of(y, m).isValidDay(d)
                ? (double) LocalDate.of(y, m, d).toEpochDay()
                : Double.NaN;
    }
}
