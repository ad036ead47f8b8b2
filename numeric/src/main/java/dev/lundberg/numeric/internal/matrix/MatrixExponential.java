package dev.lundberg.numeric.internal.matrix;

import dev.lundberg.core.Rational;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.PrecisionLoss;
import java.util.function.BiFunction;

/**
 * e^{At} for one matrix and many t ≥ 0, by the Taylor series over a short step and then squaring (Moler and Van Loan
 * 2003, method 3). The squares are kept, so that a further t costs a few products with a vector. Series stop entry by
 * entry, so that small entries keep their relative accuracy, which a Padé approximant would not give.
 * {@link PrecisionLadder} gives the error. Thread-safe.
 */
public final class MatrixExponential {
    private final Matrix generator;
    private final Doublings<Matrix> squares;

    public MatrixExponential(Matrix generator) {
        this.generator = generator;
        squares = new Doublings<>(
                generator.log2Norm(),
                generator.arithmetic().bits(),
                step -> series(step, generator.identity()),
                half -> half.times(half));
    }

    /** e^{At} X. */
    public Matrix times(Rational t, Matrix operand) {
        return squares.compose(t, rest -> series(rest, operand), Matrix::times);
    }

    /** e^{At}. */
    public Matrix at(Rational t) {
        return times(t, generator.identity());
    }

    private Matrix series(Rational t, Matrix operand) {
        if (t.signum() == 0) {
            return operand;
        }
        Ball time = Ball.of(t, generator.arithmetic().bits() + 16);
        return sum(operand, (term, k) -> generator.times(term).scale(time.divide(k)));
    }

    /** Sums a series, given its term 0 and how term k follows from the one before. */
    static Matrix sum(Matrix first, BiFunction<Matrix, Integer, Matrix> next) {
        Matrix sum = first;
        Matrix term = first;
        for (int k = 1; k < 100_000; k++) {
            term = next.apply(term, k);
            sum = sum.plus(term);
            if (term.negligibleBeside(sum)) {
                return sum;
            }
        }
        throw new PrecisionLoss("a series that does not converge");
    }
}
