package dev.lundberg.symbolic.internal.simplify;

import dev.lundberg.core.Rational;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Combinatorics;
import dev.lundberg.symbolic.internal.ExponentialTerms;
import dev.lundberg.symbolic.internal.Names;
import dev.lundberg.symbolic.internal.QuadraticRoots;
import dev.lundberg.symbolic.internal.Residues;
import dev.lundberg.symbolic.internal.Scope;
import dev.lundberg.symbolic.internal.Simplification;
import dev.lundberg.symbolic.internal.Trees;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * Integrals of sums of powers times exponentials, by
 *
 * <pre>∫ x^k e^{rx} dx = e^{rx} Σ_i (−1)^i k!/(k − i)! x^{k−i}/r^{i+1}.</pre>
 */
public final class Antiderivatives {
    /** Clauses are followed so deep, which ends a circle among them. */
    private static final int NESTED_CLAUSES = 4;

    private Antiderivatives() {}

    /** The value of an integral of that kind, wherever it converges. A rate with names is taken not to be 0. */
    public static Optional<Expr> of(Expr.Over over) {
        Expr infinity = Expr.name(Names.INFINITY);
        boolean endless = over.to().equals(infinity);
        if (over.kind() != Expr.Over.Kind.INTEGRAL
                || Trees.anyMatch(over.from(), infinity::equals)
                || (!endless && Trees.anyMatch(over.to(), infinity::equals))) {
            return Optional.empty();
        }
        Optional<Expr.Over> shorter = endless ? fromThreshold(over) : Optional.empty();
        if (shorter.isPresent()) {
            return of(shorter.get());
        }
        return ExponentialTerms.of(over.body(), List.of(over.index()))
                .filter(sum -> !endless
                        || sum.terms().keySet().stream()
                                .allMatch(term -> mayDecay(term.rates().get(0))))
                .map(sum -> (endless ? Expr.ZERO : at(sum, over.to())).minus(at(sum, over.from())))
                .map(Antiderivatives::real);
    }

    /**
     * The formula with each integral done that holds one of some functions, and is of that kind once the functions that
     * have clauses are put in place.
     */
    public static Formula in(Formula formula, Set<String> functions) {
        UnaryOperator<Expr> closed = part -> {
            boolean holds = Trees.isLimit(part)
                    && Scope.used(part, List.of(), formula.definitions()).stream()
                            .map(Scope::symbol)
                            .anyMatch(functions::contains);
            Expr done = holds ? in(inPlace(part, formula, 0)) : part;
            return Trees.anyMatch(done, Trees::isLimit) ? part : done;
        };
        return Scope.map(formula, part -> Trees.replaceAll(part, closed));
    }

    private static Expr inPlace(Expr expr, Formula formula, int depth) {
        return Trees.replaceAll(expr, part -> {
            if (part instanceof Expr.Applied call && call.order() == 0 && depth < NESTED_CLAUSES) {
                for (Definition definition : Clauses.of(formula, call.function())) {
                    List<String> dummies = Scope.dummies(definition);
                    if (dummies.size() == call.arguments().size()) {
                        Map<String, Expr> arguments = new HashMap<>();
                        dummies.forEach(
                                name -> arguments.put(name, call.arguments().get(dummies.indexOf(name))));
                        return in(inPlace(Scope.parts(definition).get(0), formula, depth + 1))
                                .substitute(arguments);
                    }
                }
            }
            return part;
        });
    }

    /** The inner integrals are done first. */
    private static Expr in(Expr expr) {
        return Trees.replaceAll(expr, part -> part instanceof Expr.Over over ? of(over).orElse(part) : part);
    }

    /** An integrand with a factor max(x − d, 0), step(x − d) or x > d is 0 below d, so its integral can start there. */
    private static Optional<Expr.Over> fromThreshold(Expr.Over over) {
        Expr x = Expr.name(over.index());
        for (Expr factor : Simplification.factors(over.body())) {
            List<Expr> parts = Trees.children(factor);
            boolean excess = Trees.isCall(factor, Builtin.MAX) && parts.contains(Expr.ZERO);
            boolean above = Trees.isCall(factor, Builtin.GREATER) || Trees.isCall(factor, Builtin.AT_LEAST);
            boolean twice = isTwiceHeaviside(factor);
            if (excess || above || twice || Trees.isCall(factor, Builtin.STEP)) {
                Expr line = above
                        ? parts.get(0).minus(parts.get(1))
                        : Expr.sum(twice ? Trees.children(parts.get(0)) : parts);
                Expr threshold = RationalFunction.from(x.minus(line)).toSum();
                if (!threshold.names().contains(over.index())) {
                    Expr rest = over.body().divide(factor).times(excess ? line : Expr.of(twice ? 2 : 1));
                    return Optional.of(new Expr.Over(
                            over.kind(),
                            over.index(),
                            Builtin.MAX.of(threshold, over.from()),
                            over.to(),
                            List.of(),
                            rest));
                }
            }
        }
        return Optional.empty();
    }

    /** The step that is 1/2 at 0 is read as half of step(a) + (a > 0). */
    private static boolean isTwiceHeaviside(Expr factor) {
        List<Expr> terms = Simplification.terms(factor);
        return terms.size() == 2
                && Trees.isCall(terms.get(0), Builtin.STEP)
                && terms.get(1)
                        .equals(Builtin.GREATER.of(Trees.children(terms.get(0)).get(0), Expr.ZERO));
    }

    private static boolean mayDecay(RationalFunction rate) {
        RationalFunction real = rate.plus(QuadraticRoots.conjugate(rate));
        return real.asNumber()
                .map(number -> number.signum() < 0)
                .orElseGet(
                        () -> !real.names().isEmpty() || Trees.anyMatch(real.toExpr(), Expr.Member.class::isInstance));
    }

    /** Conjugate terms are left with the imaginary unit in them, which lowest terms may remove. */
    private static Expr real(Expr value) {
        return Trees.anyMatch(value, Expr.of(-1).sqrt()::equals)
                ? RationalFunction.from(value).toExpr()
                : value;
    }

    private static Expr at(ExponentialTerms sum, Expr x) {
        List<Expr> terms = new ArrayList<>();
        sum.terms().forEach((monomial, coefficient) -> {
            int k = monomial.powers().get(0);
            Expr rate = Residues.rate(monomial.rates().get(0));
            if (rate.equals(Expr.ZERO)) {
                terms.add(coefficient.toExpr().times(x.pow(k + 1)).divide(Expr.of(k + 1L)));
                return;
            }
            for (int i = 0; i <= k; i++) {
                Rational weight = Combinatorics.factorial(k)
                        .divide(Combinatorics.factorial(k - i))
                        .times(Rational.of(-1).pow(i));
                terms.add(Expr.product(List.of(
                        Expr.of(weight),
                        coefficient.toExpr(),
                        x.pow(k - i),
                        rate.pow(-i - 1),
                        rate.times(x).exp())));
            }
        });
        return Expr.sum(terms);
    }
}
