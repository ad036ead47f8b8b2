package dev.lundberg.internal.law;

import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;

/** What is left of a claim under a limit, a deductible, or a proportional share. */
public final class Reinsurance {
    private Reinsurance() {}

    private static Parameters parameters(String family, Distribution law, String role, Expr amount) {
        Parameters parameters = new Parameters(family);
        parameters.write(law);
        parameters.include(law);
        parameters.write(parameters.positiveReal(role, amount));
        return parameters;
    }

    /** min(X, limit). */
    public static Distribution limited(Distribution law, Expr limit) {
        return GeneralLaw.of(parameters("limit", law, "limit", limit), () -> {
            NumericLaw whole = law.numeric();
            double top = ParametricLaws.number(limit);
            double beyond = whole.smoothTail().applyAsDouble(top);
            NavigableMap<Double, Double> atoms = new TreeMap<>(Map.of(top, beyond));
            whole.atoms().addTo(atoms, x -> Math.min(x, top), 1);
            SortedSet<Double> breaks = new TreeSet<>(whole.breaks().headSet(top));
            breaks.add(top);

            return new NumericLaw(
                    x -> x < top ? whole.density().applyAsDouble(x) : 0,
                    smoothMassUpTo(whole, top),
                    Atoms.of(atoms),
                    breaks,
                    Math.min(top, whole.scale()),
                    whole.peaks(x -> Math.min(top, x)),
                    TailOrder.THIN,
                    random -> Math.min(top, whole.sampler().applyAsDouble(random)));
        });
    }

    /** The mass of the density between x and a top, which may be infinite. */
    static DoubleUnaryOperator smoothMassUpTo(NumericLaw whole, double top) {
        double beyond = top == NumericLaw.INFINITY ? 0 : whole.smoothTail().applyAsDouble(top);
        return x -> {
            double difference = x >= top ? 0 : whole.smoothTail().applyAsDouble(x) - beyond;
            // Just below the top that difference has lost its digits.
            return x >= top || beyond == 0 || difference > 0.01 * beyond
                    ? difference
                    : whole.integral(whole.density(), x, top, List.of()).value();
        };
    }

    /** max(X − deductible, 0). A loss below the deductible still counts as a claim, of size 0. */
    public static Distribution afterDeductible(Distribution law, Expr deductible) {
        Parameters parameters = parameters("deductible", law, "deductible", deductible);
        if (parameters.names().isEmpty() && law.numeric().tail(ParametricLaws.number(deductible)) == 0) {
            throw parameters.fault("no claim of " + law.text() + " exceeds " + deductible);
        }
        return GeneralLaw.of(parameters, () -> {
            NumericLaw whole = law.numeric();
            double own = ParametricLaws.number(deductible);
            NavigableMap<Double, Double> atoms = new TreeMap<>(Map.of(
                    0.0,
                    whole.smoothTail().applyAsDouble(0) - whole.smoothTail().applyAsDouble(own)));
            whole.atoms().addTo(atoms, x -> Math.max(0, x - own), 1);
            return new NumericLaw(
                    x -> whole.density().applyAsDouble(x + own),
                    x -> whole.smoothTail().applyAsDouble(x + own),
                    Atoms.of(atoms),
                    whole.breaks().stream()
                            .map(x -> x - own)
                            .filter(x -> x > 0)
                            .collect(Collectors.toCollection(TreeSet::new)),
                    whole.scale(),
                    whole.peaks(x -> x - own),
                    whole.order(),
                    random -> Math.max(0, whole.sampler().applyAsDouble(random) - own));
        });
    }

    /** share × X, which is rational if X is. */
    public static Distribution scaled(Distribution law, Expr share) {
        if (law instanceof RationalLaw rational) {
            Parameters parameters = new Parameters("scaled");
            parameters.write(law);
            parameters.include(law);
            RationalFunction factor = parameters.positive("share", share);
            parameters.write(factor);
            return new RationalLaw(
                    parameters,
                    rational.phases(),
                    () -> new RationalLaw.Representation(
                            rational.representation().start(),
                            rational.representation().generator().scale(factor.pow(-1))),
                    () -> rational.transform(factor.times(RationalFunction.name(RationalLaw.VARIABLE))),
                    () -> factor.times(law.mean()));
        }
        return GeneralLaw.of(parameters("scaled", law, "share", share), () -> {
            NumericLaw whole = law.numeric();
            double by = ParametricLaws.number(share);
            NavigableMap<Double, Double> atoms = new TreeMap<>();
            whole.atoms().addTo(atoms, x -> by * x, 1);
            return new NumericLaw(
                    x -> whole.density().applyAsDouble(x / by) / by,
                    x -> whole.smoothTail().applyAsDouble(x / by),
                    Atoms.of(atoms),
                    whole.breaks().stream().map(x -> by * x).collect(Collectors.toCollection(TreeSet::new)),
                    by * whole.scale(),
                    whole.peaks(x -> by * x),
                    whole.order().scaled(by),
                    random -> by * whole.sampler().applyAsDouble(random));
        });
    }
}
