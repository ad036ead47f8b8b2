package dev.lundberg.bridge;

import dev.lundberg.bridge.internal.Compilation;
import dev.lundberg.bridge.internal.DecimalForm;
import dev.lundberg.bridge.internal.IdentityTest;
import dev.lundberg.bridge.internal.MatrixFormula;
import dev.lundberg.bridge.internal.PreciseFormula;
import dev.lundberg.bridge.internal.Shortening;
import dev.lundberg.bridge.internal.TapeEvaluator;
import dev.lundberg.bridge.internal.inversion.TypedTransform;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.numeric.LaplaceInversion;
import dev.lundberg.numeric.internal.Rounding;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.internal.Conditions;
import dev.lundberg.symbolic.internal.MatrixNotation;
import dev.lundberg.symbolic.internal.Scope;
import dev.lundberg.symbolic.internal.text.Infinities;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Turns formulas into numbers. Named roots are found, and certified, as they are needed. */
public final class Formulas {
    private Formulas() {}

    /**
     * The value of a real formula, with a bound on its error. The error is an estimate where the formula has special
     * functions, integrals or endless sums, and where roots or parameters collide so that it reads 0/0; the value is
     * then its limit.
     *
     * @param formula a formula in which the name Pi, unless it gets a value, is π
     * @param values a number for each of the formula's names; others are ignored
     * @param digits significant digits, from 1 to 1,000
     * @throws dev.lundberg.core.InvalidInputException if the digits are out of range, a name has no value, or the
     *     values break a condition
     * @throws dev.lundberg.core.UnsupportedQuestionException if the value is not real or not finite, a function is
     *     unknown, or named roots belong to a polynomial whose coefficients are not real
     * @throws dev.lundberg.core.AccuracyException if no precision within reach settles the digits
     */
    public static Estimate evaluate(Formula formula, Map<String, Rational> values, int digits) {
        if (MatrixNotation.isUsedIn(formula)) {
            return Rounding.estimate(
                    MatrixFormula.value(formula, values, Digits.toBits(Digits.checked(digits))), digits, Method.MATRIX);
        }
        return PreciseFormula.withLimits(withPi(Scope.sized(formula, values), values.keySet()))
                .estimate(values, Digits.checked(digits));
    }

    /**
     * The same function in the fewest symbols that are found under a fixed budget of work. Equal clauses are merged,
     * coefficients are reduced by the equations of the roots and factored, what repeats is named, and a linear system
     * gives way to its solution. A new form is taken only once it equals the old one at random points, in ball
     * arithmetic; if none does, or the formula has a value at no such point, it is returned as it is.
     *
     * @param formula any formula; its label, its conditions and its decimal form are kept
     */
    public static Formula simplify(Formula formula) {
        return Shortening.of(formula);
    }

    /**
     * Tests whether two formulas are the same function, wherever the conditions of both hold. They are compared at
     * random positive values of their names, and at negative ones only if the conditions ask for them. Where they
     * agree, a proof is looked for that uses the equations of their roots.
     *
     * @param first any formula
     * @param second any formula; a symbol that only one of the two defines has that definition in both
     * @throws dev.lundberg.core.UnsupportedQuestionException if there is neither a proof nor a point at which both have
     *     a value
     */
    public static Comparison compare(Formula first, Formula second) {
        IdentityTest.Outcome outcome = IdentityTest.of(first, second);
        return outcome.difference()
                .map(point -> new Comparison(Comparison.Verdict.DIFFERENT, point))
                .orElseGet(() -> new Comparison(
                        outcome.proved() ? Comparison.Verdict.PROVED : Comparison.Verdict.SAMPLED, Map.of()));
    }

    /** Pi is an ordinary name if it is among those that get values, and otherwise π; and so for oo and infinity. */
    private static PreciseFormula precise(Formula formula, Collection<String> bound) {
        return new PreciseFormula(withPi(formula, bound));
    }

    private static Formula withPi(Formula formula, Collection<String> bound) {
        Formula read = Infinities.read(formula, bound, word -> {});
        return !bound.contains("Pi") && read.names().contains("Pi") ? read.substitute("Pi", Builtin.PI.of()) : read;
    }

    /**
     * Compiles a real formula in one variable to bytecode. The roots and coefficients that do not depend on the
     * variable are worked out once, here.
     *
     * @param formula a formula with no other free name; its conditions are checked at each call
     * @param variable the name of the argument
     * @throws dev.lundberg.core.InvalidInputException if the formula has another free name, or needs over 400,000
     *     operations
     * @throws dev.lundberg.core.UnsupportedQuestionException naming the part that cannot be compiled, such as an
     *     unknown function
     */
    public static Evaluator compile(Formula formula, String variable) {
        return Compilation.of(precise(formula, List.of(variable)), variable);
    }

    /**
     * Compiles a formula in several variables, real or complex, with common subexpressions shared.
     *
     * @param formula a formula with no other free names; its conditions are checked at each call, but for the
     *     inequalities in a variable whose value is not real
     * @param variables the names of the arguments, in the order of a call
     * @throws dev.lundberg.core.InvalidInputException if a variable is listed twice, the formula has another free name,
     *     or it needs over 400,000 operations
     * @throws dev.lundberg.core.UnsupportedQuestionException naming the part that cannot be compiled, such as an
     *     unknown function
     */
    public static CompiledFormula compile(Formula formula, List<String> variables) {
        return new TapeEvaluator(precise(formula, variables), variables);
    }

    /**
     * The numerical inverse of a Laplace transform, to any accuracy. Delays e^{−as} are found in the formula and taken
     * out.
     *
     * @param transform the transform of a real function; it need not be rational, and has no other free name
     * @param variable the name of the transform's argument
     * @throws dev.lundberg.core.InvalidInputException if the transform has another free name
     * @throws dev.lundberg.core.UnsupportedQuestionException naming the part that cannot be compiled
     */
    public static LaplaceInversion numericalInverse(Formula transform, String variable) {
        return LaplaceInversion.of(new TypedTransform(
                Conditions.continued(withPi(transform, List.of(variable)), List.of(variable)), variable));
    }

    /**
     * A sum of exponentials in one variable with decimal coefficients, as in 0.6857 e^{-u} + 0.02857 e^{-6u}.
     *
     * @param formula a real sum of polynomials times exponentials, sines and cosines of multiples of the variable
     * @param variable the name that stays
     * @param digits significant digits of each number, from 1 to 1,000; more are given where the terms cancel
     * @return empty if the formula is no such sum, or has other free names
     * @throws dev.lundberg.core.InvalidInputException if the digits are out of range
     */
    public static Optional<Expr> decimalForm(Formula formula, String variable, int digits) {
        return DecimalForm.of(new PreciseFormula(formula), variable, Digits.checked(digits));
    }
}
