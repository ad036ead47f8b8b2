package dev.lundberg;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.internal.file.Arrivals;
import dev.lundberg.internal.file.ClaimsFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** The claims in a CSV file or an .xlsx workbook. What is ambiguous is refused with its line. Immutable. */
public final class ClaimData {
    private final ClaimsFile file;
    private final Arrivals arrivals;

    private final Path path;
    private final Map<String, String> options;

    private ClaimData(Path path, Map<String, String> options) {
        this.path = path;
        this.options = new TreeMap<>(options);
        file = ClaimsFile.read(path, options, true);
        arrivals = file.arrivals();
    }

    /**
     * Reads a file whose layout and formats can be told from its contents.
     *
     * @throws dev.lundberg.core.InvalidInputException if the file cannot be read, is ambiguous, or has a cell that is
     *     no amount or date
     */
    public static ClaimData read(Path file) {
        return read(file, Map.of());
    }

    /**
     * Reads a file with options that settle what is ambiguous.
     *
     * @param options values, as on the command line, for any of {@code sheet}, {@code column}, {@code date_column}
     *     (which may be {@code none}), {@code delimiter}, {@code decimal} ({@code point} or {@code comma}),
     *     {@code date_order} ({@code ymd}, {@code dmy} or {@code mdy}), {@code far_dates} ({@code refuse} or
     *     {@code keep}), {@code encoding}, {@code header_line}, {@code zeros} ({@code keep} or {@code drop}),
     *     {@code truncated_at}, {@code censored_at}, {@code limit_column} and {@code weight_column}
     * @throws dev.lundberg.core.InvalidInputException as {@link #read(Path)} does, and for an unknown option or a bad
     *     value
     */
    public static ClaimData read(Path file, Map<String, String> options) {
        return new ClaimData(file, options);
    }

    /**
     * Fits laws to the amounts, as truncated and censored as the options say.
     *
     * @param progress is told the share of the work that is done
     * @throws dev.lundberg.core.InvalidInputException if an amount is 0, or as {@link Fit#of(double[])} does
     */
    public Fit fit(DoubleConsumer progress) {
        file.firstZero().ifPresent(line -> {
            throw new InvalidInputException(path + ": no density fits an amount of 0, so remove those"
                    + " rows or give --drop-zeros; the first amount of 0 is on line " + line);
        });
        return Fit.of(file.amounts(), file.cuts().floor(), file.cuts().limits(), progress);
    }

    /** Whether the claims come ever more, or ever less, often. One of the {@link #notes} then says by how much. */
    public boolean hasTrend() {
        return arrivals.trend().isPresent();
    }

    /**
     * Whether the dates stand for weeks, months or other periods that are too long to show the law of the waits. One of
     * the {@link #notes} then names the period.
     */
    public boolean hasCoarseDates() {
        return arrivals.isCoarse();
    }

    /** Whether some amounts are at their limit, so that the empirical law is that of capped losses. */
    public boolean isCensored() {
        return file.cuts().censored() > 0;
    }

    /** The empirical law of the amounts, as {@link Laws#parse} reads it. */
    @Override
    public String toString() {
        return toString(path);
    }

    /**
     * The same text with another path for the file.
     *
     * @param named the path to write, such as one from the folder of a model file
     */
    public String toString(Path named) {
        UnaryOperator<String> quoted = text -> text.contains("\"") ? "'" + text + "'" : "\"" + text + "\"";
        return "data(" + quoted.apply(named.toString())
                + options.entrySet().stream()
                        .map(option -> ", " + option.getKey() + "=" + quoted.apply(option.getValue()))
                        .collect(Collectors.joining())
                + ")";
    }

    /** A copy of the amounts, in the order of the file. That of a row with a weight is there so many times. */
    public double[] amounts() {
        return file.amounts();
    }

    /**
     * The times between claims, in days; none without dates. A claim is put at a random time within its year, quarter,
     * month, week, day, hour, minute or second, whichever the file goes down to, with a fixed seed. That is exact for
     * Poisson arrivals, and leaves no wait of 0. A time of day that more than a fifth of the claims share counts as no
     * time.
     */
    public double[] waits() {
        return arrivals.waits();
    }

    /** Sentences for the user on what was read, and how. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>(file.notes());
        file.firstZero().ifPresent(line -> notes.add("the first amount of 0 is on line " + line));
        notes.addAll(file.cuts().notes());
        arrivals.note().ifPresent(notes::add);
        arrivals.gap().ifPresent(notes::add);
        arrivals.trend().ifPresent(notes::add);
        return List.copyOf(notes);
    }
}
