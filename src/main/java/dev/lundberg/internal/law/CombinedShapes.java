package dev.lundberg.internal.law;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.internal.Lazy;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Mixtures and sums of laws that are not all rational. */
final class CombinedShapes {
    private static final int MAX_ATOMS_IN_A_SUM = 2000;

    private CombinedShapes() {}

    static NumericLaw mixture(double[] weights, List<NumericLaw> parts) {
        Function<Function<NumericLaw, DoubleUnaryOperator>, DoubleUnaryOperator> weighted = property -> x -> {
            double sum = 0;
            for (int i = 0; i < weights.length; i++) {
                sum += weights[i] * property.apply(parts.get(i)).applyAsDouble(x);
            }
            return sum;
        };
        NavigableMap<Double, Double> atoms = new TreeMap<>();
        IntStream.range(0, weights.length).forEach(i -> parts.get(i).atoms().addTo(atoms, x -> x, weights[i]));
        Choice choice = new Choice(weights);
        return new NumericLaw(
                weighted.apply(NumericLaw::density),
                weighted.apply(NumericLaw::smoothTail),
                Atoms.of(atoms),
                parts.stream().flatMap(part -> part.breaks().stream()).collect(Collectors.toCollection(TreeSet::new)),
                IntStream.range(0, weights.length)
                        .mapToDouble(i -> weights[i] * parts.get(i).scale())
                        .sum(),
                parts.stream().flatMap(part -> part.peaks().stream()).distinct().toList(),
                parts.stream().map(NumericLaw::order).reduce(TailOrder::heavier).orElseThrow(),
                random -> parts.get(choice.next(random)).sampler().applyAsDouble(random));
    }

    static NumericLaw sum(NumericLaw first, NumericLaw second) {
        if ((first.atoms().count() + 1L) * (second.atoms().count() + 1L) > MAX_ATOMS_IN_A_SUM) {
            throw new InvalidInputException(
                    "sum: the laws have more atoms together than the limit of " + MAX_ATOMS_IN_A_SUM);
        }
        NavigableMap<Double, Double> atoms = new TreeMap<>();
        IntStream.range(0, first.atoms().count())
                .forEach(i -> second.atoms().addTo(atoms, x -> x + first.atoms().places[i], first.atoms().masses[i]));
        SortedSet<Double> breaks = edges(first).stream()
                .flatMap(x -> edges(second).stream().map(y -> x + y))
                .filter(x -> x > 0)
                .collect(Collectors.toCollection(TreeSet::new));
        DoubleUnaryOperator ofBoth = x -> half(first, second, x) + half(second, first, x);
        double scale = first.scale() + second.scale();
        double smooth =
                first.smoothTail().applyAsDouble(0) * second.smoothTail().applyAsDouble(0);
        Lazy<DoubleUnaryOperator> tail =
                Lazy.of(() -> smooth == 0 ? x -> 0 : DensityTail.withMass(ofBoth, breaks, scale, smooth));
        // An atom of one law only shifts the other, whose own tail holds a singularity better than any integral.
        BiFunction<NumericLaw, NumericLaw, DoubleUnaryOperator> shiftedDensity =
                (a, b) -> x -> a.atoms().sum(-1, y -> y < x ? b.density().applyAsDouble(x - y) : 0);
        BiFunction<NumericLaw, NumericLaw, DoubleUnaryOperator> shiftedTail =
                (a, b) -> x -> a.atoms().sum(-1, y -> b.smoothTail().applyAsDouble(Math.max(0, x - y)));
        return new NumericLaw(
                total(ofBoth, shiftedDensity.apply(first, second), shiftedDensity.apply(second, first)),
                total(
                        x -> tail.get().applyAsDouble(x),
                        shiftedTail.apply(first, second),
                        shiftedTail.apply(second, first)),
                Atoms.of(atoms),
                breaks,
                scale,
                List.of(scale),
                first.order().heavier(second.order()),
                random ->
                        first.sampler().applyAsDouble(random) + second.sampler().applyAsDouble(random));
    }

    private static DoubleUnaryOperator total(DoubleUnaryOperator a, DoubleUnaryOperator b, DoubleUnaryOperator c) {
        return x -> a.applyAsDouble(x) + b.applyAsDouble(x) + c.applyAsDouble(x);
    }

    private static List<Double> edges(NumericLaw shape) {
        return DoubleStream.concat(DoubleStream.of(0), shape.edges()).boxed().toList();
    }

    /** The density at x of the sum of the smooth parts, from where the first is the smaller of the two. */
    private static double half(NumericLaw first, NumericLaw second, double x) {
        if (first.smoothTail().applyAsDouble(0) == 0 || second.smoothTail().applyAsDouble(0) == 0) {
            return 0;
        }
        List<Double> points =
                new ArrayList<>(second.breaks().stream().map(y -> x - y).toList());
        DoubleStream.iterate(first.scale(), y -> y < x, y -> 16 * y).forEach(points::add);
        return first.integral(
                        y -> first.density().applyAsDouble(y) * second.density().applyAsDouble(x - y), 0, x / 2, points)
                .value();
    }
}
