package dev.lundberg.numeric.internal.matrix;

import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.PrecisionLoss;

/**
 * The two spectral subspaces of a matrix M = [A, B; C, D] with n eigenvalues to the right of the imaginary axis and m
 * to its left. One side may touch the axis. They are given by solutions of the Riccati equations
 *
 * <pre>AΨ + B = Ψ (CΨ + D),   C + DΞ = Ξ (A + BΞ).</pre>
 *
 * The iteration runs to the working precision, and {@link PrecisionLadder} gives the error.
 *
 * @param left the n by m matrix Ψ such that [Ψ; I] spans the left subspace
 * @param right the m by n matrix Ξ such that [I; Ξ] spans the right subspace
 */
public record InvariantSubspaces(Matrix left, Matrix right) {
    /**
     * Solves both Riccati equations by structure-preserving doubling (Guo, Lin and Xu 2006). It asks for no sign
     * pattern, so it serves negative weights, complex entries and power series alike.
     *
     * @param scale a positive number at least as large as the diagonal entries
     */
    public static InvariantSubspaces of(Matrix matrix, int n, double scale) {
        try {
            return byDoubling(matrix, n, scale);
        } catch (PrecisionLoss breakdown) {
            // Without a sign pattern a pivot can vanish by accident; another Cayley transform avoids it.
            return byDoubling(matrix, n, 2.718 * scale);
        }
    }

    /**
     * The subspaces of a matrix with M 1 = 0 that has, or nearly has, a second eigenvalue at 0. The known eigenvalue is
     * shifted away from the axis first, which restores fast convergence and full accuracy (Guo, Iannazzo and Meini
     * 2007).
     *
     * @param zeroOnRight the side on which the eigenvalue 0 is counted
     */
    public static InvariantSubspaces ofNearlyCritical(Matrix matrix, int n, double scale, boolean zeroOnRight) {
        return shifted(matrix, n, scale, zeroOnRight, matrix.arithmetic().ones(matrix.rows()));
    }

    /** The same for a double eigenvalue 0 whose one eigenvector is not known, and is not 0 in the first n places. */
    public static InvariantSubspaces ofCritical(Matrix matrix, int n, double scale) {
        Matrix side = matrix.arithmetic().matrix(matrix.rows(), 1, (i, j) -> i < n ? Ball.ONE : Ball.ZERO);
        Matrix nullColumn = matrix.plus(side.times(side.transpose()).scale(Ball.of(scale / n)))
                .solve(side);
        return shifted(matrix, n, scale, true, nullColumn);
    }

    private static InvariantSubspaces shifted(Matrix matrix, int n, double scale, boolean zeroOnRight, Matrix ones) {
        int size = matrix.rows();
        Arithmetic numbers = matrix.arithmetic();
        Ball shift = Ball.of(zeroOnRight ? scale : -scale);

        Matrix first = numbers.matrix(1, size, (i, j) -> (j < n) == zeroOnRight ? Ball.ONE : Ball.ZERO);
        Matrix mean = first.times(ones).solve(first);
        // Shifting along the right null vector keeps the subspace that holds it; along the left one, the other.
        InvariantSubspaces holding = of(matrix.plus(ones.times(mean).scale(shift)), n, scale);
        Matrix side = first.transpose();
        Matrix nullRow = matrix.plus(side.times(mean).scale(shift)).transpose().solve(mean.transpose());
        Matrix projector = side.times(nullRow.transpose().times(side).solve(nullRow.transpose()));
        InvariantSubspaces other = of(matrix.plus(projector.scale(shift)), n, scale);
        return zeroOnRight
                ? new InvariantSubspaces(other.left, holding.right)
                : new InvariantSubspaces(holding.left, other.right);
    }

    private static InvariantSubspaces byDoubling(Matrix matrix, int n, double scale) {
        int m = matrix.rows() - n;
        Arithmetic numbers = matrix.arithmetic();
        Matrix signs = numbers.matrix(n + m, n + m, (i, j) -> i != j ? Ball.ZERO : Ball.of(i < n ? scale : -scale));
        Matrix cayley = matrix.plus(signs).inverse().scale(Ball.of(2 * scale));
        Matrix upper = numbers.identity(n);
        Matrix lower = numbers.identity(m);
        Matrix e = upper.minus(cayley.block(0, 0, n, n));
        Matrix f = lower.plus(cayley.block(n, n, m, m));
        Matrix g = cayley.block(0, n, n, m).negate();
        Matrix h = cayley.block(n, 0, m, n);
        // Convergence is quadratic, but slows to one bit a step as the eigenvalues near the axis.
        for (int step = 0; step < numbers.bits() + 200; step++) {
            Matrix top = e.times(upper.minus(g.times(h)).inverse());
            Matrix bottom = f.times(lower.minus(h.times(g)).inverse());
            Matrix moreG = top.times(g.times(f));
            Matrix moreH = bottom.times(h.times(e));
            g = g.plus(moreG);
            h = h.plus(moreH);
            e = top.times(e);
            f = bottom.times(f);
            double rest = e.log2Norm() + f.log2Norm();
            if (rest < -numbers.bits() && moreG.negligibleBeside(g) && moreH.negligibleBeside(h)) {
                return new InvariantSubspaces(g, h);
            }
        }
        throw new PrecisionLoss("eigenvalues too near the imaginary axis");
    }
}
