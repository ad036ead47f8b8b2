package dev.lundberg.internal.general;

import dev.lundberg.numeric.internal.piecewise.Ahead;
import dev.lundberg.numeric.internal.piecewise.FixedPoint;
import dev.lundberg.numeric.internal.piecewise.Flat;
import dev.lundberg.numeric.internal.piecewise.Piecewise;
import dev.lundberg.numeric.internal.piecewise.Resolution;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * Σ_b V_b μ_b, a sum of matrices times laws, and its integrals against a matrix exponential. Only the laws' tails are
 * used, so atoms are no special case.
 */
final class Mixing {
    private final RealMatrix total;
    private final Piecewise tail;

    Mixing(List<RealMatrix> matrices, List<Piecewise> tails) {
        total = matrices.stream().reduce(RealMatrix::add).orElseThrow();
        tail = weighted(matrices, tails);
    }

    /** Σ_b V_b f_b(x), for scalar functions. */
    static Piecewise weighted(List<RealMatrix> matrices, List<Piecewise> functions) {
        List<double[]> flat = matrices.stream().map(Flat::of).toList();
        return Piecewise.combine(functions, values -> {
            double[] sum = new double[flat.get(0).length];
            for (int b = 0; b < values.length; b++) {
                for (int c = 0; c < sum.length; c++) {
                    sum[c] += values[b] * flat.get(b)[c];
                }
            }
            return sum;
        });
    }

    /** Σ ∫ e^{Ky} V_b μ_b(dy), by parts. In a series, powers of y make the far panels count. */
    RealMatrix mean(Ahead k, Lift lift) {
        return total.add(k.generator().multiply(ofTails(k, lift)));
    }

    /** Σ ∫ e^{Ky} V_b P(X_b &gt; y) dy. */
    RealMatrix ofTails(Ahead k, Lift lift) {
        return Flat.matrix(lift.order() == 0 ? k.atZero(tail) : k.of(tail).at(0), total.getRowDimension());
    }

    /** x ↦ Σ E[e^{K(X − x)}; X &gt; x] V_b. */
    Piecewise excess(Ahead k) {
        UnaryOperator<double[]> byGenerator = Flat.leftBy(k.generator());
        int size = tail.components();
        return Piecewise.combine(List.of(tail, k.of(tail)), both -> {
            double[] sum = byGenerator.apply(Arrays.copyOfRange(both, size, 2 * size));
            Arrays.setAll(sum, c -> sum[c] + both[c]);
            return sum;
        });
    }

    /** The K with K = base + (Σ ∫ e^{Ky} V_b μ_b(dy)) × back that has no eigenvalue on the right. */
    Ahead generator(RealMatrix base, RealMatrix back, double[] nullRow, Lift lift, Resolution resolution) {
        Function<RealMatrix, Ahead> of = x -> new Ahead(base.add(x.multiply(back)), nullRow);
        return of.apply(FixedPoint.of(
                x -> mean(of.apply(x), lift),
                nullRow.length > 0 ? total : total.scalarMultiply(0),
                x -> isStable(of.apply(x).generator(), lift),
                resolution));
    }

    /**
     * The equation has other solutions, which hold a root from the wrong side. With all eigenvalues on the left, these
     * are all that side's roots.
     */
    static boolean isStable(RealMatrix lifted, Lift lift) {
        // The eigenvalues of a series are those of its first block.
        int size = lifted.getRowDimension() / (lift.order() + 1);
        RealMatrix generator = lifted.getSubMatrix(0, size - 1, 0, size - 1);
        RealMatrix identity = MatrixUtils.createRealIdentityMatrix(size);
        RealMatrix half = generator.scalarMultiply(0.5 / Math.max(generator.getNorm1(), 1e-300));
        RealMatrix power = MatrixUtils.inverse(identity.subtract(half)).multiply(identity.add(half));
        for (int k = 0; k < 44 && power.getNorm1() > 1e-3 && power.getNorm1() < 1e100; k++) {
            power = power.multiply(power);
        }
        return power.getNorm1() < 1e100;
    }
}
