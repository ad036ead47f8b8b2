package dev.lundberg.numeric.internal.matrix;

import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Exclusion;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.PrecisionLoss;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;

/**
 * e^{At} for one matrix and many t ≥ 0. The squares of a short step are kept, so that a further t costs a few products
 * with a vector. Series stop entry by entry, so that small entries keep their relative accuracy. Thread-safe.
 */
public final class MatrixExponential {
    private final Matrix generator;
    private final int log2Step;
    private final Exclusion squaring = new Exclusion();
    private final List<Matrix> squares = new ArrayList<>();

    public MatrixExponential(Matrix generator) {
        this.generator = generator;
        double log2Norm = generator.log2Norm();
        this.log2Step = Double.isInfinite(log2Norm) ? 0 : -(int) Math.ceil(log2Norm) - 2;
    }

    /** e^{At} X. */
    public Matrix times(Rational t, Matrix operand) {
        Rational step = Rational.of(2).pow(log2Step);
        BigInteger steps = steps(t, step, generator);
        Matrix result = series(t.minus(step.times(Rational.of(steps, BigInteger.ONE))), operand);
        for (int k = 0; k < steps.bitLength(); k++) {
            result = steps.testBit(k) ? square(k).times(result) : result;
        }
        return result;
    }

    static BigInteger steps(Rational t, Rational step, Matrix matrix) {
        BigInteger steps = t.divide(step).floor();
        if (steps.bitLength() > matrix.arithmetic().bits()) {
            throw new PrecisionLoss("an argument that is too large beside the model's fastest rate");
        }
        return steps;
    }

    /** e^{At}. */
    public Matrix at(Rational t) {
        return times(t, generator.identity());
    }

    private Matrix square(int k) {
        return squaring.run(() -> {
            while (squares.size() <= k) {
                int last = squares.size() - 1;
                squares.add(
                        last < 0
                                ? series(Rational.of(2).pow(log2Step), generator.identity())
                                : squares.get(last).times(squares.get(last)));
            }
            return squares.get(k);
        });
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
