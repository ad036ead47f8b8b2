package dev.lundberg.bridge.internal;

import dev.lundberg.bridge.Evaluator;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import java.util.Map;
import java.util.Optional;

/** Chooses how a formula is compiled. */
public final class Compilation {
    private static final int BITS = 64;

    private Compilation() {}

    public static Evaluator of(PreciseFormula formula, String variable) {
        for (String input : formula.program().inputs()) {
            if (!input.equals(variable)) {
                throw new InvalidInputException("the name " + input + " has no value");
            }
        }
        // The compiled sum hands every negative argument to the precise route, which checks the conditions.
        Expr domain = Builtin.AT_LEAST.of(Expr.name(variable), Expr.ZERO);
        if (formula.program().conditions().stream().allMatch(domain::equals)) {
            Optional<ExponentialSum> sum = ExponentialReading.of(formula, variable, BITS);
            if (sum.isPresent()) {
                return SumBytecode.compile(formula, variable, DoubleSum.of(sum.get()));
            }
        }
        return x -> formula.estimate(Map.of(variable, Rational.from(x)), Digits.DOUBLE);
    }
}
