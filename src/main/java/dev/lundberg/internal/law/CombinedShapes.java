package dev.lundberg.internal.law;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.internal.Lazy;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Mixtures and sums of laws that are not all rational. */
final class CombinedShapes {
    private static final int MAX_ATOMS_IN_A_SUM = 2000;

    private CombinedShapes() {}

    static Shape mixture(double[] weights, List<Shape> parts) {
        Function<Function<Shape, DoubleUnaryOperator>, DoubleUnaryOperator> weighted = property -> x -> {
            double sum = 0;
            for (int i = 0; i < weights.length; i++) {
                sum += weights[i] * property.apply(parts.get(i)).applyAsDouble(x);
            }
            return sum;
        };
        NavigableMap<Double, Double> atoms = new TreeMap<>();
        IntStream.range(0, weights.length).forEach(i -> parts.get(i).atoms().addTo(atoms, x -> x, weights[i]));
        Choice choice = new Choice(weights);
        return new Shape(
                weighted.apply(Shape::density),
                weighted.apply(Shape::smoothTail),
                Atoms.of(atoms),
                parts.stream().flatMap(part -> part.breaks().stream()).collect(Collectors.toCollection(TreeSet::new)),
                IntStream.range(0, weights.length)
                        .mapToDouble(i -> weights[i] * parts.get(i).scale())
                        .sum(),
                parts.stream().flatMap(part -> part.peaks().stream()).distinct().toList(),
                parts.stream().mapToDouble(Shape::tailIndex).min().orElseThrow(),
                parts.stream().mapToDouble(Shape::decay).min().orElseThrow(),
                random -> parts.get(choice.next(random)).sampler().applyAsDouble(random));
    }

    static Shape sum(Shape first, Shape second) {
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
        DoubleUnaryOperator density = x -> half(first, second, x) + half(second, first, x);
        double scale = first.scale() + second.scale();
        Lazy<DoubleUnaryOperator> tail = Lazy.of(
                () -> first.smoothTail().applyAsDouble(0) + second.smoothTail().applyAsDouble(0) == 0
                        ? x -> 0
                        : DensityLaws.integrated(density, breaks, scale));
        return new Shape(
                density,
                x -> tail.get().applyAsDouble(x),
                Atoms.of(atoms),
                breaks,
                scale,
                List.of(scale),
                Math.min(first.tailIndex(), second.tailIndex()),
                Math.min(first.decay(), second.decay()),
                random ->
                        first.sampler().applyAsDouble(random) + second.sampler().applyAsDouble(random));
    }

    private static List<Double> edges(Shape shape) {
        return Stream.of(
                        Stream.of(0.0),
                        shape.breaks().stream(),
                        shape.atoms().places().boxed())
                .flatMap(places -> places)
                .toList();
    }

    /** The density of the sum at x from the first's atoms, and from where its smooth part is the smaller of the two. */
    private static double half(Shape first, Shape second, double x) {
        double ofAtoms = first.atoms().sum(-1, y -> y < x ? second.density().applyAsDouble(x - y) : 0);
        if (first.smoothTail().applyAsDouble(0) == 0 || second.smoothTail().applyAsDouble(0) == 0) {
            return ofAtoms;
        }
        List<Double> points =
                new ArrayList<>(second.breaks().stream().map(y -> x - y).toList());
        DoubleStream.iterate(first.scale(), y -> y < x, y -> 16 * y).forEach(points::add);
        return ofAtoms
                + first.integral(
                                y -> first.density().applyAsDouble(y)
                                        * second.density().applyAsDouble(x - y),
                                0,
                                x / 2,
                                points)
                        .value();
    }
}
