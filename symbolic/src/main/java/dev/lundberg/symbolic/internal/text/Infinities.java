package dev.lundberg.symbolic.internal.text;

import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.internal.Names;
import dev.lundberg.symbolic.internal.Scope;
import dev.lundberg.symbolic.internal.Trees;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Reads the infinities of SymPy, Mathematica, Maxima and R. Each is also an ordinary name, so it is infinity only if it
 * gets no value and stands nowhere but at the end of a range, or as the point in a condition such as f(oo) = 0.
 */
public final class Infinities {
    private static final String MAXIMA_NEGATIVE = "minf";
    private static final List<String> WORDS = List.of("oo", "Infinity", "inf", "Inf", MAXIMA_NEGATIVE);

    private Infinities() {}

    /**
     * The formula with our own infinity.
     *
     * @param taken the names that have a value
     * @param found told each word that is read so
     */
    public static Formula read(Formula formula, Collection<String> taken, Consumer<String> found) {
        Formula result = formula;
        for (String word : WORDS) {
            if (!taken.contains(word) && holds(result, word)) {
                Formula inside = Scope.map(result, part -> rewritten(part, word));
                Formula read = result.label()
                        .map(label -> inside.labelled(rewritten(label, word)))
                        .orElse(inside);
                if (!holds(read, word) && !defines(result, word)) {
                    found.accept(word);
                    result = read;
                }
            }
        }
        return result;
    }

    /** The infinity, of either sign, that a point spells in another system's way. */
    public static Optional<Expr> point(Expr point, Collection<String> taken) {
        return WORDS.stream()
                .filter(word -> !taken.contains(word))
                .map(word -> atPoint(point, word))
                .filter(read -> !read.equals(point))
                .findFirst();
    }

    private static boolean holds(Formula formula, String word) {
        return Stream.concat(Scope.expressions(formula), formula.label().stream())
                .anyMatch(part -> Trees.anyMatch(part, Expr.name(word)::equals));
    }

    private static boolean defines(Formula formula, String word) {
        return formula.definitions().stream()
                .anyMatch(each ->
                        Scope.symbol(each).equals(word) || Scope.dummies(each).contains(word));
    }

    private static Expr rewritten(Expr expr, String word) {
        Expr inner = Trees.map(expr, child -> rewritten(child, word));
        if (inner instanceof Expr.Over over) {
            return Trees.over(
                    over.kind(),
                    over.index(),
                    atPoint(over.from(), word),
                    atPoint(over.to(), word),
                    over.except(),
                    over.body());
        }
        return inner instanceof Expr.Applied ? Trees.map(inner, argument -> atPoint(argument, word)) : inner;
    }

    private static Expr atPoint(Expr point, String word) {
        Expr name = Expr.name(word);
        Expr infinity = Expr.name(Names.INFINITY);
        return point.equals(name) || point.equals(name.negate())
                ? point.substitute(word, word.equals(MAXIMA_NEGATIVE) ? infinity.negate() : infinity)
                : point;
    }
}
