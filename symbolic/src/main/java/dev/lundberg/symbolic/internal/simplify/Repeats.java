package dev.lundberg.symbolic.internal.simplify;

import dev.lundberg.core.internal.Interruption;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.internal.Determinants;
import dev.lundberg.symbolic.internal.Names;
import dev.lundberg.symbolic.internal.Scope;
import dev.lundberg.symbolic.internal.Simplification;
import dev.lundberg.symbolic.internal.Trees;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Names what repeats in a formula. A part that recurs as it is becomes a constant; one that recurs with another index
 * becomes a family; and one that recurs with another symbol in one place becomes a function.
 */
final class Repeats {
    /** A clause must save this many symbols, and one with arguments twice as many. */
    private static final double LEAST_GAIN = 3.5;

    private static final double SHORTEST_PART = 2.5;

    /** A longer part is looked for only as it is, since trying each of its symbols takes the square of its length. */
    private static final double LONGEST_PATTERN = 70;

    private static final int MOST_CLAUSES = 14;

    /** A part with slots in it. Its one slot is an index if it is a family. */
    private record Pattern(Expr template, int slots, boolean family) {}

    private final Formula formula;
    private final Map<Pattern, Map<Expr, List<Expr>>> uses = new LinkedHashMap<>();
    private final Map<String, Pattern> patterns = new HashMap<>();
    private final Map<Pattern, Integer> counts = new HashMap<>();

    private Repeats(Formula formula) {
        this.formula = formula;
        Set<String> argument = formula.label().stream()
                .flatMap(label -> Trees.children(label).stream().limit(1))
                .flatMap(first -> first.names().stream())
                .collect(Collectors.toSet());
        visit(formula.body(), argument, Set.of());
        for (Definition definition : formula.definitions()) {
            Set<String> bound = new HashSet<>(Scope.dummies(definition));
            boolean member = definition instanceof Definition.Value value && value.target() instanceof Expr.Member;
            Set<String> indices = member ? Set.copyOf(bound) : Set.of();
            bound.addAll(argument);
            Scope.parts(definition).forEach(part -> visit(part, bound, indices));
        }
    }

    /** The formula with a name for each polynomial that has roots on both sides. */
    private static Formula withEquationsNamed(Formula formula) {
        Map<List<Object>, List<Definition.Roots>> byEquation = new LinkedHashMap<>();
        for (Definition definition : formula.definitions()) {
            if (definition instanceof Definition.Roots roots && Length.of(roots.polynomial()) > 2 * SHORTEST_PART + 1) {
                byEquation
                        .computeIfAbsent(List.of(roots.polynomial(), roots.variable()), key -> new ArrayList<>())
                        .add(roots);
            }
        }
        Set<String> taken = new HashSet<>(Scope.symbols(formula));
        formula.label().ifPresent(label -> taken.addAll(Trees.symbols(label)));
        List<Definition> definitions = new ArrayList<>(formula.definitions());
        byEquation.values().stream().filter(sides -> sides.size() > 1).forEach(sides -> {
            String name = Names.fresh(taken, "L", "P", "Q");
            taken.add(name);
            Expr call = Expr.function(name, Expr.name(sides.get(0).variable()));
            definitions.replaceAll(each -> sides.contains(each) ? Scope.map(each, polynomial -> call) : each);
            definitions.add(new Definition.Value(call, sides.get(0).polynomial()));
        });
        return Scope.rebuilt(formula, formula.body(), definitions, formula.conditions());
    }

    static Formula named(Formula formula) {
        Formula result = withEquationsNamed(formula);
        for (int round = 0; round < MOST_CLAUSES; round++) {
            Formula current = result;
            Optional<Formula> next =
                    new Repeats(current).best().filter(found -> Length.effort(found) < Length.effort(current) - 1);
            if (next.isEmpty()) {
                break;
            }
            result = next.get();
        }
        return result;
    }

    private static Expr slot(int k) {
        return Expr.name("slot__" + k);
    }

    private void visit(Expr expr, Set<String> bound, Set<String> indices) {
        Interruption.check();
        double length = Length.of(expr);
        if (length < SHORTEST_PART) {
            return;
        }
        if (expr instanceof Expr.Over over) {
            visit(over.body(), with(bound, over.index()), Trees.isLimit(over) ? indices : with(indices, over.index()));
        } else {
            Trees.children(expr).forEach(child -> visit(child, bound, indices));
        }
        boolean nameable = expr instanceof Expr.Sum
                || (expr instanceof Expr.Over && !Determinants.isRun(expr))
                || Trees.isSquareRoot(expr)
                || Trees.isCall(expr, Builtin.DETERMINANT)
                || (expr instanceof Expr.Product
                        && length > 2 * SHORTEST_PART
                        && Simplification.coefficient(expr).signum() > 0);
        if (nameable) {
            record(expr, bound, indices, length);
        }
    }

    private static Set<String> with(Set<String> names, String more) {
        return Stream.concat(names.stream(), Stream.of(more)).collect(Collectors.toSet());
    }

