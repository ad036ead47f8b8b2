package dev.lundberg.symbolic.internal;

import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Carries a formula's conditions over to a larger expression that holds its body. Most stay as they are. One that the
 * expression tests for itself, as if(u &lt; 0, 1, ψ(u)) does, is not needed. One on a name that an integral or a sum
 * has bound must hold over the whole range: in ∫₀ᵃ ψ(u − y) p(y) dy, the condition u − y ≥ 0 becomes u ≥ 0 and u ≥ a.
 */
public final class CarriedConditions {
    private static final Expr INFINITY = Expr.name(Names.INFINITY);

    private CarriedConditions() {}

    /**
     * The conditions that the whole needs for a part.
     *
     * @param whole with its definitions, and without conditions
     */
    public static List<Expr> of(Formula part, Formula whole) {
        return part.conditions().stream()
                .flatMap(condition ->
                        Conditions.isOrder(condition) ? carried(condition, part.body(), whole) : Stream.of(condition))
                .toList();
    }

    private static Stream<Expr> carried(Expr condition, Expr part, Formula whole) {
        if (isTested(condition, part, whole.body())) {
            return Stream.empty();
        }
        List<Expr.Over> ranges = new ArrayList<>();
        Trees.forEach(whole.body(), node -> {
            if (node instanceof Expr.Over over
                    && over.kind() != Expr.Over.Kind.ROOT
                    && condition.names().contains(over.index())
                    && part.names().contains(over.index())
                    && !whole.names().contains(over.index())) {
                ranges.add(over);
            }
        });
        // An inner range may end at the index of an outer one, so it goes first.
        ranges.sort((a, b) -> Trees.size(a) - Trees.size(b));
        List<Expr> needed = List.of(condition);
        for (Expr.Over range : ranges) {
            needed = needed.stream()
                    .flatMap(each -> throughout(each, range).orElse(List.of(each)).stream())
                    .toList();
        }
        // A condition that fails on the range stays, and with it a name that has no value.
        return needed.contains(Expr.ZERO) ? Stream.of(condition) : needed.stream();
    }

    /** Whether the whole is a choice that takes the part only where the condition holds. */
    private static boolean isTested(Expr condition, Expr part, Expr whole) {
        if (!Trees.isCall(whole, Builtin.IF)) {
            return false;
        }
        List<Expr> choice = Trees.children(whole);
        Expr test = choice.get(0);
        boolean first = choice.get(1).equals(part);
        if (!Conditions.isOrder(test)
                || !choice.get(first ? 1 : 2).equals(part)
                || !choice.get(first ? 2 : 1).names().isEmpty()) {
            return false;
        }
        boolean strict = Trees.isCall(test, Builtin.GREATER) == first;
        return (strict || Trees.isCall(condition, Builtin.AT_LEAST))
                && gap(condition).equals(first ? gap(test) : reversedGap(test));
    }

    /** What makes an inequality hold over a range, if it is linear in the index. */
    private static Optional<List<Expr>> throughout(Expr condition, Expr.Over range) {
        String index = range.index();
        if (!Conditions.isOrder(condition) || !condition.names().contains(index)) {
            return Optional.empty();
        }
        Expr gap = gap(condition);
        boolean integral = range.kind() == Expr.Over.Kind.INTEGRAL;
        if (integral
                && range.body() instanceof Expr.Product product
                && product.factors().contains(Builtin.STEP.of(gap))) {
            return Optional.of(List.of());
        }
        if (Trees.anyMatch(gap, node -> !isArithmetic(node) && node.names().contains(index))) {
            return Optional.empty();
        }
        Expr slope = gap.derivative(index);
        if (slope.names().contains(index)) {
            return Optional.empty();
        }
        List<Expr> needed = new ArrayList<>();
        for (Expr end : List.of(range.from(), range.to())) {
            if (end.equals(INFINITY) || end.equals(INFINITY.negate())) {
                needed.add(Builtin.AT_LEAST.of(end.equals(INFINITY) ? slope : slope.negate(), Expr.ZERO));
            } else {
                // The value at an end does not count in an integral.
                Expr atEnd = integral ? Builtin.AT_LEAST.of(gap, Expr.ZERO) : condition;
                needed.add(atEnd.substitute(index, end));
            }
        }
        return range.from().equals(INFINITY.negate()) && range.to().equals(INFINITY)
                ? Optional.empty()
                : Optional.of(needed);
    }

    private static boolean isArithmetic(Expr node) {
        return node instanceof Expr.Name || node instanceof Expr.Sum || node instanceof Expr.Product;
    }

    private static Expr gap(Expr order) {
        return Trees.children(order).get(0).minus(Trees.children(order).get(1));
    }

    private static Expr reversedGap(Expr order) {
        return Trees.children(order).get(1).minus(Trees.children(order).get(0));
    }
}
