package dev.lundberg.internal.route.integral;

import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.matrix.MatrixExponential;
import dev.lundberg.numeric.internal.piecewise.FlatMatrices;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Combinatorics;
import dev.lundberg.symbolic.internal.ExactMatrix;
import java.util.function.Function;
import org.hipparchus.linear.RealMatrix;

/**
 * A Gerber-Shiu function of the form φ(u) = a e^{Γu} w, where the row a and the generator Γ are matrices over a
 * {@link DiscountAlgebra}. The exponential is taken in pairs of doubles, so the error is that of a and Γ, which
 * {@link Resolutions} gives.
 */
public final class MatrixExponentialSum {
    private final DiscountAlgebra algebra;
    private final RealMatrix start;
    private final RealMatrix generator;
    private final RealMatrix values;
    private final Lazy<MatrixExponential> exponential;

    MatrixExponentialSum(DiscountAlgebra algebra, RealMatrix start, RealMatrix generator, RealMatrix values) {
        this.algebra = algebra;
        this.start = start;
        this.generator = generator;
        this.values = FlatMatrices.kronecker(algebra.unit(), values);
        exponential = Lazy.of(() -> new MatrixExponential(DiscountAlgebra.precise(generator)));
    }

    /** The components of φ(u). */
    public double[] at(Rational u) {
        return FlatMatrices.of(DiscountAlgebra.numbers(
                DiscountAlgebra.precise(start).times(exponential.get().times(u, DiscountAlgebra.precise(values)))));
    }

    /** The Laplace transform a (sI − Γ)⁻¹ w of the moment, with each double taken as an exact number. */
    RationalFunction transform(String s) {
        Function<RealMatrix, ExactMatrix> exact = matrix -> ExactMatrix.of(
                matrix.getRowDimension(),
                matrix.getColumnDimension(),
                (i, j) -> RationalFunction.of(Ball.of(matrix.getEntry(i, j)).toRational()));
        // Each row of blocks of a series is the one above it, shifted. Copying it removes any difference in rounding,
        // so that the poles are exactly repeated.
        RealMatrix repeated = generator.copy();
        int block = generator.getRowDimension() / algebra.size();
        for (int i = block; i < generator.getRowDimension(); i++) {
            for (int j = 0; j < generator.getRowDimension(); j++) {
                repeated.setEntry(i, j, j < block ? 0 : repeated.getEntry(i - block, j - block));
            }
        }
        return exact.apply(repeated)
                .resolvent(exact.apply(start.getRowMatrix(0)), exact.apply(values), s)
                .times(RationalFunction.of(Combinatorics.factorial(algebra.order())));
    }
}
