package dev.lundberg.symbolic.internal;

import dev.lundberg.symbolic.Expr;
import java.util.Optional;
import java.util.Set;

/**
 * A variable of a polynomial: a name, or a subexpression such as exp(-a) that is taken as a whole. Variables sort as
 * they are printed in a product: Latin letters, Greek letters, other things, then the usual arguments s, t, u, x, y, z.
 */
public record Variable(Expr expr, String key) implements Comparable<Variable> {
    private static final Set<String> ARGUMENTS = Set.of("s", "t", "u", "x", "y", "z");

    public static Variable of(Expr expr) {
        String text = expr.toString();
        int rank;
        if (expr instanceof Expr.Name) {
            rank = ARGUMENTS.contains(text) ? 5 : Names.isGreek(text) ? 2 : 1;
        } else {
            rank = expr.names().isEmpty() && expr instanceof Expr.Power ? 0 : expr instanceof Expr.Member ? 3 : 4;
        }
        return new Variable(expr, rank + text);
    }

    public static Variable named(String name) {
        return of(Expr.name(name));
    }

    /** The radicand, if this is a square root. */
    public Optional<Expr> radicand() {
        return Trees.isSquareRoot(expr) ? Optional.of(((Expr.Power) expr).base()) : Optional.empty();
    }

    @Override
    public int compareTo(Variable that) {
        return key.compareTo(that.key);
    }
}
