package dev.lundberg.symbolic.internal;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Renames the symbols that a formula defines. */
public final class Renaming {
    private Renaming() {}

    /** The formula with new names for whatever it defines that the other uses differently. */
    public static Formula apart(Formula formula, Formula other) {
        Set<String> theirs = Scope.symbols(other);
        Set<String> clashing = new LinkedHashSet<>();
        for (boolean grew = true; grew; ) {
            grew = false;
            for (Definition definition : formula.definitions()) {
                String symbol = Scope.symbol(definition);
                boolean same = definitionsOf(formula, symbol).equals(definitionsOf(other, symbol))
                        && Scope.parts(definition).stream()
                                .allMatch(part -> Collections.disjoint(Trees.symbols(part), clashing));
                grew |= theirs.contains(symbol) && !same && clashing.add(symbol);
            }
        }
        for (Definition definition : other.definitions()) {
            if (definition instanceof Definition.Value value
                    && value.target() instanceof Expr.Name name
                    && formula.names().contains(name.name())) {
                throw new InvalidInputException(
                        name + " is defined in one formula and free in the other; rename it first");
            }
        }
        Set<String> taken = new HashSet<>(theirs);
        taken.addAll(Scope.symbols(formula));
        Map<String, String> names = new HashMap<>();
        for (String defined : clashing) {
            // A function that is given by its transform changes its name with that.
            String symbol = ByTransform.function(definitionsOf(formula, defined).get(0), formula.definitions())
                    .orElse(defined);
            String name = Stream.of("_tilde", "_bar")
                    .map(symbol::concat)
                    .filter(n -> !taken.contains(n))
                    .findFirst()
                    .orElseGet(() -> Names.fresh(taken, symbol));
            taken.add(name);
            names.put(symbol, name);
            names.putIfAbsent(defined, name + ByTransform.HAT);
        }
        return rename(formula, names);
    }

    private static List<Definition> definitionsOf(Formula formula, String symbol) {
        return formula.definitions().stream()
                .filter(d -> Scope.symbol(d).equals(symbol))
                .toList();
    }

    public static Formula rename(Formula formula, Map<String, String> names) {
        return names.isEmpty()
                ? formula
                : Formula.of(rename(formula.body(), names))
                        .provided(formula.conditions().stream()
                                .map(c -> rename(c, names))
                                .toList())
                        .where(formula.definitions().stream()
                                .map(d -> rename(d, names))
                                .toList());
    }

    public static Definition rename(Definition definition, Map<String, String> names) {
        String symbol = names.getOrDefault(Scope.symbol(definition), Scope.symbol(definition));
        List<Expr> parts = Scope.parts(definition).stream()
                .map(part -> rename(part, names))
                .toList();
        if (definition instanceof Definition.Value value) {
            return new Definition.Value(rename(value.target(), names), parts.get(0));
        }
        return Scope.roots(definition)
                .map(roots -> Scope.withParts(roots, symbol, parts, roots.variable()))
                .orElseGet(() -> new Definition.LinearSystem(symbol, parts));
    }

    public static Expr rename(Expr expr, Map<String, String> names) {
        Expr inner = Trees.mapChanged(expr, child -> rename(child, names));
        String name = Trees.symbol(expr).map(names::get).orElse(null);
        if (name == null) {
            return inner;
        } else if (inner instanceof Expr.Member member) {
            return new Expr.Member(name, member.index());
        }
        return inner instanceof Expr.Applied call
                ? new Expr.Applied(name, call.order(), call.arguments())
                : Expr.name(name);
    }
}
