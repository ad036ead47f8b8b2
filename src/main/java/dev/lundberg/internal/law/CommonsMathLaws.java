package dev.lundberg.internal.law;

import dev.lundberg.bridge.internal.BallEvaluation;
import dev.lundberg.core.internal.Interruption;
import dev.lundberg.numeric.internal.Sample;
import dev.lundberg.symbolic.Expr;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.distribution.EnumeratedDistribution;
import org.apache.commons.math3.distribution.EnumeratedRealDistribution;
import org.apache.commons.math3.distribution.ExponentialDistribution;
import org.apache.commons.math3.distribution.FDistribution;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.LevyDistribution;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.apache.commons.math3.distribution.NakagamiDistribution;
import org.apache.commons.math3.distribution.ParetoDistribution;
import org.apache.commons.math3.distribution.RealDistribution;
import org.apache.commons.math3.distribution.WeibullDistribution;
import org.apache.commons.math3.random.EmpiricalDistribution;

/**
 * Laws from the distributions of Commons Math. The tail of each of its own classes is known. That of any other class
 * can only be read off its density far out, so the law's mean and variance are held against those that it states.
 */
public final class CommonsMathLaws {
    /** Both sides of a check on a moment have about ten digits, and a user's class may round its own. */
    private static final double MOMENT_TOLERANCE = 1e-7;

    private static final int MAX_ATOMS = 1_000_000;

    private CommonsMathLaws() {}

    public static Distribution of(RealDistribution distribution) {
        Parameters parameters = new Parameters("distribution");
        parameters.write(distribution.getClass().getSimpleName() + "@"
                + Integer.toHexString(System.identityHashCode(distribution)));
        if (distribution instanceof EmpiricalDistribution binned && !binned.isLoaded()) {
            throw parameters.fault("the EmpiricalDistribution holds no sample; load one first");
        }
        double least = distribution.getSupportLowerBound();
        if (least < 0) {
            throw parameters.fault("a wait or a claim cannot be negative, but the support starts at " + least);
        } else if (least == distribution.getSupportUpperBound()) {
            return ParametricLaws.fixed(Expr.of(least));
        } else if (distribution instanceof EmpiricalDistribution binned) {
            return withShape(parameters, BinnedSample.shape(parameters, binned));
        }
        Optional<Distribution> own = ownFamily(distribution);
        if (own.isPresent()) {
            return own.get();
        }
        NumericLaw shape = distribution.probability(least) > 0
                ? NumericLaw.discrete(atoms(parameters, distribution))
                : withDensity(parameters, distribution);
        GeneralLaw law = withShape(parameters, shape);
        requireStatedMoments(parameters, distribution, law);
        return law;
    }

    private static GeneralLaw withShape(Parameters parameters, NumericLaw shape) {
        return GeneralLaw.of(parameters, () -> shape);
    }

    /** A subclass may have changed the law, so only the classes themselves count. */
    private static <T> Optional<T> as(Class<T> type, RealDistribution distribution) {
        return distribution.getClass() == type ? Optional.of(type.cast(distribution)) : Optional.empty();
    }

    private static Optional<Distribution> ownFamily(RealDistribution given) {
        BiFunction<Double, Double, Distribution> gamma = (shape, scale) ->
                ParametricLaws.gamma(Expr.of(shape), Expr.of(scale).pow(-1));
        return as(ExponentialDistribution.class, given)
                .map(law -> gamma.apply(1.0, law.getMean()))
                .or(() -> as(GammaDistribution.class, given).map(law -> gamma.apply(law.getShape(), law.getScale())))
                .or(() -> as(ChiSquaredDistribution.class, given)
                        .map(law -> gamma.apply(law.getDegreesOfFreedom() / 2, 2.0)))
                .or(() -> as(LogNormalDistribution.class, given)
                        .map(law -> ParametricLaws.lognormal(Expr.of(law.getScale()), Expr.of(law.getShape()))))
                .or(() -> as(WeibullDistribution.class, given)
                        .map(law -> ParametricLaws.weibull(Expr.of(law.getShape()), Expr.of(law.getScale()))))
                // Its own density overflows for a large shape.
                .or(() -> as(NakagamiDistribution.class, given)
                        .map(law -> TypedDensity.of(Expr.parse("2*(m/w)^m*x^(2*m - 1)*exp(-m*x^2/w)/gamma(m)")
                                .substitute(Map.of("m", Expr.of(law.getShape()), "w", Expr.of(law.getScale()))))))
                .or(() -> as(ParetoDistribution.class, given)
                        .map(law -> CombinedLaws.sum(List.of(
                                ParametricLaws.fixed(Expr.of(law.getScale())),
                                ParametricLaws.pareto(Expr.of(law.getShape()), Expr.of(law.getScale()))))));
    }

