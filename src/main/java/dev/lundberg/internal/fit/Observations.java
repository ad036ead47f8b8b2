package dev.lundberg.internal.fit;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.symbolic.Expr;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A sample as it was recorded: only values from a floor up, of which some are censored, and so known only to be at
 * least as large. With the density f and the tail S of a law, the log-likelihood is the sum of log f(x) over the exact
 * values and of log S(x) over the censored ones, less n log S(floor). The sample's own tail is that of Kaplan and Meier
 * (1958).
 */
public final class Observations {
    private static final int FEWEST = 10;
    private static final int FEWEST_EXACT = 5;

    /** In rising order. Of equal values the exact ones come first. */
    final double[] sorted;

    final double[] exact;
    final double[] censored;
    final double floor;
    private final boolean[] atLimit;

    /** The tail just after each value. */
    private final double[] tail;

    /** Takes a limit for each value, or none at all. */
    public Observations(double[] sample, double floor, double[] limits) {
        if (limits.length != 0 && limits.length != sample.length) {
            throw new InvalidInputException("there are " + sample.length + " values, but " + limits.length + " limits");
        }
        this.floor = floor;
        sorted = Arrays.stream(sample).sorted().toArray();
        IntPredicate reaches = i -> limits.length > 0 && sample[i] >= limits[i];
        exact = IntStream.range(0, sample.length)
                .filter(reaches.negate())
                .mapToDouble(i -> sample[i])
                .sorted()
                .toArray();
        censored = IntStream.range(0, sample.length)
                .filter(reaches)
                .mapToDouble(i -> sample[i])
                .sorted()
                .toArray();
        check();
        for (int i = 0; i < limits.length; i++) {
            if (!(sample[i] <= limits[i])) {
                throw new InvalidInputException("the value " + sample[i] + " is above its limit of " + limits[i]);
            }
        }
        atLimit = new boolean[sorted.length];
        tail = new double[sorted.length];
        double left = 1;
        for (int i = 0, next = 0; i < sorted.length; i++) {
            atLimit[i] = next == exact.length || exact[next] != sorted[i];
            next += atLimit[i] ? 0 : 1;
            left *= atLimit[i] ? 1 : (sorted.length - i - 1.0) / (sorted.length - i);
            tail[i] = left;
        }
    }

    private void check() {
        if (sorted.length < FEWEST) {
            throw new InvalidInputException("a fit needs " + FEWEST + " values or more, not " + sorted.length);
        } else if (exact.length < FEWEST_EXACT) {
            throw new InvalidInputException(
                    "a fit needs " + FEWEST_EXACT + " values or more below their limits, not " + exact.length);
        }
        if (!(sorted[0] >= 1e-100 && largest() <= 1e100)) {
            throw new InvalidInputException("a fit needs positive values, from 1e-100 to 1e100, not "
                    + (sorted[0] >= 1e-100 ? largest() : sorted[0]));
        }
        if (!(floor >= 0 && floor <= sorted[0])) {
            throw new InvalidInputException(
                    "the point of truncation must be from 0 to the least value, " + sorted[0] + ", not " + floor);
        }
        double mean = Arrays.stream(exact).sum() / exact.length;
        if (Arrays.stream(exact).map(x -> Math.pow(x / mean - 1, 2)).sum() < 1e-6 * exact.length) {
            throw new UnsupportedQuestionException("the values are all nearly equal, so no density"
                    + " fits; use fixed(" + Candidate.write(mean) + ")");
        }
    }

    boolean isComplete() {
        return floor == 0 && censored.length == 0;
    }

    int size() {
        return sorted.length;
    }

    double largest() {
        return sorted[sorted.length - 1];
    }

    boolean isCensored(int i) {
        return atLimit[i];
    }

    /** The tail just after the i-th least value; 1 for i = −1. */
    double tailAfter(int i) {
        return i < 0 ? 1 : tail[i];
    }

    /** The share of the values that exceed x. */
    public double tail(double x) {
        int low = -1;
        for (int high = sorted.length; high - low > 1; ) {
            int middle = (low + high) >>> 1;
            low = sorted[middle] <= x ? middle : low;
            high = sorted[middle] <= x ? high : middle;
        }
        return tailAfter(low);
    }

    /** The floor as a law's text has it, with all its digits. */
    String writtenFloor() {
        return new Expr.Decimal(BigDecimal.valueOf(floor).stripTrailingZeros()).toString();
    }
}
