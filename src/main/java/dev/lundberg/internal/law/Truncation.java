package dev.lundberg.internal.law;

import dev.lundberg.core.internal.Lazy;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The law of a value given that it lies in an interval, and a body spliced to a tail from two such laws. */
final class Truncation {
    /** With less mass in the interval, the tail beyond it would leave the range of the doubles too early. */
    private static final double LEAST_MASS = 1e-40;

    /** With at least this mass, a value is drawn by rejection. */
    private static final double OFTEN = 0.2;

    private Truncation() {}

    /** The law of X given low ≤ X ≤ high. */
    static Distribution truncated(Distribution law, Expr low, Optional<Expr> high) {
        Parameters parameters = new Parameters("truncated");
        parameters.write(law);
        parameters.include(law);
        parameters.write(low.equals(Expr.ZERO) ? low : parameters.positiveReal("lower end", low));
        high.ifPresent(end -> parameters.write(parameters.positiveReal("upper end", end)));
        high.ifPresent(end -> parameters.assumeOfNames(Builtin.GREATER.of(end, low)));
        return checked(
                parameters,
                () -> between(
                        parameters,
                        law,
                        ParametricLaws.number(low),
                        high.map(ParametricLaws::number).orElse(NumericLaw.INFINITY)));
    }

    /** With the probability {@code weight} the body given X ≤ at, and otherwise the tail given X ≥ at. */
    static Distribution spliced(Distribution body, Distribution tail, Expr at, Expr weight) {
        Parameters parameters = new Parameters("spliced");
        List.of(body, tail).forEach(parameters::write);
        List.of(body, tail).forEach(parameters::include);
        parameters.write(parameters.positiveReal("point", at));
        parameters.write(parameters.positiveReal("weight", weight));
        if (weight.names().isEmpty() && ParametricLaws.number(weight) >= 1) {
            throw parameters.fault("the weight of the body must be below 1, not " + weight);
        }
        parameters.assumeOfNames(Builtin.GREATER.of(Expr.ONE, weight));
        return checked(
                parameters,
                () -> CombinedShapes.mixture(
                        new double[] {ParametricLaws.number(weight), ParametricLaws.number(Expr.ONE.minus(weight))},
                        List.of(
                                between(parameters, body, 0, ParametricLaws.number(at)),
                                between(parameters, tail, ParametricLaws.number(at), NumericLaw.INFINITY))));
    }

    private static Distribution checked(Parameters parameters, Supplier<NumericLaw> shape) {
        GeneralLaw law = GeneralLaw.of(parameters, shape);
        if (parameters.names().isEmpty()) {
            law.numeric();
        }
        return law;
    }

    private static NumericLaw between(Parameters parameters, Distribution law, double low, double high) {
        if (!(low < high)) {
            throw parameters.fault("the lower end must be below the upper end");
        }
        NumericLaw whole = law.numeric();
        DoubleUnaryOperator upToHigh = Reinsurance.smoothMassUpTo(whole, high);
        double smooth = upToHigh.applyAsDouble(low);
        NavigableMap<Double, Double> all = new TreeMap<>();
        whole.atoms().addTo(all, x -> x, 1);
        NavigableMap<Double, Double> kept = new TreeMap<>(all.subMap(low, true, high, true));
        double mass = smooth + kept.values().stream().mapToDouble(x -> x).sum();
        if (!(mass > LEAST_MASS)) {
            throw parameters.fault(law.text() + " has no mass between " + low + " and " + high + ", or"
                    + " less than the limit of 1e-40");
        }
        kept.replaceAll((x, weight) -> weight / mass);
        Atoms atoms = Atoms.of(kept);
        if (smooth == 0) {
            return NumericLaw.discrete(atoms);
        }
        NavigableSet<Double> breaks = new TreeSet<>(new TreeSet<>(whole.breaks()).subSet(low, true, high, true));
        for (double end : new double[] {low, high}) {
            if (end > 0 && end < whole.end()) {
                breaks.add(end);
            }
        }
        DoubleUnaryOperator tail = x -> x <= low ? smooth / mass : upToHigh.applyAsDouble(x) / mass;
        double typical = typical(x -> tail.applyAsDouble(x) * mass / smooth, low, Math.min(high - low, whole.scale()));
        ToDoubleFunction<SplittableRandom> ofDensity =
                InverseTail.of(x -> tail.applyAsDouble(x) * mass / smooth, breaks, typical);
        Lazy<NumericLaw> ofAtoms = Lazy.of(() -> NumericLaw.discrete(atoms));
        return new NumericLaw(
                x -> x < low || x >= high ? 0 : whole.density().applyAsDouble(x) / mass,
                tail,
                atoms,
                breaks,
                typical,
                Stream.concat(Stream.of(typical), whole.peaks().stream().filter(x -> x > low && x < high))
                        .toList(),
                high < NumericLaw.INFINITY ? TailOrder.THIN : whole.order(),
                random -> mass >= OFTEN
                        ? accepted(whole, low, high, random)
                        : random.nextDouble() * mass < smooth
                                ? Math.max(low, ofDensity.applyAsDouble(random))
                                : ofAtoms.get().sampler().applyAsDouble(random));
    }

    private static double accepted(NumericLaw whole, double low, double high, SplittableRandom random) {
        double x = whole.sampler().applyAsDouble(random);
        while (x < low || x > high) {
            x = whole.sampler().applyAsDouble(random);
        }
        return x;
    }

    /** About where the tail has fallen to 1/e. The scale of the whole law may be far from there. */
    private static double typical(DoubleUnaryOperator tail, double low, double guess) {
        double excess = Math.max(guess, 1e-9 * low);
        while (tail.applyAsDouble(low + excess) > 1 / Math.E && excess < 1e200) {
            excess *= 2;
        }
        while (tail.applyAsDouble(low + excess) < 1 / Math.E) {
            excess /= 1.2;
        }
        return low + excess;
    }
}
