package dev.lundberg.symbolic.internal;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** What a formula's definitions bind, use and leave free. */
public final class Scope {
    private Scope() {}

    /** The name, family or function that is defined. */
    public static String symbol(Definition definition) {
        if (definition instanceof Definition.Value value) {
            return Trees.symbol(value.target()).orElseThrow();
        }
        return definition instanceof Definition.LinearSystem system
                ? system.family()
                : roots(definition).orElseThrow().family();
    }

    /** The definition as one of roots, whether their number is a name or not. */
    public static Optional<Definition.RootFamily> roots(Definition definition) {
        if (definition instanceof Definition.Roots roots) {
            return Optional.of(new Definition.RootFamily(
                    roots.family(),
                    roots.first(),
                    Expr.of(roots.last()),
                    roots.negated(),
                    roots.side(),
                    roots.polynomial(),
                    roots.variable()));
        }
        return definition instanceof Definition.RootFamily family ? Optional.of(family) : Optional.empty();
    }

    /** The definition of some roots with other parts: {@link Definition.Roots} if the last index is a number. */
    public static Definition withParts(Definition.RootFamily roots, String family, List<Expr> parts, String variable) {
        Expr last = parts.size() > 1 ? parts.get(1) : roots.last();
        if (!last.names().isEmpty()) {
            return new Definition.RootFamily(
                    family, roots.first(), last, roots.negated(), roots.side(), parts.get(0), variable);
        }
        int count = last.asNumber().map(k -> k.asInt().orElse(0)).orElse(0);
        if (count < 1 || count < roots.first() - 1) {
            throw new InvalidInputException(
                    "the number of the roots " + family + " must be a positive whole number, not " + last);
        }
        // No root is left, and nothing uses this definition.
        return count < roots.first()
                ? new Definition.Value(Expr.name("no__root"), Expr.ZERO)
                : new Definition.Roots(
                        family, roots.first(), count, roots.negated(), roots.side(), parts.get(0), variable);
    }

    public static List<Expr> parts(Definition definition) {
        if (definition instanceof Definition.Value value) {
            return List.of(value.value());
        }
        if (definition instanceof Definition.RootFamily roots) {
            return List.of(roots.function(), roots.last());
        }
        return definition instanceof Definition.Roots roots
                ? List.of(roots.polynomial())
                : ((Definition.LinearSystem) definition).equations();
    }

    /** The names that only have a meaning inside the definition, as j in C[j]. */
    public static List<String> dummies(Definition definition) {
        if (definition instanceof Definition.Value value) {
            return value.target() instanceof Expr.Name
                    ? List.of()
                    : List.copyOf(value.target().names());
        }
        return roots(definition).map(roots -> List.of(roots.variable())).orElse(List.of());
    }

    /** The definition with each of its {@link #parts} changed. */
    public static Definition map(Definition definition, UnaryOperator<Expr> change) {
        if (definition instanceof Definition.Value value) {
            return new Definition.Value(value.target(), change.apply(value.value()));
        } else if (definition instanceof Definition.Roots roots) {
            return withPolynomial(roots, roots.family(), change.apply(roots.polynomial()), roots.variable());
        } else if (definition instanceof Definition.RootFamily roots) {
            return withParts(
                    roots, roots.family(), parts(roots).stream().map(change).toList(), roots.variable());
        }
        return new Definition.LinearSystem(
                symbol(definition),
                parts(definition).stream()
                        .<Expr>map(equation -> new Expr.Call(
                                Builtin.EQUAL,
                                Trees.children(equation).stream().map(change).toList()))
                        .toList());
    }

    /** The formula with its body, its conditions and the parts of its definitions changed. */
    public static Formula map(Formula formula, UnaryOperator<Expr> change) {
        List<Expr> conditions = conditions(formula, change);
        return rebuilt(
                formula,
                change.apply(formula.body()),
                formula.definitions().stream().map(d -> map(d, change)).toList(),
                conditions);
    }

