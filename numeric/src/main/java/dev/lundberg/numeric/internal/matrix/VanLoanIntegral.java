package dev.lundberg.numeric.internal.matrix;

import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Exclusion;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.PrecisionLoss;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/**
 * W(t) = ∫₀ᵗ e^{Xs} C e^{Ys} ds, by a series over a short step and then W(2t) = W(t) + e^{Xt} W(t) e^{Yt}. Thread-safe.
 */
public final class VanLoanIntegral {
    private final Matrix left;
    private final Matrix middle;
    private final Matrix right;
    private final Rational step;
    private final Exclusion doubling = new Exclusion();
    private final List<Span> doublings = new ArrayList<>();

    /** The integral and both exponentials, over one length. */
    private record Span(Matrix left, Matrix integral, Matrix right) {
        Matrix before(Matrix later) {
            return integral.plus(left.times(later).times(right));
        }

        Span doubled() {
            return new Span(left.times(left), before(integral), right.times(right));
        }
    }

    public VanLoanIntegral(Matrix left, Matrix middle, Matrix right) {
        this.left = left;
        this.middle = middle;
        this.right = right;
        double log2Norm = Math.max(left.log2Norm(), right.log2Norm());
        step = Rational.of(2).pow(Double.isInfinite(log2Norm) ? 0 : -(int) Math.ceil(log2Norm) - 3);
    }

    public Matrix upTo(Rational t) {
        BigInteger steps = MatrixExponential.steps(t, step, middle);
        Matrix integral = series(t.minus(step.times(Rational.of(steps, BigInteger.ONE))));
        for (int k = 0; k < steps.bitLength(); k++) {
            integral = steps.testBit(k) ? span(k).before(integral) : integral;
        }
        return integral;
    }

    /** W(∞), which solves XW + WY = −C. Every eigenvalue of X plus every one of Y must have a negative real part. */
    public Matrix whole() {
        int bits = middle.arithmetic().bits();
        Span span = span(0);
        for (int k = 0; k < bits + 60; k++) {
            double x = span.left.log2Norm();
            double y = span.right.log2Norm();
            if (x + y < -bits
                    && span.left.times(span.integral).times(span.right).negligibleBeside(span.integral)) {
                return span.integral;
            }
            // One side may grow while the other decays faster; only their product matters.
            long balance = Double.isFinite(x - y) ? Math.round((x - y) / 2) : 0;
            span = new Span(
                            span.left.scale(Ball.ONE.scaleByTwo(-balance)),
                            span.integral,
                            span.right.scale(Ball.ONE.scaleByTwo(balance)))
                    .doubled();
        }
        throw new PrecisionLoss("an integral that does not converge");
    }

    private Span span(int k) {
        return doubling.run(() -> {
            if (doublings.isEmpty()) {
                doublings.add(new Span(
                        new MatrixExponential(left).at(step), series(step), new MatrixExponential(right).at(step)));
            }
            while (doublings.size() <= k) {
                doublings.add(doublings.get(doublings.size() - 1).doubled());
            }
            return doublings.get(k);
        });
    }

    private Matrix series(Rational t) {
        Ball time = Ball.of(t, middle.arithmetic().bits() + 16);
        return MatrixExponential.sum(
                middle.scale(time),
                (term, k) -> left.times(term).plus(term.times(right)).scale(time.divide(k + 1L)));
    }
}
