package dev.lundberg.symbolic.internal.simplify;

import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.internal.ByTransform;
import dev.lundberg.symbolic.internal.Names;
import dev.lundberg.symbolic.internal.Renaming;
import dev.lundberg.symbolic.internal.Scope;
import dev.lundberg.symbolic.internal.Trees;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Gives one name to what a formula defines twice, and the plainest name to what is left. */
final class Synonyms {
    private static final List<String> MARKS = List.of("_tilde", "_bar");

    private Synonyms() {}

    /**
     * The formula with equal clauses merged.
     *
     * @param equal whether two of the formula's constants have the same value. No algebra tells which root is which.
     */
    static Formula merged(Formula formula, BiPredicate<Expr, Expr> equal) {
        List<String> symbols =
                formula.definitions().stream().map(Scope::symbol).distinct().toList();
        for (int i = 0; i < symbols.size(); i++) {
            for (int k = 0; k < i; k++) {
                Optional<Formula> fewer = merged(formula, symbols.get(k), symbols.get(i), equal);
                if (fewer.isPresent()) {
                    return merged(fewer.get(), equal);
                }
            }
        }
        return formula;
    }

    private static Optional<Formula> merged(
            Formula formula, String first, String second, BiPredicate<Expr, Expr> equal) {
        List<Definition> ones = Clauses.of(formula, first);
        List<Definition> others = Clauses.of(formula, second);
        if (ones.equals(others.stream()
                .map(each -> Renaming.rename(each, Map.of(second, first)))
                .toList())) {
            return Optional.of(renamed(formula, others, second, first));
        }
        List<Expr> mine = roots(ones);
        List<Expr> theirs = roots(others);
        if (mine.isEmpty()
                || mine.size() != theirs.size()
                || !IntStream.range(0, mine.size()).allMatch(k -> equal.test(mine.get(k), theirs.get(k)))) {
            return Optional.empty();
        }
        // A root that is written out is kept before one that is only named.
        boolean swap = ones.get(0) instanceof Definition.Roots && !(others.get(0) instanceof Definition.Roots);
        String kept = swap ? second : first;
        String dropped = swap ? first : second;
        if (Clauses.of(formula, kept).stream()
                .flatMap(each -> Scope.parts(each).stream())
                .anyMatch(part -> Trees.mentions(part, dropped))) {
            return Optional.empty();
        }
        Map<Expr, Expr> same = new HashMap<>();
        IntStream.range(0, mine.size())
                .forEach(k -> same.put((swap ? mine : theirs).get(k), (swap ? theirs : mine).get(k)));
        if (mine.size() > 1
                && same.entrySet().stream()
                        .allMatch(pair -> Trees.children(pair.getKey()).equals(Trees.children(pair.getValue())))) {
            return Optional.of(renamed(formula, swap ? ones : others, dropped, kept));
        }
        return Clauses.isIndexed(formula, dropped)
                ? Optional.empty()
                : Optional.of(Scope.map(formula, part -> Trees.replace(part, same)));
    }

    private static Formula renamed(Formula formula, List<Definition> dropped, String old, String name) {
        Map<String, String> names = Map.of(old, name);
        return Scope.rebuilt(
                formula,
                Renaming.rename(formula.body(), names),
                formula.definitions().stream()
                        .filter(each -> !dropped.contains(each))
                        .map(each -> Renaming.rename(each, names))
                        .toList(),
                formula.conditions().stream()
                        .map(each -> Renaming.rename(each, names))
                        .toList());
    }

    /** The members of a family of roots, in order; none if the definitions are of something else. */
    private static List<Expr> roots(List<Definition> definitions) {
        if (definitions.stream().noneMatch(Clauses::isRoot)
                || definitions.stream()
                        .anyMatch(each -> each instanceof Definition.Value
                                && !Scope.dummies(each).isEmpty())) {
            return List.of();
        }
        return definitions.stream()
                .flatMap(each -> each instanceof Definition.Roots roots
                        ? IntStream.rangeClosed(roots.first(), roots.last())
                                .<Expr>mapToObj(k -> new Expr.Member(roots.family(), Expr.of(k)))
                        : Stream.of(((Definition.Value) each).target()))
                .toList();
    }

    /** A family of one value loses its index, and a name loses a mark that tells it from nothing. */
    static Formula plainNames(Formula formula) {
        Formula result = formula;
        for (String symbol :
                formula.definitions().stream().map(Scope::symbol).distinct().toList()) {
            List<Definition> own = Clauses.of(result, symbol);
            Set<String> taken = new HashSet<>(Scope.symbols(result));
            result.label().ifPresent(label -> taken.addAll(Trees.symbols(label)));
            if (own.size() == 1
                    && own.get(0) instanceof Definition.Value value
                    && value.target() instanceof Expr.Member
                    && !Clauses.isIndexed(result, symbol)
                    && Scope.dummies(value).isEmpty()
                    && !Scope.anyMatch(result, Expr.name(symbol)::equals)) {
                Map<Expr, Expr> name = Map.of(value.target(), Expr.name(symbol));
                result = Scope.rebuilt(
                        result,
                        Trees.replace(result.body(), name),
                        result.definitions().stream()
                                .map(each -> each.equals(value)
                                        ? new Definition.Value(Expr.name(symbol), value.value())
                                        : Scope.map(each, part -> Trees.replace(part, name)))
                                .toList(),
                        result.conditions().stream()
                                .map(part -> Trees.replace(part, name))
                                .toList());
            }
            for (String mark : MARKS) {
                String plain = symbol.endsWith(mark) ? symbol.substring(0, symbol.length() - mark.length()) : symbol;
                if (!taken.contains(plain)) {
                    result = renamed(result, List.of(), symbol, plain);
                }
            }
        }
        return result;
    }

    /** The clauses in the order in which a reader meets their symbols, with the roots and their equation last. */
    static Formula ordered(Formula formula) {
        List<String> met = new ArrayList<>(Trees.symbols(formula.body()));
        for (int i = 0; i < met.size(); i++) {
            if (Clauses.of(formula, met.get(i)).isEmpty()
                    && !Clauses.of(formula, met.get(i) + ByTransform.HAT).isEmpty()) {
                met.add(i + 1, met.get(i) + ByTransform.HAT);
            }
            Clauses.of(formula, met.get(i)).stream()
                    .flatMap(each -> Scope.parts(each).stream())
                    .flatMap(part -> Trees.symbols(part).stream())
                    .distinct()
                    .filter(symbol -> !met.contains(symbol))
                    .toList()
                    .forEach(met::add);
        }
        Set<String> roots = new HashSet<>();
        Set<String> inEquations = new HashSet<>();
        for (Definition definition : formula.definitions()) {
            if (Clauses.isRoot(definition)
                    || definition instanceof Definition.RootFamily
                    || Simplifier.isInExponent(definition, formula)) {
                roots.add(Scope.symbol(definition));
                Scope.used(Scope.parts(definition).get(0), List.of(), formula.definitions())
                        .forEach(used -> inEquations.add(Scope.symbol(used)));
            }
        }
        List<Definition> definitions = new ArrayList<>(formula.definitions());
        definitions.sort(Comparator.<Definition>comparingInt(each ->
                        roots.contains(Scope.symbol(each)) ? 1 : inEquations.contains(Scope.symbol(each)) ? 2 : 0)
                .thenComparing(each -> roots.contains(Scope.symbol(each)) && Names.isGreek(Scope.symbol(each)))
                .thenComparingInt(each -> met.indexOf(Scope.symbol(each))));
        return Scope.rebuilt(formula, formula.body(), definitions, formula.conditions());
    }
}
