package dev.lundberg.bridge;

import dev.lundberg.bridge.internal.Compilation;
import dev.lundberg.bridge.internal.DecimalForm;
import dev.lundberg.bridge.internal.PreciseFormula;
import dev.lundberg.bridge.internal.TapeEvaluator;
import dev.lundberg.bridge.internal.inversion.TypedTransform;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.numeric.LaplaceInversion;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Turns formulas into numbers. Named roots are found, and certified, as they are needed. */
public final class Formulas {
    private Formulas() {}

    /**
     * The value of a real formula to so many digits, up to 1,000, with a bound on its error. Where roots or parameters
     * collide and the formula reads 0/0, this is its limit, and the error is an estimate.
     *
     * @throws dev.lundberg.core.InvalidInputException if a name has no value, or the values break a condition
     */
    public static Estimate evaluate(Formula formula, Map<String, Rational> values, int digits) {
        return precise(formula, values.keySet()).estimate(values, Digits.checked(digits));
    }

    /** Pi is an ordinary name if it is among those that get values, and otherwise the number π. */
    private static PreciseFormula precise(Formula formula, Collection<String> bound) {
        return new PreciseFormula(withPi(formula, bound));
    }

    private static Formula withPi(Formula formula, Collection<String> bound) {
        return !bound.contains("Pi") && formula.names().contains("Pi")
                ? formula.substitute("Pi", Builtin.PI.of())
                : formula;
    }

    /** Compiles a real formula in one variable to bytecode. Its roots and coefficients are worked out once, here. */
    public static Evaluator compile(Formula formula, String variable) {
        return Compilation.of(precise(formula, List.of(variable)), variable);
    }

    /**
     * Compiles a formula in several variables, real or complex, with common subexpressions shared.
     *
     * @throws dev.lundberg.core.UnsupportedQuestionException naming the part that cannot be compiled, such as an
     *     unknown function
     */
    public static CompiledFormula compile(Formula formula, List<String> variables) {
        return new TapeEvaluator(precise(formula, variables), variables);
    }

    /** The numerical inverse of a Laplace transform in one variable, to any accuracy. It need not be rational. */
    public static LaplaceInversion numericalInverse(Formula transform, String variable) {
        return LaplaceInversion.of(new TypedTransform(withPi(transform, List.of(variable)), variable));
    }

    /**
     * A sum of exponentials in one variable with decimal coefficients, as in 0.6857 e^{-u} + 0.02857 e^{-6u}. It has
     * more digits than asked for where its terms cancel. Empty if the formula is no such sum, or has other names.
     */
    public static Optional<Expr> decimalForm(Formula formula, String variable, int digits) {
        return DecimalForm.of(new PreciseFormula(formula), variable, Digits.checked(digits));
    }
}
