package dev.lundberg.internal.file;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The days from one up to, but without, another, both counted from 1970: a week, a month, a quarter or a year. */
record Period(long from, long end) {
    private static final String YEAR = "(?<year>(?:1[89]|2\\d|99)\\d\\d)";
    private static final String ANY_YEAR = "(?<year>\\d{4}|\\d\\d)";
    private static final String NUMBERED =
            "(?<unit>q|t|qtr|quarter|quartal|trim|h|s|m|w|wk|week|kw|cw)\\.? ?(?<n>\\d\\d?)";
    private static final String NAME = "(?<name>\\p{L}{3,12})\\.?";

    private static final Pattern BARE_YEAR = Pattern.compile("(?:[acfu]y ?)?" + YEAR + "(?:[.,]0)?");
    private static final Pattern SHORT_YEAR = Pattern.compile(NAME + "[-/ ](\\d\\d)");
    private static final List<Pattern> NAMED = List.of(
            Pattern.compile(NAME + "(?: del? |[-/,' ]{0,2})" + ANY_YEAR), Pattern.compile(YEAR + "[-/. ]{0,2}" + NAME));
    private static final List<Pattern> WITH_UNIT = List.of(
            Pattern.compile(YEAR + "[-/._ ]?" + NUMBERED),
            Pattern.compile(NUMBERED + "[-/.,' ]{1,2}" + ANY_YEAR),
            Pattern.compile("(?<n>\\d)\\.? ?(?<unit>q|t|quartal|h)[-/ ]?" + ANY_YEAR));

    /** After a point the number needs both digits, since 2020.1 may be what a spreadsheet left of 2020.10. */
    private static final List<Pattern> WITHOUT_UNIT = List.of(
            Pattern.compile(YEAR + "(?:[-/_ ]|\\.?(?=\\d\\d))(?<n>\\d\\d?)"),
            Pattern.compile("(?<n>\\d\\d?)[-/. ]" + YEAR));

    private static final Pattern WEEKS = Pattern.compile(".*(week|woche|semaine|semana|settimana).*|kw");
    private static final Pattern QUARTERS = Pattern.compile(".*(quarter|qtr|quartal|trimestre|kwartaal).*");

    /** The period in which a claim occurred, and not the year in which a car was built or its driver born. */
    private static final Pattern HEADING = Pattern.compile("((accident|loss|claim|occurrence|event|calendar|schaden"
            + "|acc|incident|origin|fiscal|financial"
            + "|year)[ _.-]?)?(year|yr|quarter|qtr|month|week|period|jahr|quartal|monat|woche|periode|annee|trimestre"
            + "|mois|semaine|ano|mes|semana|anno|mese|periodo|jaar|kwartaal|maand)|ay|yyyymm");

    long days() {
        return end - from;
    }

    static Period longer(Period one, Period other) {
        return one.days() >= other.days() ? one : other;
    }

    static boolean isHeading(String heading) {
        return HEADING.matcher(MonthNames.folded(heading)).matches();
    }

    /** Reads 2020, 2020-03, Mar 2020, 2020Q1, 2020-W05 and the like. The heading says what the 03 counts. */
    static Optional<Period> parse(String cell, String heading) {
        if (cell.length() > 24) {
            return Optional.empty();
        }
        String text = MonthNames.folded(cell);
        return match(List.of(BARE_YEAR), text)
                .flatMap(parts -> months(parts, 1, 12))
                .or(() -> match(WITH_UNIT, text).flatMap(parts -> numbered(parts, parts.group("unit"))))
                .or(() -> match(WITHOUT_UNIT, text).flatMap(parts -> numbered(parts, unit(heading))))
                .or(() ->
                        match(NAMED, text).flatMap(parts -> months(parts, MonthNames.number(parts.group("name")), 1)));
    }

    private static String unit(String heading) {
        String words = MonthNames.folded(heading);
        return WEEKS.matcher(words).matches() ? "w" : QUARTERS.matcher(words).matches() ? "q" : "m";
    }

    private static Optional<Matcher> match(List<Pattern> forms, String text) {
        return forms.stream()
                .map(form -> form.matcher(text))
                .filter(Matcher::matches)
                .findFirst();
    }

    /** An S with one digit is a semester, and with two a French or Spanish week. */
    private static Optional<Period> numbered(Matcher parts, String unit) {
        int n = Integer.parseInt(parts.group("n"));
        return switch (unit.charAt(0)) {
            case 'm' -> months(parts, n, 1);
            case 'q', 't' -> months(parts, n, 3);
            case 'h' -> months(parts, n, 6);
            case 's' -> parts.group("n").length() == 1 ? months(parts, n, 6) : week(parts, n);
            default -> week(parts, n);
        };
    }

    /** The n-th of the year's periods of so many months. */
    private static Optional<Period> months(Matcher parts, int n, int months) {
        if (n < 1 || n * months > 12) {
            return Optional.empty();
        }
        LocalDate first = LocalDate.of(Dates.year(parts.group("year")), (n - 1) * months + 1, 1);
        return Optional.of(
                new Period(first.toEpochDay(), first.plusMonths(months).toEpochDay()));
    }

    /** Weeks are those of ISO 8601, whose first holds 4 January. */
    private static Optional<Period> week(Matcher parts, int n) {
        long monday = LocalDate.of(Dates.year(parts.group("year")), 1, 4)
                        .with(DayOfWeek.MONDAY)
                        .toEpochDay()
                + 7L * (n - 1);
        return n >= 1 && n <= 53 ? Optional.of(new Period(monday, monday + 7)) : Optional.empty();
    }

    /** Mar-20 is how a spreadsheet shows March 2020. It may be a day if the numbers are many, and none is above 31. */
    static void requireYears(List<Row> rows, int column) {
        List<Row> brief = rows.stream()
                .filter(row -> SHORT_YEAR.matcher(row.get(column)).matches())
                .toList();
        var numbers = brief.stream()
                .map(row -> row.get(column))
                .mapToInt(cell -> Integer.parseInt(cell.substring(cell.length() - 2)))
                .summaryStatistics();
        if (!brief.isEmpty() && numbers.getMax() <= 31 && numbers.getMax() - numbers.getMin() > 12) {
            throw brief.get(0)
                    .fault("the number in '" + brief.get(0).get(column) + "' may be a day or a year; write the year in"
                            + " full, or give --date-order mdy if it is the year");
        }
    }
}
