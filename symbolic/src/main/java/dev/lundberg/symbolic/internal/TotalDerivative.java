package dev.lundberg.symbolic.internal;

import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Differentiates a formula through its definitions. The derivative of a symbol R is defined as R_dot. */
public final class TotalDerivative {
    private final Map<String, String> dotted = new HashMap<>();
    private final Differentiation rule;

    private final boolean inLogarithms;

    private TotalDerivative(Formula formula, String variable, boolean inLogarithms) {
        this.inLogarithms = inLogarithms;
        Set<String> taken = Scope.symbols(formula);
        for (boolean grew = true; grew; ) {
            grew = false;
            for (Definition definition : formula.definitions()) {
                String symbol = Scope.symbol(definition);
                if (!dotted.containsKey(symbol) && varies(definition, variable)) {
                    if (ByTransform.givesFunction(definition, formula)) {
                        throw new UnsupportedQuestionException("cannot differentiate in " + variable
                                + " a function that is given by its transform, " + symbol);
                    }
                    dotted.put(symbol, dotName(symbol, taken));
                    taken.add(dotted.get(symbol));
                    grew = true;
                }
            }
        }
        rule = new Differentiation(variable, this::dot);
    }

    public static Formula of(Formula formula, String variable) {
        return of(formula, variable, false);
    }

    /**
     * The same, where an equation A = B between two products is differentiated as log A = log B. That is far shorter,
     * and holds where no root makes both sides 0.
     */
    public static Formula inLogarithms(Formula formula, String variable) {
        return of(formula, variable, true);
    }

    private static Formula of(Formula formula, String variable, boolean inLogarithms) {
        // A definition such as h(s) may bind the variable's name, so the variable is renamed until the end.
        if (formula.definitions().stream().anyMatch(d -> Scope.dummies(d).contains(variable))) {
            String other = Names.fresh(Scope.symbols(formula), "v", "w", "z");
            return of(formula.substitute(variable, Expr.name(other)), other, inLogarithms)
                    .substitute(other, Expr.name(variable));
        }
        TotalDerivative total = new TotalDerivative(formula, variable, inLogarithms);
        List<Definition> definitions = new ArrayList<>(formula.definitions());
        for (Definition definition : formula.definitions()) {
            if (total.dotted.containsKey(Scope.symbol(definition))) {
                definitions.addAll(total.differentiate(definition, formula));
            }
        }
        return Formula.of(total.rule.of(formula.body()))
                .provided(formula.conditions())
                .where(definitions);
    }

    private boolean varies(Definition definition, String variable) {
        return Scope.parts(definition).stream()
                .anyMatch(part ->
                        part.names().contains(variable) || !Collections.disjoint(Trees.symbols(part), dotted.keySet()));
    }

    private static String dotName(String symbol, Set<String> taken) {
        String name = symbol.matches(".*_d+ot") ? symbol.replaceFirst("ot$", "dot") : symbol + "_dot";
        String free = name;
        for (int k = 1; taken.contains(free); k++) {
            free = name.replaceFirst("_(d+ot)$", "_" + k + "_$1");
        }
        return free;
    }

    private Expr dot(Expr node) {
        String name = dotted.get(Trees.symbol(node).orElseThrow());
        if (name == null) {
            return Expr.ZERO;
        } else if (node instanceof Expr.Member member) {
            return new Expr.Member(name, member.index());
        }
        return node instanceof Expr.Applied applied
                ? new Expr.Applied(name, applied.order(), applied.arguments())
                : Expr.name(name);
    }

    private List<Definition> differentiate(Definition definition, Formula formula) {
        if (definition instanceof Definition.Value value) {
            return List.of(new Definition.Value(dot(value.target()), rule.of(value.value())));
        }
        if (!(definition instanceof Definition.LinearSystem)) {
            Definition.RootFamily roots = Scope.roots(definition).orElseThrow();
            boolean whole = formula.definitions().stream()
                            .filter(other -> Scope.symbol(other).equals(roots.family()))
                            .count()
                    == 1;
            Stream<Expr> indices = !whole && definition instanceof Definition.Roots some
                    ? IntStream.rangeClosed(some.first(), some.last()).mapToObj(Expr::of)
                    : Stream.of(Expr.name(Names.fresh(formula.names(), "j", "i", "l")));
            return indices.map(index -> ofRoot(roots, index)).toList();
        }
        List<Expr> equations = Scope.parts(definition).stream()
                .<Expr>map(equation -> new Expr.Call(
                        Builtin.EQUAL,
                        Trees.children(equation).stream().map(rule::of).toList()))
                .toList();
        return List.of(
                new Definition.LinearSystem(Objects.requireNonNull(dotted.get(Scope.symbol(definition))), equations));
    }

    private static Expr logarithmic(Expr product, UnaryOperator<Expr> slope) {
        return Expr.sum(Simplification.factors(product).stream()
                .map(factor -> slope.apply(factor).divide(factor))
                .toList());
    }

    /** Along P(z, a) = 0, dz/da = −P_a / P_z. */
    private Definition ofRoot(Definition.RootFamily roots, Expr index) {
        Expr member = new Expr.Member(roots.family(), index);
        List<Expr> sides = Simplification.terms(roots.function());
        Function<UnaryOperator<Expr>, Expr> change = slope -> inLogarithms && sides.size() == 2
                ? logarithmic(sides.get(0), slope).minus(logarithmic(sides.get(1), slope))
                : slope.apply(roots.function());
        Expr ratio = change.apply(rule::of)
                .divide(change.apply(part -> part.derivative(roots.variable())))
                .substitute(roots.variable(), roots.negated() ? member.negate() : member);
        return new Definition.Value(dot(member), roots.negated() ? ratio : ratio.negate());
    }
}
