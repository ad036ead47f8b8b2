package dev.lundberg.symbolic.internal;

import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Writes a condition on the sign of a polynomial with its negative terms on the other side: cβ &gt; λ. */
public final class Relations {
    private Relations() {}

    /** The relation "polynomial ~ 0". */
    public static Expr between(Builtin relation, RationalFunction polynomial) {
        Map<Boolean, List<Expr>> sides = Simplification.terms(polynomial.toSum()).stream()
                .collect(Collectors.partitioningBy(
                        term -> Simplification.coefficient(term).signum() > 0));
        List<Expr> right =
                sides.getOrDefault(false, List.of()).stream().map(Expr::negate).toList();
        return relation.of(Expr.sum(sides.getOrDefault(true, List.of())), Expr.sum(right));
    }

    /** The same for a quotient, if its denominator is positive because each of its terms is. */
    public static Optional<Expr> forPositiveNames(Builtin relation, RationalFunction value) {
        RationalFunction rest = value;
        for (RationalFunction part : List.of(value.numerator(), value.denominator())) {
            for (RationalFunction.Factor factor : part.factors()) {
                if (hasOnlyPositiveTerms(factor.base())) {
                    int power = part.equals(value.numerator()) ? -factor.multiplicity() : factor.multiplicity();
                    rest = rest.times(factor.base().pow(power));
                }
            }
        }
        RationalFunction size =
                RationalFunction.of(Simplification.coefficient(rest.toExpr()).abs());
        return rest.denominator().asNumber().isPresent()
                ? Optional.of(between(relation, rest.divide(size)))
                : Optional.empty();
    }

    private static boolean hasOnlyPositiveTerms(RationalFunction polynomial) {
        return Simplification.terms(polynomial.toSum()).stream()
                .allMatch(term -> Simplification.coefficient(term).signum() > 0);
    }
}
