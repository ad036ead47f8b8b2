package dev.lundberg.internal.file;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Refuses a date that lies far from the others. The rate of arrivals is the count over the span of the dates, so one
 * placeholder for an unknown date, or one mistyped year, would change it many times over.
 */
final class StrayDates {
    /** What spreadsheets, databases and clocks give for a date of 0 or none, and what people type for one. */
    private static final Set<Long> PLACEHOLDERS = Stream.of(
                    "0001-01-01",
                    "1601-01-01",
                    "1753-01-01",
                    "1800-01-01",
                    "1899-12-30",
                    "1899-12-31",
                    "1900-01-01",
                    "1901-01-01",
                    "1904-01-01",
                    "1960-01-01",
                    "1969-12-31",
                    "1970-01-01",
                    "1980-01-01",
                    "2000-01-01",
                    "2099-12-31",
                    "2999-12-31",
                    "9999-01-01",
                    "9999-12-31")
            .map(date -> LocalDate.parse(date).toEpochDay())
            .collect(Collectors.toUnmodifiableSet());

    /** A Poisson process leaves a gap of so many mean gaps with the probability e⁻²⁰. */
    private static final int MEAN_GAPS = 20;

    /** Waits with a heavy tail leave such gaps more often, but then others that are wide too. */
    private static final int WIDEST_GAPS = 4;

    /** Fewer claims than this do not show what gap is usual. */
    private static final int FEWEST = 10;

    private static final int YEAR = 366;

    /** The different dates, in rising order. */
    private final long[] dates;

    private StrayDates(long[] dates) {
        this.dates = dates;
    }

    static void refuse(List<Row> rows, int column, double[] days, int claims) {
        StrayDates all = new StrayDates(Arrays.stream(days)
                .mapToLong(day -> (long) Math.floor(day))
                .distinct()
                .sorted()
                .toArray());
        Optional<LongPredicate> stray = all.placeholder()
                .or(() -> claims < FEWEST || all.dates.length < 4
                        ? Optional.empty()
                        : all.outskirts().or(all::smallerBlock))
                .or(() -> loners(days));
        stray.ifPresent(isStray -> {
            int[] lines = IntStream.range(0, days.length)
                    .filter(i -> isStray.test((long) Math.floor(days[i])))
                    .toArray();
            Row row = rows.get(lines[0]);
            throw row.fault("the date '" + row.get(column) + "' lies far from the others"
                    + (lines.length > 1 ? ", with " + (lines.length - 1) + " more" : "")
                    + ", as a placeholder or a mistyped year would, and would distort the rate of arrivals; mend or"
                    + " remove the row, or give --per-year or --date-column none; if the date is true, give"
                    + " --far-dates keep");
        });
    }

    /** A known placeholder needs less of a gap than other dates do. */
    private Optional<LongPredicate> placeholder() {
        long[] others =
                Arrays.stream(dates).filter(day -> !PLACEHOLDERS.contains(day)).toArray();
        if (others.length == 0) {
            return Optional.empty();
        }
        long first = others[0];
        long last = others[others.length - 1];
        double meanGap = others.length < 5
                ? Math.max(YEAR, (double) (last - first) / others.length)
                : (double) (last - first) / (others.length - 1);
        double far = Math.max(62, MEAN_GAPS / 2.0 * meanGap);
        LongPredicate stray = day -> PLACEHOLDERS.contains(day) && (first - day > far || day - last > far);
        return Optional.of(stray).filter(test -> Arrays.stream(dates).anyMatch(test));
    }

    /**
     * Grows the middle of the dates outwards, always across the lesser gap, up to a gap that is too wide for it. A gap
     * of less than a year may be a quiet season, unless it doubles the span.
     */
    private Optional<LongPredicate> outskirts() {
        int low = Math.max(Math.min(3, Math.max(1, dates.length / 5)), dates.length / 10);
        int high = dates.length - 1 - low;
        while (low > 0 || high < dates.length - 1) {
            long below = low > 0 ? dates[low] - dates[low - 1] : Long.MAX_VALUE;
            long above = high < dates.length - 1 ? dates[high + 1] - dates[high] : Long.MAX_VALUE;
            long gap = Math.min(below, above);
            long from = dates[low];
            long to = dates[high];
            if (gap * (high - low) > MEAN_GAPS * (to - from)
                    && (gap > Math.max(62, to - from) || gap > Math.max(YEAR, (to - from) / 5))
                    && gap > WIDEST_GAPS * widestGap(low, high)) {
                return Optional.of(day -> day < from || day > to);
            }
            low -= below <= above ? 1 : 0;
            high += below <= above ? 0 : 1;
        }
        return Optional.empty();
    }

    /**
     * One row in a hundred, beyond a gap that adds a tenth to the span, is no season. The rows are counted here, and
     * not the different dates, since a file that is kept by the year has only a few of those.
     */
    private static Optional<LongPredicate> loners(double[] days) {
        if (days.length < 2 * FEWEST) {
            return Optional.empty();
        }
        long[] sorted = Arrays.stream(days)
                .mapToLong(day -> (long) Math.floor(day))
                .sorted()
                .toArray();
        int few = Math.max(1, days.length / 100);
        long[] core = Arrays.stream(sorted, few, days.length - few).distinct().toArray();
        long span = core[core.length - 1] - core[0];
        LongSummaryStatistics steps = IntStream.range(1, core.length)
                .mapToLong(i -> core[i] - core[i - 1])
                .summaryStatistics();
        long widest = span == 0 ? YEAR : steps.getMax();
        boolean isEven = span == 0 || 4 * widest <= 5 * steps.getMin();
        long far = Math.max(
                isEven ? 0 : WIDEST_GAPS * widest,
                widest + Math.max(Math.max(62, span / 10), MEAN_GAPS * span / days.length));
        int low = few;
        while (low > 0 && sorted[low] - sorted[low - 1] <= far) {
            low--;
        }
        int high = days.length - 1 - few;
        while (high < days.length - 1 && sorted[high + 1] - sorted[high] <= far) {
            high++;
        }
        long from = sorted[low];
        long to = sorted[high];
        return high - low + 1 == days.length ? Optional.empty() : Optional.of(day -> day < from || day > to);
    }

    private long widestGap(int low, int high) {
        return IntStream.range(low, high)
                .mapToLong(i -> dates[i + 1] - dates[i])
                .max()
                .orElse(0);
    }

    /** Many dates are astray together where a year of two digits has been put in the wrong century. */
    private Optional<LongPredicate> smallerBlock() {
        int after = IntStream.range(1, dates.length)
                .boxed()
                .max(Comparator.comparingLong(i -> dates[i] - dates[i - 1]))
                .orElseThrow();
        long gap = dates[after] - dates[after - 1];
        long rest = dates[dates.length - 1] - dates[0] - gap;
        LongPredicate stray = day -> (day < dates[after]) == (2 * after < dates.length);
        return gap > Math.max(2 * YEAR, rest) && gap * (dates.length - 2) > MEAN_GAPS * rest
                ? Optional.of(stray)
                : Optional.empty();
    }
}
