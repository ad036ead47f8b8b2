package dev.lundberg.internal.law;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SortedSet;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.random.EmpiricalDistribution;
import org.hipparchus.special.Erf;

/**
 * The law of Commons Math's EmpiricalDistribution. Each bin has its share of the sample: as an atom if its values are
 * all equal, and else as the normal law with their mean and variance, cut to the bin. That class's own density is NaN
 * in empty bins and leaves the atoms out, so the law is built from the bins, and held against its distribution
 * function.
 */
final class BinnedSample {
    private BinnedSample() {}

    /** A normal law cut to a bin, with the mass of that bin. */
    private record Kernel(double from, double to, double mean, double spread, double mass) {
        double between(double low, double high) {
            return Erf.erf((low - mean) / (spread * Math.sqrt(2)), (high - mean) / (spread * Math.sqrt(2))) / 2;
        }

        double density(double x) {
            return x >= to
                    ? 0
                    : mass
                            * Math.exp(-Math.pow((x - mean) / spread, 2) / 2)
                            / (spread * Math.sqrt(2 * Math.PI) * between(from, to));
        }

        double tail(double x) {
            return x >= to ? 0 : mass * between(Math.max(from, x), to) / between(from, to);
        }
    }

    static NumericLaw shape(Parameters parameters, EmpiricalDistribution sample) {
        NavigableMap<Double, Double> atoms = new TreeMap<>();
        NavigableMap<Double, Kernel> kernels = new TreeMap<>();
        SortedSet<Double> breaks = new TreeSet<>();
        List<Double> probes = new ArrayList<>();
        double[] bounds = sample.getUpperBounds();
        for (int i = 0; i < bounds.length; i++) {
            var bin = sample.getBinStats().get(i);
            double from = i == 0 ? sample.getSupportLowerBound() : bounds[i - 1];
            double mass = (double) bin.getN() / sample.getSampleStats().getN();
            if (bin.getN() > 1 && bin.getVariance() > 0) {
                kernels.put(from, new Kernel(from, bounds[i], bin.getMean(), bin.getStandardDeviation(), mass));
                breaks.addAll(List.of(from, bounds[i]));
                if (8 * bin.getStandardDeviation() < bounds[i] - from) {
                    breaks.add(bin.getMean());
                }
                probes.add((bin.getMean() + bin.getMax()) / 2);
            } else if (bin.getN() > 0) {
                atoms.merge(bin.getMean(), mass, Double::sum);
            }
        }
        breaks.remove(0.0);
        NavigableMap<Double, Double> later = new TreeMap<>();
        double smooth = 0;
        for (Kernel kernel : kernels.descendingMap().values()) {
            later.put(kernel.from, smooth);
            smooth += kernel.mass;
        }
        double whole = smooth;
        DoubleUnaryOperator tail = x -> Optional.ofNullable(kernels.floorEntry(x))
                .map(bin -> bin.getValue().tail(x) + later.getOrDefault(bin.getKey(), 0.0))
                .orElse(whole);
        double scale = sample.getNumericalMean();
        NumericLaw discrete = NumericLaw.discrete(Atoms.of(atoms));
        ToDoubleFunction<SplittableRandom> continuous =
                InverseTail.of(x -> tail.applyAsDouble(x) / whole, breaks, scale);
        NumericLaw shape = new NumericLaw(
                x -> Optional.ofNullable(kernels.floorEntry(x))
                        .map(bin -> bin.getValue().density(x))
                        .orElse(0.0),
                tail,
                discrete.atoms(),
                breaks,
                scale,
                List.of(scale),
                TailOrder.THIN,
                random -> (atoms.isEmpty() || random.nextDouble() < whole ? continuous : discrete.sampler())
                        .applyAsDouble(random));
        if (probes.stream().anyMatch(x -> !(Math.abs(1 - shape.tail(x) - sample.cumulativeProbability(x)) < 1e-6))) {
            throw parameters.fault("its kernels are not the usual normal ones; give the sample to Laws.empirical");
        }
        return shape;
    }
}
