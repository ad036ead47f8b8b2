package dev.lundberg.symbolic.internal.simplify;

import dev.lundberg.core.Rational;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.internal.ByTransform;
import dev.lundberg.symbolic.internal.Determinants;
import dev.lundberg.symbolic.internal.Names;
import dev.lundberg.symbolic.internal.Scope;
import dev.lundberg.symbolic.internal.Trees;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Puts the clauses of a formula in place, and its sums and products written out. */
public final class Clauses {
    /** A formula of more symbols would be past what the algebra takes. */
    private static final int LONGEST_EXPOSED = 100_000;

    private Clauses() {}

    /** The definitions of one name, family or function. */
    public static List<Definition> of(Formula formula, String symbol) {
        return formula.definitions().stream()
                .filter(definition -> Scope.symbol(definition).equals(symbol))
                .toList();
    }

    /** Whether the definition is of a root: one that is named as such, or a constant with a square root. */
    static boolean isRoot(Definition definition) {
        return definition instanceof Definition.Roots
                || (definition instanceof Definition.Value value
                        && Scope.dummies(value).isEmpty()
                        && Trees.anyMatch(value.value(), Trees::isSquareRoot)
                        && !Trees.anyMatch(value.value(), node -> Trees.isCall(node, Builtin.EXP)));
    }

    /** The formula with a value in place wherever it is used; as it was, if a name in the value would be captured. */
    static Formula inline(Formula formula, Definition.Value value) {
        Set<String> free = new HashSet<>(value.value().names());
        Scope.dummies(value).forEach(free::remove);
        String symbol = Scope.symbol(value);
        boolean general =
                value.target() instanceof Expr.Member && !Scope.dummies(value).isEmpty();
        if ((general
                        && (Trees.mentions(value.value(), symbol)
                                || of(formula, symbol).size() > 1))
                || ByTransform.givesFunction(value, formula)) {
            return formula;
        }
        List<Definition> definitions = new ArrayList<>();
        for (Definition definition : formula.definitions()) {
            boolean uses = Scope.parts(definition).stream().anyMatch(part -> Trees.mentions(part, symbol))
                    && !Scope.dummies(definition).contains(symbol);
            if (uses && !Collections.disjoint(free, Scope.dummies(definition))) {
                return formula;
            }
            definitions.add(uses ? Scope.map(definition, part -> inline(part, value)) : definition);
        }
        return pruned(Scope.rebuilt(
                formula,
                inline(formula.body(), value),
                definitions,
                formula.conditions().stream().map(part -> inline(part, value)).toList()));
    }

    private static Expr inline(Expr expr, Definition.Value value) {
        if (expr instanceof Expr.Over over && Trees.mentions(over.body(), Scope.symbol(value))) {
            if (value.target().equals(Expr.name(over.index()))) {
                return expr;
            } else if (value.value().names().contains(over.index())
                    && !Scope.dummies(value).contains(over.index())) {
                Set<String> taken = new HashSet<>(Trees.symbols(over));
                taken.addAll(Trees.symbols(value.value()));
                String index = Names.fresh(taken, "i", "l", "m");
                Expr body = over.body().substitute(over.index(), Expr.name(index));
                return inline(new Expr.Over(over.kind(), index, over.from(), over.to(), over.except(), body), value);
            }
        }
        Expr node = Trees.mapChanged(expr, child -> inline(child, value));
        List<String> dummies = Trees.children(value.target()).stream()
                .filter(Expr.Name.class::isInstance)
                .map(Expr::toString)
                .toList();
        if (dummies.isEmpty()) {
            return node.equals(value.target()) ? value.value() : node;
        }
        // A node that has just been put in place is not of this symbol, so nothing is replaced twice.
        if (node.getClass() != value.target().getClass()
                || !Trees.symbol(expr).equals(Trees.symbol(value.target()))
                || Trees.children(node).size() != dummies.size()) {
            return node;
        }
        Expr body = value.value();
        for (int k = node instanceof Expr.Applied call ? call.order() : 0; k > 0; k--) {
            body = body.derivative(dummies.get(0));
        }
        Map<String, Expr> arguments = new HashMap<>();
        IntStream.range(0, dummies.size())
                .forEach(i -> arguments.put(dummies.get(i), Trees.children(node).get(i)));
        arguments.entrySet().removeIf(entry -> entry.getValue().equals(Expr.name(entry.getKey())));
        return body.substitute(arguments);
    }

