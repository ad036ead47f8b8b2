package dev.lundberg.internal.file;

import java.util.Arrays;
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

    public Arrivals(double[] dates) {
        days = Arrays.stream(dates).sorted().toArray();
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
        return !placeholders.contains(timeOfDay(day));
    }

    /** Each claim is put at a random time within its day, hour, minute or second, with a fixed seed. */
    public double[] waits() {
        double unit = DoubleStream.of(3600, 60)
                        .filter(seconds -> Arrays.stream(days)
                                .filter(this::hasTime)
                                .allMatch(day -> timeOfDay(day) % seconds == 0))
                        .findFirst()
                        .orElse(1)
                / SECONDS;
        SplittableRandom random = new SplittableRandom(1);
        double[] times = Arrays.stream(days)
                .map(day -> hasTime(day)
                        ? day - Math.floor(days[0]) + unit * random.nextDouble()
                        : Math.floor(day) - Math.floor(days[0]) + random.nextDouble())
                .sorted()
                .toArray();
        return IntStream.range(1, times.length)
                .mapToDouble(i -> Math.max(times[i] - times[i - 1], Math.ulp(times[i])))
                .toArray();
    }

    /**
     * Says so if the claims come ever more or ever less often. The test is that of Lewis and Robinson (1974): the mean
     * time of a claim against the middle of the period, in standard deviations of a renewal process with these waits.
     */
    public Optional<String> trend() {
        double span = days.length < 30 ? 0 : days[days.length - 1] - days[0];
        if (span < 2 * 365) {
            return Optional.empty();
        }
        double[] waits = waits();
        double variation = Math.sqrt(Arrays.stream(waits)
                        .map(wait -> Math.pow(wait * waits.length / span - 1, 2))
                        .sum()
                / waits.length);
        double lateness =
                Arrays.stream(days).map(day -> (day - days[0]) / span - 0.5).sum()
                        * Math.sqrt(12.0 / days.length)
                        / variation;
        long early =
                Arrays.stream(days).filter(day -> day - days[0] <= span / 3).count();
        long late =
                Arrays.stream(days).filter(day -> day - days[0] >= 2 * span / 3).count();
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

    /** How the dates were treated; nothing if there are none. */
    public Optional<String> note() {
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