    private void record(Expr expr, Set<String> bound, Set<String> indices, double length) {
        List<Expr> needed =
                expr.names().stream().filter(bound::contains).map(Expr::name).toList();
        add(expr, needed, needed.size() == 1 && indices.contains(needed.get(0).toString()));
        if (length > LONGEST_PATTERN || length < 2 * SHORTEST_PART) {
            return;
        }
        Set<Expr> leaves = new LinkedHashSet<>();
        Set<Expr> numbers = new LinkedHashSet<>();
        Set<String> free = expr.names();
        Trees.forEach(expr, node -> {
            if (node instanceof Expr.Member member && member.index() instanceof Expr.Num) {
                leaves.add(node);
                numbers.add(member.index());
            } else if (node instanceof Expr.Name name && free.contains(name.name()) && !needed.contains(node)) {
                leaves.add(node);
            }
        });
        for (Expr leaf : leaves) {
            add(expr, Stream.concat(needed.stream(), Stream.of(leaf)).toList(), false);
        }
        for (Expr number : needed.isEmpty() ? numbers : Set.<Expr>of()) {
            Map<Expr, Expr> members = new HashMap<>();
            leaves.stream()
                    .filter(leaf ->
                            leaf instanceof Expr.Member member && member.index().equals(number))
                    .forEach(leaf -> members.put(leaf, new Expr.Member(((Expr.Member) leaf).family(), slot(0))));
            count(new Pattern(Trees.replace(expr, members), 1, true), expr, List.of(number));
        }
    }

    private void add(Expr expr, List<Expr> arguments, boolean family) {
        Map<Expr, Expr> slots = new HashMap<>();
        IntStream.range(0, arguments.size()).forEach(k -> slots.put(arguments.get(k), slot(k)));
        count(new Pattern(Trees.replace(expr, slots), arguments.size(), family), expr, arguments);
    }

    /** The expression as text in which the order of the factors in a product does not show. */
    private static String key(Expr expr) {
        Stream<String> parts = Trees.children(expr).stream().map(Repeats::key);
        return expr instanceof Expr.Product
                ? parts.sorted().collect(Collectors.joining("*", "(", ")"))
                : expr instanceof Expr.Sum
                        ? parts.collect(Collectors.joining("+", "(", ")"))
                        : expr instanceof Expr.Call call
                                ? call.function() + parts.toList().toString()
                                : expr.toString();
    }

    private void count(Pattern found, Expr use, List<Expr> arguments) {
        Pattern pattern = patterns.computeIfAbsent(found.family + key(found.template), text -> found);
        uses.computeIfAbsent(pattern, key -> new HashMap<>()).put(use, arguments);
        counts.merge(pattern, 1, Integer::sum);
    }

    private double gain(Pattern pattern) {
        int count = counts.getOrDefault(pattern, 0);
        double call = 1 + pattern.slots;
        return count < 2
                ? 0
                : (count - 1) * Length.of(pattern.template)
                        - (count + 1) * call
                        - LEAST_GAIN * (pattern.slots == 0 ? 1 : 2);
    }

    private Optional<Formula> best() {
        return uses.keySet().stream()
                .filter(pattern -> gain(pattern) > 0)
                .max(Comparator.comparingDouble(pattern -> gain(pattern) + (pattern.family ? 1 : 0)))
                .map(this::defined);
    }

    private Formula defined(Pattern pattern) {
        Set<String> taken = new HashSet<>(Scope.symbols(formula));
        formula.label().ifPresent(label -> taken.addAll(Trees.symbols(label)));
        String name = pattern.slots == 0 || pattern.family
                ? Names.fresh(taken, "a", "d", "A", "B", "K", "D", "E", "G", "H")
                : Names.fresh(taken, "g", "h", "w", "f", "q", "G", "H");
        Map<Expr, List<Expr>> found = Objects.requireNonNull(uses.get(pattern));
        Set<String> inTemplate = new HashSet<>(Trees.symbols(pattern.template));
        inTemplate.addAll(formula.names());
        inTemplate.add(name);
        Map<String, Expr> dummies = new LinkedHashMap<>();
        for (int k = 0; k < pattern.slots; k++) {
            int place = k;
            Set<Expr> given =
                    found.values().stream().map(each -> each.get(place)).collect(Collectors.toSet());
            Expr dummy = given.size() == 1 && given.iterator().next() instanceof Expr.Name same
                    ? same
                    : Expr.name(
                            pattern.family
                                    ? Names.fresh(inTemplate, "j", "i", "l")
                                    : Names.fresh(inTemplate, "s", "x", "z", "t"));
            inTemplate.add(dummy.toString());
            dummies.put(slot(k).toString(), dummy);
        }
        Function<List<Expr>, Expr> call = arguments -> arguments.isEmpty()
                ? Expr.name(name)
                : pattern.family ? new Expr.Member(name, arguments.get(0)) : new Expr.Applied(name, 0, arguments);
        Map<Expr, Expr> calls = new HashMap<>();
        found.forEach((use, arguments) -> calls.put(use, call.apply(arguments)));
        List<Definition> definitions = new ArrayList<>(formula.definitions().stream()
                .map(definition -> Scope.map(definition, part -> Trees.replace(part, calls)))
                .toList());
        definitions.add(
                new Definition.Value(call.apply(List.copyOf(dummies.values())), pattern.template.substitute(dummies)));
        return Scope.rebuilt(formula, Trees.replace(formula.body(), calls), definitions, formula.conditions());
    }
}
