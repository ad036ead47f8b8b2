package dev.lundberg.internal.file;

import java.util.Arrays;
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
