package dev.lundberg.numeric.internal.matrix;

import dev.lundberg.core.Rational;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.PrecisionLoss;

/**
 * W(t) = ∫₀ᵗ e^{Xs} C e^{Ys} ds (Van Loan 1978), by its Taylor series over a short step and then W(2t) = W(t) + e^{Xt}
 * W(t) e^{Yt}. Nothing is subtracted, so X and −Y may share eigenvalues. {@link PrecisionLadder} gives the error.
 * Thread-safe.
 */
public final class VanLoanIntegral {
    private final Matrix left;
    private final Matrix middle;
    private final Matrix right;
    private final Doublings<Span> spans;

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
        // The series is in the map W ↦ XW + WY, whose norm is at most twice the greater of theirs.
        spans = new Doublings<>(
                Math.max(left.log2Norm(), right.log2Norm()) + 1,
                middle.arithmetic().bits(),
                this::span,
                Span::doubled);
    }

    public Matrix upTo(Rational t) {
        return spans.compose(t, this::series, Span::before);
    }

    /** W(∞), which solves XW + WY = −C. Every eigenvalue of X plus every one of Y must have a negative real part. */
    public Matrix whole() {
        int bits = middle.arithmetic().bits();
        Span span = spans.get(0);
        // A decay that so many doublings do not show is below the rounding of the rates.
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

    private Span span(Rational t) {
        return new Span(new MatrixExponential(left).at(t), series(t), new MatrixExponential(right).at(t));
    }

    private Matrix series(Rational t) {
        Ball time = Ball.of(t, middle.arithmetic().bits() + 16);
        return MatrixExponential.sum(
                middle.scale(time),
                (term, k) -> left.times(term).plus(term.times(right)).scale(time.divide(k + 1L)));
    }
}
