package dev.lundberg.bridge.internal;

import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.internal.Simplification;
import dev.lundberg.symbolic.internal.Trees;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;

/** Multiplies out the products of sums in an expression. */
public final class Brackets {
    private Brackets() {}

    /** The terms of an expression, once the brackets that a test picks are multiplied out. */
    public static List<Expr> opened(Expr expr, Predicate<Expr> chosen) {
        List<Expr> terms = new ArrayList<>();
        for (Expr term : Simplification.terms(expr)) {
            Optional<Expr> bracket = Simplification.factors(term).stream()
                    .filter(factor -> factor instanceof Expr.Sum && chosen.test(factor))
                    .findFirst();
            if (bracket.isPresent()) {
                Expr others = term.divide(bracket.get());
                Simplification.terms(bracket.get()).forEach(part -> terms.addAll(opened(others.times(part), chosen)));
            } else {
                terms.add(term);
            }
        }
        return terms;
    }

    /** How many terms there would be with all brackets multiplied out. */
    static double count(Expr expr) {
        DoubleStream counts = Trees.children(expr).stream().mapToDouble(Brackets::count);
        return expr instanceof Expr.Sum
                ? counts.sum()
                : expr instanceof Expr.Product ? counts.reduce(1, (a, b) -> a * b) : 1;
    }
}
