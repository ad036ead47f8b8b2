package dev.lundberg.symbolic.internal;

import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A function as a sum of modes, with the definitions that they use and the conditions under which they are distinct.
 */
public record Expansion(List<Mode> modes, List<Definition> definitions, List<Expr> conditions) {
    public static final Expansion EMPTY = new Expansion(List.of(), List.of(), List.of());

    public Expansion map(UnaryOperator<Mode> change) {
        return new Expansion(modes.stream().map(change).toList(), definitions, conditions);
    }

    public Expansion where(List<Definition> more) {
        return plus(new Expansion(List.of(), more, List.of()));
    }

    public Expansion plus(Expansion that) {
        return new Expansion(
                concat(modes, that.modes), concat(definitions, that.definitions), concat(conditions, that.conditions));
    }

    /** The first pole's mode alone. */
    public Expansion firstMode() {
        Mode first = modes.get(0);
        if (first instanceof Mode.Family family && family.member() instanceof Mode.Single member) {
            UnaryOperator<Expr> pick = expr -> expr.substitute(family.index(), Expr.of(family.first()));
            first = new Mode.Single(
                    pick.apply(member.pole()),
                    member.coefficients().stream().map(pick).toList());
        }
        return new Expansion(List.of(first), definitions, conditions);
    }

    public Formula inTime(Expr t) {
        return formula(mode -> mode.inTime(t));
    }

    /** The transform, in partial fractions. */
    public Formula inFrequency(Expr s) {
        return formula(mode -> mode.inFrequency(s));
    }

    private Formula formula(Function<Mode, Expr> writer) {
        return Formula.of(Expr.sum(modes.stream().map(writer).toList()))
                .provided(conditions)
                .where(definitions);
    }

    private static <T> List<T> concat(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