    private static NumericLaw withDensity(Parameters parameters, RealDistribution distribution) {
        SortedSet<Double> ends = Stream.of(distribution.getSupportLowerBound(), distribution.getSupportUpperBound())
                .filter(x -> x > 0 && Double.isFinite(x))
                .collect(Collectors.toCollection(TreeSet::new));
        // Far out a density can be ∞ × 0 or ∞/∞, and at an end of its support it may be refused.
        DoubleUnaryOperator density = x -> {
            double value = x > distribution.getSupportLowerBound() && x < distribution.getSupportUpperBound()
                    ? distribution.density(x)
                    : 0;
            return Double.isNaN(value) ? 0 : value;
        };
        TailOrder order = Double.isFinite(distribution.getSupportUpperBound())
                ? TailOrder.THIN
                : as(FDistribution.class, distribution)
                        .map(law -> TailOrder.power(law.getDenominatorDegreesOfFreedom() / 2))
                        .or(() -> as(LevyDistribution.class, distribution).map(law -> TailOrder.power(0.5)))
                        .orElseGet(() -> readOff(density, DensityTail.mode(density, ends)));
        return DensityTail.shape(
                parameters,
                density,
                ends,
                order,
                (checked, scale) -> withCdf(checked, distribution::cumulativeProbability, ends, scale));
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
        DoubleUnaryOperator far = DensityTail.of(x -> x < near ? 0 : density.applyAsDouble(x), edges, scale);
        return x ->
                far.applyAsDouble(Math.max(x, near)) + (x < near ? cdf.applyAsDouble(near) - cdf.applyAsDouble(x) : 0);
    }

    /**
     * Compares the falls of log p over the last three doublings of x in which p is a double. They are equal for a
     * power, and each is twice the one before for an exponential. A tail that is clearly neither, nor faster, stays
     * unknown.
     */
    private static TailOrder readOff(DoubleUnaryOperator density, double scale) {
        double far = scale;
        for (double x = scale; x < 1e100 * scale; x *= 1.02) {
            far = density.applyAsDouble(x) * scale > 1e-250 ? x : far;
        }
        double last = far;
        double[] falls = DoubleStream.of(4, 2, 1)
                .map(part -> Math.log(density.applyAsDouble(last / part / 2) / density.applyAsDouble(last / part)))
                .toArray();
        double[] ratios = {falls[1] / falls[0], falls[2] / falls[1]};
        if (Math.abs(ratios[0] - 1) < 1e-7 && Math.abs(ratios[1] - 1) < 1e-7) {
            return TailOrder.power(Math.round(1e6 * (falls[2] / Math.log(2) - 1)) / 1e6);
        }
        // With a power of log x beside the power of x, the local index nears its limit as 1/log x.
        double[] indices = DoubleStream.of(0.25, 0.5, 1)
                .map(share -> scale * Math.pow(last / scale, share))
                .map(x -> Math.log(density.applyAsDouble(x / 2) / density.applyAsDouble(x)) / Math.log(2) - 1)
                .toArray();
        if (Math.abs(ratios[1] - 1) < 1e-2
                && Math.abs((indices[2] - indices[1]) / (indices[1] - indices[0]) - 0.5) < 0.2) {
            return TailOrder.power(Math.round(100 * (2 * indices[2] - indices[1])) / 100.0);
        }
        // A power of x before the exponential adds the same to every fall, so it drops out of their differences.
        double growth = (falls[2] - falls[1]) / (falls[1] - falls[0]);
        if (growth > 2 - 1e-7 && falls[2] > 0) {
            return growth > 2.1 ? TailOrder.THIN : TailOrder.exponential(0.99 * (falls[2] - falls[1]) / (last / 4));
        }
        return new TailOrder(Double.POSITIVE_INFINITY, 0, growth > 0.99 && growth < 1.9 && last > 1e3 * scale);
    }

