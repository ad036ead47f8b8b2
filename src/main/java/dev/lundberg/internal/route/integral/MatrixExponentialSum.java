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

/** A penalty function of the form start × e^{Γu} × values, whose numbers were found by iteration. */
public final class MatrixExponentialSum {
    private final DiscountAlgebra lift;
    private final RealMatrix start;
    private final RealMatrix generator;
    private final RealMatrix values;
    private final Lazy<MatrixExponential> exponential;

    MatrixExponentialSum(DiscountAlgebra lift, RealMatrix start, RealMatrix generator, RealMatrix values) {
        this.lift = lift;
        this.start = start;
        this.generator = generator;
        this.values = FlatMatrices.kronecker(lift.unit(), values);
        exponential = Lazy.of(() -> new MatrixExponential(DiscountAlgebra.precise(generator)));
    }

    /** The components of the lift. */
    public double[] at(Rational u) {
        return FlatMatrices.of(DiscountAlgebra.numbers(
                DiscountAlgebra.precise(start).times(exponential.get().times(u, DiscountAlgebra.precise(values)))));
    }

    /** The Laplace transform of the moment in u, with the numbers as they were found. */
    RationalFunction transform(String s) {
        Function<RealMatrix, ExactMatrix> exact = matrix -> ExactMatrix.of(
                matrix.getRowDimension(),
                matrix.getColumnDimension(),
                (i, j) -> RationalFunction.of(Ball.of(matrix.getEntry(i, j)).toRational()));
        // The diagonal blocks of a series are one matrix, which makes its roots exactly repeated.
        RealMatrix repeated = generator.copy();
        int block = generator.getRowDimension() / lift.size();
        for (int i = block; i < generator.getRowDimension(); i++) {
            for (int j = 0; j < generator.getRowDimension(); j++) {
                repeated.setEntry(i, j, j < block ? 0 : repeated.getEntry(i - block, j - block));
            }
        }
        return exact.apply(repeated)
                .resolvent(exact.apply(start.getRowMatrix(0)), exact.apply(values), s)
                .times(RationalFunction.of(Combinatorics.factorial(lift.order())));
    }
}
