package dev.lundberg.internal.law;

import dev.lundberg.core.AccuracyException;
import dev.lundberg.numeric.internal.Quadrature;
import dev.lundberg.numeric.internal.Sample;
import dev.lundberg.numeric.internal.piecewise.Piecewise;
import dev.lundberg.numeric.internal.piecewise.Resolution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/**
 * A law as numbers: a part with a density, and atoms.
 *
 * @param smoothTail the mass of the part with a density that lies above x, to full relative accuracy
 * @param breaks where that density jumps
 * @param scale a typical value
 * @param peaks the typical values of its parts, which may be far narrower than the whole
 * @param order how the tail falls
 */
public record NumericLaw(
        DoubleUnaryOperator density,
        DoubleUnaryOperator smoothTail,
        Atoms atoms,
        SortedSet<Double> breaks,
        double scale,
        List<Double> peaks,
        TailOrder order,
        ToDoubleFunction<SplittableRandom> sampler) {
    static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final double FARTHEST = 1e250;
    private static final double FINEST = 1e-13;

    /** With fewer draws accepted, a tilted simulation would be slower than a plain one with as many hits. */
    private static final double LEAST_ACCEPTED = 3e-4;

    static NumericLaw smooth(
            DoubleUnaryOperator density,
            DoubleUnaryOperator tail,
            double scale,
            TailOrder order,
            ToDoubleFunction<SplittableRandom> sampler) {
        return new NumericLaw(density, tail, Atoms.NONE, new TreeSet<>(), scale, List.of(scale), order, sampler);
    }

    static NumericLaw discrete(Atoms atoms) {
        Choice choice = new Choice(atoms.masses);
        return new NumericLaw(
                x -> 0,
                x -> 0,
                atoms,
                new TreeSet<>(),
                atoms.sum(0, x -> x),
                List.of(),
                TailOrder.THIN,
                random -> atoms.places[choice.next(random)]);
    }

    NumericLaw withBreaks(Collection<Double> places) {
        return new NumericLaw(density, smoothTail, atoms, new TreeSet<>(places), scale, peaks, order, sampler);
    }

    /** Moments are finite below this order. */
    public double tailIndex() {
        return order.index();
    }

    /** E[e^{θX}] is finite for θ below this. */
    public double decay() {
        return order.decay();
    }

    /** The peaks, moved along with the law. */
    List<Double> peaks(DoubleUnaryOperator move) {
        return peaks.stream().map(move::applyAsDouble).filter(x -> x > 0).toList();
    }

    public double tail(double x) {
        return smoothTail.applyAsDouble(x) + atoms.above(x);
    }

    /** The places where the density jumps, and then those of the atoms. */
    public DoubleStream edges() {
        return DoubleStream.concat(breaks.stream().mapToDouble(x -> x), atoms.places());
    }

    /** Beyond here the tail is below a level. */
    public double reach(double level) {
        return reachWithAtoms(level, 0, FARTHEST);
    }

    private double reachWithAtoms(double level, int power, double farthest) {
        return Math.max(
                smoothTail.applyAsDouble(0) == 0 ? 0 : reach(level, power, farthest),
                atoms.places().max().orElse(0));
    }

    /**
     * Where x^power times the tail of the part with a density has fallen below a level; the end of its support if that
     * comes first.
     */
    private double reach(double level, int power, double farthest) {
        double x = scale;
        while (x < farthest * Math.min(1, scale)
                && smoothTail.applyAsDouble(x) * Math.pow(x / scale, power) > level
                && smoothTail.applyAsDouble(x) > (decay() == 0 ? 1e-40 / farthest : 1e-300)) {
            x *= x > 1e12 * scale ? 2 : 1.1;
        }
        return !breaks.isEmpty() && smoothTail.applyAsDouble(breaks.last()) == 0 ? Math.min(x, breaks.last()) : x;
    }

    /**
     * The tail on panels, far enough out for integrals against x^power. Each resolution cuts it elsewhere, so that
     * their difference shows the cut.
     */
    public Piecewise tailPieces(Resolution resolution, int power) {
        return tailPieces(resolution, power + 1, cut(resolution), x -> 0);
    }

    /** Where those panels end. */
    public double reach(Resolution resolution, int power) {
        return reachWithAtoms(cut(resolution), power + 1, farthest(resolution));
    }

    /** Near an infinite moment no cut is far enough, and only cuts that are far apart show it. */
    private static double farthest(Resolution resolution) {
        return Math.pow(10, 120 + 60 * resolution.level);
    }

    private double cut(Resolution resolution) {
        return Math.pow(
                10,
                decay() == 0
                        ? -42 - 8 * resolution.level
                        : resolution.isDeep ? -250 - 8 * resolution.level : -22 - 14 * resolution.level);
    }

    /** The tail as far, and as sharply, as it matters to the mean of a function that grows as x^power at most. */
    public Piecewise bulkPieces(Resolution resolution, int power) {
        return tailPieces(
                resolution,
                power,
                Math.pow(10, -16 - 4 * resolution.level),
                x -> 0.01 * Math.pow(1 + x / scale, -power - 0.2));
    }

    /**
     * The tail of the part with a density, a light one down to 1e-60 and a heavy one to an absolute error near the
     * rounding; nothing without such a part.
     */
    public Optional<Piecewise> smoothTailPieces() {
        return smoothTail.applyAsDouble(0) == 0
                ? Optional.empty()
                : Optional.of(Piecewise.of(
                        x -> new double[] {smoothTail.applyAsDouble(x), decay() > 0 ? 0 : 1e-5},
                        reach(decay() > 0 ? 1e-60 : 1e-22, 0, FARTHEST),
                        breaks,
                        scale,
                        Resolution.SMOOTH.get(2)));
    }

    /** A tail below the floor is held only as sharply as the floor is. */
    private Piecewise tailPieces(Resolution resolution, int power, double level, DoubleUnaryOperator floor) {
        List<Piecewise> parts = new ArrayList<>();
        if (smoothTail.applyAsDouble(0) > 0) {
            parts.add(Piecewise.of(
                            x -> new double[] {smoothTail.applyAsDouble(x), floor.applyAsDouble(x)},
                            reach(level, power, farthest(resolution)),
                            breaks,
                            scale,
                            resolution)
                    .map(both -> new double[] {both[0]}));
        }
        if (atoms.above(0) > 0) {
            parts.add(Piecewise.ofAtoms(atoms.places, atoms.masses, scale, resolution));
        }
        return Piecewise.sum(parts).map(tail -> new double[] {resolution.jitter() * tail[0]});
    }

    /** The means of the tail over the cells [ih, (i + 1)h]. */
    public double[] cellMeans(double h, int count) {
        double[] means = new double[count];
        for (int i = 0; i < count; i++) {
            double from = i * h;
            SortedSet<Double> points = new TreeSet<>(breaks.subSet(from, from + h));
            points.addAll(List.of(from, from + h));
            double smooth = smoothTail.applyAsDouble(from) == 0
                    ? 0
                    : Quadrature.between(x -> Sample.of(smoothTail.applyAsDouble(x)), points, 1e-12)
                            .value();
            means[i] = smooth / h + atoms.above(from + h) + atoms.sumBetween(from, from + h, x -> (x - from) / h);
        }
        return means;
    }

    /** E[f(X); from &lt; X ≤ to], where f may break at some places. */
    public Sample mean(DoubleUnaryOperator function, double from, double to, Collection<Double> others) {
        double ofAtoms = atoms.sumBetween(from, Math.max(from, to), function);
        return new Sample(ofAtoms, 1e-15 * Math.abs(ofAtoms)).plus(smoothMean(function, from, to, others, FINEST));
    }

    /** The same without the atoms, to a relative tolerance. */
    public Sample smoothMean(
            DoubleUnaryOperator function, double from, double to, Collection<Double> others, double tolerance) {
        DoubleUnaryOperator weighted = x -> {
            double weight = density.applyAsDouble(x);
            return weight == 0 ? 0 : weight * function.applyAsDouble(x);
        };
        return smoothTail.applyAsDouble(from) == 0 || to <= from
                ? Sample.ZERO
                : integral(weighted, from, to, others, tolerance);
    }

    /**
     * E[f(X − x); X &gt; x], where f may break at some places. The excess is the variable, so that it keeps its digits
     * far out.
     */
    public double excessMean(DoubleUnaryOperator function, double x, Collection<Double> others) {
        List<Double> points = new ArrayList<>(others);
        breaks.tailSet(x).forEach(place -> points.add(place - x));
        points.addAll(peaks(peak -> peak - x));
        DoubleStream.iterate(8 * scale, y -> y < 4 * x && decay() == 0, y -> 8 * y)
                .forEach(points::add);
        DoubleUnaryOperator integrand = y -> {
            double weight = density.applyAsDouble(x + y);
            return weight == 0 ? 0 : weight * function.applyAsDouble(y);
        };
        Sample smooth = smoothTail.applyAsDouble(x) == 0 ? Sample.ZERO : integral(integrand, 0, INFINITY, points);
        if (smooth.error() > 1e-6 * Math.abs(smooth.value()) + 1e-30) {
            throw new AccuracyException("the mean of the penalty over a claim does not converge; it may be infinite");
        }
        return smooth.value() + atoms.sum(x, place -> function.applyAsDouble(place - x));
    }

    /** The integral of a function that lives on this law's scale and breaks. */
    public Sample integral(DoubleUnaryOperator function, double from, double to, Collection<Double> others) {
        return integral(function, from, to, others, FINEST);
    }

    private Sample integral(
            DoubleUnaryOperator function, double from, double to, Collection<Double> others, double tolerance) {
        SortedSet<Double> points = new TreeSet<>(breaks);
        points.addAll(others);
        DoubleStream.of(0, 0.25, 0.5, 0.8, 1, 1.25, 2, 4, 8)
                .forEach(multiple -> points.addAll(List.of(multiple * scale, from + multiple * scale)));
        points.add(2 * from);
        peaks.forEach(peak -> points.addAll(peak == scale ? List.of() : List.of(peak, 8 * peak)));
        points.removeIf(x -> x < from || x > to);
        DoubleFunction<Sample> integrand = x -> {
            double value = function.applyAsDouble(x);
            return new Sample(value, 1e-14 * Math.abs(value));
        };
        if (Double.isInfinite(to)) {
            // A power tail is left before its density underflows, so that what remains shows in the error.
            double end =
                    tailIndex() > 20 ? FARTHEST : Math.min(FARTHEST, scale * Math.pow(10, 270 / (tailIndex() + 1)));
            return Quadrature.onwards(integrand, points, end, tolerance);
        }
        points.add(to);
        return Quadrature.between(integrand, points, tolerance);
    }

    /** E[e^{θX}], for θ below {@link #decay}. */
    public Sample exponentialMean(double theta) {
        return exponentialMoment(theta, 0);
    }

    /** E[X^power e^{θX}], for θ below {@link #decay}. */
    public Sample exponentialMoment(double theta, int power) {
        double ofAtoms = atoms.sum(-1, x -> Math.pow(x, power) * Math.exp(theta * x));
        // A density such as x^−0.99 has mass nearer to 0 than a quadrature goes, so e^{θx} − 1 is integrated instead.
        double mass = smoothTail.applyAsDouble(0);
        double apart = power == 0 && mass - smoothTail.applyAsDouble(1e-100 * scale) > 1e-12 ? mass : 0;
        DoubleUnaryOperator tilted = x -> {
            double weight = density.applyAsDouble(x);
            if (apart > 0 && theta * x < 40) {
                return Double.isFinite(weight) ? Math.expm1(theta * x) * weight : 0;
            }
            return weight == 0 ? 0 : Math.pow(x, power) * Math.exp(theta * x + Math.log(weight));
        };
        List<Double> near = theta < 0 ? List.of(-1 / theta, -8 / theta) : List.of();
        Sample atomic = new Sample(ofAtoms + apart, 1e-15 * (ofAtoms + apart));
        if (mass == 0) {
            return atomic;
        }
        // So near the rate of decay, e^{θx} p(x) still counts where the density underflows.
        boolean isNear = decay() > 0 && theta > 0.9 * decay();
        return atomic.plus(
                isNear ? new FarDensity(this).moment(theta, power, tilted) : integral(tilted, 0, INFINITY, near));
    }

    /** Where the support ends, which may be at infinity. */
    public double end() {
        double smooth = smoothTail.applyAsDouble(0) == 0
                ? 0
                : !breaks.isEmpty() && decay() == INFINITY && smoothTail.applyAsDouble(breaks.last()) == 0
                        ? breaks.last()
                        : INFINITY;
        return Math.max(smooth, atoms.places().max().orElse(0));
    }

    /**
     * Random values under the tilt e^{θx}, directly for a law of atoms, and else by rejection: for θ ≤ 0, and for a
     * bounded law. Nothing if hardly any draw would be accepted.
     */
    Optional<Variates> variates(double tilt) {
        if (tilt == 0) {
            return Optional.of(Variates.of(1, sampler));
        }
        if (smoothTail.applyAsDouble(0) == 0 && Math.abs(tilt * end()) < 600) {
            double[] weights = new double[atoms.count()];
            Arrays.setAll(weights, i -> atoms.masses[i] * Math.exp(tilt * atoms.places[i]));
            Choice choice = new Choice(weights);
            return Optional.of(Variates.of(choice.total(), random -> atoms.places[choice.next(random)]));
        }
        double whole = tail(0) + atoms.atZero();
        double likeliest = tilt > 0
                ? end()
                : edges().filter(x -> x == 0
                                || (atoms.atZero() == 0
                                        && tail(Math.nextDown(x)) >= whole
                                        && density.applyAsDouble(x / 2) == 0))
                        .max()
                        .orElse(0);
        double mass = Double.isInfinite(likeliest) || Math.abs(tilt * likeliest) > 600
                ? 0
                : exponentialMean(tilt).value();
        if (!(mass * Math.exp(-tilt * likeliest) > LEAST_ACCEPTED)) {
            return Optional.empty();
        }
        return Optional.of(Variates.of(mass, random -> {
            while (true) {
                double x = sampler.applyAsDouble(random);
                if (random.nextDouble() < Math.exp(tilt * (x - likeliest))) {
                    return x;
                }
            }
        }));
    }
}