    /** An expression of the formula without the functions that the formula defines. */
    public static Expr withFunctionsInPlace(Formula formula, Expr expr) {
        Expr plain = expr;
        for (int round = 0; round < formula.definitions().size(); round++) {
            Expr before = plain;
            for (Definition definition : formula.definitions()) {
                if (definition instanceof Definition.Value value && value.target() instanceof Expr.Applied) {
                    plain = inline(plain, value);
                }
            }
            if (plain.equals(before)) {
                break;
            }
        }
        return plain;
    }

    /** The formula with the chosen values in place, as far as it stays below a length. */
    public static Formula inlineAll(Formula formula, Predicate<Definition.Value> chosen, double longest) {
        Formula result = formula;
        for (int round = 0; round <= formula.definitions().size(); round++) {
            Formula before = result;
            for (Expr target : targets(before)) {
                Formula current = result;
                result = value(current, target)
                        .filter(chosen)
                        .flatMap(value -> Budget.attempt(() -> inline(current, value)))
                        .filter(next -> Length.symbols(next) <= longest)
                        .orElse(current);
            }
            if (result.equals(before)) {
                break;
            }
        }
        return result;
    }

    /**
     * The formula with its functions in place, and the values that depend on a variable, which is then in its body
     * alone.
     */
    public static Formula exposing(Formula formula, String variable) {
        return inlineAll(
                formula,
                value -> (value.target() instanceof Expr.Applied && !Trees.isLimit(value.value()))
                        || value.value().names().contains(variable),
                LONGEST_EXPOSED);
    }

    static List<Expr> targets(Formula formula) {
        return formula.definitions().stream()
                .filter(Definition.Value.class::isInstance)
                .map(definition -> ((Definition.Value) definition).target())
                .toList();
    }

    static Optional<Definition.Value> value(Formula formula, Expr target) {
        return formula.definitions().stream()
                .filter(definition -> definition instanceof Definition.Value value
                        && value.target().equals(target))
                .map(Definition.Value.class::cast)
                .findFirst();
    }

    /** Whether some use of the family has an index that is not a number. */
    static boolean isIndexed(Formula formula, String family) {
        return Scope.anyMatch(
                formula,
                node -> node instanceof Expr.Member member
                        && member.family().equals(family)
                        && !(member.index() instanceof Expr.Num));
    }

    /** The formula without the single members of a family that nothing uses. */
    static Formula pruned(Formula formula) {
        List<Definition> kept = formula.definitions().stream()
                .filter(definition -> isIndexed(formula, Scope.symbol(definition)) || isUsed(definition, formula))
                .toList();
        return kept.size() == formula.definitions().size()
                ? formula
                : pruned(Scope.rebuilt(formula, formula.body(), kept, formula.conditions()));
    }

    private static boolean isUsed(Definition definition, Formula formula) {
        if (definition instanceof Definition.Roots roots) {
            return IntStream.rangeClosed(roots.first(), roots.last())
                    .anyMatch(k -> Scope.anyMatch(formula, new Expr.Member(roots.family(), Expr.of(k))::equals));
        }
        // The root 0 stays beside the other roots of its side, which are numbered after it.
        return !(definition instanceof Definition.Value value
                        && value.target() instanceof Expr.Member member
                        && member.index() instanceof Expr.Num)
                || Scope.anyMatch(formula, value.target()::equals)
                || of(formula, member.family()).stream()
                        .anyMatch(other -> other instanceof Definition.Roots roots
                                && value.value().equals(Expr.ZERO)
                                && isUsed(roots, formula));
    }

    /** The expression with each sum and product of up to so many terms written out. */
    public static Expr writtenOut(Expr expr, int terms) {
        if (expr instanceof Expr.Over over
                && over.kind() != Expr.Over.Kind.INTEGRAL
                && !Determinants.isRun(over)
                && over.except().stream().allMatch(Expr.Num.class::isInstance)) {
            OptionalInt from = over.from().asNumber().map(Rational::asInt).orElseGet(OptionalInt::empty);
            OptionalInt to = over.to().asNumber().map(Rational::asInt).orElseGet(OptionalInt::empty);
            if (from.isPresent() && to.isPresent() && (long) to.getAsInt() - from.getAsInt() < terms) {
                List<Expr> parts = IntStream.rangeClosed(from.getAsInt(), to.getAsInt())
                        .mapToObj(Expr::of)
                        .filter(k -> !over.except().contains(k))
                        .map(k -> writtenOut(over.body().substitute(over.index(), k), terms))
                        .toList();
                return over.kind() == Expr.Over.Kind.SUM ? Expr.sum(parts) : Expr.product(parts);
            }
        }
        return Trees.mapChanged(expr, child -> writtenOut(child, terms));
    }
}
