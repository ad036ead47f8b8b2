package dev.lundberg.internal.law;

import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.numeric.internal.Quadrature;
import dev.lundberg.numeric.internal.Sample;
import dev.lundberg.numeric.internal.piecewise.MatrixDicksonHipp;
import dev.lundberg.numeric.internal.piecewise.Piecewise;
import dev.lundberg.numeric.internal.piecewise.Resolution;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;

/**
 * The tail of a law that is known by its density, as ∫ₓ^∞ p on Chebyshev panels. It is integrated from far out, so that
 * it keeps its relative accuracy.
 */
final class DensityTail {
    /** A density is followed until it is this small on its own scale, a little above where doubles lose digits. */
    private static final double LEAST = 1e-290;

    private static final double FARTHEST = 1e200;

    /** From a millionth of the scale down to the narrowest panel. */
    private static final int HALVINGS = 24;

    /** A mass that does not show beside 1. */
    private static final double NEGLIGIBLE = 1e-19;

    /** The ratio of the ends of one panel next to 0. */
    private static final double STRIDE = 1024;

    /** What a density typed with ten digits may miss of the mass 1. */
    static final double MASS_TOLERANCE = 1e-9;

    private DensityTail() {}

    /**
     * The law with this density, after a check of its sign and its mass.
     *
     * @param tails makes the tail from the density and a typical value
     */
    static NumericLaw shape(
            Parameters parameters,
            DoubleUnaryOperator given,
            SortedSet<Double> breaks,
            TailOrder order,
            BiFunction<DoubleUnaryOperator, Double, DoubleUnaryOperator> tails) {
        DoubleUnaryOperator density = x -> {
            double value = given.applyAsDouble(x);
            if (value < -1e-300) {
                throw parameters.fault("the density is negative at x = " + (float) x);
            }
            return Math.max(0, value);
        };
        double scale = mode(density, breaks);
        DoubleUnaryOperator tail = tails.apply(density, scale);
        double mass = tail.applyAsDouble(0);
        if (!(Math.abs(mass - 1) <= MASS_TOLERANCE)) {
            throw parameters.fault("the density must integrate to 1 over x > 0, not " + mass);
        }
        DoubleUnaryOperator normalised = x -> tail.applyAsDouble(x) / mass;
        return NumericLaw.smooth(
                        x -> density.applyAsDouble(x) / mass,
                        normalised,
                        scale,
                        order,
                        InverseTail.of(normalised, breaks, scale))
                .withBreaks(breaks);
    }

    /** Where most of the mass lies on a logarithmic scale, between 1e-38 and 1e38. */
    static double mode(DoubleUnaryOperator density, SortedSet<Double> breaks) {
        DoubleUnaryOperator weight = x -> Math.min(Double.MAX_VALUE, x * density.applyAsDouble(x));
        DoubleStream beside = breaks.stream().flatMapToDouble(x -> DoubleStream.of(x * (1 - 1e-9), x * (1 + 1e-9)));
        double rough = best(
                weight, DoubleStream.concat(beside, IntStream.range(-480, 480).mapToDouble(k -> Math.pow(1.2, k))));
        return best(weight, IntStream.rangeClosed(-9, 9).mapToDouble(k -> rough * Math.pow(1.02, k)));
    }

