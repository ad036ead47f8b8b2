package dev.lundberg.symbolic.internal;

import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Functions that a formula gives by their Laplace transforms. A function f that has no clause of its own is the inverse
 * of the clause f_hat, in its first argument. Convolutions of such functions are products of their transforms:
 *
 * <pre>
 * ∫₀ᵘ f(u − y) g(y) dy  has the transform  f̂ ĝ,
 * Σ_{k ≥ 1} g*ᵏ         has the transform  ĝ/(1 − ĝ).
 * </pre>
 *
 * So a compound geometric solution is evaluated by one numerical inversion.
 */
public final class ByTransform {
    public static final String HAT = "_hat";

    /** In a program, the call of this with (x, F, s) is the inverse of F in s, at x. */
    public static final String INVERSE = "inverse__";

    /** Clauses are followed so deep, which ends a circle among them. */
    private static final int MAX_DEPTH = 20;

    private final Formula formula;
    private final Expr s;

    /** A function as its transform, the order of its derivative, and the point at which that is taken. */
    record Inverse(Expr transform, int order, Expr point) {}

    ByTransform(Formula formula, Expr s) {
        this.formula = formula;
        this.s = s;
    }

    /** The function that a clause gives by its transform. There is none where the transform is made from it. */
    public static Optional<String> function(Definition definition, List<Definition> all) {
        if (!(definition instanceof Definition.Value value
                && value.target() instanceof Expr.Applied head
                && head.function().endsWith(HAT))) {
            return Optional.empty();
        }
        String name = head.function().substring(0, head.function().length() - HAT.length());
        return Trees.mentions(value.value(), name)
                        || all.stream().map(Scope::symbol).anyMatch(name::equals)
                ? Optional.empty()
                : Optional.of(name);
    }

    /** Whether the formula takes a numerical inversion. */
    public static boolean isUsedIn(Formula formula) {
        return formula.definitions().stream().anyMatch(each -> givesFunction(each, formula));
    }

    /** Whether a clause is the transform of a function that the formula calls and does not define. */
    public static boolean givesFunction(Definition definition, Formula formula) {
        return function(definition, formula.definitions())
                .filter(name -> Scope.anyMatch(
                        formula,
                        node -> node instanceof Expr.Applied call
                                && call.function().equals(name)))
                .isPresent();
    }

    /** An expression as one inverse transform, if it is a call or a convolution of functions that have transforms. */
    Optional<Inverse> of(Expr expr) {
        if (expr instanceof Expr.Over over && over.kind() == Expr.Over.Kind.INTEGRAL) {
            return ofIntegral(over);
        }
        Expr term = expr instanceof Expr.Over over ? over.body() : expr;
        Expr call =
                Trees.isCall(term, Builtin.CONVOLUTION) ? Trees.children(term).get(0) : expr;
        if (!(call instanceof Expr.Applied named) || (named.order() > 0 && !call.equals(expr))) {
            return Optional.empty();
        }
        Expr x = Expr.name(s + "_x");
        Expr general = Trees.replace(expr, Map.of(call, at(named, x)));
        return transform(general, x, 0)
                .map(transform ->
                        new Inverse(transform, named.order(), named.arguments().get(0)));
    }

    private static Expr at(Expr.Applied call, Expr x) {
        List<Expr> arguments = new ArrayList<>(call.arguments());
        arguments.set(0, x);
        return new Expr.Applied(call.function(), 0, arguments);
    }

    private Optional<Inverse> ofIntegral(Expr.Over over) {
        Expr y = Expr.name(over.index());
        Expr x = Expr.name(s + "_x");
        if (!over.from().equals(Expr.ZERO) || over.to().equals(Expr.name(Names.INFINITY))) {
            return Optional.empty();
        }
        List<Expr> rest = new ArrayList<>(Simplification.factors(over.body()));
        Expr reversed = Expr.ONE;
        for (Expr factor : Simplification.factors(over.body())) {
            if (reversed.equals(Expr.ONE)
                    && factor instanceof Expr.Applied call
                    && call.order() == 0
                    && call.arguments().get(0).equals(over.to().minus(y))) {
                reversed = at(call, x);
                rest.remove(factor);
            }
        }
        Optional<Expr> first = reversed.names().contains(over.index()) ? Optional.empty() : transform(reversed, x, 0);
        return first.flatMap(one -> transform(Expr.product(rest), y, 0).map(one::times))
                .map(product -> new Inverse(product, 0, over.to()));
    }

    private Optional<Expr> transform(Expr expr, Expr x, int depth) {
        if (!expr.names().contains(x.toString())) {
            return Optional.of(expr.divide(s));
        } else if (Trees.isCall(expr, Builtin.CONVOLUTION)) {
            return transform(Trees.children(expr).get(0), x, depth)
                    .map(each -> each.pow(Trees.children(expr).get(1)));
        } else if (expr instanceof Expr.Over over) {
            boolean geometric = over.kind() == Expr.Over.Kind.SUM
                    && Trees.isLimit(over)
                    && over.from().equals(Expr.ONE)
                    && over.except().isEmpty()
                    && Trees.isCall(over.body(), Builtin.CONVOLUTION)
                    && Trees.children(over.body()).get(1).equals(Expr.name(over.index()))
                    && !Trees.children(over.body()).get(0).names().contains(over.index());
            return geometric
                    ? transform(Trees.children(over.body()).get(0), x, depth)
                            .map(each -> each.divide(Expr.ONE.minus(each)))
                    : Optional.empty();
        }
        return expr instanceof Expr.Applied call
                        && call.order() == 0
                        && call.arguments().get(0).equals(x)
                        && call.arguments().stream()
                                .skip(1)
                                .noneMatch(other -> other.names().contains(x.toString()))
                ? ofCall(call, x, depth)
                : Optional.empty();
    }

    private Optional<Expr> ofCall(Expr.Applied call, Expr x, int depth) {
        if (clause(call.function() + HAT, call).isPresent()) {
            return Optional.of(at(new Expr.Applied(call.function() + HAT, 0, call.arguments()), s));
        }
        return clause(call.function(), call).filter(value -> depth < MAX_DEPTH).flatMap(value -> {
            Map<String, Expr> arguments = new HashMap<>();
            List<Expr> dummies = Trees.children(value.target());
            IntStream.range(0, dummies.size())
                    .forEach(k -> arguments.put(
                            dummies.get(k).toString(), call.arguments().get(k)));
            return transform(value.value().substitute(arguments), x, depth + 1);
        });
    }

    private Optional<Definition.Value> clause(String function, Expr.Applied like) {
        return formula.definitions().stream()
                .filter(Definition.Value.class::isInstance)
                .map(Definition.Value.class::cast)
                .filter(value -> value.target() instanceof Expr.Applied head
                        && head.function().equals(function)
                        && head.arguments().size() == like.arguments().size())
                .findFirst();
    }
}
