package dev.lundberg.symbolic.internal.simplify;

import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Simplification;
import dev.lundberg.symbolic.internal.Trees;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Settles the comparisons in an expression that follow from what is known, and so drops the branches never taken. */
final class DeadBranches {
    /** The sides of a relation, as their difference: it is positive if strict, and else at least 0. */
    private record Fact(RationalFunction difference, boolean strict) {}

    private final List<Fact> facts;

    private DeadBranches(List<Fact> facts) {
        this.facts = facts;
    }

    static DeadBranches given(List<Expr> relations) {
        return new DeadBranches(relations.stream()
                .flatMap(relation -> Simplification.factors(relation).stream())
                .flatMap(relation -> fact(relation).stream())
                .toList());
    }

    private static Optional<Fact> fact(Expr relation) {
        List<Expr> sides = Trees.children(relation);
        boolean strict = Trees.isCall(relation, Builtin.GREATER);
        if (Trees.isCall(relation, Builtin.STEP)) {
            return fact(new Expr.Call(Builtin.AT_LEAST, List.of(sides.get(0), Expr.ZERO)));
        }
        return strict || Trees.isCall(relation, Builtin.AT_LEAST)
                ? Budget.attempt(
                        () -> new Fact(RationalFunction.from(sides.get(0).minus(sides.get(1))), strict))
                : Optional.empty();
    }

    Expr in(Expr expr) {
        if (Trees.isCall(expr, Builtin.IF)) {
            List<Expr> parts = Trees.children(expr);
            Expr condition = in(parts.get(0));
            Optional<Fact> holds = fact(condition);
            Expr yes = with(holds).in(parts.get(1));
            Expr no = with(holds.map(DeadBranches::opposite)).in(parts.get(2));
            return yes.equals(no) ? yes : Builtin.IF.of(condition, yes, no);
        }
        Expr node = Trees.mapChanged(expr, this::in);
        if (Trees.isCall(node, Builtin.MAX) || Trees.isCall(node, Builtin.MIN)) {
            List<Expr> parts = Trees.children(node);
            for (int greater = 0; greater < 2; greater++) {
                if (in(Builtin.AT_LEAST.of(parts.get(greater), parts.get(1 - greater)))
                        .equals(Expr.ONE)) {
                    return parts.get(Trees.isCall(node, Builtin.MAX) ? greater : 1 - greater);
                }
            }
        }
        return fact(node)
                .map(claim -> follows(claim) ? Expr.ONE : follows(opposite(claim)) ? Expr.ZERO : node)
                .orElse(node);
    }

    private DeadBranches with(Optional<Fact> more) {
        return new DeadBranches(Stream.concat(facts.stream(), more.stream()).toList());
    }

    private static Fact opposite(Fact fact) {
        return new Fact(fact.difference.negate(), !fact.strict);
    }

    /** A claim follows if it exceeds a fact, or 0, by a number that is not negative. */
    private boolean follows(Fact claim) {
        return Stream.concat(facts.stream(), Stream.of(new Fact(RationalFunction.ZERO, false)))
                .anyMatch(fact -> claim.difference
                        .minus(fact.difference)
                        .asNumber()
                        .filter(excess ->
                                excess.signum() > 0 || (excess.signum() == 0 && (fact.strict || !claim.strict)))
                        .isPresent());
    }
}
