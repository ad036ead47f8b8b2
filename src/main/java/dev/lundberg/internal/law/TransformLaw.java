package dev.lundberg.internal.law;

import dev.lundberg.core.Rational;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.ExactMatrix;
import dev.lundberg.symbolic.internal.Polynomial;
import dev.lundberg.symbolic.internal.Stability;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A law given by its Laplace transform, a rational function of s. */
public final class TransformLaw {
    private TransformLaw() {}

    public static RationalLaw of(Expr transform) {
        Parameters parameters = new Parameters("transform");
        RationalFunction typed = RationalFunction.from(transform);
        if (!typed.isRationalIn("s")) {
            throw parameters.fault(transform + " is not a rational function of s");
        }
        return of(parameters, transform.substitute("s", Expr.name(RationalLaw.VARIABLE)));
    }

    /** Takes the transform in the reserved variable. */
    static RationalLaw of(Parameters parameters, Expr transform) {
        RationalFunction function = parameters.exact("transform", transform);
        Polynomial above = Polynomial.from(function.numerator(), RationalLaw.VARIABLE);
        Polynomial below = Polynomial.from(function.denominator(), RationalLaw.VARIABLE);
        if (below.get(0).isZero() || !above.get(0).equals(below.get(0))) {
            throw parameters.fault("the value at s = 0 must be 1, not "
                    + (below.get(0).isZero() ? "infinite" : above.get(0).divide(below.get(0))));
        }
        if (above.degree() >= below.degree()) {
            throw parameters.fault("the transform of a density tends to 0, so the denominator needs the higher degree");
        }
        parameters.write(function.toExpr(RationalLaw.VARIABLE).substitute(RationalLaw.VARIABLE, Expr.name("s")));
        if (!parameters.names().isEmpty()) {
            conditions(function, above, below).forEach(parameters::assume);
        }
        RationalLaw law = law(parameters, function);
        if (law.names().isEmpty()
                && !law.inLine().filter(RationalLaw.Representation::isChain).isPresent()) {
            DensitySign.check(parameters, law);
        }
        return law;
    }

    /**
     * Every pole of a transform is on the left. With at most two, (1 + ks)/(1 + ds + es²) belongs to a law just if the
     * poles are real, and k is from 0 to the greater of the two means. With more, no short condition is enough, and
     * each set of values is checked on its own.
     */
    private static List<Expr> conditions(RationalFunction transform, Polynomial above, Polynomial below) {
        String s = RationalLaw.VARIABLE;
        List<Expr> conditions = new ArrayList<>(Stability.polesLeftOf(transform, s, RationalFunction.ZERO));
        boolean real = transform.denominator().factors().stream()
                .allMatch(factor -> factor.base().degree(s) <= 1);
        if (below.degree() == 2) {
            RationalFunction k = above.get(1).divide(above.get(0));
            RationalFunction d = below.get(1).divide(below.get(0));
            RationalFunction gap =
                    d.pow(2).minus(below.get(2).divide(below.get(0)).times(RationalFunction.of(4)));
            conditions.add(real ? Expr.ONE : Builtin.AT_LEAST.of(gap.toSum(), Expr.ZERO));
            if (!k.isZero()) {
                conditions.add(Builtin.AT_LEAST.of(k.toSum(), Expr.ZERO));
                conditions.add(Builtin.AT_LEAST.of(
                        d.toExpr().plus(gap.toExpr().sqrt()), k.plus(k).toExpr()));
            }
        } else if (!real || above.degree() > 0) {
            conditions.add(Expr.ZERO);
        }
        return conditions;
    }

    /** The law with a transform, in the reserved variable, that is known to be one. */
    static RationalLaw unchecked(RationalFunction transform) {
        return law(new Parameters("transform"), transform);
    }

    private static RationalLaw law(Parameters parameters, RationalFunction function) {
        Polynomial above = Polynomial.from(function.numerator(), RationalLaw.VARIABLE);
        Polynomial below = Polynomial.from(function.denominator(), RationalLaw.VARIABLE);
        return new RationalLaw(
                parameters,
                below.degree(),
                () -> inLine(function)
                        .orElseGet(() -> represent(above.times(below.leading().pow(-1)), below.monic())),
                () -> function,
                () -> below.get(1).minus(above.get(1)).divide(below.get(0)));
    }

    /**
     * Phases in a line with rising rates λ_k, entered at phase k with the weight α_k, so that the transform is Σ α_k
     * Π_{j≥k} λ_j/(λ_j + s). Every phase-type law without loops has this form with no α_k below 0 (Cumani 1982). It
     * needs poles that are negative rational numbers, and unlike the companion form it loses no digits as the degree
     * grows.
     */
    static Optional<RationalLaw.Representation> inLine(RationalFunction transform) {
        if (!transform.names().equals(Set.of(RationalLaw.VARIABLE))) {
            return Optional.empty();
        }
        List<Rational> rates = new ArrayList<>();
        for (RationalFunction.Factor factor : transform.denominator().factors()) {
            List<Rational> line =
                    Polynomial.from(factor.base(), RationalLaw.VARIABLE).monic().numbers();
            if (line.size() > 2 || line.get(0).signum() <= 0) {
                return Optional.empty();
            }
            rates.addAll(Collections.nCopies(factor.multiplicity(), line.get(0)));
        }
        Collections.sort(rates);
        Polynomial below = Polynomial.from(transform.denominator(), RationalLaw.VARIABLE);
        Polynomial rest = Polynomial.from(transform.numerator(), RationalLaw.VARIABLE)
                .times(below.get(0).pow(-1));
        List<RationalFunction> start = new ArrayList<>();
        for (Rational rate : rates) {
            List<Polynomial> parts =
                    rest.divide(Polynomial.of(RationalFunction.ONE, RationalFunction.of(rate.pow(-1))));
            start.add(parts.get(1).get(0));
            rest = parts.get(0);
        }
        int size = rates.size();
        return Optional.of(new RationalLaw.Representation(
                ExactMatrix.row(start),
                ExactMatrix.of(
                        size,
                        size,
                        (i, j) -> j == i || j == i + 1
                                ? RationalFunction.of(j == i ? rates.get(i).negate() : rates.get(i))
                                : RationalFunction.ZERO)));
    }

    /** The companion form in units of the mean rate, in the basis where the closing vector is all ones. */
    private static RationalLaw.Representation represent(Polynomial above, Polynomial below) {
        int size = below.degree();
        RationalFunction rate = below.get(size - 1).divide(RationalFunction.of(size));
        ExactMatrix companion = ExactMatrix.unit(size - 1, size, 1)
                .over(ExactMatrix.of(
                        1,
                        size,
                        (i, j) -> below.get(j).times(rate.pow(j - size)).negate()))
                .scale(rate);
        ExactMatrix start = ExactMatrix.of(
                1, size, (i, j) -> above.get(j).times(rate.pow(j)).divide(below.get(0)));
        ExactMatrix differences = ExactMatrix.identity(size).minus(ExactMatrix.unit(size, size, -1));
        ExactMatrix sums = ExactMatrix.of(size, size, (i, j) -> j <= i ? RationalFunction.ONE : RationalFunction.ZERO);
        return new RationalLaw.Representation(
                start.times(differences), sums.times(companion).times(differences));
    }
}
