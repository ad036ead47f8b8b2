package dev.lundberg.symbolic.internal;

import dev.lundberg.core.Rational;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Collectors;

/** Writes a condition on the sign of a polynomial with its negative terms on the other side: cβ &gt; λ. */
public final class Relations {
    private static final int TRIES = 200;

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

    /**
     * Whether some positive values of the names are found at which no weight is negative. There are none for weights
     * that are meant to have both signs, as 1 + θ and −θ, or a/(a − b) and b/(b − a), are.
     */
    public static boolean canBeProbabilities(List<RationalFunction> weights) {
        List<String> names = weights.stream()
                .flatMap(weight -> weight.names().stream())
                .distinct()
                .toList();
        SplittableRandom random = new SplittableRandom(1);
        for (int attempt = 0; attempt < (names.isEmpty() ? 1 : TRIES); attempt++) {
            // Small values come first, since those of many weights have to sum to less than 1.
            Rational size = Rational.of(4).pow(attempt % 8 - 5);
            Map<String, Expr> point = new HashMap<>();
            names.forEach(name ->
                    point.put(name, Expr.of(size.times(Rational.of(random.nextInt(1, 1 << 20), 1 << 20)))));
            if (weights.stream()
                    .map(weight -> weight.numerator()
                            .toExpr()
                            .times(weight.denominator().toExpr()))
                    .allMatch(signed ->
                            Simplification.coefficient(signed.substitute(point)).signum() >= 0)) {
                return true;
            }
        }
        return false;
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
