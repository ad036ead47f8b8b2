package dev.lundberg.symbolic.internal.text;

import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.internal.Trees;
import java.util.function.Predicate;

/** Reads the powers of a name, such as e, as exponentials. */
public final class Exponentials {
    private Exponentials() {}

    /** Whether the expression has a power of the name whose exponent passes a test. */
    public static boolean hasPower(Expr expr, String name, Predicate<Expr> exponent) {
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
