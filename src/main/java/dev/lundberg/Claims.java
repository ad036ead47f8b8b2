package dev.lundberg;

import dev.lundberg.internal.file.ClaimsFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The claims in a CSV file, as a spreadsheet saved it. What is ambiguous is refused with its line. Immutable. */
public final class Claims {
    private final ClaimsFile file;
    private final double[] days;

    private Claims(ClaimsFile file) {
        this.file = file;
        days = file.days();
        Arrays.sort(days);
    }

    public static Claims read(Path file) {
        return read(file, Map.of());
    }

    /**
     * Reads with options that settle what is ambiguous: {@code column}, {@code date_column}, {@code delimiter},
     * {@code decimal}, {@code date_order}, {@code encoding} and {@code header_line}.
     */
    public static Claims read(Path file, Map<String, String> options) {
        return new Claims(ClaimsFile.read(file, options, true));
    }

    /** In the order of the file. */
    public double[] amounts() {
        return file.amounts();
    }

    /**
     * The times between claims, in days; none without dates. A claim is put at a random time within its day, minute or
     * second, whichever the file goes down to, with a fixed seed. That is exact for Poisson arrivals, and leaves no
     * wait of 0.
     */
    public double[] waits() {
        double unit = DoubleStream.of(1, 1440)
                .filter(parts ->
                        Arrays.stream(days).allMatch(day -> Math.abs(day * parts - Math.rint(day * parts)) < 1e-6))
                .findFirst()
                .orElse(86_400);
        SplittableRandom random = new SplittableRandom(1);
        double[] times = Arrays.stream(days)
                .map(day -> day - days[0] + random.nextDouble() / unit)
                .sorted()
                .toArray();
        return IntStream.range(1, times.length)
                .mapToDouble(i -> Math.max(times[i] - times[i - 1], Math.ulp(times[i])))
                .toArray();
    }

    /** What was read, and how. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>(file.notes());
        file.firstZero().ifPresent(line -> notes.add("the first amount of 0 is on line " + line));
        if (days.length > 0) {
            long shared = IntStream.range(1, days.length)
                    .filter(i -> days[i] == days[i - 1])
                    .count();
            notes.add("waits are in days. " + shared
                    + " claim(s) share their date with an earlier one; every claim counts on its"
                    + " own, at a random time (with a fixed seed) within its day, or its"
                    + " minute or second if times are given");
        }
        return List.copyOf(notes);
    }
}
