package dev.lundberg;

import dev.lundberg.internal.file.Arrivals;
import dev.lundberg.internal.file.ClaimsFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The claims in a CSV file, as a spreadsheet saved it. What is ambiguous is refused with its line. Immutable. */
public final class ClaimData {
    private final ClaimsFile file;
    private final Arrivals arrivals;

    private ClaimData(ClaimsFile file) {
        this.file = file;
        arrivals = new Arrivals(file.days());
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
     * @param options values, as on the command line, for any of {@code column}, {@code date_column} (which may be
     *     {@code none}), {@code delimiter}, {@code decimal} ({@code point} or {@code comma}), {@code date_order}
     *     ({@code ymd}, {@code dmy} or {@code mdy}), {@code encoding} and {@code header_line}
     * @throws dev.lundberg.core.InvalidInputException as {@link #read(Path)} does, and for an unknown option or a bad
     *     value
     */
    public static ClaimData read(Path file, Map<String, String> options) {
        return new ClaimData(ClaimsFile.read(file, options, true));
    }

    /** A copy of the amounts, in the order of the file. */
    public double[] amounts() {
        return file.amounts();
    }

    /**
     * The times between claims, in days; none without dates. A claim is put at a random time within its day, hour,
     * minute or second, whichever the file goes down to, with a fixed seed. That is exact for Poisson arrivals, and
     * leaves no wait of 0. A time of day that more than a fifth of the claims share counts as no time.
     */
    public double[] waits() {
        return arrivals.waits();
    }

    /** Sentences for the user on what was read, and how. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>(file.notes());
        file.firstZero().ifPresent(line -> notes.add("the first amount of 0 is on line " + line));
        arrivals.note().ifPresent(notes::add);
        return List.copyOf(notes);
    }
}
