package dev.lundberg.internal.file;

import dev.lundberg.core.InvalidInputException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the column of a table that says when the claims occurred, and reads it. */
final class DateColumn {
    /** So many claims at one and the same time show that the column is about something else. */
    private static final int FEWEST_ALIKE = 10;

    private static final Pattern YEAR = Pattern.compile("\\d{4}");
    private static final Pattern PART = Pattern.compile("[qQ]?\\d\\d?|\\p{L}{3,12}");
    private static final Pattern DAY_NUMBER = Pattern.compile("\\d\\d?");
    private static final String OF_THE_CLAIM = "((accident|loss|claim|occurrence|schaden)[ _.-]?)?";
    private static final Pattern MONTH = Pattern.compile(OF_THE_CLAIM + "(month|monat|mois|mes|mese|maand)");
    private static final Pattern DAY = Pattern.compile(OF_THE_CLAIM + "(day|tag|jour|dia|giorno|dag)");
    private static final Pattern QUARTER = Pattern.compile(OF_THE_CLAIM + "(quarter|qtr|quartal|trimestre|kwartaal)");

    private static final Pattern TWO_YEARS = Pattern.compile("((?:19|20)\\d\\d)[-/–](?:19|20)?(\\d\\d)");

    /** These head months or years that are not those of the claims, and labels that look like them. */
    private static final Pattern OTHER_MATTER = Pattern.compile(".*(expir|incept|renew|birth|built|model|vehicle"
            + "|product|version|policy|regist|licen[cs]|valid|ablauf|geburt|bauj|echeance|naissance).*"
            + "|(.*[ _.-])?(ref(erence)?|dob|key|type|class)([ _.-].*)?");

    private final ClaimsTable table;
    private final Map<String, String> options;
    private final List<Integer> dates;

    /** The columns of months, years or the like, which serve where there are no dates. */
    private final List<Integer> periods;

    DateColumn(ClaimsTable table, Map<String, String> options) {
        this.table = table;
        this.options = options;
        dates = Stream.concat(
                        table.columnsOf(Dates::looksLike).stream(),
                        table.columnsOf(cell -> !cell.isEmpty()).stream()
                                .filter(c -> Dates.isHeading(table.heading(c)) && table.width() > 1)
                                .filter(c -> !headed(DAY, DAY_NUMBER).equals(Optional.of(c))))
                .distinct()
                .sorted()
                .toList();
        periods = IntStream.range(0, table.width())
                .filter(c -> table.width() > 1 && !dates.contains(c) && holdsPeriods(c))
                .boxed()
                .toList();
    }

    /** A cell that reads as a number too, as 2020 does, needs a heading that says what it is. */
    private boolean holdsPeriods(int column) {
        String heading = table.heading(column);
        boolean headed = Period.isHeading(heading);
        if (!headed
                && (AmountColumn.isLabel(heading)
                        || OTHER_MATTER.matcher(MonthNames.folded(heading)).matches())) {
            return false;
        }
        return holdsFiscalYears(table.rows, column)
                || table.rows.stream()
                        .map(row -> row.get(column))
                        .allMatch(cell ->
                                Period.parse(cell, heading).isPresent() && (headed || !Amounts.looksLike(cell)));
    }

    /** Alone, 2010/11 is a month. Among 2009/10 and 2011/12 it is a year. */
    private static boolean holdsFiscalYears(List<Row> rows, int column) {
        String first = rows.get(0).get(column);
        return rows.stream()
                        .map(row -> TWO_YEARS.matcher(row.get(column)))
                        .allMatch(years -> years.matches()
                                && (Integer.parseInt(years.group(1)) + 1) % 100 == Integer.parseInt(years.group(2)))
                && (Period.parse(first, "").isEmpty()
                        || rows.stream().anyMatch(row -> !row.get(column).equals(first)));
    }

    /** The columns that hold no amounts, since they are about time. */
    List<Integer> candidates() {
        return Stream.of(dates.stream(), periods.stream(), named().stream(), headed(DAY, DAY_NUMBER).stream())
                .flatMap(columns -> columns)
                .toList();
    }

    private Optional<Integer> named() {
        return options.getOrDefault("date_column", "").isEmpty()
                ? Optional.empty()
                : table.column(options, "date_column");
    }

    Optional<Integer> chosen(int amounts) {
        if (!options.getOrDefault("date_column", "").isEmpty()) {
            return named();
        }
        if (dates.size() > 1) {
            throw new InvalidInputException("several columns hold dates: " + table.describe(dates)
                    + "; choose one, or none, with --date-column");
        }
        List<Integer> found = dates.isEmpty() ? periods : dates;
        return found.size() == 1 && found.get(0) != amounts ? Optional.of(found.get(0)) : Optional.empty();
    }

    /** The columns that go on from one of years: its months and perhaps their days, or its quarters. */
    private List<Integer> finer(List<Row> rows, int column) {
        if (!rows.stream().allMatch(row -> YEAR.matcher(row.get(column)).matches())) {
            return List.of();
        }
        Optional<Integer> month = headed(MONTH, PART);
        return month.isPresent()
                ? Stream.concat(month.stream(), headed(DAY, DAY_NUMBER).stream())
                        .toList()
                : headed(QUARTER, PART).stream().toList();
    }

    private Optional<Integer> headed(Pattern heading, Pattern cells) {
        return table.columnsOf(cells.asMatchPredicate()).stream()
                .filter(c ->
                        heading.matcher(MonthNames.folded(table.heading(c))).matches())
                .findFirst();
    }

    Dates read(List<Row> all, int column, int claims, long dayZero) {
        List<Integer> parts =
                Stream.concat(Stream.of(column), finer(all, column).stream()).toList();
        if (parts.size() > 1) {
            table.notes.add("each date is joined from the columns " + table.describe(parts));
        }
        List<Row> rows = all.stream()
                .map(row -> new Row(
                        row.line(), List.of(parts.stream().map(row::get).collect(Collectors.joining("-"))), Set.of()))
                .toList();
        String heading = table.heading(parts.get(parts.size() - 1));
        List<Row> plain = holdsFiscalYears(rows, 0)
                ? rows.stream()
                        .map(row -> new Row(row.line(), List.of(row.get(0).substring(0, 4)), Set.of()))
                        .toList()
                : rows;
        Dates read = Dates.read(plain, 0, heading, options.get("date_order"), dayZero);
        String far = options.getOrDefault("far_dates", "refuse");
        if (far.equals("refuse")) {
            StrayDates.refuse(rows, 0, read.days(), claims);
        } else if (!far.equals("keep")) {
            throw new InvalidInputException("--far-dates must be refuse or keep, not '" + far + "'");
        }
        if (claims >= FEWEST_ALIKE
                && read.periods().isEmpty()
                && Arrays.stream(read.days()).allMatch(day -> day == read.days()[0])) {
            table.notes.add("all the claims have the date '" + rows.get(0).get(0)
                    + "', which tells nothing of their arrivals; --per-year sets their rate");
            return Dates.NONE;
        }
        return read;
    }
}
