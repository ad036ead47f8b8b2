package dev.lundberg.numeric.internal.piecewise;

import dev.lundberg.core.AccuracyException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;

/** Solves X = F(X) for a matrix, by iteration with Anderson's (1965) acceleration. */
public final class FixedPoint {
    private static final int MEMORY = 6;
    private static final int MAX_ROUNDS = 300;

    /** A strongly discounted F is a small difference of probabilities, and has their absolute noise. */
    private static final double ROUNDING_OF_ONE = 1e-14;

    private FixedPoint() {}

    /**
     * Stops well within the resolution's tolerance, or where the noise of F keeps the residual from falling further.
     *
     * @param allowed the X among which the solution is the only one. A step is shortened to stay among them
     */
    public static RealMatrix of(
            UnaryOperator<RealMatrix> map, RealMatrix start, Predicate<RealMatrix> allowed, Resolution resolution) {
        double tolerance = resolution.tolerance / 300;
        Function<RealVector, RealMatrix> matrix = flat -> Flat.matrix(flat.toArray(), start.getRowDimension());
        List<RealVector> images = new ArrayList<>();
        List<RealVector> residuals = new ArrayList<>();
        RealVector x = MatrixUtils.createRealVector(Flat.of(start));
        RealVector best = x;
        double least = Double.POSITIVE_INFINITY;
        for (int round = 0, stalled = 0; round < MAX_ROUNDS; round++) {
            RealVector image = MatrixUtils.createRealVector(Flat.of(map.apply(matrix.apply(x))))
                    .mapMultiply(resolution.jitter());
            RealVector residual = image.subtract(x);
            double size = residual.getLInfNorm() / Math.max(image.getLInfNorm(), Double.MIN_NORMAL);
            stalled = size < least / 2 ? 0 : stalled + 1;
            best = size < least ? image : best;
            least = Math.min(least, size);
            images.add(0, image);
            residuals.add(0, residual);
            if (least <= tolerance
                    || (stalled > 3 && (least <= 100 * tolerance || least * image.getLInfNorm() < ROUNDING_OF_ONE))) {
                return matrix.apply(best);
            }
            RealVector step = (round < 2
                            ? image
                            : extrapolated(images, residuals, Math.min(Math.min(MEMORY, x.getDimension()), round - 1)))
                    .subtract(x);
            for (int halvings = 0; !allowed.test(matrix.apply(x.add(step))) && halvings < 30; halvings++) {
                // Beyond the other solution the extrapolation points away from this one, but F never does.
                step = halvings == 3 ? residual : step.mapMultiply(0.5);
            }
            x = x.add(step);
        }
        throw new AccuracyException(
                "the matrix equation for the roots did not converge; the loading may be too near 0");
    }

    private static RealVector extrapolated(List<RealVector> images, List<RealVector> residuals, int depth) {
        RealMatrix changes = MatrixUtils.createRealMatrix(images.get(0).getDimension(), depth);
        IntStream.range(0, depth)
                .forEach(j -> changes.setColumnVector(j, residuals.get(j).subtract(residuals.get(j + 1))));
        RealVector weights = new SingularValueDecomposition(changes).getSolver().solve(residuals.get(0));
        RealVector x = images.get(0);
        for (int j = 0; j < depth; j++) {
            x = x.subtract(images.get(j).subtract(images.get(j + 1)).mapMultiply(weights.getEntry(j)));
        }
        return x;
    }
}
