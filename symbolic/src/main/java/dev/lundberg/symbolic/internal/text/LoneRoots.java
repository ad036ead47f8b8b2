package dev.lundberg.symbolic.internal.text;

import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.internal.Scope;
import dev.lundberg.symbolic.internal.Trees;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** A family of one root is printed without its index, as R and not R[1], and read back with it. */
public final class LoneRoots {
    private LoneRoots() {}

    /** The families that have one root, and whose name stands for nothing else. */
    public static Set<String> of(Formula formula) {
        Set<String> lone = new HashSet<>();
        for (Definition definition : formula.definitions()) {
            if (definition instanceof Definition.Roots roots
                    && roots.last() == 1
                    && roots.side() != Definition.Side.ALL
                    && isAlone(roots, formula)) {
                lone.add(roots.family());
            }
        }
        return lone;
    }

    private static boolean isAlone(Definition.Roots roots, Formula formula) {
        String family = roots.family();
        Expr only = new Expr.Member(family, Expr.ONE);
        Predicate<Expr> other =
                node -> Trees.symbol(node).filter(family::equals).isPresent() && !node.equals(only);
        return !Scope.anyMatch(formula, other)
                && formula.label().filter(label -> Trees.anyMatch(label, other)).isEmpty()
                && formula.definitions().stream()
                        .noneMatch(d -> !d.equals(roots) && Scope.symbol(d).equals(family));
    }

    /** The formula with a name for each of these roots. It is only for printing. */
    public static Formula unindexed(Formula formula, Set<String> families) {
        Map<Expr, Expr> names = new HashMap<>();
        families.forEach(family -> names.put(new Expr.Member(family, Expr.ONE), Expr.name(family)));
        return names.isEmpty() ? formula : Scope.map(formula, part -> Trees.replace(part, names));
    }

    /** The formula with the first member of each family in the place of its name. */
    public static Formula indexed(Formula formula, Set<String> families) {
        Map<Expr, Expr> members = new HashMap<>();
        families.forEach(family -> members.put(Expr.name(family), new Expr.Member(family, Expr.ONE)));
        return members.isEmpty() ? formula : Scope.map(formula, part -> Trees.replace(part, members));
    }
}
