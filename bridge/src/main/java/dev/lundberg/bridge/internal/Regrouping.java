package dev.lundberg.bridge.internal;

import dev.lundberg.numeric.internal.Ball;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Other ways to write a sum of exponentials, for where its terms cancel. The terms of a cluster of rates r_j about a
 * centre m become
 *
 * <pre>Σ_j P_j(x) e^{r_j x} = e^{mx} Σ_k Σ_j P_j(x) ((r_j − m) x)^k / k!,</pre>
 *
 * whose coefficients are worked out in balls: the cancellation happens there, once. The series is cut off, and a last
 * coefficient holds a bound on the remainder. The coarsest grouping is the series of the whole sum.
 */
final class Regrouping {
    /** A cluster's series is used while x times the cluster's radius is at most this. */
    private static final int REACH = 4;

    /** The terms beyond those that may cancel. At the reach, the first one left out is 4^36/36!, or 1e-20. */
    private static final int EXTRA_TERMS = 36;
    /** In a longer series 1/k! comes near underflow. It also limits the rates, of which all pairs are compared. */
    private static final int MAX_TERMS = 150;
    /** A doubtful point tries each grouping in turn, so only the tightest few and the coarsest are kept. */
    private static final int MAX_GROUPINGS = 6;

    private Regrouping() {}

    /** The groupings, tightest clusters first. */
    static List<DoubleSum> of(ExponentialSum sum) {
        List<ExponentialSum.Term> terms = sum.terms();
        int count = terms.size();
        if (count > MAX_TERMS) {
            return List.of();
        }
        double[][] gaps = new double[count][count];
        SortedSet<Double> thresholds = new TreeSet<>();
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < i; j++) {
                gaps[i][j] = terms.get(i).rate().minus(terms.get(j).rate()).log2Upper();
                thresholds.add(4 * Math.ceil(gaps[i][j] / 4));
            }
        }
        List<DoubleSum> groupings = new ArrayList<>();
        int previous = count;
        for (double threshold : thresholds) {
            Collection<List<ExponentialSum.Term>> clusters = clusters(terms, gaps, threshold);
            if (clusters.size() < previous && (groupings.size() < MAX_GROUPINGS - 1 || clusters.size() == 1)) {
                series(clusters).ifPresent(groupings::add);
            }
            previous = clusters.size();
        }
        return groupings;
    }

    private static Collection<List<ExponentialSum.Term>> clusters(
            List<ExponentialSum.Term> terms, double[][] gaps, double threshold) {
        int[] label = IntStream.range(0, terms.size()).toArray();
        for (int i = 0; i < label.length; i++) {
            for (int j = 0; j < i; j++) {
                int from = label[i];
                int to = label[j];
                if (gaps[i][j] <= threshold && from != to) {
                    Arrays.setAll(label, k -> label[k] == from ? to : label[k]);
                }
            }
        }
        Map<Integer, List<ExponentialSum.Term>> clusters = new TreeMap<>();
        for (int i = 0; i < label.length; i++) {
            clusters.computeIfAbsent(label[i], key -> new ArrayList<>()).add(terms.get(i));
        }
        return clusters.values();
    }

    private static Optional<DoubleSum> series(Collection<List<ExponentialSum.Term>> clusters) {
        List<DoubleTerm> result = new ArrayList<>();
        double limit = Double.MAX_VALUE;
        for (List<ExponentialSum.Term> cluster : clusters) {
            if (cluster.size() == 1) {
                result.add(new DoubleTerm(cluster.get(0), 1, clusters.size()));
                continue;
            }
            int length = EXTRA_TERMS
                    + cluster.stream()
                            .mapToInt(term -> term.coefficients().size())
                            .sum();
            Ball mean = cluster.stream()
                    .map(ExponentialSum.Term::rate)
                    .reduce(Ball.ZERO, Ball::plus)
                    .divide(cluster.size());
            Ball centre =
                    Ball.complex(mean.doubleValue(), mean.imaginary().containsZero() ? 0 : mean.imaginaryValue(), 128);
            int log2Radius = (int) Math.ceil(cluster.stream()
                    .mapToDouble(term -> term.rate().minus(centre).log2Upper())
                    .max()
                    .orElseThrow());
            if (length > MAX_TERMS || Math.abs(log2Radius) > 900) {
                return Optional.empty();
            }
            double radius = Math.scalb(1.0, log2Radius);
            result.add(new DoubleTerm(expand(cluster, centre, log2Radius, length), radius, clusters.size()));
            limit = Math.min(limit, REACH / radius);
        }
        return Optional.of(new DoubleSum(result, limit));
    }

    /**
     * The cluster as e^{centre x} times a polynomial in y = 2^log2Radius x, whose last coefficients hold the remainder.
     */
    private static ExponentialSum.Term expand(
            List<ExponentialSum.Term> cluster, Ball centre, int log2Radius, int length) {
        ExponentialSum.Term total = new ExponentialSum.Term(centre, List.of(Ball.ZERO));
        for (ExponentialSum.Term term : cluster) {
            Ball offset = term.rate().minus(centre).scaleByTwo(-log2Radius);
            List<Ball> series = new ArrayList<>(List.of(Ball.ONE));
            for (int k = 1; k <= length; k++) {
                series.add(series.get(k - 1).times(offset).divide(k));
            }
            // The remainder is at most e^REACH times its first term, and log₂ e is below 1.5.
            series.set(length, Ball.within(series.get(length).log2Upper() + 1.5 * REACH));
            List<Ball> scaled = IntStream.range(0, term.coefficients().size())
                    .mapToObj(k -> term.get(k).scaleByTwo(-(long) k * log2Radius))
                    .toList();
            total = total.plus(
                    new ExponentialSum.Term(centre, scaled).times(new ExponentialSum.Term(Ball.ZERO, series)));
        }
        return total;
    }
}
