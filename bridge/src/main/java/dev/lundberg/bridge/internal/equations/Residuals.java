package dev.lundberg.bridge.internal.equations;

import dev.lundberg.bridge.internal.TrialPoints;
import dev.lundberg.bridge.internal.asymptotic.Approach;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Combinatorics;
import dev.lundberg.symbolic.internal.ExponentialTerms;
import dev.lundberg.symbolic.internal.Names;
import dev.lundberg.symbolic.internal.Simplification;
import dev.lundberg.symbolic.internal.Trees;
import dev.lundberg.symbolic.internal.simplify.Clauses;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Linear equations as their left sides less their right sides, sorted into those in the variable and the conditions.
 */
final class Residuals {
    final List<Expr> unknowns;
    final List<Expr.Applied> functions = new ArrayList<>();
    final List<Expr> constants = new ArrayList<>();
    final Expr u;

    /** The residuals as the arguments of one function, under all the clauses and conditions. */
    final Formula system;

    final List<Expr> functional = new ArrayList<>();
    final List<Expr> conditions = new ArrayList<>();

    /** The functions and derivatives that the conditions take at ∞ or −∞. */
    final Set<Expr.Applied> limits = new LinkedHashSet<>();

    Residuals(List<Formula> equations, List<Expr> unknowns) {
        this.unknowns = List.copyOf(unknowns);
        for (Expr unknown : unknowns) {
            if (unknown instanceof Expr.Applied call
                    && call.order() == 0
                    && call.arguments().size() == 1
                    && call.arguments().get(0) instanceof Expr.Name) {
                functions.add(call);
            } else if (unknown instanceof Expr.Name || unknown instanceof Expr.Member) {
                constants.add(unknown);
            } else {
                throw new InvalidInputException("an unknown is a name or a function of one variable, such as psi(u); "
                        + unknown + " is neither");
            }
        }
        if (equations.isEmpty()
                || unknowns.isEmpty()
                || Set.copyOf(unknowns).size() < unknowns.size()
                || functions.stream().map(Expr.Applied::arguments).distinct().count() > 1) {
            throw new InvalidInputException(
                    "give one equation or more, and each unknown once; all functions need the same variable");
        }
        u = functions.isEmpty()
                ? Expr.name("variable__u")
                : functions.get(0).arguments().get(0);
        system = joined(equations);
        Trees.children(ModeCoefficients.exposed(system, u.toString()).body()).forEach(this::sort);
        if (functional.size() != functions.size()) {
            throw new InvalidInputException("there are " + functions.size() + " unknown function(s), but "
                    + functional.size() + " equation(s) in " + u);
        }
        requireLinear();
    }

    private static Formula joined(List<Formula> equations) {
        List<Definition> clauses = new ArrayList<>();
        List<Expr> residuals = new ArrayList<>();
        List<Expr> provided = new ArrayList<>();
        for (Formula equation : equations) {
            residuals.add(equation.label().orElse(Expr.ZERO).minus(equation.body()));
            provided.addAll(equation.conditions());
            for (Definition clause : equation.definitions()) {
                if (clause instanceof Definition.Value value
                        && clauses.stream()
                                .anyMatch(other -> other instanceof Definition.Value known
                                        && known.target().equals(value.target())
                                        && !known.equals(value))) {
                    throw new InvalidInputException("two equations define " + value.target() + " differently");
                }
                clauses.add(clause);
            }
        }
        return Formula.of(new Expr.Applied("equations__", 0, residuals))
                .provided(provided)
                .where(clauses);
    }

    private void sort(Expr residual) {
        boolean varies = residual.names().contains(u.toString());
        Trees.forEach(residual, node -> {
            if (node instanceof Expr.Applied call && indexOf(call) >= 0 && Trees.mentions(call, Names.INFINITY)) {
                if (varies || !Approach.isInfinite(call.arguments().get(0))) {
                    throw new UnsupportedQuestionException("a condition at infinity must not hold " + u
                            + ", and must take the limit of a function or a derivative, as in " + call.function()
                            + "'(infinity) = 0");
                }
                limits.add(call);
            }
        });
        (varies ? functional : conditions).add(residual);
    }

    /** Which unknown function is called, or −1. */
    int indexOf(Expr.Applied call) {
        return functions.stream().map(Expr.Applied::function).toList().indexOf(call.function());
    }

    List<Expr> all() {
        return Stream.concat(functional.stream(), conditions.stream()).toList();
    }

    List<Expr> noFunctions() {
        return Collections.nCopies(functions.size(), Expr.ZERO);
    }