    private static Atoms atoms(Parameters parameters, RealDistribution distribution) {
        NavigableMap<Double, Double> masses = listed(distribution).orElseGet(() -> walked(parameters, distribution));
        double total = masses.values().stream().mapToDouble(mass -> mass).sum();
        if (!(Math.abs(total - 1) <= DensityTail.MASS_TOLERANCE)) {
            throw parameters.fault(
                    "the distribution must have a density, or consist of atoms; its atoms have the mass " + total);
        }
        return Atoms.of(masses);
    }

    /** Commons Math keeps the list in a protected field. Its distribution function cannot show a mass below 1e-16. */
    private static Optional<NavigableMap<Double, Double>> listed(RealDistribution distribution) {
        return as(EnumeratedRealDistribution.class, distribution).map(enumerated -> {
            try {
                java.lang.reflect.Field field = EnumeratedRealDistribution.class.getDeclaredField("innerDistribution");
                field.setAccessible(true);
                NavigableMap<Double, Double> masses = new TreeMap<>();
                ((EnumeratedDistribution<?>) field.get(enumerated))
                        .getPmf()
                        .forEach(atom -> masses.merge((Double) atom.getKey() + 0.0, atom.getValue(), Double::sum));
                return masses;
            } catch (ReflectiveOperationException e) {
                throw new LinkageError("this version of Commons Math has no list of atoms", e);
            }
        });
    }

    /** The atoms that the distribution function shows; then those that go on at the last spacing, and the greatest. */
    private static NavigableMap<Double, Double> walked(Parameters parameters, RealDistribution distribution) {
        NavigableMap<Double, Double> masses = new TreeMap<>();
        double top = distribution.getSupportUpperBound();
        double place = distribution.getSupportLowerBound();
        for (double spacing = 0; distribution.probability(place) > 0 && !masses.containsKey(place); ) {
            Interruption.check();
            if (masses.size() == MAX_ATOMS) {
                throw parameters.fault("the distribution is past the limit of " + MAX_ATOMS + " atoms");
            }
            masses.put(place, distribution.probability(place));
            double next = distribution.probability(place + spacing) > 0
                            && spacing > 0
                            && distribution.cumulativeProbability(Math.nextDown(place + spacing))
                                    == distribution.cumulativeProbability(place)
                    ? place + spacing
                    : nextRise(distribution, place, Math.min(top, Double.MAX_VALUE));
            spacing = next - place;
            place = next;
        }
        return masses;
    }

    /** The least double above a place at which the distribution function is greater, or else the top. */
    private static double nextRise(RealDistribution distribution, double place, double top) {
        double level = distribution.cumulativeProbability(place);
        long low = Double.doubleToLongBits(place + 0.0);
        long high = Double.doubleToLongBits(top);
        while (high - low > 1) {
            long middle = (low + high) >>> 1;
            if (distribution.cumulativeProbability(Double.longBitsToDouble(middle)) > level) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return Double.longBitsToDouble(high);
    }

    /** Mass far out that was missed, or a tail that was misread, shows in the moments that the distribution states. */
    private static void requireStatedMoments(Parameters parameters, RealDistribution distribution, GeneralLaw law) {
        NumericLaw shape = law.numeric();
        double mean = stated(distribution::getNumericalMean);
        double second = stated(distribution::getNumericalVariance) + mean * mean;
        boolean fits = Double.isNaN(mean) || Double.isFinite(mean) == shape.tailIndex() > 1;
        fits &= Double.isNaN(second) || Double.isFinite(second) == shape.tailIndex() > 2;
        // Near its index a moment cannot be integrated, and whatever needs it is refused later.
        if (fits && Double.isFinite(mean) && shape.tailIndex() > 1.2) {
            fits = Math.abs(BallEvaluation.doubleValue(law.mean()) - mean) <= MOMENT_TOLERANCE * mean;
        }
        if (fits && Double.isFinite(second) && shape.tailIndex() > 2.2) {
            Sample own = shape.mean(x -> x * x, 0, Double.POSITIVE_INFINITY, List.of());
            fits = Math.abs(own.value() - second) <= MOMENT_TOLERANCE * second + own.error();
        }
        if (!fits) {
            throw parameters.fault("the mean " + mean + " and the second moment " + second
                    + " that it states are not those of the density or the atoms that were found;"
                    + " give the law with Laws.fromDensity or Laws.mixture");
        }
    }

    /** NaN for a moment that a class does not give. */
    private static double stated(DoubleSupplier moment) {
        try {
            return moment.getAsDouble();
        } catch (UnsupportedOperationException e) {
            return Double.NaN;
        }
    }
}
