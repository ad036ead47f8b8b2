package dev.lundberg.internal.route.matrix;

import dev.lundberg.core.Rational;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.matrix.Arithmetic;
import dev.lundberg.numeric.internal.matrix.ComplexMatrix;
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

    /** With e^ε for r, so that the coefficient of ε^k is the k-th moment of the number of claims over k!. */
    public static Weighting countSeries(Arithmetic base, int order) {
        UnaryOperator<Matrix> exponential = matrix -> {
            Matrix sum = matrix;
            for (int k = order; k >= 1; k--) {
                sum = matrix.plus(SeriesMatrix.timesVariable(sum).scale(Rational.of(1, k)));
            }
            return sum;
        };
        return new Weighting(
                new SeriesMatrix.Numbers(base, order), matrix -> matrix.scale(Ball.ZERO), exponential, order == 0);
    }

    /** With ε for r, so that the coefficient of ε^n is the part from ruin at the n-th claim. */
    public Weighting byClaims(int order) {
        return new Weighting(new SeriesMatrix.Numbers(numbers, order), byDelta, SeriesMatrix::timesVariable, false);
    }

    /** With complex δ and r. */
    public static Weighting complex(Arithmetic base, Ball delta, Ball factor) {
        return new Weighting(
                new ComplexMatrix.Numbers(base), matrix -> matrix.scale(delta), matrix -> matrix.scale(factor), false);
    }
}
