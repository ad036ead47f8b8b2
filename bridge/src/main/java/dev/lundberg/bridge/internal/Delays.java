package dev.lundberg.bridge.internal;

import dev.lundberg.core.LundbergException;
import dev.lundberg.core.Rational;
import dev.lundberg.numeric.LaplaceInversion;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Simplification;
import dev.lundberg.symbolic.internal.Trees;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * Reads a transform as Σ e^{−as} F_a(s), whose inverse is the sum of those of the F_a at t − a. Each delay makes a jump
 * or a kink, which an inversion of the whole would have to follow.
 */
public final class Delays {
    private static final int MAX_PARTS = 50;

    private Delays() {}

    public static LaplaceInversion inverse(Formula transform, String s) {
        Function<Expr, PreciseFormula> of = body -> new PreciseFormula(transform.map(whole -> body));
        Function<Expr, LaplaceInversion> inverse = body -> new TapeEvaluator(of.apply(body), List.of(s)).inverse();
        NavigableMap<Rational, Expr> parts = parts(transform.body(), s);
        return parts.lastKey().signum() > 0
                        && parts.values().stream().allMatch(part -> isTame(of.apply(part), s, parts.lastKey()))
                ? parts.entrySet().stream()
                        .map(part -> inverse.apply(part.getValue()).delay(part.getKey()))
                        .reduce(LaplaceInversion::plus)
                        .orElseThrow()
                : inverse.apply(transform.body());
    }

    /** A part that grows exponentially, as sinh s does, undoes some of its delay and is no transform by itself. */
    private static boolean isTame(PreciseFormula part, String s, Rational delay) {
        try {
            Rational far = Rational.of(100_003).divide(delay);
            return part.value(Map.of(s, far.times(Rational.of(10))), 8).log2Upper()
                    < Math.max(0, part.value(Map.of(s, far), 8).log2Upper()) + 1;
        } catch (LundbergException outOfRange) {
            return false;
        }
    }

    /** The F_a by their delays. Only delays that are positive numbers, and are not inside a function, are taken out. */
    private static NavigableMap<Rational, Expr> parts(Expr transform, String s) {
        NavigableMap<Rational, Expr> parts = new TreeMap<>();
        if (transform instanceof Expr.Sum) {
            Trees.children(transform)
                    .forEach(term -> parts(term, s).forEach((delay, part) -> parts.merge(delay, part, Expr::plus)));
        } else if (transform instanceof Expr.Product) {
            parts.put(Rational.ZERO, Expr.ONE);
            for (Expr factor : Trees.children(transform)) {
                Map<Rational, Expr> before = new TreeMap<>(parts);
                parts.clear();
                parts(factor, s)
                        .forEach((a, f) -> before.forEach((b, g) -> parts.merge(a.plus(b), f.times(g), Expr::plus)));
                if (parts.size() > MAX_PARTS) {
                    break;
                }
            }
        } else if (Trees.isCall(transform, Builtin.EXP)) {
            Expr exponent =
                    RationalFunction.from(Trees.children(transform).get(0)).toSum();
            Rational delay = Simplification.terms(exponent).stream()
                    .flatMap(term -> term.divide(Expr.name(s)).negate().asNumber().stream())
                    .reduce(Rational.ZERO, Rational::plus);
            if (delay.signum() > 0) {
                parts.put(
                        delay, exponent.plus(Expr.of(delay).times(Expr.name(s))).exp());
            }
        }
        return parts.isEmpty() || parts.size() > MAX_PARTS || parts.lastKey().signum() == 0
                ? new TreeMap<>(Map.of(Rational.ZERO, transform))
                : parts;
    }
}
