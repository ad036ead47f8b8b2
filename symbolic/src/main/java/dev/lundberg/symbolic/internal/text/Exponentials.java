package dev.lundberg.symbolic.internal.text;

import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.internal.Scope;
import dev.lundberg.symbolic.internal.Trees;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Reads the powers of a name, such as e, as exponentials. */
public final class Exponentials {
    private Exponentials() {}

    /** Whether a free name is only ever raised to powers, of which some exponent passes a test. */
    public static boolean isOnlyBase(Formula formula, String name, Predicate<Expr> exponent) {
        return Stream.concat(Scope.expressions(formula), formula.label().stream())
                        .anyMatch(part -> hasPower(part, name, exponent))
                && isFree(formula, name)
                && !isFree(rewritten(formula, name), name);
    }

    private static boolean isFree(Formula formula, String name) {
        return formula.names().contains(name)
                || formula.label().filter(label -> label.names().contains(name)).isPresent();
    }

    /** The formula with exp(f) for each power name^f, in its label and its clauses too. */
    public static Formula rewritten(Formula formula, String name) {
        Formula read = Scope.map(formula, part -> rewritten(part, name));
        return formula.label()
                .map(label -> read.labelled(rewritten(label, name)))
                .orElse(read);
    }

    /** Whether the expression has a power of the name whose exponent passes a test. */
    private static boolean hasPower(Expr expr, String name, Predicate<Expr> exponent) {
        return Trees.anyMatch(
                expr,
                node -> node instanceof Expr.Power power
                        && power.base().equals(Expr.name(name))
                        && exponent.test(power.exponent()));
    }

    /** The expression with exp(f) for each power name^f. */
    public static Expr rewritten(Expr expr, String name) {
        if (expr instanceof Expr.Power power && power.base().equals(Expr.name(name))) {
            return rewritten(power.exponent(), name).exp();
        }
        return Trees.map(expr, child -> rewritten(child, name));
    }
}
