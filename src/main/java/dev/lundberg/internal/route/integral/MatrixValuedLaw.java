package dev.lundberg.internal.route.integral;

import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.numeric.internal.piecewise.FlatMatrices;
import dev.lundberg.numeric.internal.piecewise.MatrixDicksonHipp;
import dev.lundberg.numeric.internal.piecewise.Piecewise;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.hipparchus.linear.RealMatrix;

/**
 * The measure M(dy) = Σ_b V_b P(X_b ∈ dy), for matrices V_b, and its integrals against a matrix exponential. With the
 * tail M̄(y) = Σ_b V_b P(X_b &gt; y), integration by parts gives
 *
 * <pre>
 * ∫ e^{Ky} M(dy) = Σ_b V_b + K ∫₀^∞ e^{Ky} M̄(y) dy.
 * </pre>
 *
 * So only the tails are needed, and atoms are no special case. The last integral is the matrix form of the operator of
 * Dickson and Hipp (2001), on the panels of one resolution.
 */
final class MatrixValuedLaw {
    private final RealMatrix total;
    private final Piecewise tail;

    MatrixValuedLaw(List<RealMatrix> matrices, List<Piecewise> tails) {
        total = matrices.stream().reduce(RealMatrix::add).orElseThrow();
        tail = weighted(matrices, tails);
    }

    /** Σ_b V_b f_b(x), for scalar functions. */
    static Piecewise weighted(List<RealMatrix> matrices, List<Piecewise> functions) {
        List<double[]> flat = matrices.stream().map(FlatMatrices::of).toList();
        return Piecewise.combine(functions, values -> {
            double[] sum = new double[flat.get(0).length];
            for (int b = 0; b < values.length; b++) {
                FlatMatrices.add(sum, values[b], flat.get(b));
            }
            return sum;
        });
    }

    /** ∫ e^{Ky} M(dy). */
    RealMatrix mean(MatrixDicksonHipp k, DiscountAlgebra algebra) {
        return mean(k, tailIntegral(k, algebra));
    }

    /** ∫ e^{Ky} M(dy), where the {@link #tailIntegral} for this K is at hand. */
    RealMatrix mean(MatrixDicksonHipp k, RealMatrix tailIntegral) {
        return total.add(k.generator().multiply(tailIntegral));
    }

    /** ∫₀^∞ e^{Ky} M̄(y) dy. In a series e^{Ky} holds powers of y, so the far panels need their relative accuracy. */
    RealMatrix tailIntegral(MatrixDicksonHipp k, DiscountAlgebra algebra) {
        return FlatMatrices.matrix(
                algebra.order() == 0 ? k.atZero(tail) : k.of(tail).at(0), total.getRowDimension());
    }

    /** x ↦ Σ_b E[e^{K(X_b − x)}; X_b &gt; x] V_b, which is M̄(x) + K ∫₀^∞ e^{Ks} M̄(x + s) ds. */
    Piecewise excess(MatrixDicksonHipp k) {
        UnaryOperator<double[]> byGenerator = FlatMatrices.leftBy(k.generator());
        int size = tail.components();
        return Piecewise.combine(List.of(tail, k.of(tail)), both -> {
            double[] sum = byGenerator.apply(Arrays.copyOfRange(both, size, 2 * size));
            FlatMatrices.add(sum, 1, both);
            return sum;
        });
    }

    /**
     * The solution of K = base + (∫ e^{Ky} M(dy)) × restart that has no eigenvalue on the right. Its eigenvalues are
     * minus the right roots. With a negative loading 0 is a left root, which a margin keeps out.
     *
     * @param nullRow the row that K takes to 0, where 0 is a right root, or none. The iteration then starts from the
     *     whole mass of M, for which that row is null already; otherwise it rises from 0
     */
    MatrixDicksonHipp generator(RealMatrix base, RealMatrix restart, double[] nullRow, RationalWaitsSolver solver) {
        Function<RealMatrix, MatrixDicksonHipp> of = x -> new MatrixDicksonHipp(base.add(x.multiply(restart)), nullRow);
        RiskProcess model = solver.model;
        return of.apply(new LundbergFixedPoint(
                        solver.algebra,
                        x -> mean(of.apply(x), solver.algebra),
                        x -> of.apply(x).generator(),
                        model.loadingSign() < 0
                                ? LundbergFixedPoint.MARGIN / (model.premiumRate() * model.timeScale())
                                : 0,
                        solver.algebra.coefficients(total).stream()
                                .mapToDouble(RealMatrix::getNorm1)
                                .max()
                                .orElseThrow())
                .from(nullRow.length > 0 ? total : total.scalarMultiply(0), solver.resolution));
    }
}
