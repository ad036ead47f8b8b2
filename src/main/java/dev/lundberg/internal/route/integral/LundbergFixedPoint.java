package dev.lundberg.internal.route.integral;

import dev.lundberg.numeric.internal.piecewise.FixedPoint;
import dev.lundberg.numeric.internal.piecewise.FlatMatrices;
import dev.lundberg.numeric.internal.piecewise.Resolution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * Solves X = F(X) for a matrix X over a {@link DiscountAlgebra}, as the matrix form of Lundberg's equation. Each
 * solution gives a generator, whose eigenvalues are some of Lundberg's roots, up to a sign and a scale. The one that is
 * wanted has all the roots of one side, and is the only one whose generator has no eigenvalue on the right.
 *
 * <p>{@link FixedPoint} iterates to well within the tolerance of a resolution, and {@link Resolutions} gives the error.
 *
 * @param map F
 * @param generator gives the generator of an X
 * @param margin how far left of the axis the eigenvalues must be. Where the root 0, or one that a tiny discount has
 *     moved off it, belongs to the other side, a margin keeps it out
 * @param unit the size of the terms of F
 */
record LundbergFixedPoint(
        DiscountAlgebra algebra,
        UnaryOperator<RealMatrix> map,
        UnaryOperator<RealMatrix> generator,
        double margin,
        double unit) {
    /**
     * The margin, as a rate in units of a typical step. Two roots that nearly meet are known only to the square root of
     * a rounding, so a smaller one could not tell them apart.
     */
    static final double MARGIN = 1e-8;

    /**
     * The solution, from a first guess. A series of moments is solved order by order, because only the order 0 is not
     * linear and the sizes of the orders differ vastly. A complex value, or a series about r = 0, is solved at once.
     */
    RealMatrix from(RealMatrix start, Resolution resolution) {
        int together = algebra.order() > 0 && algebra.factor().getEntry(0, 0) > 0 ? 1 : algebra.size();
        RealMatrix x = start;
        for (int first = 0; first < algebra.size(); first += together) {
            x = solveCoefficients(x, first, together, resolution);
        }
        return x;
    }

    /** Solves for {@code count} coefficients from {@code first} on, and holds the others. */
    private RealMatrix solveCoefficients(RealMatrix start, int first, int count, Resolution resolution) {
        List<RealMatrix> coefficients = algebra.coefficients(start);
        Function<RealMatrix, double[]> flat = x -> algebra.coefficients(x).subList(first, first + count).stream()
                .flatMapToDouble(part -> Arrays.stream(FlatMatrices.of(part)))
                .toArray();
        Function<double[], RealMatrix> whole = values -> {
            List<RealMatrix> changed = new ArrayList<>(coefficients);
            RealMatrix byPart = FlatMatrices.matrix(values, count);
            IntStream.range(0, count)
                    .forEach(k -> changed.set(
                            first + k,
                            FlatMatrices.matrix(
                                    byPart.getRow(k), coefficients.get(0).getRowDimension())));
            return algebra.fromCoefficients(changed);
        };
        return whole.apply(new FixedPoint(
                        values -> flat.apply(map.apply(whole.apply(values))),
                        values -> first > 0 || isStable(generator.apply(whole.apply(values))),
                        unit,
                        resolution)
                .from(flat.apply(start)));
    }

    /**
     * Whether no eigenvalue lies right of −margin. The Cayley transform takes the left half-plane to the unit disc, so
     * its powers grow exponentially just if one does. The eigenvalues of a series are those of its first block.
     */
    private boolean isStable(RealMatrix matrix) {
        int size = matrix.getRowDimension() / (algebra.order() + 1);
        RealMatrix identity = MatrixUtils.createRealIdentityMatrix(size);
        RealMatrix first = matrix.getSubMatrix(0, size - 1, 0, size - 1);
        // The power 2⁴⁴ passes 1e100 only for an eigenvalue above 1.3e-11 of the norm, so a margin is raised until the
        // root 0 would show.
        RealMatrix shifted =
                first.add(identity.scalarMultiply(margin == 0 ? 0 : Math.max(margin, 3e-11 * first.getNorm1())));
        RealMatrix half = shifted.scalarMultiply(0.5 / Math.max(shifted.getNorm1(), 1e-300));
        // The norm is at most 1/2, which makes I − half invertible, unless an entry is not finite.
        if (!(half.getNorm1() < 1)) {
            return false;
        }
        RealMatrix power = MatrixUtils.inverse(identity.subtract(half)).multiply(identity.add(half));
        for (int k = 0; k < 44 && power.getNorm1() > 1e-3 && power.getNorm1() < 1e100; k++) {
            power = power.multiply(power);
        }
        return power.getNorm1() < 1e100;
    }
}
