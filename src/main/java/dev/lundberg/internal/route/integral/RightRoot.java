package dev.lundberg.internal.route.integral;

import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.internal.Interruption;
import java.util.function.UnaryOperator;
import org.hipparchus.complex.Complex;

/**
 * The root on the right of cs + Ds² − s Π̂(s) = q, for a complex q on the right, where Π̂ is the transform of the rate
 * of the claims above a size. Solving Ds² + cs = q + s Π̂(s) for its left side is a contraction there; a secant step is
 * taken in its place where that gains more.
 *
 * @param rate the rate of all claims
 */
public record RightRoot(double premium, double halfVariance, double rate, UnaryOperator<Complex> tailTransform) {
    private static final int MAX_ITERATIONS = 5000;

    private Complex solved(Complex right) {
        Complex root = right.multiply(4 * halfVariance).add(premium * premium).sqrt();
        return premium > 0
                ? right.multiply(2).divide(root.add(premium))
                : root.subtract(premium).divide(2 * halfVariance);
    }

    public Complex at(Complex q) {
        return near(q, solved(q.add(rate)));
    }

    /** The same from a guess on the right. */
    public Complex near(Complex q, Complex guess) {
        UnaryOperator<Complex> next = s -> solved(q.add(s.multiply(tailTransform.apply(s))));
        Complex earlier = guess;
        Complex s = next.apply(earlier);
        Complex earlierMove = s.subtract(earlier);
        double leftmost = solved(new Complex(q.getReal(), 0)).getReal();
        for (int k = 0; k < MAX_ITERATIONS; k++) {
            Interruption.check();
            Complex move = next.apply(s).subtract(s);
            Complex secant = s.subtract(move.multiply(s.subtract(earlier)).divide(move.subtract(earlierMove)));
            boolean gains = secant.isFinite()
                    && secant.getReal() > Math.max(leftmost / 2, s.getReal() / 8)
                    && move.norm() < earlierMove.norm();
            if (move.norm() < 1e-14 * s.norm()) {
                return gains && secant.subtract(s).norm() < 1e-9 * s.norm() ? secant : s;
            }
            earlier = s;
            earlierMove = move;
            s = gains ? secant : s.add(move);
        }
        throw new AccuracyException("a complex root of Lundberg's equation was not found");
    }
}
