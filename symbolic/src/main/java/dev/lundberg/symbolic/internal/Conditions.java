package dev.lundberg.symbolic.internal;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * The kinds of condition in a formula's "provided" clause. Beside a plain relation, a condition can say that a number
 * is whole, that a relation holds for each member of a family, or that two matrices make a phase-type law.
 */
public final class Conditions {
    private static final String PHASE_TYPE = "phasetype";

    private Conditions() {}

    /** That a number is one of 1, 2, 3, …. */
    public static Expr whole(Expr number) {
        return Builtin.EQUAL.of(number, Builtin.MAX.of(Expr.ONE, Builtin.FLOOR.of(number)));
    }

    /** The number of which the condition says that it is {@link #whole}. */
    public static Optional<Expr> wholeNumber(Expr condition) {
        return Trees.isCall(condition, Builtin.EQUAL)
                ? Optional.of(Trees.children(condition).get(0))
                        .filter(number -> whole(number).equals(condition))
                : Optional.empty();
    }

    /** That a relation holds for each index in a range. It is the product of the relation's truth values. */
    public static Expr forEach(String index, Expr first, Expr last, Expr relation) {
        return relation.names().contains(index)
                ? Trees.over(Expr.Over.Kind.PRODUCT, index, first, last, List.of(), relation)
                : relation;
    }

    /** The condition with its range, if it is one that {@link #forEach} makes. */
    public static Optional<Expr.Over> overRange(Expr condition) {
        return condition instanceof Expr.Over over
                        && over.kind() == Expr.Over.Kind.PRODUCT
                        && over.except().isEmpty()
                        && isRelation(over.body())
                ? Optional.of(over)
                : Optional.empty();
    }

    /** That a row and a generator make a phase-type law. It is checked when they are given their values. */
    public static Expr phaseType(Expr row, Expr generator) {
        return new Expr.Applied(PHASE_TYPE, 0, List.of(row, generator));
    }

    /** Whether the condition is one that {@link #phaseType} makes. */
    public static boolean isPhaseType(Expr condition) {
        return condition instanceof Expr.Applied call
                && call.function().equals(PHASE_TYPE)
                && call.arguments().size() == 2;
    }

    public static boolean isRelation(Expr expr) {
        return expr instanceof Expr.Call call && call.function().isRelation();
    }

    /** Whether the condition is an inequality, which only real numbers can meet. */
    public static boolean isOrder(Expr condition) {
        return Trees.isCall(condition, Builtin.GREATER) || Trees.isCall(condition, Builtin.AT_LEAST);
    }

    /** The name x, if the condition is x &gt; 0 or x ≥ 0, whichever the relation is. */
    public static Optional<String> signed(Expr condition, Builtin relation) {
        return Trees.isCall(condition, relation)
                        && Trees.children(condition).get(0) instanceof Expr.Name name
                        && Trees.children(condition).get(1).equals(Expr.ZERO)
                ? Optional.of(name.name())
                : Optional.empty();
    }

    /** The relations of a chain such as 0 ≤ q ≤ 1, or else the condition alone. */
    public static List<Expr> links(Expr condition) {
        return condition instanceof Expr.Product chain
                        && chain.factors().stream().allMatch(Conditions::isRelation)
                ? chain.factors()
                : List.of(condition);
    }

    /** The formula without some of its conditions. */
    public static Formula without(Formula formula, Predicate<Expr> dropped) {
        if (formula.conditions().stream().noneMatch(dropped)) {
            return formula;
        }
        Formula rest = Scope.rebuilt(
                formula,
                formula.body(),
                formula.definitions(),
                formula.conditions().stream().filter(dropped.negate()).toList());
        return formula.codedForm()
                .map(coded -> rest.codedAs(without(coded, dropped)))
                .orElse(rest);
    }

    /** The formula's analytic continuation in some names, on which its inequalities in them have no bearing. */
    public static Formula continued(Formula formula, Collection<String> complex) {
        return without(formula, condition -> isOrderIn(condition, complex));
    }

    /** Whether the condition is an inequality that holds one of some names. */
    public static boolean isOrderIn(Expr condition, Collection<String> names) {
        return isOrder(condition) && !Collections.disjoint(condition.names(), names);
    }

    /** Whether the condition is an upper bound on one name, which is then written first. */
    public static boolean isUpperBound(Expr condition) {
        return isOrder(condition)
                && Trees.children(condition).get(0) instanceof Expr.Num
                && Trees.children(condition).get(1) instanceof Expr.Name;
    }

    /** One condition as it is typed. */
    public static String text(Expr condition) {
        if (isUpperBound(condition)) {
            List<Expr> sides = Trees.children(condition);
            return sides.get(1) + (Trees.isCall(condition, Builtin.GREATER) ? " < " : " <= ") + sides.get(0);
        }
        return wholeNumber(condition)
                .map(number -> number + " = 1..infinity")
                .or(() -> overRange(condition)
                        .map(over -> over.body() + ", " + over.index() + " = " + over.from() + ".." + over.to()))
                .orElseGet(condition::toString);
    }

    /** The refusal of values at which a condition is false. */
    public static InvalidInputException broken(Expr condition) {
        return new InvalidInputException(
                "the formula holds only for " + text(condition) + ", which these values break");
    }
}
