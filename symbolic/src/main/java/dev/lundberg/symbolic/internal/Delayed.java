package dev.lundberg.symbolic.internal;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;

/**
 * Σ e^{−as} F_a(s) with each F_a rational: the transform of a sum of exponential polynomials that start at the times a.
 * This form is unique, so equal functions have equal parts.
 */
public record Delayed(Map<RationalFunction, RationalFunction> parts) {
    /** The variable of the F_a. Every other name is the user's, so this one is reserved. */
    public static final String S = "laplace__s";

    /** A product takes one exact multiplication for each pair of delays: 250,000 at this limit. */
    private static final int MAX_PARTS = 500;

    public Delayed {
        Map<RationalFunction, RationalFunction> kept = new LinkedHashMap<>();
        parts.entrySet().stream()
                .filter(part -> !part.getValue().isZero())
                .sorted(Comparator.comparingDouble(part ->
                        part.getKey().asNumber().map(Rational::doubleValue).orElse(Double.MAX_VALUE)))
                .forEach(part -> kept.put(part.getKey(), part.getValue()));
        if (kept.size() > MAX_PARTS) {
            throw new InvalidInputException("a function is past the limit of " + MAX_PARTS + " different delays");
        }
        parts = Collections.unmodifiableMap(kept);
    }

    public static Delayed of(RationalFunction delay, RationalFunction transform) {
        return new Delayed(Map.of(delay, transform));
    }

    /** Reads a transform in the variable s; nothing if it is not of this form. */
    public static Optional<Delayed> read(Expr expr, String s) {
        if (!Trees.anyMatch(
                expr, node -> Trees.isCall(node, Builtin.EXP) && node.names().contains(s))) {
            return Optional.of(RationalFunction.from(expr.substitute(s, Expr.name(S))))
                    .filter(function -> function.isRationalIn(S))
                    .map(function -> of(RationalFunction.ZERO, function));
        }
        if (Trees.isCall(expr, Builtin.EXP)) {
            return ExponentialTerms.of(expr, List.of(s)).map(terms -> {
                Map.Entry<ExponentialTerms.Monomial, RationalFunction> only =
                        terms.terms().entrySet().iterator().next();
                return of(only.getKey().rates().get(0).negate(), only.getValue());
            });
        }
        List<Expr> operands = Trees.children(expr);
        if (expr instanceof Expr.Power power) {
            int exponent = power.exponent()
                    .asNumber()
                    .map(number -> number.asInt().orElse(0))
                    .orElse(0);
            if (exponent > MAX_PARTS) {
                throw new InvalidInputException("a power of a sum with a delay is past the limit of " + MAX_PARTS);
            }
            operands = Collections.nCopies(Math.max(0, exponent), power.base());
        } else if (!(expr instanceof Expr.Sum || expr instanceof Expr.Product)) {
            return Optional.empty();
        }
        List<Delayed> all =
                operands.stream().flatMap(operand -> read(operand, s).stream()).toList();
        return all.size() == operands.size()
                ? all.stream().reduce(expr instanceof Expr.Sum ? Delayed::plus : Delayed::times)
                : Optional.empty();
    }

    public Delayed plus(Delayed that) {
        Map<RationalFunction, RationalFunction> sum = new LinkedHashMap<>(parts);
        that.parts.forEach((delay, transform) -> sum.merge(delay, transform, RationalFunction::plus));
        return new Delayed(sum);
    }

    public Delayed times(Delayed that) {
        Map<RationalFunction, RationalFunction> product = new LinkedHashMap<>();
        parts.forEach(
                (a, f) -> that.parts.forEach((b, g) -> product.merge(a.plus(b), f.times(g), RationalFunction::plus)));
        return new Delayed(product);
    }

    /** The sum of what a function makes of each delay and its transform. */
    public Delayed flatMap(BiFunction<RationalFunction, RationalFunction, Delayed> change) {
        return parts.entrySet().stream()
                .map(part -> change.apply(part.getKey(), part.getValue()))
                .reduce(new Delayed(Map.of()), Delayed::plus);
    }

    public Expr toExpr(Expr s) {
        List<Expr> terms = new ArrayList<>();
        parts.forEach((delay, transform) -> terms.add(transform
                .toExpr(S)
                .substitute(S, s)
                .times(delay.toExpr().times(s).negate().exp())));
        return Expr.sum(terms);
    }

    /** The sign of a − b for two delays, each taken to be positive unless it is 0. */
    public static int compare(RationalFunction a, RationalFunction b) {
        List<Integer> signs = Simplification.terms(a.minus(b).toSum()).stream()
                .map(term -> Simplification.coefficient(term).signum())
                .distinct()
                .toList();
        if (signs.size() > 1) {
            throw new UnsupportedQuestionException(
                    "cannot tell which of the times " + a + " and " + b + " comes first");
        }
        return signs.get(0);
    }

    /** The constant term of the Laurent series at a point, which is the value there if the parts' poles cancel. */
    public RationalFunction regularPartAt(RationalFunction point) {
        RationalFunction distance = RationalFunction.name(S).minus(point);
        RationalFunction sum = RationalFunction.ZERO;
        for (Map.Entry<RationalFunction, RationalFunction> part : parts.entrySet()) {
            RationalFunction f = part.getValue();
            int order = 0;
            for (; f.denominator().substitute(S, point).isZero(); order++) {
                f = f.times(distance);
            }
            for (int k = 1; k <= order; k++) {
                f = f.derivative(S).minus(f.times(part.getKey())).divide(RationalFunction.of(k));
            }
            sum = sum.plus(RationalFunction.from(of(part.getKey(), f).toExpr(point.toExpr())));
        }
        return sum;
    }
}