    private static List<Expr> conditions(Formula formula, UnaryOperator<Expr> change) {
        List<Expr> conditions = new ArrayList<>();
        for (Expr condition : formula.conditions()) {
            conditions.add(change.apply(condition));
            if (conditions.contains(Expr.ZERO)) {
                throw Conditions.broken(condition);
            }
        }
        return conditions;
    }

    /** Another form of the same function, with the label and the decimal form of this one. */
    public static Formula rebuilt(Formula formula, Expr body, List<Definition> definitions, List<Expr> conditions) {
        Formula plain = Formula.of(body).provided(conditions).where(definitions);
        Formula labelled = formula.label().map(plain::labelled).orElse(plain);
        return formula.approximation().map(labelled::approximately).orElse(labelled);
    }

    /** The body, the parts of the definitions, and the conditions. */
    public static Stream<Expr> expressions(Formula formula) {
        return Stream.of(
                        Stream.of(formula.body()),
                        formula.definitions().stream().flatMap(d -> parts(d).stream()),
                        formula.conditions().stream())
                .flatMap(parts -> parts);
    }

    /** Whether the first member of the family is the root 0, so that these are the others. */
    public static boolean followsZero(String family, Formula formula) {
        return formula.definitions().contains(new Definition.Value(new Expr.Member(family, Expr.ONE), Expr.ZERO));
    }

    /** Whether any part of the formula passes a test. */
    public static boolean anyMatch(Formula formula, Predicate<Expr> test) {
        return expressions(formula).anyMatch(part -> Trees.anyMatch(part, test));
    }

    /** Those of the definitions that the body or the conditions need, in the order given. */
    public static List<Definition> used(Expr body, List<Expr> conditions, List<Definition> definitions) {
        Set<String> needed = new HashSet<>(Trees.symbols(body));
        conditions.forEach(condition -> needed.addAll(Trees.symbols(condition)));
        Set<Definition> kept = Collections.newSetFromMap(new IdentityHashMap<>());
        for (boolean grew = true; grew; ) {
            grew = false;
            for (Definition definition : definitions) {
                boolean wanted = needed.contains(symbol(definition))
                        || ByTransform.function(definition, definitions)
                                .filter(needed::contains)
                                .isPresent();
                if (wanted && kept.add(definition)) {
                    parts(definition).forEach(part -> needed.addAll(Trees.symbols(part)));
                    grew = true;
                }
            }
        }
        return definitions.stream().filter(kept::contains).toList();
    }

    public static Set<String> freeNames(Formula formula) {
        Set<String> names = new LinkedHashSet<>(formula.body().names());
        for (Definition definition : formula.definitions()) {
            List<String> dummies = dummies(definition);
            parts(definition).stream()
                    .flatMap(part -> part.names().stream())
                    .filter(name -> !dummies.contains(name))
                    .forEach(names::add);
        }
        formula.conditions().forEach(condition -> names.addAll(condition.names()));
        for (Definition definition : formula.definitions()) {
            if (definition instanceof Definition.Value value && value.target() instanceof Expr.Name name) {
                names.remove(name.name());
            }
        }
        return Collections.unmodifiableSet(names);
    }

    public static Set<String> unknownFunctions(Formula formula) {
        Set<String> functions = new LinkedHashSet<>();
        Stream.concat(Stream.of(formula.body()), formula.definitions().stream().flatMap(d -> parts(d).stream()))
                .forEach(part -> Trees.forEach(part, node -> {
                    if (node instanceof Expr.Applied call) {
                        functions.add(call.function());
                    }
                }));
        for (Definition definition : formula.definitions()) {
            functions.remove(symbol(definition));
            ByTransform.function(definition, formula.definitions()).ifPresent(functions::remove);
        }
        return Collections.unmodifiableSet(functions);
    }

