package dev.lundberg.numeric.internal.piecewise;

import dev.lundberg.core.AccuracyException;
import java.util.ArrayList;
import java.util.List;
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
     * Stops at the tolerance, or where the noise of F keeps the residual from falling further below a hundred times
     * that.
     */
    public static RealMatrix of(UnaryOperator<RealMatrix> map, RealMatrix start, double tolerance) {
        int rows = start.getRowDimension();
        List<RealVector> images = new ArrayList<>();
        List<RealVector> residuals = new ArrayList<>();
        RealVector x = MatrixUtils.createRealVector(Flat.of(start));
        RealVector best = x;
        double least = Double.POSITIVE_INFINITY;
        for (int round = 0, stalled = 0; round < MAX_ROUNDS; round++) {
            RealVector image = MatrixUtils.createRealVector(Flat.of(map.apply(Flat.matrix(x.toArray(), rows))));
            RealVector residual = image.subtract(x);
            double size = residual.getLInfNorm() / Math.max(image.getLInfNorm(), Double.MIN_NORMAL);
            stalled = size < least / 2 ? 0 : stalled + 1;
            best = size < least ? image : best;
            least = Math.min(least, size);
            if (least <= tolerance
                    || (stalled > 3 && (least <= 100 * tolerance || least * image.getLInfNorm() < ROUNDING_OF_ONE))) {
                return Flat.matrix(best.toArray(), rows);
            }
            images.add(0, image);
            residuals.add(0, residual);
            x = round < 2
                    ? image
                    : extrapolated(images, residuals, Math.min(Math.min(MEMORY, x.getDimension()), round - 1));
        }
        throw new AccuracyException("the matrix equation for the roots did not converge");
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
