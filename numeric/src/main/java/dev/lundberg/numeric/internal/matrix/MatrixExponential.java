package dev.lundberg.numeric.internal.matrix;

import dev.lundberg.core.Rational;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.PrecisionLoss;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/**
 * e^{At} for one matrix and many t ≥ 0. The squares of a short step are kept, so that a further t costs a few products
 * with a vector. Series stop entry by entry, so that small entries keep their relative accuracy. Thread-safe.
 */
public final class MatrixExponential {
    private final Matrix generator;
    private final int log2Step;
    private final List<Matrix> squares = new ArrayList<>();

    public MatrixExponential(Matrix generator) {
        this.generator = generator;
        double log2Norm = generator.log2Norm();
        this.log2Step = Double.isInfinite(log2Norm) ? 0 : -(int) Math.ceil(log2Norm) - 2;
    }

    /** e^{At} X. */
    public Matrix times(Rational t, Matrix operand) {
        Rational step = Rational.of(2).pow(log2Step);
        BigInteger steps = t.divide(step).floor();
        if (steps.bitLength() > generator.arithmetic().bits()) {
            throw new PrecisionLoss("an argument that is too large beside the model's fastest rate");
        }
        Matrix result = series(t.minus(step.times(Rational.of(steps, BigInteger.ONE))), operand);
        for (int k = 0; k < steps.bitLength(); k++) {
            result = steps.testBit(k) ? square(k).times(result) : result;
        }
        return result;
    }

    /** e^{At}. */
    public Matrix at(Rational t) {
        return times(t, generator.identity());
    }

    private synchronized Matrix square(int k) {
        while (squares.size() <= k) {
            int last = squares.size() - 1;
            squares.add(
                    last < 0
                            ? series(Rational.of(2).pow(log2Step), generator.identity())
                            : squares.get(last).times(squares.get(last)));
        }
        return squares.get(k);
    }

    private Matrix series(Rational t, Matrix operand) {
        if (t.signum() == 0) {
            return operand;
        }
        Ball time = Ball.of(t, generator.arithmetic().bits() + 16);
        Matrix sum = operand;
        Matrix term = operand;
        for (int k = 1; k < 100_000; k++) {
            term = generator.times(term).scale(time.divide(k));
            sum = sum.plus(term);
            if (term.negligibleBeside(sum)) {
                return sum;
            }
        }
        throw new PrecisionLoss("a series that does not converge");
    }
}
