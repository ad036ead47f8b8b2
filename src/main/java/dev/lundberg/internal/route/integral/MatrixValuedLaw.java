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
 * Σ_b V_b μ_b, a sum of matrices times laws, and its integrals against a matrix exponential. Only the laws' tails are
 * used, so atoms are no special case.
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

    /** Σ ∫ e^{Ky} V_b μ_b(dy), by parts. In a series, powers of y make the far panels count. */
    RealMatrix mean(MatrixDicksonHipp k, DiscountAlgebra lift) {
        return total.add(k.generator().multiply(ofTails(k, lift)));
    }

    /** Σ ∫ e^{Ky} V_b P(X_b &gt; y) dy. */
    RealMatrix ofTails(MatrixDicksonHipp k, DiscountAlgebra lift) {
        return FlatMatrices.matrix(
                lift.order() == 0 ? k.atZero(tail) : k.of(tail).at(0), total.getRowDimension());
    }

    /** x ↦ Σ E[e^{K(X − x)}; X &gt; x] V_b. */
    Piecewise excess(MatrixDicksonHipp k) {
        UnaryOperator<double[]> byGenerator = FlatMatrices.leftBy(k.generator());
        int size = tail.components();
        return Piecewise.combine(List.of(tail, k.of(tail)), both -> {
            double[] sum = byGenerator.apply(Arrays.copyOfRange(both, size, 2 * size));
            FlatMatrices.add(sum, 1, both);
            return sum;
        });
    }

    /** The K with K = base + (Σ ∫ e^{Ky} V_b μ_b(dy)) × back that has no eigenvalue on the right. */
    MatrixDicksonHipp generator(RealMatrix base, RealMatrix back, double[] nullRow, RationalWaitsSolver engine) {
        Function<RealMatrix, MatrixDicksonHipp> of = x -> new MatrixDicksonHipp(base.add(x.multiply(back)), nullRow);
        RiskProcess model = engine.model;
        return of.apply(new LundbergFixedPoint(
                        engine.lift,
                        x -> mean(of.apply(x), engine.lift),
                        x -> of.apply(x).generator(),
                        model.loadingSign() < 0
                                ? LundbergFixedPoint.MARGIN / (model.premiumRate() * model.timeScale())
                                : 0,
                        engine.lift.parts(total).stream()
                                .mapToDouble(RealMatrix::getNorm1)
                                .max()
                                .orElseThrow())
                .from(nullRow.length > 0 ? total : total.scalarMultiply(0), engine.resolution));
    }
}
