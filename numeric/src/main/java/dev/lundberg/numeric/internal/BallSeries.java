package dev.lundberg.numeric.internal;

import dev.lundberg.core.internal.Interruption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Endless sums in ball arithmetic, of terms that fall geometrically, that oscillate, or that are the values of a smooth
 * function. The radii of the results are estimates.
 */
public final class BallSeries {
    /** Some terms up to this index are looked at before a series is ended. */
    private static final int LOOK_AHEAD = 4000;

    /** So many terms in a row must fall before a series is taken to have begun its tail. */
    private static final int FALLING_TERMS = 30;

    private BallSeries() {}

    /**
     * The sum of the terms from 0 on, if they come to fall at least geometrically within so many. The rest is estimated
     * from the greatest recent ratio of two terms.
     *
     * @param marks indices at which the terms may rise again; the sum goes on while a term there counts
     */
    public static Optional<Ball> geometric(IntFunction<Ball> term, List<Integer> marks, int most, int bits) {
        Ball sum = Ball.ZERO;
        double largest = Double.NEGATIVE_INFINITY;
        double recent = Double.NEGATIVE_INFINITY;
        double earlier = Double.NEGATIVE_INFINITY;
        int onwards = 0;
        for (int k = 0; k < most && onwards < most; k++) {
            Interruption.check();
            Ball next = term.apply(k);
            sum = sum.plus(next);
            recent = Math.max(recent, next.log2Upper());
            if (k % FALLING_TERMS == FALLING_TERMS - 1) {
                largest = Math.max(largest, recent);
                boolean ended = recent == Double.NEGATIVE_INFINITY && largest > recent;
                double ratio = ended ? 0 : Math.pow(2, (recent - earlier) / FALLING_TERMS);
                // Terms that fall as a power of k have a tail of up to k times the last, which this allows for.
                double rest = recent + Math.log(Math.max(k, 1 / (1 - ratio))) / Math.log(2) + 4;
                if (ratio < 1 && (ended || rest < largest - bits) && k >= onwards) {
                    onwards = laterPeak(term, marks, k, rest);
                    if (k >= onwards) {
                        return Optional.of(sum.widen(Ball.within(rest)));
                    }
                }
                earlier = recent;
                recent = Double.NEGATIVE_INFINITY;
            }
        }
        return Optional.empty();
    }

    /** A later index whose term is above a bound, or else 0. Terms that have fallen may rise again, as n!/200ⁿ does. */
    private static int laterPeak(IntFunction<Ball> term, List<Integer> marks, int from, double log2Bound) {
        return IntStream.concat(
                        IntStream.iterate(from + 1, k -> k < Math.max(LOOK_AHEAD, 2 * from), k -> k + 1 + k / 8),
                        marks.stream().mapToInt(Integer::intValue).filter(k -> k > from))
                .filter(k -> term.apply(k).log2Modulus() > log2Bound)
                .findFirst()
                .orElse(0);
    }

    /**
     * The sum of terms a(k) e^{ikθ}, or of several such, where a is smooth and tends to 0. It is Euler's binomial mean
     * of the first m + 1 partial sums, whose error falls as cos(θ/2)^m. The mean of a divergent series settles too, so
     * the caller must know that the terms tend to 0.
     *
     * @return nothing, if the means do not settle within so many terms
     */
    public static Optional<Ball> oscillating(IntFunction<Ball> term, int most, int bits) {
        List<Ball> sums = new ArrayList<>(List.of(Ball.ZERO));
        double largest = Double.NEGATIVE_INFINITY;
        Ball before = null;
        for (int order = bits; order <= most; order += order / 3) {
            while (sums.size() <= order) {
                Ball next = term.apply(sums.size() - 1);
                largest = Math.max(largest, next.log2Upper());
                sums.add(sums.get(sums.size() - 1).plus(next));
            }
            Ball weight = Ball.ONE.withPrecision(2 * bits).scaleByTwo(-order);
            Ball mean = Ball.ZERO;
            for (int k = 0; k <= order; k++) {
                mean = mean.plus(sums.get(k).times(weight));
                weight = weight.times(order - k).divide(k + 1L);
            }
            Ball gap = mean.midpoint().minus(before == null ? Ball.ZERO : before.midpoint());
            if (before != null && gap.log2Modulus() <= Math.max(largest - bits, mean.log2Radius() + 1)) {
                return Optional.of(mean.widen(gap.times(4)));
            }
            before = mean;
        }
        return Optional.empty();
    }

    /**
     * What the sum of a smooth a(k) from 0 on has more than its integral. By Gregory's formula that is Σ G_{j+1} Δ^j
     * a(0), where x/log(1 + x) = Σ G_j x^j.
     *
     * @return nothing, if the differences do not fall below 2 to the given power; they do further out
     */
    public static Optional<Ball> beyondIntegral(IntFunction<Ball> term, double log2Tolerance, int precision) {
        List<Ball> gregory = new ArrayList<>(List.of(Ball.ONE.withPrecision(precision)));
        List<Ball> differences = new ArrayList<>();
        Ball sum = Ball.ZERO;
        Ball previous = Ball.ZERO;
        for (int j = 0; j < precision / 2; j++) {
            Ball coefficient = Ball.ZERO;
            for (int i = 0; i <= j; i++) {
                coefficient = coefficient.plus(gregory.get(j - i).divide(i % 2 == 0 ? i + 2L : -i - 2L));
            }
            gregory.add(coefficient);
            Ball difference = term.apply(j);
            for (int i = 0; i < j; i++) {
                difference = difference.minus(differences.set(i, difference));
            }
            differences.add(difference);
            sum = sum.plus(coefficient.times(difference));
            if (j > 1 && Math.max(difference.log2Upper(), previous.log2Upper()) <= log2Tolerance) {
                return Optional.of(sum.widen(difference).widen(previous));
            }
            previous = difference;
        }
        return Optional.empty();
    }
}
