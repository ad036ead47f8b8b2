package dev.lundberg.bridge.internal.calculus;

import dev.lundberg.bridge.internal.Shape;
import dev.lundberg.bridge.internal.asymptotic.Approach;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Interruption;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.internal.Trees;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Finds a wave that takes a denominator through 0 again and again on the way to a point. Then tan(x)/x has no limit at
 * ∞, though it is small at almost every x, and so no value near the point can confirm one.
 */
record EndlessPoles(Approach approach, String x) {
    private static final List<Builtin> WAVES =
            List.of(Builtin.SIN, Builtin.COS, Builtin.BESSEL_J, Builtin.BESSEL_Y, Builtin.FLOOR);

    /** A denominator with more waves than this is not shown to keep its sign. */
    private static final int MOST_WAVES = 3;

    /** A denominator, or the argument of a logarithm, that may be 0 in every neighbourhood of the point. */
    Optional<Expr> in(Expr function) {
        List<Expr> bases = new ArrayList<>();
        Trees.forEach(function, node -> {
            if (!(node instanceof Expr.Power power)
                    || power.exponent().asNumber().filter(p -> p.signum() > 0).isEmpty()) {
                Shape.baseOf(node).ifPresent(bases::add);
            }
        });
        return bases.stream().filter(this::mayVanish).findFirst();
    }

    private boolean mayVanish(Expr g) {
        if (g instanceof Expr.Product || Trees.isCall(g, Builtin.ABS)) {
            return Trees.children(g).stream().anyMatch(this::mayVanish);
        } else if (g instanceof Expr.Power power) {
            return mayVanish(power.base());
        }
        List<Expr> waves = new ArrayList<>();
        Trees.forEach(g, node -> {
            if (isEndless(node) && !waves.contains(node)) {
                waves.add(node);
            }
        });
        if (waves.isEmpty() || waves.size() > MOST_WAVES) {
            return !waves.isEmpty();
        }
        List<Expr> extremes = List.of(g);
        for (Expr wave : waves) {
            extremes = extremes.stream()
                    .flatMap(each -> Stream.of(-1, 0, 1).map(w -> Trees.replace(each, Map.of(wave, level(wave, w)))))
                    .toList();
        }
        return !extremes.stream().allMatch(this::isPositive)
                && !extremes.stream().map(Expr::negate).allMatch(this::isPositive);
    }

    /**
     * The bottom, the middle or the top of a wave's range, for w = −1, 0 and 1. A floor lies within 1 of its argument.
     */
    private static Expr level(Expr wave, int w) {
        return Trees.isCall(wave, Builtin.FLOOR)
                ? Trees.children(wave).get(0).plus(Expr.of((w - 1) / 2.0))
                : Expr.of(w);
    }

    private boolean isPositive(Expr g) {
        try {
            return !g.equals(Expr.ZERO) && approach.securePositive(g, true);
        } catch (UnsupportedQuestionException noExpansion) {
            Interruption.check();
            return false;
        }
    }

    private boolean isEndless(Expr node) {
        if (!(node instanceof Expr.Call call)
                || !WAVES.contains(call.function())
                || !node.names().contains(x)) {
            return false;
        }
        try {
            return approach.limit(call.arguments().get(call.arguments().size() - 1))
                    .isEmpty();
        } catch (UnsupportedQuestionException noExpansion) {
            Interruption.check();
            return true;
        }
    }
}
