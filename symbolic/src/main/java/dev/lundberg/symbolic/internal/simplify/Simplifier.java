package dev.lundberg.symbolic.internal.simplify;

import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.internal.Scope;
import dev.lundberg.symbolic.internal.Trees;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds short forms of a formula. It merges equal clauses, drops dead branches and solves linear systems. Then it
 * shortens several versions, from the formula as it stands to one with every sum and clause written out; and in each it
 * puts back in place what is not worth a name, and names what repeats.
 *
 * <p>Every step is exact algebra, but for the merging of roots that have equal values. The caller holds the form that
 * it takes against the original, in numbers.
 */
public final class Simplifier {
    /** No fraction of more terms has been seen to factor into something short. */
    private static final int LARGEST_FRACTION = 160;

    /** The products of terms for one version, which take about a fifth of a second in a new process. */
    private static final long WORK = 45_000;

    /** A version of more symbols than this is not made, and a formula of more is only tidied. */
    private static final int LONGEST_VERSION = 500;

    private static final int LONGEST_REWRITTEN = 6000;

    /** Sums and products of up to so many terms are tried written out. */
    private static final int WRITTEN_OUT = 2;

    /** An equation of roots keeps its terms unless another form has less than this share of its symbols. */
    private static final double KEPT_SHAPE = 0.6;

    /** The symbols in β − λ/c. */
    private static final double SHORT_RATE = 3.5;

    /** The symbols in a factor such as λ + δ − cs, with fractions for its names. */
    private static final double LINEAR_FACTOR = 7.5;

    private final Formula start;
    private final Budget budget = new Budget(LARGEST_FRACTION, WORK);
    private final Rewriting rewriting;

    private Simplifier(Formula start, List<Expr> facts) {
        this.start = start;
        rewriting = new Rewriting(start, nonzero(start, facts), budget);
    }

    /**
     * Forms of the same value, the easiest to read first. None has a linear system.
     *
     * @param facts relations that hold, beside the formula's own conditions
     * @param equal whether two constants that the formula defines have the same value
     */
    public static List<Formula> forms(Formula formula, List<Expr> facts, BiPredicate<Expr, Expr> equal) {
        List<Expr> known =
                Stream.concat(facts.stream(), formula.conditions().stream()).toList();
        Formula solved = CramersRule.applied(formula);
        Formula tidy = Budget.attempt(() -> tidied(solved, known, equal)).orElse(solved);
        List<Formula> forms = new ArrayList<>();
        if (Length.symbols(tidy) <= LONGEST_REWRITTEN) {
            Formula shared = new Simplifier(tidy, known).withSurdsShared();
            Simplifier simplifier = new Simplifier(shared, known);
            simplifier
                    .versions()
                    .forEach(version ->
                            Budget.attempt(() -> simplifier.polished(version)).ifPresent(forms::add));
        }
        forms.add(tidy);
        return forms.stream()
                .map(form -> Synonyms.ordered(Synonyms.plainNames(form)))
                .filter(form -> Length.symbols(form) <= Length.symbols(solved) + 0.5)
                .distinct()
                .sorted(Comparator.comparingLong(form -> Math.round(Length.effort(form))))
                .toList();
    }

    /**
     * The formula with each bracket turned so that it is positive.
     *
     * @param sign of an expression in the formula's symbols, or 0 if it is not known
     */
    public static Formula oriented(Formula formula, ToIntFunction<Expr> sign) {
        return new Signs(sign).in(formula);
    }

    /** The formula with its clauses in the order in which they are printed. */
    public static Formula ordered(Formula formula) {
        return Synonyms.ordered(formula);
    }

