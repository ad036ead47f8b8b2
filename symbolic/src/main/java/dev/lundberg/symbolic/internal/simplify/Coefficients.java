package dev.lundberg.symbolic.internal.simplify;

import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.internal.Names;
import dev.lundberg.symbolic.internal.Scope;
import dev.lundberg.symbolic.internal.Simplification;
import dev.lundberg.symbolic.internal.Trees;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Names the coefficient in a sum whose terms hold a product sign, as in Σ C_j e^{−R_j u} with C_j = ∏ …. */
final class Coefficients {
    private final Set<String> taken;
    private final List<Definition> added = new ArrayList<>();

    private Coefficients(Formula formula) {
        taken = new HashSet<>(Scope.symbols(formula));
        formula.label().ifPresent(label -> taken.addAll(Trees.symbols(label)));
    }

    static Formula named(Formula formula) {
        Coefficients coefficients = new Coefficients(formula);
        Set<String> arguments = formula.label().map(Expr::names).orElse(Set.of());
        List<Definition> definitions = new ArrayList<>();
        Expr body = coefficients.in(formula.body(), arguments);
        for (Definition definition : formula.definitions()) {
            Set<String> varying = new HashSet<>(arguments);
            varying.addAll(Scope.dummies(definition));
            definitions.add(Scope.map(definition, part -> coefficients.in(part, varying)));
        }
        definitions.addAll(coefficients.added);
        Formula named = Scope.rebuilt(formula, body, definitions, formula.conditions());
        return Length.effort(named) < Length.effort(formula) ? named : formula;
    }

    private Expr in(Expr expr, Set<String> varying) {
        if (!(expr instanceof Expr.Over over)) {
            return Trees.mapChanged(expr, child -> in(child, varying));
        }
        boolean constant = Collections.disjoint(over.body().names(), varying);
        Map<Boolean, List<Expr>> factors = Simplification.factors(over.body()).stream()
                .collect(Collectors.partitioningBy(factor -> constant
                        ? Trees.anyMatch(factor, Expr.Over.class::isInstance)
                        : Collections.disjoint(factor.names(), varying)));
        Expr coefficient = Expr.product(factors.getOrDefault(true, List.of()));
        Expr rest = Expr.product(factors.getOrDefault(false, List.of()));
        if (over.kind() != Expr.Over.Kind.SUM
                || Trees.isLimit(over)
                || rest.equals(Expr.ONE)
                || !Trees.anyMatch(coefficient, Expr.Over.class::isInstance)) {
            return expr;
        }
        String name = Names.fresh(taken, "C", "A", "B", "K");
        taken.add(name);
        Expr member = new Expr.Member(name, Expr.name(over.index()));
        added.add(new Definition.Value(member, coefficient));
        return Trees.over(over.kind(), over.index(), over.from(), over.to(), over.except(), member.times(rest));
    }
}
