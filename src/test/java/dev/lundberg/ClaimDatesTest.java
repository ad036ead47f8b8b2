package dev.lundberg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.lundberg.core.InvalidInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.temporal.IsoFields;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The spellings and the resolution of dates, and the dates that stand for none. */
class ClaimDatesTest {
    /** Poisson arrivals at one a day, in the four years from 2018. */
    private static final List<LocalDate> DAYS = poisson(1, 1461, 7);

    @TempDir
    Path folder;

    private static List<LocalDate> poisson(double rate, int days, long seed) {
        Random random = new Random(seed);
        List<LocalDate> dates = new ArrayList<>();
        for (double t = random.nextExponential() / rate; t < days; t += random.nextExponential() / rate) {
            dates.add(LocalDate.of(2018, 1, 1).plusDays((long) t));
        }
        return dates;
    }

    private Path file(String heading, Stream<?> dates) throws IOException {
        return Files.writeString(
                folder.resolve("claims.csv"),
                dates.map(date -> date + ";7\n").collect(Collectors.joining("", heading + ";amount\n", "")));
    }

    private static Arguments dated(String heading, String words, Function<LocalDate, Object> written) {
        return arguments(heading, words, written);
    }

    private static Function<LocalDate, Object> as(String pattern) {
        return DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH)::format;
    }

    private static LocalDate workingDay(LocalDate date) {
        return date.minusDays(Math.max(0, date.getDayOfWeek().getValue() - 5));
    }

    static Stream<Arguments> coarseDates() {
        return Stream.of(
                dated("date", "by the month", day -> day.withDayOfMonth(1)),
                dated("date", "by the month", day -> day.withDayOfMonth(15)),
                dated("date", "by the month", day -> day.withDayOfMonth((day.lengthOfMonth() + 1) / 2)),
                dated("date", "by the month", day -> day.with(TemporalAdjusters.lastDayOfMonth()) + " 23:59:59"),
                dated("date", "by the month", day -> workingDay(day.with(TemporalAdjusters.lastDayOfMonth()))),
                dated("date", "by the month", day -> day.withDayOfMonth(1).toEpochDay() + 25_569),
                dated("date", "by the month", day -> day.getDayOfYear() % 10 == 0 ? day : day.withDayOfMonth(1)),
                dated("date", "by the month", day -> day.getDayOfYear() % 3 > 0 ? day : day.withDayOfMonth(1)),
                dated("date", "by the month", as("yyyy-MM")),
                dated("when", "by the month", as("MMM yyyy")),
                dated("month", "by the month", as("MMM-yy")),
                dated("month", "by the month", as("yyyyMM")),
                dated("period", "by the month", as("M/yyyy")),
                dated("Datum", "by the month", as("MM.yyyy")),
                dated("date", "by the month", as("yyyy'M'MM")),
                dated("date", "by the quarter", day -> day.with(IsoFields.DAY_OF_QUARTER, 1)),
                dated("date", "by the quarter", day -> day.with(IsoFields.DAY_OF_QUARTER, 45)),
                dated(
                        "date",
                        "by the quarter",
                        day -> day.with(IsoFields.DAY_OF_QUARTER, 1)
                                .plusMonths(3)
                                .minusDays(1)),
                dated("date", "by the quarter", day -> as("yyyy-MM").apply(day.with(IsoFields.DAY_OF_QUARTER, 80))),
                dated("quarter", "by the quarter", as("yyyy-Q")),
                dated("when", "by the quarter", as("yyyyQQQ")),
                dated("date", "by the quarter", as("QQQ yyyy")),
                dated("date", "by the half-year", day -> day.getYear() + "-H" + (day.getMonthValue() + 5) / 6),
                dated("date", "by the year", day -> day.withDayOfYear(1)),
                dated("date", "by the year", day -> day.withDayOfYear(183)),
                dated("date", "by the year", day -> LocalDate.of(day.getYear(), 12, 31)),
                dated("accident year", "by the year", LocalDate::getYear),
                dated("year;month", "by the month", as("yyyy;M")),
                dated("Monat;Jahr", "by the month", as("MMM;yyyy")),
                dated("year;quarter", "by the quarter", as("yyyy;Q")),
                dated("year;month;day", "by the week", day -> as("yyyy;M;d").apply(day.with(DayOfWeek.MONDAY))),
                dated("date", "by the week", day -> day.with(DayOfWeek.MONDAY)),
                dated("date", "by the week", day -> day.with(TemporalAdjusters.nextOrSame(DayOfWeek.SATURDAY))),
                dated(
                        "week",
                        "by the week",
                        day -> DateTimeFormatter.ISO_WEEK_DATE.format(day).substring(0, 8)),
                dated("date", "about 14 days", day -> day.minusDays(day.toEpochDay() % 14)),
                dated("date", "about 15 days", day -> day.withDayOfMonth(day.getDayOfMonth() < 16 ? 1 : 16)),
                dated("date", "by the month", day -> day.with(TemporalAdjusters.lastInMonth(DayOfWeek.FRIDAY))),
                dated("date", "by the month", day -> day.toEpochDay() < 17_713 ? day.withDayOfMonth(1) : day),
                dated("date", "by the week", day -> day.getYear() == 2019 ? day.with(DayOfWeek.MONDAY) : day),
                dated("acc_month", "by the month", as("yyyyMM")),
                dated("year", "by the year", day -> day.getYear() + "/" + (day.getYear() - 1999)),
                dated("year", "by the year", day -> "%d/%02d".formatted(day.getYear() - 12, day.getYear() - 2011)),
                dated("date", "working days", day -> day.getDayOfYear() % 10 == 0 ? day : workingDay(day)),
                dated("date", "working days", ClaimDatesTest::workingDay));
    }

    /** Exponential waits have a variance of 1 at the mean 1. Claims that share their month's date give about 30. */
    @ParameterizedTest
    @MethodSource("coarseDates")
    void coarseDatesKeepPoissonArrivalsAndTheirRate(String heading, String words, Function<LocalDate, Object> written)
            throws IOException {
        ClaimData claims = ClaimData.read(file(heading, DAYS.stream().map(written)));
        assertThat(claims.notes()).anyMatch(note -> note.contains(words));
        assertThat(claims.hasCoarseDates()).isTrue();
        assertThat(claims.hasTrend()).isFalse();
        double[] waits = claims.waits();
        double mean = Arrays.stream(waits).average().orElseThrow();
        assertThat(mean).isCloseTo(1461.0 / DAYS.size(), withinPercentage(1));
        assertThat(Arrays.stream(waits)
                        .map(wait -> Math.pow(wait / mean - 1, 2))
                        .average()
                        .orElseThrow())
                .isCloseTo(1, within(0.25));
    }

    @Test
    void trueDatesAreNeitherCoarseNorAstray() throws IOException {
        for (int seed = 0; seed < 60; seed++) {
            double rate = Math.pow(10, seed % 6 / 2.0 - 2);
            int days = (int) ((seed < 40 ? 20 : 200) / rate);
            assertThat(ClaimData.read(file("date", poisson(rate, days, seed).stream()))
                            .notes())
                    .as("seed " + seed)
                    .anyMatch(note -> note.endsWith("within its day"));
        }
    }

    @Test
    void stormsAndSeasonsStayAsTheyAre() throws IOException {
        Stream<LocalDate> storms = poisson(0.02, 1461, 3).stream()
                .flatMap(day -> Stream.generate(() -> day).limit(1 + day.toEpochDay() % 40));
        assertThat(ClaimData.read(file("date", storms)).hasCoarseDates()).isFalse();
        assertThat(ClaimData.read(file("date", DAYS.stream().filter(day -> day.getMonthValue() / 3 == 2)))
                        .hasCoarseDates())
                .isFalse();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1900-01-01",
                "1899-12-30",
                "1970-01-01",
                "9999-12-31",
                "0001-01-01",
                "0",
                "1",
                "2958465",
                "25569",
                "0000-00-00",
                "1900-01-00",
                "19000101",
                "99991231",
                "2000-01-01",
                "2099-12-31",
                "2081-03-04",
                "2012-05-06",
                "1900-01",
                "1970-01-01 01:00:00"
            })
    void aDateFarFromTheOthersIsRefusedWithItsLine(String stray) throws IOException {
        for (int place : new int[] {0, 17, 40}) {
            List<Object> dates = new ArrayList<>(poisson(0.1, 1461, 5).subList(0, 40));
            dates.add(place, stray);
            Path file = file("date", dates.stream());
            assertThatThrownBy(() -> ClaimData.read(file))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContainingAll("line " + (place + 2) + ":", stray);
            assertThat(ClaimData.read(file, Map.of("date_column", "none")).amounts())
                    .hasSize(41);
        }
    }

    @ParameterizedTest
    @CsvSource({"yyyy-MM-dd, 2017-03-04", "yyyy-MM-dd, 2022-09-04", "yyyy-MM, 2017-03", "yyyy, 2012", "yyyy, 2016"})
    void oneMistypedYearIsRefusedWithItsLine(String pattern, String stray) throws IOException {
        List<Object> dates = new ArrayList<>(DAYS.stream().map(as(pattern)).toList());
        dates.add(17, stray);
        Path file = file("date", dates.stream());
        assertThatThrownBy(() -> ClaimData.read(file)).hasMessageContainingAll("line 19:", stray, "--far-dates keep");
        assertThat(ClaimData.read(file, Map.of("far_dates", "keep")).waits()).hasSameSizeAs(DAYS);
        assertThatThrownBy(() -> ClaimData.read(file, Map.of("far_dates", "drop")))
                .hasMessageContaining("refuse or keep");
    }

    @Test
    void aMissingYearIsNoted() throws IOException {
        Stream<LocalDate> dates = Stream.concat(
                DAYS.stream().filter(day -> day.getYear() != 2019),
                Stream.of(LocalDate.of(2018, 12, 31), LocalDate.of(2020, 1, 1)));
        assertThat(ClaimData.read(file("date", dates)).notes())
                .anyMatch(note -> note.startsWith("no claim is dated between 2018-12-31 and 2020-01-01"));
        assertThat(ClaimData.read(file("date", DAYS.stream())).notes()).noneMatch(note -> note.startsWith("no claim"));
    }

    @ParameterizedTest
    @CsvSource({"expiry, MM/yyyy", "claim ref, yyyy-M", "vehicle, MMM dd"})
    void monthsOfAnotherMatterAreNoArrivals(String heading, String pattern) throws IOException {
        assertThat(ClaimData.read(file(heading, DAYS.stream().map(as(pattern)))).waits())
                .isEmpty();
    }

    @Test
    void headingsWithDigitsMayStandBesideThatOfTheAmounts() throws IOException {
        Path file = file("date;12m;2021a", DAYS.stream().map(day -> day + ";x;y"));
        assertThat(ClaimData.read(file).amounts()).hasSameSizeAs(DAYS);
    }

    @Test
    void manyStrayDatesAreRefusedToo() throws IOException {
        Path unknown =
                file("date", DAYS.stream().map(day -> day.getDayOfYear() % 3 > 0 ? "1900-01-01" : day.getYear()));
        assertThatThrownBy(() -> ClaimData.read(unknown)).hasMessageContaining("'1900-01-01' lies far");
        // These are the years from 1968 to 1971, of which the first two are read as 2068 and 2069.
        Path wrapped = file("date", DAYS.stream().map(day -> as("dd.MM.yy").apply(day.minusYears(50))));
        assertThatThrownBy(() -> ClaimData.read(wrapped)).hasMessageContaining("lies far");
    }

    @Test
    void theFirstDayOf1970MayBeATrueDate() throws IOException {
        Path file = file("date", IntStream.range(0, 30).mapToObj(i -> LocalDate.ofEpochDay(i * i)));
        assertThat(ClaimData.read(file).waits()).hasSize(29);
    }

    @Test
    void oneDateForAllClaimsGivesNoWaits() throws IOException {
        ClaimData claims = ClaimData.read(file("date", DAYS.stream().map(day -> "2024-12-31")));
        assertThat(claims.waits()).isEmpty();
        assertThat(claims.notes()).anyMatch(note -> note.contains("--per-year"));
    }

    @Test
    void aMonthWithADayIsNotTakenForOneWithAYear() throws IOException {
        Path file = file("date", DAYS.stream().limit(300).map(as("MMM-dd")));
        assertThatThrownBy(() -> ClaimData.read(file)).hasMessageContaining("may be a day or a year");
    }

    /** Each is 5 March or 5 October 2020, so 64 or 278 days after the first of that year. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        05. Mrz 2020                | 64
        5. Maerz 2020               | 64
        05-Mär-2020                 | 64
        Donnerstag, den 5. März 2020 | 64
        5 mars 2020                 | 64
        5 de marzo de 2020          | 64
        5 de março de 2020          | 64
        5 mrt. 2020                 | 64
        5 marca 2020 r.             | 64
        5. března 2020              | 64
        5. maaliskuuta 2020         | 64
        5 марта 2020 г.             | 64
        5 Μαρτίου 2020              | 64
        05MAR2020                   | 64
        05MAR2020:00:00:00          | 64
        4.389500E+04                | 64
        4,3895e4                    | 64
        43895.0                     | 64
        2.0200305E+07               | 64
        5 ott 2020                  | 278
        5 października 2020         | 278
        5 Ekim 2020                 | 278
        5 octombrie 2020            | 278
        1er févr. 2020              | 31
        1 FEVRIER 2020              | 31
        2. Jän. 2020                | 1
        """)
    void everySpellingGivesItsDay(String date, int days) throws IOException {
        double wait =
                ClaimData.read(file("date", Stream.of("1 January 2020", date))).waits()[0];
        double plain = ClaimData.read(file(
                        "date", Stream.of("2020-01-01", LocalDate.of(2020, 1, 1).plusDays(days))))
                .waits()[0];
        assertThat(wait).isEqualTo(plain).isCloseTo(days, within(1.0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"en", "de", "fr", "es", "it", "nl", "pt", "sv", "da", "fi", "pl", "cs", "hu", "ro", "ru"})
    void noMonthIsTakenForAnother(String language) throws IOException {
        List<LocalDate> dates = IntStream.rangeClosed(1, 12)
                .mapToObj(month -> LocalDate.of(2020, month, month + 12))
                .toList();
        double[] expected = ClaimData.read(file("date", dates.stream())).waits();
        for (String pattern : List.of("d MMM yyyy", "d MMMM yyyy")) {
            DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.forLanguageTag(language));
            assertThat(ClaimData.read(file("date", dates.stream().map(format::format)))
                            .waits())
                    .containsExactly(expected);
        }
    }
}