    private static Formula tidied(Formula formula, List<Expr> known, BiPredicate<Expr, Expr> equal) {
        DeadBranches branches = DeadBranches.given(known);
        Formula plain = inValues(formula, part -> Clauses.writtenOut(part, 1));
        Formula merged = Synonyms.merged(plain, equal);
        // A comparison inside a function is about its dummy variables, of which nothing is known.
        List<Definition> live = merged.definitions().stream()
                .map(each -> Scope.dummies(each).isEmpty() && each instanceof Definition.Value
                        ? Scope.map(each, branches::in)
                        : each)
                .toList();
        Formula alive = Scope.rebuilt(merged, branches.in(merged.body()), live, merged.conditions());
        return Synonyms.plainNames(
                Clauses.pruned(Clauses.inlineAll(alive, Simplifier::isTrivial, Double.POSITIVE_INFINITY)));
    }

    private static boolean isTrivial(Definition.Value value) {
        return Length.of(value.value()) <= Length.of(value.target()) + 0.5;
    }

    private static Formula inValues(Formula formula, UnaryOperator<Expr> change) {
        return Scope.rebuilt(
                formula,
                change.apply(formula.body()),
                formula.definitions().stream()
                        .map(each -> Scope.map(each, change))
                        .toList(),
                formula.conditions());
    }

    /** The symbols that are said to be positive, or by which the formula already divides. */
    private static Set<Expr> nonzero(Formula formula, List<Expr> facts) {
        Set<Expr> symbols = new HashSet<>();
        facts.stream()
                .filter(fact -> Trees.isCall(fact, Builtin.GREATER)
                        && Trees.children(fact).get(1).equals(Expr.ZERO))
                .forEach(fact -> symbols.add(Trees.children(fact).get(0)));
        Scope.expressions(formula)
                .forEach(part -> Trees.forEach(part, node -> {
                    if (Trees.isReciprocal(node)) {
                        symbols.add(Trees.children(node).get(0));
                    }
                }));
        return symbols;
    }

    /** Each value with a square root in terms of the first that has the same one. */
    private Formula withSurdsShared() {
        List<Definition> definitions = new ArrayList<>(start.definitions());
        List<Definition.Value> named = new ArrayList<>();
        List<Definition.Value> surds = definitions.stream()
                .filter(each -> each instanceof Definition.Value && Clauses.isRoot(each))
                .map(Definition.Value.class::cast)
                .sorted(Comparator.comparing(value -> !Scope.symbol(value).startsWith("R")))
                .toList();
        for (Definition.Value value : surds) {
            named.stream()
                    .filter(other ->
                            !Scope.used(other.value(), List.of(), definitions).contains(value))
                    .flatMap(other -> rewriting.inTermsOf(value.value(), other).stream())
                    .findFirst()
                    .ifPresentOrElse(
                            form -> definitions.set(
                                    definitions.indexOf(value), new Definition.Value(value.target(), form)),
                            () -> named.add(value));
        }
        return Scope.rebuilt(start, start.body(), definitions, start.conditions());
    }

    private Set<Formula> versions() {
        Set<String> roots = start.definitions().stream()
                .filter(each -> Clauses.isRoot(each) || isInExponent(each, start))
                .map(Scope::symbol)
                .collect(Collectors.toSet());
        Set<String> equations = start.definitions().stream()
                .filter(Definition.Roots.class::isInstance)
                .flatMap(each -> Trees.symbols(Scope.parts(each).get(0)).stream())
                .collect(Collectors.toSet());
        Predicate<Definition.Value> coefficient =
                value -> !roots.contains(Scope.symbol(value)) && !equations.contains(Scope.symbol(value));
        UnaryOperator<Formula> open = formula -> Clauses.inlineAll(
                inValues(formula, part -> Clauses.writtenOut(part, WRITTEN_OUT)),
                Simplifier::isTrivial,
                LONGEST_VERSION);
        Set<Formula> versions = new LinkedHashSet<>(List.of(start));
        Budget.attempt(() -> {
            Formula opened = open.apply(Clauses.inlineAll(open.apply(start), coefficient, LONGEST_VERSION));
            Formula bare =
                    Clauses.inlineAll(opened, value -> !equations.contains(Scope.symbol(value)), LONGEST_VERSION);
            // Roots are written in place only where none is left in an exponent, as when the exponentials cancel.
            boolean hidden = Scope.anyMatch(
                    bare, node -> Trees.isCall(node, Builtin.EXP) && Trees.anyMatch(node, Trees::isSquareRoot));
            Stream.of(opened, open.apply(start), hidden ? opened : bare)
                    .filter(version -> Length.symbols(version) <= LONGEST_VERSION)
                    .forEach(versions::add);
            return versions;
        });
        return versions;
    }