    private static double best(DoubleUnaryOperator weight, DoubleStream places) {
        return places.mapToObj(x -> Map.entry(x, weight.applyAsDouble(x)))
                .max(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
    }

    /** The tail of a density whose mass is known. What the integral misses of it would act as an atom at 0. */
    static DoubleUnaryOperator withMass(
            DoubleUnaryOperator density, SortedSet<Double> breaks, double scale, double mass) {
        DoubleUnaryOperator tail = of(density, breaks, scale, end(density, breaks, scale));
        double factor = mass / tail.applyAsDouble(0);
        if (!(Math.abs(factor - 1) < 1e-10)) {
            throw new AccuracyException(
                    "the tail of a law could not be integrated sharply enough; it may be too narrow, or"
                            + " too near an infinite mean");
        }
        return x -> factor * tail.applyAsDouble(x);
    }

    /** The first point past the breaks where the density is negligible. */
    private static double end(DoubleUnaryOperator density, SortedSet<Double> breaks, double scale) {
        return end(density, breaks.isEmpty() ? scale : Math.max(scale, breaks.last()), scale);
    }

    private static double end(DoubleUnaryOperator density, double from, double scale) {
        double end = from;
        while (end < FARTHEST * scale && density.applyAsDouble(end * (1 + 1e-12)) * scale > LEAST) {
            end *= end > 1e12 * from ? 2 : 1.05;
        }
        return end;
    }

    /** The tail of a density that may rise again after it has been negligible, as that of a mixture does. */
    static DoubleUnaryOperator of(DoubleUnaryOperator density, SortedSet<Double> breaks, double scale) {
        double end = end(density, breaks, scale);
        for (double x = 2 * end; x < 1e40 * scale; x *= 1.5) {
            end = density.applyAsDouble(x) * scale > LEAST && x > end ? end(density, x, scale) : end;
        }
        return of(density, breaks, scale, end);
    }

    private static DoubleUnaryOperator of(
            DoubleUnaryOperator density, SortedSet<Double> breaks, double scale, double end) {
        SortedSet<Double> edges = new TreeSet<>(breaks);
        DoubleStream.of(0.5, 0.8, 0.9, 0.97, 1.03, 1.1, 1.25).forEach(multiple -> edges.add(multiple * scale));
        // In units of its scale a density is of size 1, whatever the unit of money.
        Piecewise pieces = Piecewise.of(
                        x -> new double[] {scale * density.applyAsDouble(x)},
                        end,
                        edges,
                        scale,
                        Resolution.SMOOTH.get(1))
                .map(value -> new double[] {value[0] / scale});
        Piecewise tail = new MatrixDicksonHipp(MatrixUtils.createRealMatrix(1, 1)).of(pieces);
        // A density may be infinite at 0, where no polynomial holds it; quadrature does that part.
        double near = 1e-6 * scale;
        // A density that still falls like a power at the end goes on so.
        double index = Math.log(density.applyAsDouble(end / 1024) / density.applyAsDouble(end)) / Math.log(1024) - 1;
        double beyond = end > 1e4 * scale && index > 0 && index < 50 ? end * density.applyAsDouble(end) / index : 0;

        // The integrals from each of near/2, near/4, … up to near are kept, so that one more costs one panel.
        Lazy<double[]> halvings = Lazy.of(() -> {
            double[] sums = new double[HALVINGS + 1];
            IntStream.range(0, HALVINGS)
                    .forEach(k -> sums[k + 1] =
                            sums[k] + inLogarithms(density, Math.scalb(near, -k - 1), Math.scalb(near, -k)));
            return sums;
        });
        Lazy<Double> fromZero = Lazy.of(() -> fromZero(density, near));
        DoubleUnaryOperator upToNear = x -> {
            int k = x <= 0 ? 0 : Math.min(HALVINGS, Math.getExponent(near / x));
            return x <= 0 ? fromZero.get() : halvings.get()[k] + inLogarithms(density, x, Math.scalb(near, -k));
        };
        return x -> x >= end
                ? (beyond == 0 ? 0 : beyond * Math.pow(x / end, -index))
                : x >= near
                        ? beyond + Math.max(0, tail.at(x)[0])
                        : beyond + tail.at(near)[0] + upToNear.applyAsDouble(x);
    }

    /** ∫ p dx as ∫ x p d(log x), in which a power of x is smooth. */
    private static double inLogarithms(DoubleUnaryOperator density, double from, double to) {
        return from >= to
                ? 0
                : Quadrature.between(
                                t -> Sample.of(from * Math.exp(t) * density.applyAsDouble(from * Math.exp(t))),
                                new TreeSet<>(List.of(0.0, Math.log(to) - Math.log(from))),
                                1e-11)
                        .value();
    }

    /**
     * ∫₀ p, down to where the rest is negligible. A density such as x^{−0.99} has mass below every double, and there it
     * is taken to go on as a power.
     */
    private static double fromZero(DoubleUnaryOperator density, double to) {
        double sum = 0;
        double x = to;
        for (; x * density.applyAsDouble(x) > NEGLIGIBLE && x > to / FARTHEST; x /= STRIDE) {
            sum += inLogarithms(density, x / STRIDE, x);
        }
        double last = x * density.applyAsDouble(x);
        double power = Math.log(x * STRIDE * density.applyAsDouble(x * STRIDE) / last) / Math.log(STRIDE);
        return sum + (power > 0 ? last / power : last > NEGLIGIBLE ? Double.POSITIVE_INFINITY : 0);
    }
}
