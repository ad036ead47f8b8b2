package dev.lundberg.bridge.internal;

import dev.lundberg.core.Estimate;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.core.internal.Lazy;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A sum of exponentials where its terms cancel. A {@link Regrouping} is used if its error bound allows, and else balls,
 * which are measured to be about 300 times slower.
 */
final class CarefulSum implements SumEvaluator.Fallback {
    /** The coefficients of a regrouping may cancel by about 170 digits and still fill a double. */
    private static final int REGROUPING_BITS = 640;

    private final PreciseFormula formula;
    private final String variable;
    private final Lazy<DoubleSum[]> regrouped;
    private final Lazy<Estimate> atZero;

    CarefulSum(PreciseFormula formula, String variable) {
        this.formula = formula;
        this.variable = variable;
        regrouped = Lazy.of(() -> ExponentialReading.of(formula, variable, REGROUPING_BITS)
                .map(Regrouping::of)
                .orElse(List.of())
                .toArray(DoubleSum[]::new));
        atZero = Lazy.of(() -> formula.estimate(Map.of(variable, Rational.ZERO), Digits.DOUBLE));
    }

    @Override
    public double applyAsDouble(double x) {
        DoubleSum other = trusted(x);
        return other != null ? other.value(x) : estimate(x).value();
    }

    @Override
    public Optional<Estimate> quickly(double x) {
        return Optional.ofNullable(trusted(x)).map(other -> Estimate.of(other.value(x), other.error(x), Method.EXACT));
    }

    private @Nullable DoubleSum trusted(double x) {
        if (x > 0) {
            for (DoubleSum other : regrouped.get()) {
                if (!Double.isNaN(other.value(x))) {
                    return other;
                }
            }
        }
        return null;
    }

    @Override
    public Estimate estimate(double x) {
        return x == 0 ? atZero.get() : formula.estimate(Map.of(variable, Rational.from(x)), Digits.DOUBLE);
    }
}
