package dev.lundberg.internal.fit;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Measures how well a law fits a sample, in the body and in the tail. */
public final class Measures {
    private final Observations sample;
    private final double[] sorted;

    public Measures(Observations sample) {
        this.sample = sample;
        sorted = sample.sorted;
    }

    public double logLikelihood(Candidate law) {
        return Arrays.stream(sample.exact).map(law.logDensity()).sum()
                + Arrays.stream(sample.censored).map(law.tail()).map(Math::log).sum();
    }

    public double bic(Candidate law, double logLikelihood) {
        return law.parameters() * Math.log(sorted.length) - 2 * logLikelihood;
    }

    /** Kolmogorov's distance from the sample. An interval that cannot hold the greatest gap is skipped. */
    public double distance(Candidate law) {
        int last = sorted.length - 1;
        double[] ends = {law.tail().applyAsDouble(sorted[0]), law.tail().applyAsDouble(sorted[last])};
        return distance(law, 0, last, ends[0], ends[1], Math.max(gap(0, ends[0]), gap(last, ends[1])));
    }

    private double gap(int i, double tail) {
        return Math.max(tail - sample.tailAfter(i), sample.tailAfter(i - 1) - tail);
    }

    private double distance(Candidate law, int from, int to, double atFrom, double atTo, double greatest) {
        if (to - from < 2 || Math.max(gap(to, atFrom), gap(from, atTo)) <= greatest) {
            return greatest;
        }
        int middle = (from + to) >>> 1;
        double tail = law.tail().applyAsDouble(sorted[middle]);
        return distance(
                law,
                middle,
                to,
                tail,
                atTo,
                distance(law, from, middle, atFrom, tail, Math.max(greatest, gap(middle, tail))));
    }

    /** How many of the largest values are taken as the tail: the square root of the count. */
    int tailCount() {
        return (int) Math.sqrt(sorted.length);
    }

    /** The value just below those. */
    double tailStart() {
        return sorted[sorted.length - 1 - tailCount()];
    }

    /** How many values the law expects in the sample's tail, over how many are there. */
    public double tailRatio(Candidate law) {
        return law.tail().applyAsDouble(tailStart())
                * (sorted.length + 1)
                / (sorted.length * sample.tailAfter(sorted.length - 1 - tailCount()) + 1);
    }

    /** The chance, under the law, that the greatest of so many values is as large as the sample's. */
    public double chanceOfMaximum(Candidate law) {
        return -Math.expm1(sorted.length * Math.log1p(-Math.max(0, law.tail().applyAsDouble(sample.largest()))));
    }

    /** How many values of the tail are not censored. */
    long exactInTail() {
        return IntStream.range(sorted.length - tailCount(), sorted.length)
                .filter(i -> !sample.isCensored(i))
                .count();
    }

    /**
     * Hill's (1975) estimate, in which a censored value is not counted but adds its logarithm (Einmahl, Fils-Villetard
     * and Guillou 2008). There is none if the largest values are all equal, as under a limit.
     */
    public OptionalDouble tailIndex() {
        double logs = Arrays.stream(sorted, sorted.length - tailCount(), sorted.length)
                .map(x -> Math.log(x / tailStart()))
                .sum();
        return logs > 0 && exactInTail() > 0 ? OptionalDouble.of(exactInTail() / logs) : OptionalDouble.empty();
    }

    /** What that estimate is on average under a law: 1/E[log(X/t) | X > t], from the start t of the tail. */
    double tailIndex(Candidate law) {
        double start = tailStart();
        double step = 0.01;
        return law.tail().applyAsDouble(start)
                / (step
                        * IntStream.range(0, 2000)
                                .mapToDouble(i -> law.tail().applyAsDouble(start * Math.exp(step * (i + 0.5))))
                                .sum());
    }
}
