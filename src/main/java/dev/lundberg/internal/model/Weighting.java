package dev.lundberg.internal.model;

import dev.lundberg.core.Rational;
import dev.lundberg.numeric.internal.matrix.Arithmetic;
import dev.lundberg.numeric.internal.matrix.Matrix;
import dev.lundberg.numeric.internal.matrix.SeriesMatrix;
import java.util.function.UnaryOperator;

/**
 * A discount in one arithmetic: how to multiply a matrix by δ, and by r. Either may be complex, or a power series.
 *
 * @param none whether δ = 0 and r = 1 exactly
 */
public record Weighting(
        Arithmetic numbers, UnaryOperator<Matrix> byDelta, UnaryOperator<Matrix> byFactor, boolean none) {
    public static Weighting of(Discount discount, Arithmetic numbers) {
        Rational delta = discount.delta().asNumber().orElseThrow();
        Rational factor = discount.factor().asNumber().orElseThrow();
        return new Weighting(numbers, matrix -> matrix.scale(delta), matrix -> matrix.scale(factor), discount.isNone());
    }

    /** With δ − ε for δ, so that the coefficient of ε^k in a result is its k-th moment in time over k!. */
    public static Weighting timeSeries(Discount discount, Arithmetic base, int order) {
        if (order == 0) {
            return of(discount, base);
        }
        Weighting plain = of(discount, new SeriesMatrix.Numbers(base, order));
        return new Weighting(
                plain.numbers, m -> plain.byDelta.apply(m).minus(SeriesMatrix.timesVariable(m)), plain.byFactor, false);
    }
}
