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

    /** Whether the expression is a relation, a step, or a product of such, and so is always 0 or 1. */
    public static boolean isIndicator(Expr expr) {
        return Simplification.factors(expr).stream()
                .allMatch(factor -> factor instanceof Expr.Call call
                        && (call.function().isRelation() || call.function() == Builtin.STEP));
    }

    /** What is 1 where the condition of an {@code if} holds, as any value but 0 does, and 0 elsewhere. */
    public static Expr indicator(Expr condition) {
        return isIndicator(condition) ? condition : Builtin.UNEQUAL.of(condition, Expr.ZERO);
    }

    /** Whether a value is negative wherever its names are positive, as −a is. */
    public static boolean isNegativeForPositiveNames(RationalFunction value) {
        return !value.isZero()
                && forPositiveNames(Builtin.GREATER, value.negate())
                        .filter(Expr.ONE::equals)
                        .isPresent();
    }

    /** Whether a relation divides by no name. */
    public static boolean isPolynomial(Expr relation) {
        return !Trees.anyMatch(relation, Trees::isReciprocal);
    }

    /** The relation between a polynomial and 0. */
    public static Expr between(Builtin relation, RationalFunction polynomial) {
        Map<Boolean, List<Expr>> sides = Simplification.terms(polynomial.toSum()).stream()
                .collect(Collectors.partitioningBy(
                        term -> Simplification.coefficient(term).signum() > 0));
        List<Expr> right =
                sides.getOrDefault(false, List.of()).stream().map(Expr::negate).toList();
        return relation.of(Expr.sum(sides.getOrDefault(true, List.of())), Expr.sum(right));
    }

    /**
     * The relation between a quotient and 0 where all names are positive, without the factors that are then positive
     * term by term. There is none if a factor of the denominator may change sign.
     */
    public static Optional<Expr> forPositiveNames(Builtin relation, RationalFunction value) {
        RationalFunction rest = value;
        for (RationalFunction part : List.of(value.numerator(), value.denominator())) {
            for (RationalFunction.Factor factor : part.factors()) {
                if (KnownSigns.hasOnlyPositiveTerms(factor.base())) {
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

}
