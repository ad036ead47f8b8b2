package dev.lundberg.internal.fit;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.UnsupportedQuestionException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;

/** Fits every family to a sample, and measures each fit. */
public final class Fitting {
    /** Keeps a component of a mixture from closing in on a value that is repeated. */
    static final int MAX_SHAPE = 30;

    private static final int FEWEST = 10;
    private static final int MAX_ORDER = 8;

    private final double[] sorted;

    public Fitting(double[] sample) {
        sorted = Arrays.stream(sample).sorted().toArray();
        if (sorted.length < FEWEST) {
            throw new InvalidInputException("a fit needs " + FEWEST + " values or more, not " + sorted.length);
        }
        if (!(sorted[0] >= 1e-100 && sorted[sorted.length - 1] <= 1e100)) {
            throw new InvalidInputException("a fit needs positive values, from 1e-100 to 1e100, not "
                    + (sorted[0] >= 1e-100 ? sorted[sorted.length - 1] : sorted[0]));
        }
        double mean = Arrays.stream(sorted).sum() / sorted.length;
        if (Arrays.stream(sorted).map(x -> Math.pow(x / mean - 1, 2)).sum() < 1e-6 * sorted.length) {
            throw new UnsupportedQuestionException(
                    "the values are all nearly equal, so no density fits; use fixed(" + Candidate.write(mean) + ")");
        }
    }

    public List<Candidate> candidates(DoubleConsumer progress) {
        ParametricFits fits = new ParametricFits(sorted);
        Bins bins = Bins.of(sorted);
        List<Supplier<List<Candidate>>> families = List.of(
                () -> List.of(fits.gamma(), fits.lognormal(), fits.inverseGaussian(), fits.uniform()),
                () -> List.of(fits.weibull()),
                () -> fits.pareto().stream().toList(),
                () -> mixtures(bins, 1),
                () -> mixtures(bins, MAX_SHAPE));
        Map<String, Candidate> all = new LinkedHashMap<>();
        for (int i = 0; i < families.size(); i++) {
            families.get(i).get().forEach(candidate -> all.putIfAbsent(candidate.text(), candidate));
            progress.accept((i + 1.0) / families.size());
        }
        return List.copyOf(all.values());
    }

    /**
     * The law with one component, and the order with the least BIC. The search ends after two orders that do no better.
     */
    private List<Candidate> mixtures(Bins bins, int maxShape) {
        List<Candidate> found = new ArrayList<>();
        double least = Double.POSITIVE_INFINITY;
        for (int order = 1, best = 0; order <= Math.min(MAX_ORDER, best + 2); order++) {
            ErlangMixture mixture = ErlangMixture.fit(bins, order, maxShape);
            Candidate candidate =
                    mixture.written(mixture.components().stream().anyMatch(component -> component.shape() > 1));
            double bic = bic(candidate, sorted.length * mixture.meanLogLikelihood());
            if (bic < least) {
                least = bic;
                best = order;
                found.add(candidate);
            }
        }
        return List.of(found.get(0), found.get(found.size() - 1));
    }

    public double logLikelihood(Candidate law) {
        return Arrays.stream(sorted).map(law.logDensity()).sum();
    }

    public double bic(Candidate law, double logLikelihood) {
        return law.parameters() * Math.log(sorted.length) - 2 * logLikelihood;
    }

    /** Kolmogorov's distance from the sample. A interval that cannot hold the greatest gap is skipped. */
    public double distance(Candidate law) {
        int last = sorted.length - 1;
        double[] ends = {1 - law.tail().applyAsDouble(sorted[0]), 1 - law.tail().applyAsDouble(sorted[last])};
        return distance(law, 0, last, ends[0], ends[1], Math.max(gap(0, ends[0]), gap(last, ends[1])));
    }

    private double gap(int i, double cdf) {
        return Math.max((i + 1.0) / sorted.length - cdf, cdf - i / (double) sorted.length);
    }

    private double distance(Candidate law, int from, int to, double atFrom, double atTo, double greatest) {
        if (to - from < 2 || Math.max(gap(to, atFrom), gap(from, atTo)) <= greatest) {
            return greatest;
        }
        int middle = (from + to) >>> 1;
        double cdf = 1 - law.tail().applyAsDouble(sorted[middle]);
        return distance(
                law,
                middle,
                to,
                cdf,
                atTo,
                distance(law, from, middle, atFrom, cdf, Math.max(greatest, gap(middle, cdf))));
    }

    /** How many of the largest values are taken as the tail: the square root of the count. */
    private int tailCount() {
        return (int) Math.sqrt(sorted.length);
    }

    /** How many values the law expects in the sample's tail, over how many are there. */
    public double tailRatio(Candidate law) {
        return law.tail().applyAsDouble(sorted[sorted.length - 1 - tailCount()])
                * (sorted.length + 1)
                / (tailCount() + 1);
    }

    /** The chance, under the law, that the greatest of so many values is as large as the sample's. */
    public double chanceOfMaximum(Candidate law) {
        return -Math.expm1(sorted.length
                * Math.log1p(-Math.max(0, law.tail().applyAsDouble(sorted[sorted.length - 1]))));
    }

    /** Hill's (1975) estimate; none if the largest values are all equal, as under a limit. */
    public OptionalDouble tailIndex() {
        int count = tailCount();
        double logs = Arrays.stream(sorted, sorted.length - count, sorted.length)
                .map(x -> Math.log(x / sorted[sorted.length - 1 - count]))
                .sum();
        return logs > 0 ? OptionalDouble.of(count / logs) : OptionalDouble.empty();
    }
}
