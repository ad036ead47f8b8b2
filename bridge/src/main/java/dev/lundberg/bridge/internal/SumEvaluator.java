package dev.lundberg.bridge.internal;

import dev.lundberg.bridge.Evaluator;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.Method;
import java.util.Optional;

/**
 * Evaluates a sum of exponentials as it stands where that is accurate, and else by a fallback. A generated subclass
 * replaces the loop over the terms by straight-line code.
 */
public class SumEvaluator implements Evaluator {
    final DoubleSum plain;
    final Fallback fallback;

    /** The same function for the points at which the plain sum cannot be trusted. */
    interface Fallback extends Evaluator {
        Optional<Estimate> quickly(double x);
    }

    SumEvaluator(DoubleSum plain, Fallback fallback) {
        this.plain = plain;
        this.fallback = fallback;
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
        return plain.underflows(x) ? 0 : fallback.applyAsDouble(x);
    }

    @Override
    public final Estimate estimate(double x) {
        return quickly(x).orElseGet(() -> fallback.estimate(x));
    }

    /** The value at any number that rounds to x, if doubles give it accurately. */
    public final Optional<Estimate> quickly(double x) {
        double value = direct(x);
        if (!Double.isNaN(value)) {
            return Optional.of(Estimate.of(value, plain.error(x), Method.EXACT));
        }
        return plain.underflows(x) ? Optional.empty() : fallback.quickly(x);
    }

    @Override
    public final void applyAll(double[] points, double[] results) {
        if (points.length == results.length && SumBlocks.suits(plain, points.length)) {
            SumBlocks.ofThisThread().atPoints(this, points, results);
        } else {
            Evaluator.super.applyAll(points, results);
        }
    }

    @Override
    public final void applyOnGrid(double from, double step, double[] results) {
        if (from >= 0 && step > 0 && SumBlocks.suits(plain, results.length)) {
            SumGrid.ofThisThread().fill(this, from, step, results);
        } else {
            Evaluator.super.applyOnGrid(from, step, results);
        }
    }
}
