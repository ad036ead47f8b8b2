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
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.hipparchus.special.Gamma;

/**
 * A mixture of Erlang laws, each with its own shape and rate, fitted by EM (Dempster, Laird and Rubin 1977). The E step
 * shares each cell of the {@link Bins} among the components, by their densities there. The M step fits each component
 * to its share, from the sums of the weight, of x and of log x. EM finds a local maximum of the likelihood.
 */
record ErlangMixture(List<Component> components, double meanLogLikelihood) {
    /** Bounds the time, since EM converges slowly where components overlap. */
    private static final int MAX_ROUNDS = 400;

    /** For these rounds the shapes are real, because a whole one seldom moves once the rate has adapted to it. */
    private static final int FREE_ROUNDS = 150;

    record Component(double weight, double shape, double rate) {
        double logFactor() {
            return Math.log(weight) + shape * Math.log(rate) - Gamma.logGamma(shape);
        }

        /** The same for the component given that it is above a floor. */
        double logFactor(double floor) {
            return logFactor() - Math.log(RegularizedGamma.Q.value(shape, rate * floor));
        }

        /** The weight times the tail of that truncated component. */
        double tail(double x, double floor) {
            return weight
                    * RegularizedGamma.Q.value(shape, rate * Math.max(x, floor))
                    / RegularizedGamma.Q.value(shape, rate * floor);
        }
    }

    /** The better fit from two starts: components that cover equal weights, and ones that cover equally many cells. */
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
            List<Component> components = Arrays.stream(sums)
                    .filter(sum -> sum[0] > 1e-9)
                    .map(sum -> maximized(sum, maxShape, whole))
                    .toList();
            sums = new double[components.size()][3];
            double likelihood = expect(cells, components, sums);
            if (whole && (round >= MAX_ROUNDS || Math.abs(likelihood - before) < 1e-11)) {
                return new ErlangMixture(components, likelihood);
            }
            before = likelihood;
        }
    }

    /** The E step, which fills the sums and returns the mean log-likelihood. */
    private static double expect(List<Bins.Cell> cells, List<Component> components, double[][] sums) {
        double[] factors = components.stream().mapToDouble(Component::logFactor).toArray();
        double[] shares = new double[factors.length];
        double likelihood = 0;
        for (Bins.Cell cell : cells) {
            likelihood += cell.weight() * logSum(components, factors, cell.mean(), cell.meanLog(), shares);
            for (int j = 0; j < shares.length; j++) {
                add(sums[j], cell, shares[j]);
            }
        }
        return likelihood;
    }

    /** The log density; {@code shares} gets each component's share of it. */
    static double logSum(List<Component> components, double[] factors, double x, double logX, double[] shares) {
        double greatest = Double.NEGATIVE_INFINITY;
        for (int j = 0; j < shares.length; j++) {
            shares[j] = factors[j] + (components.get(j).shape - 1) * logX - components.get(j).rate * x;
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

    /** The M step for one component. Of the two whole shapes beside the best real one, the likelier is taken. */
    private static Component maximized(double[] sums, int maxShape, boolean whole) {
        double mean = sums[1] / sums[0];
        double spread = Math.log(mean) - sums[2] / sums[0];
        double shape = Math.max(1, Math.min(maxShape, ParametricFits.gammaShape(spread)));
        DoubleUnaryOperator profile = k -> k * (Math.log(k) - 1 - spread) - Gamma.logGamma(k);
        if (whole) {
            shape = profile.applyAsDouble(Math.floor(shape)) >= profile.applyAsDouble(Math.ceil(shape))
                    ? Math.floor(shape)
                    : Math.ceil(shape);
        }
        return new Component(sums[0], shape, shape / mean);
    }

    /** The same shapes, stretched to a mean. */
    ErlangMixture withMean(double mean) {
        double factor = components.stream()
                        .mapToDouble(component -> component.weight * component.shape / component.rate)
                        .sum()
                / mean;
        return new ErlangMixture(
                components.stream()
                        .map(component -> new Component(component.weight, component.shape, component.rate * factor))
                        .toList(),
                meanLogLikelihood);
    }

    /** With rounded numbers; the greatest weight is what the others leave, so that they sum to exactly 1. */
    Candidate written(boolean freeShapes) {
        return written(freeShapes, 0, UnaryOperator.identity());
    }

    /** The same with each component truncated at a floor, which {@code truncated} writes. */
    Candidate written(boolean freeShapes, double floor, UnaryOperator<String> truncated) {
        List<Component> sorted = components.stream()
                .sorted(Comparator.comparingDouble(component -> -component.weight))
                .toList();
        List<BigDecimal> weights = sorted.stream()
                .skip(1)
                .map(component -> new BigDecimal(component.weight).round(new MathContext(5)))
                .collect(Collectors.toCollection(ArrayList::new));
        weights.add(0, weights.stream().reduce(BigDecimal.ONE, BigDecimal::subtract));
        List<Component> rounded = IntStream.range(0, sorted.size())
                .mapToObj(j -> new Component(
                        weights.get(j).doubleValue(), sorted.get(j).shape, Candidate.rounded(sorted.get(j).rate)))
                .toList();
        IntFunction<String> law = j ->
                truncated.apply((rounded.get(j).shape == 1 ? "exp(" : "erlang(" + (int) rounded.get(j).shape + ", ")
                        + Candidate.write(rounded.get(j).rate) + ")");
        double[] factors = rounded.stream()
                .mapToDouble(component -> component.logFactor(floor))
                .toArray();
        return new Candidate(
                rounded.size() > 1 ? "mix" : rounded.get(0).shape == 1 ? "exp" : "erlang",
                rounded.size() == 1
                        ? law.apply(0)
                        : IntStream.range(0, rounded.size())
                                .mapToObj(j -> weights.get(j).toPlainString() + ": " + law.apply(j))
                                .collect(Collectors.joining(", ", "mix(", ")")),
                (freeShapes ? 3 : 2) * rounded.size() - 1,
                x -> logSum(rounded, factors, x, Math.log(x), new double[factors.length]),
                x -> rounded.stream()
                        .mapToDouble(component -> component.tail(x, floor))
                        .sum());
    }
}
