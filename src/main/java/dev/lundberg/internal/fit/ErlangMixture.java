package dev.lundberg.internal.fit;

import dev.lundberg.core.internal.Interruption;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.special.Gamma;

/** A mixture of Erlang laws, each with its own shape and rate, fitted by EM (Dempster, Laird and Rubin 1977). */
record ErlangMixture(List<Part> parts, double meanLogLikelihood) {
    private static final int MAX_ROUNDS = 400;

    /** For these rounds the shapes are real, because a whole one seldom moves once the rate has adapted to it. */
    private static final int FREE_ROUNDS = 150;

    record Part(double weight, double shape, double rate) {
        double logFactor() {
            return Math.log(weight) + shape * Math.log(rate) - Gamma.logGamma(shape);
        }
    }

    /** The better of two starts: parts of equal weight, and parts of equal reach. */
    static ErlangMixture fit(Bins bins, int order, int maxShape) {
        List<Bins.Cell> cells = bins.cells();
        ErlangMixture best = new ErlangMixture(List.of(), Double.NEGATIVE_INFINITY);
        for (boolean byWeight : new boolean[] {true, false}) {
            double[][] sums = new double[order][3];
            double below = 0;
            for (int i = 0; i < cells.size(); i++) {
                add(
                        sums[Math.min(order - 1, (int) (order * (byWeight ? below : i / (double) cells.size())))],
                        cells.get(i),
                        1);
                below += cells.get(i).weight();
            }
            ErlangMixture fitted = iterate(cells, sums, maxShape);
            best = fitted.meanLogLikelihood > best.meanLogLikelihood ? fitted : best;
        }
        return best;
    }

    private static void add(double[] sums, Bins.Cell cell, double share) {
        sums[0] += share * cell.weight();
        sums[1] += share * cell.weight() * cell.mean();
        sums[2] += share * cell.weight() * cell.meanLog();
    }

    private static ErlangMixture iterate(List<Bins.Cell> cells, double[][] start, int maxShape) {
        double[][] sums = start;
        double before = Double.NEGATIVE_INFINITY;
        for (int round = 0; ; round++) {
            Interruption.check();
            boolean whole = round >= FREE_ROUNDS || maxShape == 1;
            List<Part> parts = Arrays.stream(sums)
                    .filter(sum -> sum[0] > 1e-9)
                    .map(sum -> maximized(sum, maxShape, whole))
                    .toList();
            sums = new double[parts.size()][3];
            double likelihood = expect(cells, parts, sums);
            if (whole && (round >= MAX_ROUNDS || Math.abs(likelihood - before) < 1e-11)) {
                return new ErlangMixture(parts, likelihood);
            }
            before = likelihood;
        }
    }

    private static double expect(List<Bins.Cell> cells, List<Part> parts, double[][] sums) {
        double[] factors = parts.stream().mapToDouble(Part::logFactor).toArray();
        double[] shares = new double[factors.length];
        double likelihood = 0;
        for (Bins.Cell cell : cells) {
            likelihood += cell.weight() * logSum(parts, factors, cell.mean(), cell.meanLog(), shares);
            for (int j = 0; j < shares.length; j++) {
                add(sums[j], cell, shares[j]);
            }
        }
        return likelihood;
    }

    /** The log density; {@code shares} gets each part's share of it. */
    private static double logSum(List<Part> parts, double[] factors, double x, double logX, double[] shares) {
        double greatest = Double.NEGATIVE_INFINITY;
        for (int j = 0; j < shares.length; j++) {
            shares[j] = factors[j] + (parts.get(j).shape - 1) * logX - parts.get(j).rate * x;
            greatest = Math.max(greatest, shares[j]);
        }
        double total = 0;
        for (int j = 0; j < shares.length; j++) {
            shares[j] = Math.exp(shares[j] - greatest);
            total += shares[j];
        }
        for (int j = 0; j < shares.length; j++) {
            shares[j] /= total;
        }
        return greatest + Math.log(total);
    }

    private static Part maximized(double[] sums, int maxShape, boolean whole) {
        double mean = sums[1] / sums[0];
        double spread = Math.log(mean) - sums[2] / sums[0];
        double shape = Math.max(1, Math.min(maxShape, ParametricFits.gammaShape(spread)));
        DoubleUnaryOperator profile = k -> k * (Math.log(k) - 1 - spread) - Gamma.logGamma(k);
        if (whole) {
            shape = profile.applyAsDouble(Math.floor(shape)) >= profile.applyAsDouble(Math.ceil(shape))
                    ? Math.floor(shape)
                    : Math.ceil(shape);
        }
        return new Part(sums[0], shape, shape / mean);
    }

    /** The same shapes, stretched to a mean. */
    ErlangMixture withMean(double mean) {
        double factor = parts.stream()
                        .mapToDouble(part -> part.weight * part.shape / part.rate)
                        .sum()
                / mean;
        return new ErlangMixture(
                parts.stream()
                        .map(part -> new Part(part.weight, part.shape, part.rate * factor))
                        .toList(),
                meanLogLikelihood);
    }

    /** With rounded numbers; the greatest weight is what the others leave, so that they sum to exactly 1. */
    Candidate written(boolean freeShapes) {
        List<Part> sorted = parts.stream()
                .sorted(Comparator.comparingDouble(part -> -part.weight))
                .toList();
        List<BigDecimal> weights = sorted.stream()
                .skip(1)
                .map(part -> new BigDecimal(part.weight).round(new MathContext(5)))
                .collect(Collectors.toCollection(ArrayList::new));
        weights.add(0, weights.stream().reduce(BigDecimal.ONE, BigDecimal::subtract));
        List<Part> rounded = IntStream.range(0, sorted.size())
                .mapToObj(j -> new Part(
                        weights.get(j).doubleValue(), sorted.get(j).shape, Candidate.rounded(sorted.get(j).rate)))
                .toList();
        IntFunction<String> law =
                j -> (rounded.get(j).shape == 1 ? "exp(" : "erlang(" + (int) rounded.get(j).shape + ", ")
                        + Candidate.write(rounded.get(j).rate) + ")";
        double[] factors = rounded.stream().mapToDouble(Part::logFactor).toArray();
        return new Candidate(
                rounded.size() == 1
                        ? law.apply(0)
                        : IntStream.range(0, rounded.size())
                                .mapToObj(j -> weights.get(j).toPlainString() + ": " + law.apply(j))
                                .collect(Collectors.joining(", ", "mix(", ")")),
                (freeShapes ? 3 : 2) * rounded.size() - 1,
                x -> logSum(rounded, factors, x, Math.log(x), new double[factors.length]),
                x -> rounded.stream()
                        .mapToDouble(part -> part.weight * Gamma.regularizedGammaQ(part.shape, part.rate * x))
                        .sum());
    }
}
