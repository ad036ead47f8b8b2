package dev.lundberg.symbolic.internal.simplify;

import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.internal.Names;
import dev.lundberg.symbolic.internal.Scope;
import dev.lundberg.symbolic.internal.Simplification;
import dev.lundberg.symbolic.internal.Trees;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Names a sum of parameters, such as β + s₁ + s₄, that recurs inside longer sums. */
final class PartialSums {
    /** The clause must save this many symbols. */
    private static final double LEAST_GAIN = 4;

    private PartialSums() {}

    static Formula named(Formula formula) {
        Set<String> free = new HashSet<>(formula.names());
        formula.label().ifPresent(label -> free.removeAll(label.names()));
        formula.definitions().forEach(definition -> Scope.dummies(definition).forEach(free::remove));
        Set<Expr> sums = new LinkedHashSet<>();
        Scope.expressions(formula)
                .forEach(part -> Trees.forEach(part, node -> {
                    if (node instanceof Expr.Sum sum) {
                        Expr parameters = Expr.sum(sum.terms().stream()
                                .filter(term -> free.containsAll(Trees.symbols(term)) && Trees.size(term) <= 3)
                                .toList());
                        if (parameters instanceof Expr.Sum own) {
                            sums.add(
                                    Simplification.coefficient(own.terms().get(0))
                                                            .signum()
                                                    < 0
                                            ? QuotientWriter.opposite(own)
                                            : own);
                        }
                    }
                }));
        Set<String> taken = new HashSet<>(Scope.symbols(formula));
        formula.label().ifPresent(label -> taken.addAll(Trees.symbols(label)));
        Expr name = Expr.name(Names.fresh(taken, "a", "d", "gamma", "eta"));
        return sums.stream()
                .map(sum -> with(formula, new Definition.Value(name, sum)))
                .filter(named -> Length.symbols(named) <= Length.symbols(formula) - LEAST_GAIN)
                .min(Comparator.comparingDouble(Length::symbols))
                .orElse(formula);
    }

    /** The equation of the roots is left as it is, since it shows the model. */
    private static Formula with(Formula formula, Definition.Value clause) {
        Set<Expr> equations = formula.definitions().stream()
                .filter(Definition.Roots.class::isInstance)
                .map(each -> Scope.parts(each).get(0))
                .collect(Collectors.toSet());
        List<Definition> definitions = new ArrayList<>(List.of(clause));
        formula.definitions()
                .forEach(each -> definitions.add(
                        Clauses.isRoot(each)
                                        || (each instanceof Definition.Value value
                                                && equations.contains(value.target()))
                                ? each
                                : Scope.map(each, part -> replaced(part, clause))));
        return Scope.rebuilt(formula, replaced(formula.body(), clause), definitions, formula.conditions());
    }

    private static Expr replaced(Expr expr, Definition.Value clause) {
        Expr node = Trees.mapChanged(expr, child -> replaced(child, clause));
        for (Expr sign : List.of(Expr.ONE, Expr.of(-1))) {
            List<Expr> terms = Simplification.terms(clause.value()).stream()
                    .map(sign::times)
                    .toList();
            if (node instanceof Expr.Sum sum && sum.terms().containsAll(terms)) {
                List<Expr> rest = new ArrayList<>(sum.terms());
                rest.removeAll(terms);
                rest.add(0, sign.times(clause.target()));
                return PolynomialWriter.sum(rest);
            }
        }
        return node;
    }
}