    /** A constant that is a rate is kept as a root is. */
    static boolean isInExponent(Definition definition, Formula formula) {
        return Scope.dummies(definition).isEmpty()
                && Scope.anyMatch(
                        formula,
                        node -> Trees.isCall(node, Builtin.EXP) && Trees.mentions(node, Scope.symbol(definition)));
    }

    private Formula polished(Formula version) {
        budget.refill(WORK);
        Formula formula = Synonyms.merged(rewritten(version), (first, second) -> false);
        Formula fewer = withoutIdleClauses(formula);
        if (!fewer.equals(formula)) {
            formula = withoutIdleClauses(rewritten(fewer));
        }
        return Coefficients.named(withoutIdleClauses(
                Repeats.named(PartialSums.named(Signs.bySight().in(formula)))));
    }

    /** A new form may use a clause of the first version that this one had dropped. */
    private Formula rewritten(Formula formula) {
        Set<String> own = formula.definitions().stream().map(Scope::symbol).collect(Collectors.toSet());
        List<Definition> definitions = new ArrayList<>();
        formula.definitions()
                .forEach(each -> definitions.add(Scope.map(each, isEquation(each) ? this::equation : rewriting::of)));
        start.definitions().stream()
                .filter(each -> !own.contains(Scope.symbol(each)))
                .forEach(definitions::add);
        return Clauses.pruned(Scope.rebuilt(formula, rewriting.of(formula.body()), definitions, formula.conditions()));
    }

    private boolean isEquation(Definition definition) {
        return definition instanceof Definition.Roots
                || (definition instanceof Definition.Value value
                        && start.definitions().stream()
                                .anyMatch(each -> each instanceof Definition.Roots roots
                                        && roots.polynomial().equals(value.target())));
    }

    /** The terms of an equation show the model that it comes from, so they are mixed only for a great gain. */
    private Expr equation(Expr polynomial) {
        Expr byTerms = Trees.mapChanged(
                polynomial,
                term -> Trees.mapChanged(
                        term,
                        factor -> factor instanceof Expr.Sum && Length.of(factor) > LINEAR_FACTOR
                                ? rewriting.of(factor)
                                : factor));
        Expr whole = rewriting.of(polynomial);
        return Length.of(whole) < KEPT_SHAPE * Length.of(byTerms) ? whole : byTerms;
    }

    /** A rate of more than a few symbols keeps its name, and so does a root beside others of its family. */
    private static boolean isKeptByName(Definition.Value value, Formula formula) {
        String symbol = Scope.symbol(value);
        boolean beside =
                Length.of(value.value()) > 2 && Clauses.of(formula, symbol).size() > 1;
        boolean fromRoot = Scope.used(value.value(), List.of(), formula.definitions()).stream()
                .anyMatch(Clauses::isRoot);
        return isInExponent(value, formula)
                ? beside || fromRoot || Clauses.isRoot(value) || Length.of(value.value()) > SHORT_RATE
                : beside && Clauses.isRoot(value);
    }

    private static Formula withoutIdleClauses(Formula formula) {
        Formula best = formula;
        for (Expr target : Clauses.targets(formula)) {
            Formula current = best;
            best = Clauses.value(current, target)
                    .filter(value -> !isKeptByName(value, current))
                    .flatMap(value -> Budget.attempt(() -> Clauses.inline(current, value)))
                    .filter(next -> Length.effort(next) < Length.effort(current))
                    .orElse(current);
        }
        return best;
    }
}
