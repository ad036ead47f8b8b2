package dev.lundberg.internal.route.lagrange;

import dev.lundberg.internal.question.Question;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.internal.ByTransform;
import dev.lundberg.symbolic.internal.Scope;
import dev.lundberg.symbolic.internal.Symbols;
import dev.lundberg.symbolic.internal.Trees;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The names and clauses of one derivation. Not thread-safe. */
final class Notation {
    private final Symbols symbols;
    private final List<Definition> definitions = new ArrayList<>();
    private final List<String> indices = new ArrayList<>();
    private final Map<Object, String> functions = new HashMap<>();
    private final Set<String> dummies = new HashSet<>();
    private final Expr variable;
    private int depth;

    Notation(Question question) {
        this(question, List.of());
    }

    /** Takes the question whose label and names are kept clear of, and more such names. */
    Notation(Question question, List<String> taken) {
        symbols = question.symbols();
        taken.forEach(symbols::exactly);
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
        String name = symbols.shared(wishes);
        if (wishes[0].equals("x")) {
            dummies.add(name);
        }
        return Expr.name(name);
    }

    void add(Definition definition) {
        definitions.add(definition);
    }

    /** A sum or a product from 1 to a size. Its index depends on how deep it lies, so that none is captured. */
    Expr over(Expr.Over.Kind kind, Expr size, List<Expr> except, UnaryOperator<Expr> body) {
        return over(kind, 1, size, except, body);
    }

    /** The same from a later index on. */
    Expr over(Expr.Over.Kind kind, int from, Expr size, List<Expr> except, UnaryOperator<Expr> body) {
        while (indices.size() <= depth) {
            indices.add(symbols.fresh("j", "k", "i", "l"));
        }
        String index = indices.get(depth++);
        Expr term = body.apply(Expr.name(index));
        depth--;
        return Trees.over(kind, index, Expr.of(from), size, except, term);
    }

    /** The derivative of some order of a function, at a point. */
    Expr derivative(UnaryOperator<Expr> function, int order, Expr point) {
        if (order == 0) {
            return function.apply(point);
        }
        String dummy = dummy();
        Expr slope = function.apply(Expr.name(dummy));
        for (int k = 0; k < order; k++) {
            slope = slope.derivative(dummy);
        }
        return slope.substitute(dummy, point);
    }

    private String dummy() {
        String name = "point__" + dummies.size();
        dummies.add(name);
        return name;
    }

    /** The same for an order that may be a name. A function that is no plain call gets a clause for that. */
    Expr derivative(UnaryOperator<Expr> function, Expr order, Expr point) {
        if (order instanceof Expr.Num whole) {
            return derivative(function, whole.value().asInt().orElseThrow(), point);
        }
        Expr z = Expr.name(dummy());
        Expr body = function.apply(z);
        if (body instanceof Expr.Applied call
                && call.arguments().get(0).equals(z)
                && call.arguments().stream()
                        .skip(1)
                        .noneMatch(other -> other.names().contains(z.toString()))) {
            return Builtin.DERIVATIVE.of(call, order).substitute(z.toString(), point);
        }
        // What is bound around the call is handed on as further arguments.
        List<Expr> bound = body.names().stream()
                .filter(name -> !name.equals(z.toString())
                        && (indices.contains(name) || dummies.contains(name) || name.equals(variable.toString())))
                .map(Expr::name)
                .toList();
        List<Expr> head = new ArrayList<>(List.of(bound.contains(variable) ? shared("z", "zeta") : variable));
        Map<String, Expr> renamed = new HashMap<>(Map.of(z.toString(), head.get(0)));
        for (Expr name : bound) {
            head.add(name.toString().contains("__") ? Expr.name(fresh("r", "a", "t")) : name);
            renamed.put(name.toString(), head.get(head.size() - 1));
        }
        String name = function(body, head, () -> body.substitute(renamed), "F", "G", "H");
        return Builtin.DERIVATIVE.of(
                new Expr.Applied(
                        name, 0, Stream.concat(Stream.of(point), bound.stream()).toList()),
                order);
    }

    /** The name of a function that gets a clause for its Laplace transform in the first of some variables. */
    String byTransform(Object key, List<Expr> variables, Supplier<Expr> transform, String... wishes) {
        boolean known = functions.containsKey(key);
        String name = function(key, variables, transform, wishes);
        if (!known) {
            Definition.Value clause = (Definition.Value) definitions.remove(definitions.size() - 1);
            add(new Definition.Value(new Expr.Applied(name + ByTransform.HAT, 0, variables), clause.value()));
        }
        return name;
    }

    /** The name of a function, which gets its clause when its key is first asked for. */
    String function(Object key, List<Expr> variables, Supplier<Expr> body, String... wishes) {
        String name = functions.get(key);
        if (name == null) {
            name = symbols.fresh(wishes);
            functions.put(key, name);
            int outer = depth;
            depth = 0;
            definitions.add(new Definition.Value(new Expr.Applied(name, 0, variables), body.get()));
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
