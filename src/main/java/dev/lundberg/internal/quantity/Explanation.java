package dev.lundberg.internal.quantity;

import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import java.util.List;

/** Receives the steps of a derivation. The words are ours and plain; all mathematics goes in the formulas. */
@FunctionalInterface
public interface Explanation {
    void add(String words, List<Formula> formulas);

    default void add(String words, Formula... formulas) {
        add(words, List.of(formulas));
    }

    /** The equation left = right, without a "where" clause. */
    static Formula equation(Expr left, Expr right) {
        return Formula.of(right).labelled(left);
    }
}
