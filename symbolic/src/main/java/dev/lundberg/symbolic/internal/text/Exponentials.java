package dev.lundberg.symbolic.internal.text;

import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.internal.Trees;
import java.util.Collections;
import java.util.Set;

/** Reads the powers of a name, such as e, as exponentials. */
public final class Exponentials {
    private Exponentials() {}

    /** The expression with exp(f) for each power name^f whose exponent holds one of the variables. */
    public static Expr rewritten(Expr expr, String name, Set<String> variables) {
        if (expr instanceof Expr.Power power
                && power.base().equals(Expr.name(name))
                && !Collections.disjoint(power.exponent().names(), variables)) {
            return rewritten(power.exponent(), name, variables).exp();
        }
        return Trees.map(expr, child -> rewritten(child, name, variables));
    }
}
