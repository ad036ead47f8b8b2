package dev.lundberg.internal.law;

import dev.lundberg.bridge.internal.PreciseFormula;
import dev.lundberg.bridge.internal.TapeEvaluator;
import dev.lundberg.core.AccuracyException;
import dev.lundberg.internal.penalty.Breaks;
import dev.lundberg.numeric.internal.Quadrature;
import dev.lundberg.numeric.internal.Sample;
import dev.lundberg.numeric.internal.piecewise.Ahead;
import dev.lundberg.numeric.internal.piecewise.Piecewise;
import dev.lundberg.numeric.internal.piecewise.Resolution;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.RealDistribution;
import org.hipparchus.linear.MatrixUtils;

/**
 * Laws that are known by their density: a typed one, or a distribution of Commons Math. What their tails are like is
 * read off far out.
 */
public final class DensityLaws {
    private static final double MASS_TOLERANCE = 1e-9;

    private DensityLaws() {}

    public static Distribution typed(Expr density) {
        Parameters parameters = new Parameters("density");
        Expr stored = density.substitute("x", Expr.name(ParametricLaws.X));
        density.names().stream().filter(name -> !name.equals("x")).forEach(name -> parameters.real(Expr.name(name)));
        parameters.write(density);
        Supplier<Shape> shape = () -> {
            TapeEvaluator compiled = new TapeEvaluator(new PreciseFormula(Formula.of(density)), List.of("x"));
            return shape(
                    parameters,
                    x -> compiled.roughly(x).value(),
                    new Breaks(density).inX(1e-12, 1e15),
                    Optional.empty());
        };
        return checked(new GeneralLaw(parameters, shape, Optional.empty(), Optional.of(stored)));
    }

    public static Distribution from(RealDistribution distribution) {
        Parameters parameters = new Parameters("distribution");
        parameters.write(distribution.getClass().getSimpleName() + "@"
                + Integer.toHexString(System.identityHashCode(distribution)));
        if (distribution.getSupportLowerBound() < 0) {
            throw parameters.fault("a wait or a claim cannot be negative, but the support starts at "
                    + distribution.getSupportLowerBound());
        }
        if (distribution.getSupportLowerBound() == distribution.getSupportUpperBound()) {
            return ParametricLaws.fixed(Expr.of(distribution.getSupportLowerBound()));
        }
        if (distribution.probability(distribution.getSupportLowerBound()) > 0) {
            return checked(GeneralLaw.of(parameters, () -> Shape.discrete(atoms(parameters, distribution))));
        }
        SortedSet<Double> ends = Stream.of(distribution.getSupportLowerBound(), distribution.getSupportUpperBound())
                .filter(x -> x > 0 && Double.isFinite(x))
                .collect(Collectors.toCollection(TreeSet::new));
        return checked(GeneralLaw.of(
                parameters,
                () -> shape(
                        parameters,
                        x -> density(distribution, x),
                        ends,
                        Optional.of(distribution::cumulativeProbability))));
    }

    /** Far out a density can be ∞ × 0 or ∞/∞, and at an end of its support it may be refused. */
    private static double density(RealDistribution distribution, double x) {
        boolean inside = x > distribution.getSupportLowerBound() && x < distribution.getSupportUpperBound();
        double value = inside ? distribution.density(x) : 0;
        return Double.isNaN(value) ? 0 : value;
    }

    private static Atoms atoms(Parameters parameters, RealDistribution distribution) {
        NavigableMap<Double, Double> masses = new TreeMap<>();
        for (double below = 0; below < 1 - 1e-12; ) {
            double place = distribution.inverseCumulativeProbability(below + 1e-13);
            if (distribution.probability(place) <= 0 || masses.put(place, distribution.probability(place)) != null) {
                throw parameters.fault("the distribution must have a density, or consist of atoms");
            }
            below += distribution.probability(place);
        }
        return Atoms.of(masses);
    }

    private static GeneralLaw checked(GeneralLaw law) {
        if (law.names().isEmpty()) {
            law.shape();
        }
        return law;
    }

    private static Shape shape(
            Parameters parameters,
            DoubleUnaryOperator given,
            SortedSet<Double> breaks,
            Optional<DoubleUnaryOperator> cdf) {
        DoubleUnaryOperator density = x -> {
            double value = given.applyAsDouble(x);
            if (value < -1e-300) {
                throw parameters.fault("the density is negative at x = " + (float) x);
            }
            return Math.max(0, value);
        };
        double scale = mode(density, breaks);
        DoubleUnaryOperator tail =
                cdf.isPresent() ? withCdf(density, cdf.get(), breaks, scale) : integrated(density, breaks, scale);
        double mass = tail.applyAsDouble(0);
        if (!(Math.abs(mass - 1) <= MASS_TOLERANCE)) {
            throw parameters.fault("the density must integrate to 1 over x > 0, not " + mass);
        }
        double far = scale;
        while (far < 1e100 * scale && density.applyAsDouble(4 * far) * scale > 1e-200) {
            far *= 1.2;
        }
        double[] logs = {
            Math.log(density.applyAsDouble(far / 4)),
            Math.log(density.applyAsDouble(far / 2)),
            Math.log(density.applyAsDouble(far))
        };
        boolean bounded = !breaks.isEmpty() && tail.applyAsDouble(breaks.last()) == 0;
        double bend = (logs[1] - logs[2]) / (logs[0] - logs[1]);
        double index = bounded || !(bend < 1.001)
                ? Shape.INFINITY
                : Math.round(1e6 * ((logs[1] - logs[2]) / Math.log(2) - 1)) / 1e6;
        double decay =
                bounded || !(bend < 2.1) ? Shape.INFINITY : bend > 1.9 ? 0.97 * (logs[1] - logs[2]) / (far / 2) : 0;
        DoubleUnaryOperator normalised = x -> tail.applyAsDouble(x) / mass;
        return Shape.smooth(
                        x -> density.applyAsDouble(x) / mass,
                        normalised,
                        scale,
                        index,
                        decay,
                        random -> quantile(normalised, scale, 1 - random.nextDouble()))
                .withBreaks(breaks);
    }

