package dev.lundberg.cli;

import dev.lundberg.core.Rational;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Refuses a sweep whose output will be too large, as soon as that can be told, and not once the work is done. */
final class OutputLimits {
    private static final int MAX_FORMULAS = 1000;

    /** After so many rows, those to come are taken to be as long as the shortest so far. */
    private static final int TELLING_ROWS = 20;

    /** The fewest characters in a row of a sweep, which has an argument and two results at least. */
    private static final int LEAST_ROW = 6;

    private static final int LEAST_ROW_OF_JSON = 29;

    private final Map<String, Long> axes;
    private final long points;
    private final boolean isReply;
    private final Set<String> varying = new HashSet<>();
    private @Nullable Map<String, Rational> firstDerivation;
    private long derivations;
    private long rows;
    private long length;
    private long shortestRow = Long.MAX_VALUE;

    /**
     * @param axes how many values each argument of the sweep has, by the heading of its column
     * @param isReply whether the output is the reply to a request of a batch
     */
    OutputLimits(Map<String, Long> axes, Format format, boolean isReply) {
        this.axes = axes;
        this.isReply = isReply;
        points = combinations(axes.keySet());
        if (isReply && points * (format == Format.JSON ? LEAST_ROW_OF_JSON : LEAST_ROW) > Reply.MAX_LENGTH) {
            throw Reply.tooLong();
        }
    }

    /** No sweep, and no limit. */
    static OutputLimits none() {
        return new OutputLimits(Map.of(), Format.TABLE, false);
    }

    private long combinations(Set<String> headings) {
        return headings.stream()
                .mapToLong(heading -> axes.getOrDefault(heading, 1L))
                .reduce(1, Math::multiplyExact);
    }

    /** Where one point of a sweep has a formula, each has. */
    void countFormula() {
        if (points > MAX_FORMULAS) {
            throw new OutputLimitException("a sweep of " + points + " formulas is past the limit of " + MAX_FORMULAS
                    + "; give every name a value to get a table");
        }
    }

    /** Rows may share a derivation, so only the arguments in which two derivations differ tell how many will come. */
    void countDerivation(Point point) {
        Map<String, Rational> first = firstDerivation == null ? Map.copyOf(point.columns()) : firstDerivation;
        firstDerivation = first;
        point.columns().forEach((heading, value) -> {
            if (!value.equals(first.get(heading))) {
                varying.add(heading);
            }
        });
        derivations++;
        if (combinations(varying) > MAX_FORMULAS || (points > MAX_FORMULAS && derivations > MAX_FORMULAS)) {
            throw new OutputLimitException("the sweep is past the limit of " + MAX_FORMULAS
                    + " formulas or derivations; give fewer values, or ask only for a table");
        }
    }

    /** Counts further rows, after which the table has so many characters. */
    void countRows(long more, long newLength) {
        if (!isReply || more == 0) {
            return;
        }
        rows += more;
        shortestRow = Math.min(shortestRow, (newLength - length) / more);
        length = newLength;
        long toCome = rows < TELLING_ROWS ? 0 : Math.max(0, points - rows) * shortestRow;
        if (length + toCome > Reply.MAX_LENGTH) {
            throw Reply.tooLong();
        }
    }
}