    /**
     * An expression with values for the unknown functions, and for the unknown constants. A function whose limit is
     * taken must be a sum of modes that have one.
     */
    Expr at(Expr residual, List<Expr> values, List<Expr> numbers) {
        Map<Expr, Expr> given = new HashMap<>();
        IntStream.range(0, constants.size()).forEach(k -> given.put(constants.get(k), numbers.get(k)));
        limits.stream()
                .filter(limit -> Trees.anyMatch(residual, limit::equals))
                .forEach(limit -> given.put(limit, limit(values.get(indexOf(limit)), limit.order())));
        Formula known = Formula.of(Trees.replace(Clauses.writtenOut(residual, constants.size()), given))
                .where(IntStream.range(0, functions.size())
                        .mapToObj(j -> new Definition.Value(functions.get(j), values.get(j)))
                        .toList());
        return Clauses.withFunctionsInPlace(known, known.body());
    }

    /** Of the modes whose k-th derivative has a limit, only u^k has one that is not 0. */
    private Expr limit(Expr value, int order) {
        return ModeCoefficients.terms(value, u.toString())
                .getOrDefault(
                        new ExponentialTerms.Monomial(List.of(order), List.of(RationalFunction.ZERO)),
                        RationalFunction.ZERO)
                .toExpr()
                .times(Expr.of(Combinatorics.factorial(order)));
    }

    /** The terms of each equation in u, and then, if all are wanted, each boundary condition as one constant term. */
    List<Map<ExponentialTerms.Monomial, RationalFunction>> terms(List<Expr> values, List<Expr> numbers, boolean all) {
        return (all ? all() : functional)
                .stream()
                        .map(residual -> ModeCoefficients.terms(at(residual, values, numbers), u.toString()))
                        .toList();
    }

    boolean isUnknown(Expr node) {
        return constants.contains(node) || (node instanceof Expr.Applied call && indexOf(call) >= 0);
    }

    private void requireLinear() {
        for (Expr residual : all()) {
            if (degree(Clauses.writtenOut(residual, constants.size()), this::isUnknown) > 1) {
                throw new InvalidInputException(residual + " = 0 is not linear in the unknowns");
            }
        }
    }

    /** The degree in the unknowns, as it is written; 2 for anything that is not a polynomial in them. */
    private static int degree(Expr expr, Predicate<Expr> unknown) {
        IntStream inside = Trees.children(expr).stream().mapToInt(child -> degree(child, unknown));
        if (expr instanceof Expr.Sum) {
            return inside.max().orElse(0);
        } else if (expr instanceof Expr.Product) {
            return inside.sum();
        } else if (expr instanceof Expr.Over over && over.kind() != Expr.Over.Kind.PRODUCT) {
            return inside.skip(1).sum() > 0 ? 2 : degree(over.body(), unknown);
        }
        return inside.sum() > 0 ? 2 : unknown.test(expr) ? 1 : 0;
    }

    /**
     * Puts the solution into the equations as they were given, and evaluates their integrals by quadrature, at a point
     * where some facts hold.
     */
    void confirm(List<Formula> solution, List<Expr> facts) {
        List<Expr> residuals = all().stream()
                .filter(each -> !Trees.anyMatch(each, limits::contains))
                .toList();
        Formula all = Formula.of(Expr.ONE);
        List<Expr> bodies = new ArrayList<>();
        for (Formula each : solution) {
            Formula open = ModeCoefficients.exposed(each, u.toString());
            all = all.combine(open, (known, body) -> {
                bodies.add(body);
                return Expr.function("solution__", known, body);
            });
        }
        List<Expr> values = functions.stream()
                .map(each -> bodies.get(unknowns.indexOf(each)))
                .toList();
        List<Expr> numbers = constants.stream()
                .map(each -> bodies.get(unknowns.indexOf(each)))
                .toList();
        for (Expr residual : residuals) {
            // The two sides are compared, since a value of 0 has no digits to reach.
            List<Expr> terms = Simplification.terms(residual);
            Formula left = all.map(body -> at(terms.get(0), values, numbers).plus(Expr.ONE))
                    .where(system.definitions());
            Formula right = all.map(body ->
                            Expr.ONE.minus(at(Expr.sum(terms.subList(1, terms.size())), values, numbers)))
                    .where(system.definitions());

            TrialPoints trial = TrialPoints.of(left, List.of(), facts, right.names(), 1);
            if (!trial.values().isEmpty() && !trial.agree(right)) {
                throw new UnsupportedQuestionException("the solution that was found does not satisfy " + residual
                        + " = 0 in numbers; an integral in it may diverge");
            }
        }
    }
}