    /** The distribution function serves where it has its digits, which is where a density may be infinite or noisy. */
    private static DoubleUnaryOperator withCdf(
            DoubleUnaryOperator density, DoubleUnaryOperator cdf, SortedSet<Double> breaks, double scale) {
        double end = breaks.isEmpty() ? scale : breaks.last();
        if (1 - cdf.applyAsDouble(end * (1 - 1e-8)) > 1e-7 && cdf.applyAsDouble(end) == 1) {
            return x -> 1 - cdf.applyAsDouble(x);
        }
        double near = 1e-2 * scale;
        SortedSet<Double> edges = new TreeSet<>(breaks);
        edges.add(near);
        DoubleUnaryOperator far = integrated(x -> x < near ? 0 : density.applyAsDouble(x), edges, scale);
        return x ->
                far.applyAsDouble(Math.max(x, near)) + (x < near ? cdf.applyAsDouble(near) - cdf.applyAsDouble(x) : 0);
    }

    /** Where most of the mass lies, on a logarithmic scale. */
    private static double mode(DoubleUnaryOperator density, SortedSet<Double> breaks) {
        DoubleStream inside = breaks.stream().mapToDouble(x -> x * (1 - 1e-9));
        return DoubleStream.concat(inside, IntStream.range(-1500, 1500).mapToDouble(k -> Math.pow(1.03, k)))
                .boxed()
                .max(Comparator.comparingDouble(x -> Math.min(Double.MAX_VALUE, x * density.applyAsDouble(x))))
                .orElseThrow();
    }

    /** The same for a density whose mass is known. What the integral misses of it would act as an atom at 0. */
    static DoubleUnaryOperator integrated(
            DoubleUnaryOperator density, SortedSet<Double> breaks, double scale, double mass) {
        DoubleUnaryOperator tail = integrated(density, breaks, scale);
        double factor = mass / tail.applyAsDouble(0);
        if (!(Math.abs(factor - 1) < 1e-10)) {
            throw new AccuracyException("the tail of a law could not be integrated sharply enough; it may be too"
                    + " narrow, or too near an infinite mean");
        }
        return x -> factor * tail.applyAsDouble(x);
    }

    /** The tail of a density, integrated from far out so that it keeps its relative accuracy. */
    private static DoubleUnaryOperator integrated(DoubleUnaryOperator density, SortedSet<Double> breaks, double scale) {
        double end = breaks.isEmpty() ? scale : Math.max(scale, breaks.last());
        while (end < 1e200 * scale && density.applyAsDouble(end * 1.01) * scale > 1e-290) {
            end *= 1.05;
        }
        SortedSet<Double> edges = new TreeSet<>(breaks);
        DoubleStream.of(0.5, 0.8, 0.9, 0.97, 1.03, 1.1, 1.25).forEach(multiple -> edges.add(multiple * scale));
        Piecewise pieces =
                Piecewise.of(x -> new double[] {density.applyAsDouble(x)}, end, edges, scale, Resolution.SMOOTH.get(1));
        Piecewise tail = new Ahead(MatrixUtils.createRealMatrix(1, 1)).of(pieces);
        // A density may be infinite at 0, where no polynomial holds it; quadrature does that part.
        double near = 1e-6 * scale;
        // A density that still falls like a power at the end goes on so.
        double last = end;
        double index = Math.log(density.applyAsDouble(last / 1024) / density.applyAsDouble(last)) / Math.log(1024) - 1;
        double beyond = last > 1e4 * scale && index > 0 && index < 50 ? last * density.applyAsDouble(last) / index : 0;
        return x -> x >= last
                ? (beyond == 0 ? 0 : beyond * Math.pow(x / last, -index))
                : x >= near
                        ? beyond + Math.max(0, tail.at(x)[0])
                        : beyond
                                + tail.at(near)[0]
                                + Quadrature.between(
                                                t -> Sample.of(density.applyAsDouble(t)),
                                                new TreeSet<>(List.of(x, near)),
                                                1e-11)
                                        .value();
    }

    private static double quantile(DoubleUnaryOperator tail, double scale, double level) {
        double low = 1e-6 * scale;
        double high = scale;
        while (tail.applyAsDouble(high) > level) {
            low = high;
            high *= 2;
        }
        for (int k = 0; k < 30; k++) {
            double middle = (low + high) / 2;
            if (tail.applyAsDouble(middle) > level) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }
}
