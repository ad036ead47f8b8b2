package dev.lundberg.internal.law;

import java.util.Arrays;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The point masses of a law, in rising order. Immutable. */
public final class Atoms {
    static final Atoms NONE = of(new TreeMap<>());

    final double[] places;
    final double[] masses;
    private final double[] above;

    /** For each atom, the {@link #excess} at its place. */
    private final double[] beyond;

    private Atoms(double[] places, double[] masses) {
        this.places = places;
        this.masses = masses;
        above = new double[places.length + 1];
        beyond = new double[places.length];
        for (int i = places.length - 1; i >= 0; i--) {
            above[i] = above[i + 1] + masses[i];
            beyond[i] = i + 1 == places.length ? 0 : beyond[i + 1] + above[i + 1] * (places[i + 1] - places[i]);
        }
    }

    /** The atoms with these masses by place. Masses of 0 are removed, from the map too. */
    static Atoms of(NavigableMap<Double, Double> masses) {
        masses.values().removeIf(mass -> mass == 0);
        return new Atoms(
                masses.keySet().stream().mapToDouble(x -> x).toArray(),
                masses.values().stream().mapToDouble(x -> x).toArray());
    }

    /** Adds these, moved and weighted, to a collection. */
    void addTo(NavigableMap<Double, Double> all, DoubleUnaryOperator move, double weight) {
        IntStream.range(0, count())
                .forEach(i -> all.merge(move.applyAsDouble(places[i]), weight * masses[i], Double::sum));
    }

    public int count() {
        return places.length;
    }

    public DoubleStream places() {
        return Arrays.stream(places);
    }

    public DoubleStream masses() {
        return Arrays.stream(masses);
    }

    /** The sum of mass times the excess over x, from the atoms above x. */
    public double excess(double x) {
        int first = firstAbove(x);
        return first == places.length ? 0 : beyond[first] + above[first] * (places[first] - x);
    }

    private int firstAbove(double x) {
        int found = Arrays.binarySearch(places, x);
        return found >= 0 ? found + 1 : -found - 1;
    }

    /** The mass above x. It is summed from the top, so a small one keeps its relative accuracy. */
    public double above(double x) {
        return above[firstAbove(x)];
    }

    public double atZero() {
        return count() > 0 && places[0] == 0 ? masses[0] : 0;
    }

    /** Visits the place and mass of each atom above {@code from} and up to {@code to}. */
    public void forEachBetween(double from, double to, BiConsumer<Double, Double> action) {
        IntStream.range(firstAbove(from), firstAbove(to)).forEach(i -> action.accept(places[i], masses[i]));
    }

    /** The sum of mass times a function, over the atoms above x. */
    public double sum(double x, DoubleUnaryOperator function) {
        return sumBetween(x, Double.POSITIVE_INFINITY, function);
    }

    /** The sum of mass times a function, over the atoms above {@code from} and up to {@code to}. */
    double sumBetween(double from, double to, DoubleUnaryOperator function) {
        return IntStream.range(firstAbove(from), firstAbove(to))
                .mapToDouble(i -> masses[i] * function.applyAsDouble(places[i]))
                .sum();
    }
}
