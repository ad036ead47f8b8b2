package dev.lundberg.symbolic.internal.simplify;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.internal.Scope;
import dev.lundberg.symbolic.internal.Trees;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Gives values to a family of parameters that a formula leaves open, such as λ_1, …, λ_n. */
public final class Families {
    private Families() {}

    /** The families that the formula uses and does not define. */
    public static Set<String> open(Formula formula) {
        Set<String> families = new LinkedHashSet<>();
        Scope.expressions(formula)
                .forEach(part -> Trees.forEach(part, node -> {
                    if (node instanceof Expr.Member member) {
                        families.add(member.family());
                    }
                }));
        formula.definitions().forEach(definition -> families.remove(Scope.symbol(definition)));
        return families;
    }

    /** The upper limit of the first sum or product that runs over a family. */
    public static Optional<Expr> size(Formula formula, String family) {
        List<Expr> limits = new ArrayList<>();
        Scope.expressions(formula)
                .forEach(part -> Trees.forEach(part, node -> {
                    if (node instanceof Expr.Over over
                            && Trees.anyMatch(over.body(), new Expr.Member(family, Expr.name(over.index()))::equals)) {
                        limits.add(over.to());
                    }
                }));
        return limits.stream().findFirst();
    }

    /**
     * The formula with values for the members, from the first on. A size that is a name gets their number. The names
     * lambda_1, lambda_2, … count as members of lambda.
     */
    public static Formula given(Formula general, String family, List<Rational> members) {
        Map<String, Expr> names = new HashMap<>();
        List<Definition> clauses = new ArrayList<>();
        Map<Expr, Expr> values = new HashMap<>();
        for (int k = 1; k <= members.size(); k++) {
            Expr value = Expr.of(members.get(k - 1));
            names.put(family + "_" + k, value);
            values.put(new Expr.Member(family, Expr.of(k)), value);
            clauses.add(new Definition.Value(new Expr.Member(family, Expr.of(k)), value));
        }
        Expr count = Expr.of(members.size());
        Expr size = size(general, family).orElse(count);
        if (size instanceof Expr.Name name) {
            names.put(name.name(), count);
        } else if (!size.equals(count)) {
            throw new InvalidInputException(family + " needs " + size + " values, not " + count);
        }
        return Scope.map(
                        general.substitute(names),
                        part -> Trees.replace(
                                Trees.replaceAll(
                                        part,
                                        node -> node instanceof Expr.Over over
                                                        && Trees.anyMatch(
                                                                over.body(),
                                                                new Expr.Member(family, Expr.name(over.index()))
                                                                        ::equals)
                                                ? Clauses.writtenOut(over, members.size())
                                                : node),
                                values))
                .where(clauses);
    }
}
