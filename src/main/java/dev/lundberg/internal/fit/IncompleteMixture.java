package dev.lundberg.internal.fit;

import dev.lundberg.core.internal.Interruption;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.analysis.solvers.BrentSolver;

/**
 * A mixture of Erlang laws for truncated or censored values, by the EM algorithm of Verbelen, Gong, Antonio, Badescu
 * and Lin (2015). Each component is truncated by itself and keeps its shape. A censored value counts as the component's
 * mean beyond it, and a rate is the one whose mean beyond the floor is the mean of the component's share.
 */
final class IncompleteMixture {
    private static final int ROUNDS = 200;

    private final Observations sample;
    private final List<Bins.Cell> exact;
    private final List<Bins.Cell> censored;

    IncompleteMixture(Observations sample) {
        this.sample = sample;
        exact = Bins.of(sample.exact, Bins.COUNT, sample.size()).cells();
        censored = Bins.of(sample.censored, Bins.COUNT / 10, sample.size()).cells();
    }

    /** Starts from a mixture that took the values as complete. */
    ErlangMixture refined(ErlangMixture start) {
        List<ErlangMixture.Component> components = start.components();
        double before = Double.NEGATIVE_INFINITY;
        for (int round = 0; ; round++) {
            Interruption.check();
            double[][] sums = new double[components.size()][2];
            double likelihood = expect(components, exact, false, sums) + expect(components, censored, true, sums);
            if (round == ROUNDS || !(likelihood - before > 1e-10)) {
                return new ErlangMixture(components, likelihood);
            }
            before = likelihood;
            List<ErlangMixture.Component> old = components;
            components = IntStream.range(0, sums.length)
                    .filter(j -> sums[j][0] > 1e-9)
                    .mapToObj(j -> new ErlangMixture.Component(
                            sums[j][0], old.get(j).shape(), rate(old.get(j).shape(), sums[j][1] / sums[j][0])))
                    .toList();
        }
    }

    /**
     * Adds each component's share of the cells, and of their values, and returns their part of the mean log-likelihood.
     */
    private double expect(
            List<ErlangMixture.Component> components, List<Bins.Cell> cells, boolean beyond, double[][] sums) {
        double[] factors = components.stream()
                .mapToDouble(component -> component.logFactor(sample.floor))
                .toArray();
        double[] shares = new double[factors.length];
        double likelihood = 0;
        for (Bins.Cell cell : cells) {
            if (beyond) {
                Arrays.setAll(
                        shares,
                        j -> Math.max(Double.MIN_NORMAL, components.get(j).tail(cell.mean(), sample.floor)));
                double total = Arrays.stream(shares).sum();
                Arrays.setAll(shares, j -> shares[j] / total);
                likelihood += cell.weight() * Math.log(total);
            } else {
                likelihood +=
                        cell.weight() * ErlangMixture.logSum(components, factors, cell.mean(), cell.meanLog(), shares);
            }
            for (int j = 0; j < shares.length; j++) {
                sums[j][0] += cell.weight() * shares[j];
                sums[j][1] += cell.weight()
                        * shares[j]
                        * (beyond
                                ? meanBeyond(
                                        components.get(j).shape(),
                                        components.get(j).rate(),
                                        cell.mean())
                                : cell.mean());
            }
        }
        return likelihood;
    }

    /**
     * E[X | X > x] = (k + z g)/rate for z = rate × x, where 1/g is the sum of (k − 1)!/((k − 1 − i)! zⁱ) over i < k.
     */
    private static double meanBeyond(double shape, double rate, double x) {
        double sum = 1;
        for (int i = 1; i < shape; i++) {
            sum = 1 + sum * i / (rate * x);
        }
        return shape / rate + x / sum;
    }

    /** The rate is held where the component keeps some mass above the floor. */
    private double rate(double shape, double mean) {
        double least = shape / mean;
        double greatest = (shape - Likelihood.LEAST_LOG_MASS) / sample.floor;
        if (sample.floor == 0 || meanBeyond(shape, least, sample.floor) <= mean) {
            return least;
        }
        return meanBeyond(shape, greatest, sample.floor) >= mean
                ? greatest
                : new BrentSolver(1e-12, 1e-12 * least, 0)
                        .solve(500, rate -> meanBeyond(shape, rate, sample.floor) - mean, least, greatest);
    }
}