    /** The free names in the limits of sums, in indices and in orders, which take whole values. */
    public static Set<String> sizes(Formula formula) {
        Set<String> names = new LinkedHashSet<>();
        expressions(formula)
                .forEach(part -> Trees.forEach(part, node -> {
                    boolean counted = node instanceof Expr.Over over
                            && over.kind() != Expr.Over.Kind.INTEGRAL
                            && over.kind() != Expr.Over.Kind.ROOT;
                    if (counted
                            || node instanceof Expr.Member
                            || Trees.isCall(node, Builtin.DERIVATIVE)
                            || Trees.isCall(node, Builtin.CONVOLUTION)) {
                        List<Expr> parts = Trees.children(node);
                        parts.subList(node instanceof Expr.Member ? 0 : 1, parts.size())
                                .forEach(limit -> names.addAll(limit.names()));
                    }
                }));
        formula.definitions()
                .forEach(each ->
                        roots(each).ifPresent(roots -> names.addAll(roots.last().names())));
        names.retainAll(formula.names());
        return names;
    }

    /** The formula with those of some values put in that are {@link #sizes}. */
    public static Formula sized(Formula formula, Map<String, Rational> values) {
        Map<String, Expr> sizes = new HashMap<>();
        sizes(formula).stream()
                .filter(values::containsKey)
                .forEach(name -> sizes.put(name, Expr.of(Objects.requireNonNull(values.get(name)))));
        return sizes.isEmpty() ? formula : formula.substitute(sizes);
    }

    /** Every symbol that is written anywhere in the formula. */
    public static Set<String> symbols(Formula formula) {
        Set<String> symbols = new HashSet<>(Trees.symbols(formula.body()));
        formula.conditions().forEach(condition -> symbols.addAll(Trees.symbols(condition)));
        for (Definition definition : formula.definitions()) {
            symbols.add(symbol(definition));
            symbols.addAll(dummies(definition));
            parts(definition).forEach(part -> symbols.addAll(Trees.symbols(part)));
        }
        return symbols;
    }

    public static Formula substitute(Formula formula, Map<String, ? extends Expr> given) {
        Map<String, Expr> values = new HashMap<>(given);
        for (Definition definition : formula.definitions()) {
            String defined = symbol(definition);
            if (definition instanceof Definition.Value value && value.target() instanceof Expr.Name) {
                values.remove(defined);
                if (values.values().stream().anyMatch(other -> other.names().contains(defined))) {
                    throw new InvalidInputException("the formula already defines " + defined + "; use another name");
                }
            }
        }
        List<Expr> conditions = conditions(formula, condition -> condition.substitute(values));
        Formula result = Formula.of(formula.body().substitute(values))
                .provided(conditions)
                .where(formula.definitions().stream()
                        .map(d -> substitute(d, values))
                        .toList());
        if (formula.label().isPresent()) {
            result = result.labelled(formula.label().get().substitute(values));
        }
        boolean renaming = values.values().stream().allMatch(Expr.Name.class::isInstance);
        return renaming && formula.approximation().isPresent()
                ? result.approximately(formula.approximation().get().substitute(values))
                : result;
    }

    private static Definition substitute(Definition definition, Map<String, Expr> outer) {
        Map<String, Expr> values = new HashMap<>(outer);
        List<String> dummies = dummies(definition);
        dummies.forEach(values::remove);
        Map<String, Expr> renamed = new HashMap<>();
        for (String dummy : dummies) {
            renamed.put(dummy, Expr.name(Trees.rebind(dummy, parts(definition).get(0), values)));
        }
        if (definition instanceof Definition.Value value) {
            return new Definition.Value(
                    value.target().substitute(renamed), value.value().substitute(values));
        }
        List<Expr> parts =
                parts(definition).stream().map(e -> e.substitute(values)).toList();
        return roots(definition)
                .map(roots -> withParts(roots, roots.family(), parts, String.valueOf(renamed.get(roots.variable()))))
                .orElseGet(() -> new Definition.LinearSystem(symbol(definition), parts));
    }

    public static Definition.Roots withPolynomial(
            Definition.Roots roots, String family, Expr polynomial, String variable) {
        return new Definition.Roots(
                family, roots.first(), roots.last(), roots.negated(), roots.side(), polynomial, variable);
    }
}
