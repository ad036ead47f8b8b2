package dev.lundberg.bridge.internal;

import dev.lundberg.bridge.Evaluator;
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
 * Evaluates a sum of exponentials: as it stands where that is accurate, else regrouped, else with more digits. A
 * generated subclass replaces the first of these by straight-line code.
 */
public class SumEvaluator implements Evaluator {
    private static final int REGROUPING_BITS = 640;

    private final PreciseFormula formula;
    private final String variable;
    private final DoubleSum plain;
    private final Lazy<DoubleSum[]> regrouped;
    private final Lazy<Estimate> atZero;

    SumEvaluator(PreciseFormula formula, String variable, DoubleSum plain) {
        this.formula = formula;
        this.variable = variable;
        this.plain = plain;
        regrouped = Lazy.of(() -> ExponentialReading.of(formula, variable, REGROUPING_BITS)
                .map(Regrouping::of)
                .orElse(List.of())
                .toArray(DoubleSum[]::new));
        atZero = Lazy.of(() -> formula.estimate(Map.of(variable, Rational.ZERO), Digits.DOUBLE));
    }

    /** The plain sum, or NaN where it cannot be trusted. */
    double direct(double x) {
        return plain.value(x);
    }

    @Override
    public final double applyAsDouble(double x) {
        double value = direct(x);
        return Double.isNaN(value) ? carefully(x) : value;
    }

    private double carefully(double x) {
        if (plain.underflows(x)) {
            return 0;
        }
        DoubleSum other = trusted(x);
        return other != null ? other.value(x) : precisely(x).value();
    }

    @Override
    public final Estimate estimate(double x) {
        return quickly(x).orElseGet(() -> precisely(x));
    }

    /** The value at any number that rounds to x, if doubles give it accurately. */
    public final Optional<Estimate> quickly(double x) {
        double value = direct(x);
        if (!Double.isNaN(value)) {
            return Optional.of(Estimate.of(value, plain.error(x), Method.EXACT));
        }
        DoubleSum other = plain.underflows(x) ? null : trusted(x);
        return other == null
                ? Optional.empty()
                : Optional.of(Estimate.of(other.value(x), other.error(x), Method.EXACT));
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

    private Estimate precisely(double x) {
        return x == 0 ? atZero.get() : formula.estimate(Map.of(variable, Rational.from(x)), Digits.DOUBLE);
    }
}
