package dev.lundberg.internal.general;

import dev.lundberg.internal.model.Model;
import dev.lundberg.numeric.internal.piecewise.Ahead;
import dev.lundberg.numeric.internal.piecewise.Flat;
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
                Flat.add(sum, values[b], flat.get(b));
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
            Flat.add(sum, 1, both);
            return sum;
        });
    }

    /** The K with K = base + (Σ ∫ e^{Ky} V_b μ_b(dy)) × back that has no eigenvalue on the right. */
    Ahead generator(RealMatrix base, RealMatrix back, double[] nullRow, RationalWaits engine) {
        Function<RealMatrix, Ahead> of = x -> new Ahead(base.add(x.multiply(back)), nullRow);
        Model model = engine.model;
        return of.apply(new RootMatrix(
                        engine.lift,
                        x -> mean(of.apply(x), engine.lift),
                        x -> of.apply(x).generator(),
                        model.loadingSign() < 0 ? RootMatrix.MARGIN / (model.premiumRate() * model.timeScale()) : 0,
                        engine.lift.parts(total).stream()
                                .mapToDouble(RealMatrix::getNorm1)
                                .max()
                                .orElseThrow())
                .from(nullRow.length > 0 ? total : total.scalarMultiply(0), engine.resolution));
    }
}
