package dev.lundberg.internal.file;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Turns the dates of claims, in days, into the waits between them. */
public final class Arrivals {
    private static final double SECONDS = 86_400;

    private final double[] days;

    /** The times of day, in seconds, that so many claims share that they can only stand for "unknown". */
    private final Set<Long> placeholders;

    private final Resolution resolution;

    Arrivals(double[] dates, Map<Long, Period> written) {
        days = Arrays.stream(dates).sorted().toArray();
        resolution = Resolution.of(days, written);
        placeholders = Arrays.stream(days)
                .mapToObj(Arrivals::timeOfDay)
                .collect(Collectors.groupingBy(time -> time, Collectors.counting()))
                .entrySet()
                .stream()
                .filter(time -> time.getValue() > Math.max(2, days.length / 5) || time.getValue() == days.length)
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
    }

    private static long timeOfDay(double day) {
        return Math.round((day - Math.floor(day)) * SECONDS);
    }

    private boolean hasTime(double day) {
        return resolution.period(day).isEmpty() && !placeholders.contains(timeOfDay(day));
    }

    /** The days from the first date to the last, with the whole of any period that those stand for. */
    private double span() {
        DoubleSummaryStatistics ends = DoubleStream.concat(
                        DoubleStream.of(days[0], days[days.length - 1]),
                        resolution.periods().values().stream()
                                .flatMapToDouble(
                                        period -> DoubleStream.of((double) period.from(), (double) period.end())))
                .summaryStatistics();
        return ends.getMax() - ends.getMin();
    }

    /** Whether the dates stand for periods of half a mean wait or more, which hide the law of the waits. */
    public boolean isCoarse() {
        double blurred = Arrays.stream(days)
                .map(day -> resolution.period(day).map(Period::days).orElse(0L))
                .sum();
        return blurred > 0 && 2 * blurred >= span();
    }

    /** Each claim at a random time within its period, day, hour, minute or second, in days from the first date. */
    private double[] times() {
        double unit = DoubleStream.of(3600, 60)
                        .filter(seconds -> Arrays.stream(days)
                                .filter(this::hasTime)
                                .allMatch(day -> timeOfDay(day) % seconds == 0))
                        .findFirst()
                        .orElse(1)
                / SECONDS;
        SplittableRandom random = new SplittableRandom(1);
        return Arrays.stream(days)
                .map(day -> resolution
                        .period(day)
                        .map(period -> (double) period.from()
                                - Math.floor(days[0])
                                + (double) period.days() * random.nextDouble())
                        .orElseGet(() -> hasTime(day)
                                ? day - Math.floor(days[0]) + unit * random.nextDouble()
                                : Math.floor(day) - Math.floor(days[0]) + random.nextDouble()))
                .sorted()
                .toArray();
    }

    /**
     * The waits between those times, with a fixed seed. Coarse dates tell the rate, as the count over the span, so the
     * waits are stretched to have exactly that.
     */
    public double[] waits() {
        double[] times = times();
        int n = times.length;
        double stretch = n > 1 && isCoarse() ? span() / n * (n - 1) / (times[n - 1] - times[0]) : 1;
        return IntStream.range(1, n)
                .mapToDouble(i -> stretch * Math.max(times[i] - times[i - 1], Math.ulp(times[i])))
                .toArray();
    }

    /**
     * Says so if the claims come ever more or ever less often. The test is that of Lewis and Robinson (1974): the mean
     * time of a claim against the middle of the period, in standard deviations of a renewal process with these waits.
     */
    public Optional<String> trend() {
        if (days.length < 30 || span() < 2 * 365) {
            return Optional.empty();
        }
        double[] times = resolution.periods().isEmpty() ? days : times();
        double span = times[times.length - 1] - times[0];
        double[] waits = waits();
        double variation = Math.sqrt(Arrays.stream(waits)
                        .map(wait -> Math.pow(wait * waits.length / span - 1, 2))
                        .sum()
                / waits.length);
        double lateness =
                Arrays.stream(times).map(time -> (time - times[0]) / span - 0.5).sum()
                        * Math.sqrt(12.0 / days.length)
                        / variation;
        long early =
                Arrays.stream(times).filter(time -> time - times[0] <= span / 3).count();
        long late = Arrays.stream(times)
                .filter(time -> time - times[0] >= 2 * span / 3)
                .count();
        return Math.abs(lateness) < 3
                ? Optional.empty()
                : Optional.of(String.format(
                        Locale.ROOT,
                        "the yearly count has a trend, from %.0f in the first third of the period to"
                                + " %.0f in the last. A trend poses as waits that are not exponential;"
                                + " --per-year sets the rate that you expect",
                        3 * 365.25 * early / span,
                        3 * 365.25 * late / span));
    }

    /** Says so if one gap is far wider than all the others, as where a year is missing from the file. */
    public Optional<String> gap() {
        if (days.length < 30) {
            return Optional.empty();
        }
        int after = 1;
        double second = 0;
        for (int i = 2; i < days.length; i++) {
            double widest = days[after] - days[after - 1];
            second = Math.max(second, Math.min(widest, days[i] - days[i - 1]));
            after = days[i] - days[i - 1] > widest ? i : after;
        }
        double excess = days[after] - days[after - 1] - second;
        return second == 0 || excess < Math.max(Math.max(62, 0.9 * second), 20 * span() / days.length)
                ? Optional.empty()
                : Optional.of("no claim is dated between " + LocalDate.ofEpochDay((long) Math.floor(days[after - 1]))
                        + " and " + LocalDate.ofEpochDay((long) Math.floor(days[after]))
                        + ". If claims are missing there, or a date is mistyped, the waits are too long;"
                        + " --per-year sets the rate that you expect");
    }

    /** How the dates were treated; nothing if there are none. */
    public Optional<String> note() {
        if (!resolution.periods().isEmpty()) {
            long spread = Arrays.stream(days)
                    .filter(day -> resolution.period(day).isPresent())
                    .count();
            return Optional.of("waits are in days. " + (spread == days.length ? "The" : spread + " of the")
                    + " claims are dated " + resolution.words() + ", so each of them is put at a random time (with a"
                    + " fixed seed) within its " + resolution.unit()
                    + (isCoarse()
                            ? String.format(
                                    Locale.ROOT,
                                    ". Such dates hide the law of the waits, and show only their rate: %d claims in"
                                            + " %.0f days",
                                    days.length,
                                    span())
                            : ""));
        }
        long shared = IntStream.range(1, days.length)
                .filter(i -> days[i] == days[i - 1])
                .count();
        long timed = Arrays.stream(days).filter(this::hasTime).count();
        return Optional.of("waits are in days. " + shared
                        + " claim(s) share their date with an earlier one; every claim"
                        + " counts on its own, at a random time"
                        + " (with a fixed seed) within its day"
                        + (timed == 0
                                ? ""
                                : ", or within its hour, minute or second for the " + timed
                                        + " with a time of their own"))
                .filter(note -> days.length > 0);
    }
}
