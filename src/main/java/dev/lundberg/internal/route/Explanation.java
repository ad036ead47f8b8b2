package dev.lundberg.internal.route;

import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import java.util.List;
import java.util.function.Supplier;

/** Receives the steps of a derivation. The words are ours and plain; all mathematics goes in the formulas. */
@FunctionalInterface
public interface Explanation {
    void add(String words, List<Formula> formulas);

    default void add(String words, Formula... formulas) {
        add(words, List.of(formulas));
    }

    /** Adds a step, unless the question has no such formula. */
    default void addIfKnown(String words, Supplier<List<Formula>> formulas) {
        List<Formula> known;
        try {
            known = formulas.get();
        } catch (UnsupportedQuestionException none) {
            return;
        }
        add(words, known);
    }

    /** The equation left = right, without a "where" clause. */
    static Formula equation(Expr left, Expr right) {
        return Formula.of(right).labelled(left);
    }
}
