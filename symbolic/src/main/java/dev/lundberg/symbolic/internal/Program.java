package dev.lundberg.symbolic.internal;

import dev.lundberg.core.Rational;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A formula as a straight list of steps, each using only the inputs and the steps before it. Sums and products are
 * written out and defined functions put in place, so the only symbols left are names and members such as R[2].
 *
 * @param constants the names that the formula defines as plain numbers
 */
public record Program(
        List<String> inputs, Map<String, Rational> constants, List<Step> steps, Expr result, List<Expr> conditions) {
    /** Gives values to some symbols. */
    public sealed interface Step {
        List<Expr> targets();

        /** The expressions that the step reads. */
        List<Expr> sources();
    }

    /** One symbol is the value of an expression. */
    public record Assign(Expr target, Expr value) implements Step {
        @Override
        public List<Expr> targets() {
            return List.of(target);
        }

        @Override
        public List<Expr> sources() {
            return List.of(value);
        }
    }

    /** The targets are roots of a polynomial, which is written in inputs and constants alone. */
    public record FindRoots(List<Expr> targets, Definition.Roots roots) implements Step {
        @Override
        public List<Expr> sources() {
            return List.of(roots.polynomial().substitute(roots.variable(), Expr.name(Names.INFINITY)));
        }

        /** The coefficients from the constant term up. */
        public List<Expr> coefficients() {
            return RationalFunction.from(roots.polynomial()).coefficients(roots.variable()).stream()
                    .map(RationalFunction::toExpr)
                    .toList();
        }
    }

    /** The targets solve a linear system. Each row ends with its right-hand side. */
    public record Solve(List<Expr> targets, List<List<Expr>> rows) implements Step {
        @Override
        public List<Expr> sources() {
            return rows.stream().flatMap(List::stream).toList();
        }
    }

    public static Program of(Formula formula) {
        // A linear system is solved by elimination, whereas a determinant would be expanded in minors.
        Formula source = formula.codedForm()
                .filter(other -> Scope.anyMatch(formula, node -> Trees.isCall(node, Builtin.DETERMINANT)))
                .orElse(formula);
        return new Unrolling(source, Unrolling.Keeps.NOTHING).program();
    }

    /** The program for an evaluator that takes integrals, endless sums and determinants as they stand. */
    public static Program withLimits(Formula formula) {
        return new Unrolling(formula, Unrolling.Keeps.LIMITS).program();
    }

    /** The program of a formula that need not have a value: integrals and unknown functions are left standing. */
    public static Program open(Formula formula) {
        return new Unrolling(formula, Unrolling.Keeps.UNKNOWNS).program();
    }

    /** The symbols whose values depend on an input, with the input itself. */
    public Set<Expr> dependents(String input) {
        Set<Expr> varying = new HashSet<>(Set.of(Expr.name(input)));
        for (Step step : steps) {
            if (step.sources().stream().anyMatch(source -> Trees.anyMatch(source, varying::contains))) {
                varying.addAll(step.targets());
            }
        }
        return varying;
    }
}
