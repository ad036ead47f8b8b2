package dev.lundberg.symbolic.internal.text;

import dev.lundberg.core.internal.Spelling;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.internal.MatrixNotation;
import dev.lundberg.symbolic.internal.Names;
import dev.lundberg.symbolic.internal.Scope;
import dev.lundberg.symbolic.internal.Trees;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Tells the calls that were meant to be of a known function from those of an unnamed one. An unnamed law or penalty is
 * spelt as papers spell it, with one Latin or Greek letter and its suffixes, as in f, p_hat and omega_1.
 */
public final class UnknownFunctions {
    private static final Set<String> MATRIX_OPERATORS =
            Set.of(MatrixNotation.PRODUCT, MatrixNotation.INVERSE, MatrixNotation.LEAST_SOLUTION);

    private UnknownFunctions() {}

    /** One sentence for each function that has a word for its name and no definition. */
    public static List<String> notes(Formula formula) {
        Set<String> open = new HashSet<>(formula.functions());
        // The left side of an equation holds its unknown.
        formula.label().map(Trees::symbols).ifPresent(open::removeAll);
        Set<String> notes = new LinkedHashSet<>();
        Scope.expressions(formula)
                .forEach(part -> Trees.forEach(part, node -> {
                    if (node instanceof Expr.Applied call && open.contains(call.function()) && isWord(call, formula)) {
                        notes.add(note(call));
                    }
                }));
        return List.copyOf(notes);
    }

    private static boolean isWord(Expr.Applied call, Formula formula) {
        String name = call.function();
        String stem = name.split("[_\\d]", -1)[0];
        // The transform of a law may stand without its density, and a moment beside either.
        boolean law = Stream.of("_hat", "_bar", "_tilde").anyMatch(name::contains)
                || Scope.symbols(formula).stream().anyMatch(other -> other.startsWith(name + "_"));
        return stem.length() > 1 && !Names.spellsGreek(stem) && !law && !MATRIX_OPERATORS.contains(name);
    }

    private static String note(Expr.Applied call) {
        String name = call.function();
        if (ForeignOperators.takesRange(name)) {
            return name + " has no value without a range; write one as in " + name + "(f, x = 0..1)";
        }
        List<Integer> counts = ExprParser.arities(name);
        if (!counts.isEmpty() && !counts.contains(call.arguments().size())) {
            return name + " is known with "
                    + counts.stream().map(String::valueOf).collect(Collectors.joining(" or "))
                    + " argument(s), not with " + call.arguments().size() + ", so " + call + " has no value";
        }
        return name + " is not a known function, so it has no value"
                + nearest(name).map(near -> "; did you mean '" + near + "'?").orElse("");
    }

    /** Letters in the wrong order are the likeliest slip. R's dgamma and pexp are no slips for gamma and exp. */
    private static Optional<String> nearest(String name) {
        List<String> known = ExprParser.spellings();
        return known.stream()
                .filter(other -> letters(other).equals(letters(name)))
                .findFirst()
                .or(() -> Spelling.nearest(name, known))
                .filter(near -> !name.matches("[dpqr]?" + near));
    }

    private static List<Integer> letters(String word) {
        return word.chars().sorted().boxed().toList();
    }
}
