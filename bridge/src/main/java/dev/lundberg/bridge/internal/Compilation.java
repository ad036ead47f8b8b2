package dev.lundberg.bridge.internal;

import dev.lundberg.bridge.Evaluator;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import java.util.List;
import java.util.Optional;

/** Chooses how a formula is compiled. */
public final class Compilation {
    private static final int BITS = 64;

    private Compilation() {}

    public static Evaluator of(PreciseFormula formula, String variable) {
        formula.requireInputsAmong(List.of(variable));
        // The compiled sum hands every negative argument to the precise route, which checks the conditions.
        Expr domain = Builtin.AT_LEAST.of(Expr.name(variable), Expr.ZERO);
        if (formula.program().conditions().stream().allMatch(domain::equals)) {
            Optional<ExponentialSum> sum = ExponentialReading.of(formula, variable, BITS);
            if (sum.isPresent()) {
                return SumBytecode.compile(formula, variable, DoubleSum.of(sum.get()));
            }
        }
        return new TapeEvaluator(formula, List.of(variable)).inOneVariable();
    }
}
