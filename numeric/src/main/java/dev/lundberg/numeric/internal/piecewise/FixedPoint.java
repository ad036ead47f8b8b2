package dev.lundberg.numeric.internal.piecewise;

import dev.lundberg.core.AccuracyException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;

/**
 * Solves x = F(x) for a vector, where other solutions exist too. Anderson's (1965) acceleration is tried first: it
 * combines the last images of F with the weights that minimize the combined residual, and may find any solution.
 * Newton's method comes next. It is dearer, but from below it rises to the least solution of an equation for
 * probabilities.
 *
 * <p>No error is stated. F is multiplied by the resolution's {@link Resolution#jitter}, so the results of two
 * resolutions differ by as much as the solution is sensitive to rounding.
 *
 * @param isWanted whether a point lies in a region where the wanted solution is the only one
 * @param unit the size of the terms of F, whose rounding is its noise
 */
public record FixedPoint(
        UnaryOperator<double[]> map, Predicate<double[]> isWanted, double unit, Resolution resolution) {
    /** The most earlier steps that Anderson's method combines; older ones are nearly dependent on these. */
    private static final int MEMORY = 12;
    /** Near a double root Newton's method gains one bit a round, so this is enough for all the bits of a double. */
    private static final int MAX_ROUNDS = 70;

    /**
     * Stops well within the resolution's tolerance, or where the noise of F keeps the residual from falling further.
     */
    public double[] from(double[] start) {
        return iterate(start, false)
                .or(() -> iterate(plainly(start), true))
                .orElseThrow(() -> new AccuracyException(
                        "the matrix equation for the roots did not converge; the loading may be too near 0"));
    }

    /** A start for Newton's method by steps x ← F(x), which are slow but never head for another solution. */
    private double[] plainly(double[] start) {
        double[] x = start;
        for (int round = 0; round < MAX_ROUNDS; round++) {
            x = map.apply(x);
        }
        return x;
    }

    private RealVector image(RealVector x) {
        return MatrixUtils.createRealVector(map.apply(x.toArray())).mapMultiply(resolution.jitter());
    }

    private Optional<double[]> iterate(double[] start, boolean byNewton) {
        // The residual must end well below the difference that two resolutions are meant to show, or it could cancel
        // that.
        double tolerance = resolution.tolerance < 1e-10 ? 2e-15 : resolution.tolerance / 300;
        List<RealVector> images = new ArrayList<>();
        List<RealVector> residuals = new ArrayList<>();
        RealVector x = MatrixUtils.createRealVector(start);
        RealVector best = x;
        double least = Double.POSITIVE_INFINITY;
        for (int round = 0, stalled = 0, blocked = 0; round < MAX_ROUNDS && blocked < 40; round++) {
            RealVector image = image(x);
            RealVector residual = image.subtract(x);
            double size = residual.getLInfNorm() / Math.max(image.getLInfNorm(), Double.MIN_NORMAL);
            stalled = size < least / 2 ? 0 : stalled + 1;
            best = size < least ? image : best;
            least = Math.min(least, size);
            // A residual that has not halved in four rounds is accepted if it is near the tolerance, or is the rounding
            // of F.
            if (least <= tolerance
                    || (stalled > 3 && (least <= 100 * tolerance || least * image.getLInfNorm() < 1e-14 * unit))) {
                return Optional.of(best.toArray()).filter(isWanted);
            }
            images.add(0, image);
            residuals.add(0, residual);
            int depth = Math.min(Math.min(MEMORY, x.getDimension()), round - 1);
            RealVector step = byNewton
                    ? newtonStep(x, image)
                    : round < 2
                            ? residual
                            : extrapolated(images, residuals, depth).subtract(x);
            // A step that leaves the wanted region is halved. Anderson's method is given up after 8 halvings in all,
            // and Newton's after 40.
            for (; !isWanted.test(x.add(step).toArray()) && blocked < 40; blocked += byNewton ? 1 : 5) {
                step = step.mapMultiply(0.5);
            }
            x = x.add(step);
        }
        return Optional.empty();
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

    /**
     * Newton's step, with the Jacobian from differences of about the square root of a rounding. They are taken
     * downwards, away from the other solutions.
     */
    private RealVector newtonStep(RealVector x, RealVector image) {
        double change = 1e-8 * Math.max(unit, x.getLInfNorm());
        RealMatrix slopes = MatrixUtils.createRealIdentityMatrix(x.getDimension());
        for (int j = 0; j < x.getDimension(); j++) {
            RealVector lower = x.copy();
            lower.addToEntry(j, -change);
            slopes.setColumnVector(
                    j,
                    slopes.getColumnVector(j)
                            .subtract(image.subtract(image(lower)).mapDivide(change)));
        }
        return new SingularValueDecomposition(slopes).getSolver().solve(image.subtract(x));
    }
}
