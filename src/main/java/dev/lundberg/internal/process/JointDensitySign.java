package dev.lundberg.internal.process;

import dev.lundberg.bridge.internal.ExponentialSum;
import dev.lundberg.internal.law.DensitySign;
import dev.lundberg.internal.law.Distribution;
import dev.lundberg.internal.law.RationalLaw;
import dev.lundberg.numeric.internal.Ball;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Looks for a wait and a claim at which Σ p k(w) f(x), over steps with signed probabilities, is negative. */
final class JointDensitySign {
    private static final int POINTS = 160;
    private static final int ZOOMS = 4;

    private JointDensitySign() {}

    /** The place in words. The grid runs from next to 0 far into both tails, and then closes in on its lowest point. */
    static Optional<String> negativeAt(List<Step> steps) {
        List<ExponentialSum> waits =
                steps.stream().map(step -> density(step.waiting())).toList();
        List<ExponentialSum> claims = steps.stream()
                .map(step -> density(step.claim().orElse(steps.get(0).waiting())))
                .toList();
        double[] weights = steps.stream()
                .mapToDouble(step -> step.probability().asNumber().orElseThrow().doubleValue())
                .toArray();
        double[] w = grid(waits);
        double[] x = grid(claims);
        for (int zoom = 0; zoom < ZOOMS; zoom++) {
            double[][] k = values(waits, w);
            double[][] f = values(claims, x);
            double lowest = Double.POSITIVE_INFINITY;
            int[] place = {0, 0};
            for (int i = 0; i < w.length; i++) {
                for (int j = 0; j < x.length; j++) {
                    double share = share(weights, k[i], f[j]);
                    place = share < lowest ? new int[] {i, j} : place;
                    lowest = share < lowest ? share : lowest;
                }
            }
            if (lowest < -1e-13) {
                return Optional.of(String.format(Locale.ROOT, "at a wait of %.3g", w[place[0]])
                        + (steps.get(0).claim().isPresent()
                                ? String.format(Locale.ROOT, " and a claim of %.3g", x[place[1]])
                                : ""));
            }
            w = around(w, place[0]);
            x = around(x, place[1]);
        }
        return Optional.empty();
    }

    private static ExponentialSum density(Distribution law) {
        return DensitySign.read(RationalLaw.require(law).density("x"));
    }

    private static double share(double[] weights, double[] waits, double[] claims) {
        double sum = 0;
        double size = 0;
        for (int b = 0; b < weights.length; b++) {
            sum += weights[b] * waits[b] * claims[b];
            size += Math.abs(weights[b] * waits[b] * claims[b]);
        }
        return sum / size;
    }

    private static double[] grid(List<ExponentialSum> densities) {
        DoubleSummaryStatistics rates = densities.stream()
                .flatMap(density -> density.terms().stream())
                .mapToDouble(term -> -term.rate().doubleValue())
                .summaryStatistics();
        double from = 0.01 / rates.getMax();
        double ratio = Math.pow(200 / rates.getMin() / from, 1.0 / POINTS);
        return DoubleStream.concat(
                        DoubleStream.of(1e-12 * from, 1e-4 * from),
                        DoubleStream.iterate(from, t -> t * ratio).limit(POINTS))
                .toArray();
    }

    private static double[] around(double[] grid, int index) {
        double from = grid[Math.max(0, index - 1)];
        double to = grid[Math.min(grid.length - 1, index + 1)];
        return IntStream.rangeClosed(0, 30)
                .mapToDouble(i -> from + (to - from) * i / 30)
                .toArray();
    }

    /** At each point the densities in units of the largest, which cannot underflow. */
    private static double[][] values(List<ExponentialSum> densities, double[] points) {
        return Arrays.stream(points)
                .mapToObj(point -> {
                    List<Ball> all = densities.stream()
                            .map(density -> density.at(Ball.of(point).withPrecision(128)))
                            .toList();
                    long unit = (long)
                            all.stream().mapToDouble(Ball::log2Upper).max().orElseThrow();
                    return all.stream()
                            .mapToDouble(value -> value.real().containsZero()
                                    ? 0
                                    : value.scaleByTwo(-unit).doubleValue())
                            .toArray();
                })
                .toArray(double[][]::new);
    }
}
