package dev.lundberg.bridge.internal;

import dev.lundberg.bridge.Evaluator;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.numeric.internal.renewal.RuinModes;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Chooses how a formula is compiled. A sum of exponentials becomes {@link SumBytecode}, which for two terms is measured
 * to be about four times faster than the {@link Tape} that serves every other formula.
 */
public final class Compilation {
    /** The bits of each rate and coefficient, which are enough to round it to a double. */
    private static final int BITS = 64;

    private Compilation() {}

    public static Evaluator of(PreciseFormula formula, String variable) {
        formula.requireInputsAmong(List.of(variable));
        // The compiled sum hands every negative argument to the precise route, which checks the conditions.
        Expr domain = Builtin.AT_LEAST.of(Expr.name(variable), Expr.ZERO);
        if (formula.program().conditions().stream().allMatch(domain::equals)) {
            Optional<ExponentialSum> sum = ExponentialReading.of(formula, variable, BITS);
            if (sum.isPresent()) {
                return SumBytecode.compile(DoubleSum.of(sum.get()), new CarefulSum(formula, variable));
            }
        }
        return new TapeEvaluator(formula, List.of(variable)).inOneVariable();
    }

    /** A sum whose terms are known as numbers, or 1 less that sum. The fallback is made only if a point needs it. */
    public static Evaluator of(List<RuinModes.Mode> modes, boolean complement, Supplier<Evaluator> fallback) {
        List<DoubleTerm> terms = new ArrayList<>();
        if (complement) {
            terms.add(new DoubleTerm(new RuinModes.Mode(0, 0, 0, 1, 0, 0), 1, modes.size() + 1));
        }
        modes.forEach(mode -> terms.add(new DoubleTerm(mode, complement ? -1 : 1, modes.size() + 1)));
        Lazy<Evaluator> careful = Lazy.of(fallback);
        return new WarmingSum(new DoubleSum(terms, Double.MAX_VALUE), new SumEvaluator.Fallback() {
            @Override
            public Optional<Estimate> quickly(double x) {
                return careful.get() instanceof SumEvaluator sum ? sum.quickly(x) : Optional.empty();
            }

            @Override
            public double applyAsDouble(double x) {
                return careful.get().applyAsDouble(x);
            }

            @Override
            public Estimate estimate(double x) {
                return careful.get().estimate(x);
            }
        });
    }
}
