package dev.lundberg.numeric.internal;

import dev.lundberg.core.internal.Interruption;

/**
 * Approximates all n roots of a polynomial p at once (Aberth 1973). Each point in turn takes Newton's step for p
 * divided by the factors of the other points:
 *
 * <pre>z_i ← z_i − p(z_i) / (p'(z_i) − p(z_i) S_i),   S_i = Σ_{j≠i} 1/(z_i − z_j).</pre>
 *
 * The repulsion S_i keeps two points from finding one root. Convergence is cubic at simple roots. The iteration proves
 * nothing: each caller bounds the errors afterwards.
 *
 * <p>The callers differ in how they evaluate p, and so in where they start and when a point has settled:
 * {@link BallRoots} in any precision, {@link RegisterAlgebra} in doubles with a running error, and Lundberg's equation
 * of a renewal model as a product of powers. The points are {@link Registers}, and nothing is allocated here.
 */
public final class AberthIteration {
    /** The error of a point that has not settled. */
    public static final double UNSETTLED = -1;

    private static final int W = Registers.WIDTH;

    /** The step for one way of evaluating p. */
    @FunctionalInterface
    public interface Step {
        /**
         * Moves the point at offset {@code at}, one of {@code degree} from offset {@code first} on, given its
         * repulsion.
         *
         * @return {@link #UNSETTLED}, or a number of 0 or more that becomes the error of the settled point
         */
        double move(double[] w, int first, int degree, int at, double repulsionRe, double repulsionIm);
    }

    private AberthIteration() {}

    /** Moves the points whose error is {@link #UNSETTLED}, and says whether all settled within so many sweeps. */
    public static boolean run(Step step, double[] w, int first, int degree, int maxSweeps) {
        int end = first + W * degree;
        boolean settled = false;
        for (int sweep = 0; sweep < maxSweeps && !settled; sweep++) {
            Interruption.check();
            settled = true;
            for (int at = first; at < end; at += W) {
                if (w[at + 2] != UNSETTLED) {
                    continue;
                }
                double re = 0;
                double im = 0;
                for (int other = first; other < end; other += W) {
                    if (other != at) {
                        double dx = w[at] - w[other];
                        double dy = w[at + 1] - w[other + 1];
                        double inverse = 1 / (dx * dx + dy * dy);
                        re += dx * inverse;
                        im -= dy * inverse;
                    }
                }
                w[at + 2] = step.move(w, first, degree, at, re, im);
                settled &= w[at + 2] != UNSETTLED;
            }
        }
        return settled;
    }

    /** Takes the step in doubles, from p, p' and S at the point. Returns the square of the step's length. */
    public static double correct(
            double[] w,
            int at,
            double valueRe,
            double valueIm,
            double slopeRe,
            double slopeIm,
            double repulsionRe,
            double repulsionIm) {
        double belowRe = slopeRe - (valueRe * repulsionRe - valueIm * repulsionIm);
        double belowIm = slopeIm - (valueRe * repulsionIm + valueIm * repulsionRe);
        double inverse = 1 / (belowRe * belowRe + belowIm * belowIm);
        double re = (valueRe * belowRe + valueIm * belowIm) * inverse;
        double im = (valueIm * belowRe - valueRe * belowIm) * inverse;
        w[at] -= re;
        w[at + 1] -= im;
        return re * re + im * im;
    }
}
