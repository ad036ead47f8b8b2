package dev.lundberg.internal.route.lagrange;

import dev.lundberg.internal.question.Question;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.internal.Scope;
import dev.lundberg.symbolic.internal.Symbols;
import dev.lundberg.symbolic.internal.Trees;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** The names and clauses of one derivation. Not thread-safe. */
final class Notation {
    private final Symbols symbols;
    private final List<Definition> definitions = new ArrayList<>();
    private final List<String> indices = new ArrayList<>();
    private final Map<Object, String> functions = new HashMap<>();
    private final Expr variable;
    private int depth;

    Notation(Question question) {
        symbols = question.symbols();
        Trees.symbol(question.label()).ifPresent(symbols::exactly);
        variable = Expr.name(
                question.arguments().contains("s") || question.parameters().contains("s")
                        ? symbols.fresh("z", "w")
                        : symbols.exactly("s"));
    }

    String fresh(String... wishes) {
        return symbols.fresh(wishes);
    }

    String exactly(String wish) {
        return symbols.exactly(wish);
    }

    /** The variable of a transform. It is s unless that very name is taken, as papers write s beside s₁ and s₂. */
    Expr variable() {
        return variable;
    }

    /** The same name at each call with this first wish. */
    Expr shared(String... wishes) {
        return Expr.name(symbols.shared(wishes));
    }

    void add(Definition definition) {
        definitions.add(definition);
    }

    /** A sum or a product from 1 to a size. Its index depends on how deep it lies, so that none is captured. */
    Expr over(Expr.Over.Kind kind, Expr size, List<Expr> except, UnaryOperator<Expr> body) {
        while (indices.size() <= depth) {
            indices.add(symbols.fresh("j", "k", "i", "l"));
        }
        String index = indices.get(depth++);
        Expr term = body.apply(Expr.name(index));
        depth--;
        return Trees.over(kind, index, Expr.ONE, size, except, term);
    }

    /** The derivative of some order of a function, at a point. */
    Expr derivative(UnaryOperator<Expr> function, int order, Expr point) {
        if (order == 0) {
            return function.apply(point);
        }
        String dummy = symbols.exactly("point__");
        Expr slope = function.apply(Expr.name(dummy));
        for (int k = 0; k < order; k++) {
            slope = slope.derivative(dummy);
        }
        return slope.substitute(dummy, point);
    }

    /** The name of a function, which gets its clause when its key is first asked for. */
    String function(Object key, List<Expr> dummies, Supplier<Expr> body, String... wishes) {
        String name = functions.get(key);
        if (name == null) {
            name = symbols.fresh(wishes);
            functions.put(key, name);
            int outer = depth;
            depth = 0;
            definitions.add(new Definition.Value(new Expr.Applied(name, 0, dummies), body.get()));
            depth = outer;
        }
        return name;
    }

    /** Drops all the clauses so far, so that the roots can be defined anew. */
    void forget() {
        definitions.clear();
    }

    /** A formula in which some families get the clauses that are now known, in place of its own. */
    Formula completeWith(Formula formula, Set<String> families) {
        return Formula.of(formula.body())
                .where(formula.definitions().stream()
                        .filter(definition -> !families.contains(Scope.symbol(definition)))
                        .toList())
                .where(definitions);
    }

    /** The expression with the clauses that it uses. */
    Formula complete(Expr body) {
        return Formula.of(body).where(definitions);
    }
}
