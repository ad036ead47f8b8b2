package dev.lundberg.internal.law;

import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;

/** What is left of a wait that is under way. */
public final class Residuals {
    private Residuals() {}

    /** X − τ, given X &gt; τ. */
    public static NumericLaw after(NumericLaw whole, double elapsed) {
        double chance = whole.tail(elapsed);
        NavigableMap<Double, Double> atoms = new TreeMap<>();
        whole.atoms().addTo(atoms, x -> x - elapsed, 1 / chance);
        SortedSet<Double> breaks = whole.breaks().stream()
                .map(x -> x - elapsed)
                .filter(x -> x > 0)
                .collect(Collectors.toCollection(TreeSet::new));
        return unsampled(
                whole,
                x -> whole.density().applyAsDouble(x + elapsed) / chance,
                x -> whole.smoothTail().applyAsDouble(x + elapsed) / chance,
                Atoms.of(atoms.tailMap(0.0, false)),
                breaks,
                whole.peaks(x -> x - elapsed),
                whole.order());
    }

    /** The law with the density P(X &gt; x)/E[X], which is what an observer meets who comes at a random time. */
    public static NumericLaw stationary(NumericLaw whole, double mean) {
        NavigableSet<Double> breaks =
                whole.edges().filter(x -> x > 0).boxed().collect(Collectors.toCollection(TreeSet::new));
        DoubleUnaryOperator density = x -> whole.tail(x) / mean;
        DoubleUnaryOperator tail = DensityTail.withMass(density, breaks, whole.scale(), 1);
        return unsampled(
                whole,
                density,
                tail,
                Atoms.NONE,
                breaks,
                whole.peaks(),
                whole.order().integrated());
    }

    /** Simulation draws these waits from their definition, so that it shares nothing with the other routes. */
    private static NumericLaw unsampled(
            NumericLaw whole,
            DoubleUnaryOperator density,
            DoubleUnaryOperator tail,
            Atoms atoms,
            SortedSet<Double> breaks,
            List<Double> peaks,
            TailOrder order) {
        return new NumericLaw(density, tail, atoms, breaks, whole.scale(), peaks, order, random -> {
            throw new IllegalStateException("a residual wait has no sampler");
        });
    }
}
