package dev.lundberg.internal.fit;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.internal.law.NumericLaw;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.DoubleUnaryOperator;

/**
 * A mixture of Erlang laws that is close to a given law in likelihood, and has its mean.
 *
 * @param text the mixture, as it is typed
 * @param distance a bound on the greatest gap between the two distribution functions
 */
public record Approximating(String text, double distance) {
    private static final int MAX_COMPONENTS = 12;

    /** The bound is refined until it is within 0.5%, plus this, of a gap that was seen. */
    private static final double SLACK = 2e-6;

    public static Approximating of(NumericLaw law, double mean, int components) {
        if (components < 1 || components > MAX_COMPONENTS) {
            throw new InvalidInputException("the number of components must be from 1 to the limit of " + MAX_COMPONENTS
                    + ", not " + components);
        }
        // The cells span the law but for a mass of 1e-6 below them and of 1e-9 above, and at most 24 decades.
        double from = mean;
        double to = 1.01 * mean;
        while (law.tail(from) < law.tail(0) - 1e-6 && from > 1e-12 * mean) {
            from /= 1.5;
        }
        while (law.tail(to) > 1e-9 && to < 1e12 * mean) {
            to *= 1.5;
        }
        Candidate mixture = ErlangMixture.fit(Bins.of(law::tail, from / 1.01, to), components, Fitting.MAX_SHAPE)
                .withMean(mean)
                .written(true);
        return new Approximating(mixture.text(), distance(law::tail, mixture.tail(), to));
    }

    private record Interval(double from, double to, double lawFrom, double lawTo, double otherFrom, double otherTo) {
        /** Both tails fall, so this bounds their gap inside. */
        double bound() {
            return Math.max(lawFrom - otherTo, otherFrom - lawTo);
        }
    }

    /** A bound on the greatest gap between two tails, found by halving the interval with the greatest bound. */
    private static double distance(DoubleUnaryOperator law, DoubleUnaryOperator other, double end) {
        PriorityQueue<Interval> open = new PriorityQueue<>(Comparator.comparingDouble(interval -> -interval.bound()));
        open.add(new Interval(0, end, law.applyAsDouble(0), law.applyAsDouble(end), 1, other.applyAsDouble(end)));
        double seen = Math.max(law.applyAsDouble(end), other.applyAsDouble(end));
        for (int round = 0; round < 200_000 && open.element().bound() > 1.005 * seen + SLACK; round++) {
            Interval worst = open.remove();
            double middle = (worst.from + worst.to) / 2;
            double ofLaw = law.applyAsDouble(middle);
            double ofOther = other.applyAsDouble(middle);
            seen = Math.max(seen, Math.abs(ofLaw - ofOther));
            open.add(new Interval(worst.from, middle, worst.lawFrom, ofLaw, worst.otherFrom, ofOther));
            open.add(new Interval(middle, worst.to, ofLaw, worst.lawTo, ofOther, worst.otherTo));
        }
        return Math.max(seen, open.element().bound());
    }
}
