package dev.lundberg.bridge;

import dev.lundberg.bridge.internal.symja.FromSymja;
import dev.lundberg.bridge.internal.symja.SymjaStart;
import dev.lundberg.bridge.internal.symja.ToSymja;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.internal.Conditions;
import dev.lundberg.symbolic.internal.Trees;
import org.matheclipse.core.interfaces.IExpr;

/**
 * Formulas to and from Symja's expressions. Symja takes a second or two to start, and nothing else in Lundberg starts
 * it. Both directions only translate: neither evaluates, and no name can become a Symja function other than a numeric
 * one.
 */
public final class Symja {
    private Symja() {}

    /** Starts Symja without its logging warnings. Call it before Symja's own classes, if you use those first. */
    public static void start() {
        SymjaStart.ensure();
    }

    /**
     * The formula as one expression. A name is Symja's symbol of that name, unless Symja would take it for something
     * else, as it does E or gamma. The k-th of n named roots is {@code LundbergRoot(polynomial, s, side, n, k)}, which
     * {@code N} evaluates, and conditions make a {@code ConditionalExpression}. Symja can neither differentiate nor
     * integrate that, so a formula with a label goes without the ranges of its single names, such as u ≥ 0.
     *
     * @param formula a formula, whose clauses are put in place, and its linear systems by Cramer's rule
     */
    public static IExpr toSymja(Formula formula) {
        start();
        return ToSymja.of(Conditions.without(
                formula,
                condition -> formula.label().isPresent()
                        && Trees.symbols(condition).size() == 1
                        && formula.names().containsAll(Trees.symbols(condition))));
    }

    /**
     * The symbol that {@link #toSymja} uses for a name. Symbols belong to the thread's current engine, so create your
     * engine before you call this.
     *
     * @param name a name as it stands in a formula
     */
    public static IExpr symbol(String name) {
        return toSymja(Formula.of(Expr.name(name)));
    }

    /**
     * The formula of an expression. A function that has no {@link dev.lundberg.symbolic.Builtin} is kept by its name:
     * it can be printed, and taken divided differences of, but not compiled.
     *
     * @param expression a scalar expression, evaluated or not, nested at most 200 deep
     * @throws dev.lundberg.core.InvalidInputException for what is no such expression, as a string, a list, or the
     *     determinant of a matrix that is not square
     * @throws dev.lundberg.core.UnsupportedQuestionException for a sum, product or integral without exactly one range
     *     with both its limits, and for a derivative in another argument than the first
     */
    public static Formula fromSymja(IExpr expression) {
        start();
        return FromSymja.of(expression);
    }
}
