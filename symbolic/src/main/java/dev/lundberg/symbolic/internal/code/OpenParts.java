package dev.lundberg.symbolic.internal.code;

import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.internal.MatrixNotation;
import dev.lundberg.symbolic.internal.Scope;
import dev.lundberg.symbolic.internal.Trees;
import dev.lundberg.symbolic.internal.simplify.Families;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** What a general formula leaves open that cannot be an argument of exported code: orders, laws, lists and matrices. */
final class OpenParts {
    private OpenParts() {}

    /** Refuses a formula that has any, and says what to give. */
    static void requireNone(Formula formula) {
        if (MatrixNotation.isUsedIn(formula)) {
            throw new UnsupportedQuestionException("no code is written for a formula in matrices; write the model with"
                    + " a definite law, whose parameters may be names, and ask for its usual formula");
        }
        List<String> parts = new ArrayList<>();
        Set<String> sizes = new TreeSet<>(Scope.sizes(formula));
        formula.definitions().forEach(each -> Scope.roots(each).ifPresent(roots -> sizes.addAll(degrees(roots))));
        sizes.retainAll(formula.names());
        if (!sizes.isEmpty()) {
            parts.add("its number of terms or roots depends on " + String.join(" and ", sizes)
                    + " (give a value, as in " + sizes.iterator().next() + " = 3)");
        }
        Set<String> families = new TreeSet<>(Families.open(formula));
        if (!families.isEmpty()) {
            parts.add("it does not define the members of " + String.join(" and ", families) + " (give a list)");
        }
        if (!formula.functions().isEmpty()) {
            parts.add("it has no definition of " + String.join(" and ", formula.functions())
                    + " (put a definite law or function in place of the unnamed one)");
        }
        if (!parts.isEmpty()) {
            throw new UnsupportedQuestionException("exported code takes only numbers, and this formula is general: "
                    + String.join("; ", parts) + ". The other names stay, as the code's arguments");
        }
    }

    /** The names in the exponents of the roots' variable. */
    private static Set<String> degrees(Definition.RootFamily roots) {
        Set<String> names = new TreeSet<>();
        Trees.forEach(roots.function(), node -> {
            if (node instanceof Expr.Power power && power.base().names().contains(roots.variable())) {
                names.addAll(power.exponent().names());
            }
        });
        return names;
    }
}
