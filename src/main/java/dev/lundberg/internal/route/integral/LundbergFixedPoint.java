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
 * Solves X = F(X) for the lifted matrix X whose generator has the roots of one side as its eigenvalues. Other solutions
 * hold a root from the other side, so the one that is wanted is the one whose generator is stable.
 *
 * @param margin how far left of the axis the eigenvalues must be. Where the root 0, or one that a tiny discount has
 *     moved off it, belongs to the other side, a margin keeps it out
 * @param unit the size of the terms of F
 */
record LundbergFixedPoint(
        DiscountAlgebra lift,
        UnaryOperator<RealMatrix> map,
        UnaryOperator<RealMatrix> generator,
        double margin,
        double unit) {
    /** The margin, as a rate in units of a typical step. */
    static final double MARGIN = 1e-8;

    /**
     * A series is solved order by order: the first is the only one that is not linear, and their sizes differ vastly.
     */
    RealMatrix from(RealMatrix start, Resolution resolution) {
        int together = lift.order() > 0 && lift.factor().getEntry(0, 0) > 0 ? 1 : lift.size();
        RealMatrix x = start;
        for (int first = 0; first < lift.size(); first += together) {
            x = solveParts(x, first, together, resolution);
        }
        return x;
    }

    private RealMatrix solveParts(RealMatrix start, int first, int count, Resolution resolution) {
        List<RealMatrix> parts = lift.parts(start);
        Function<RealMatrix, double[]> flat = x -> lift.parts(x).subList(first, first + count).stream()
                .flatMapToDouble(part -> Arrays.stream(FlatMatrices.of(part)))
                .toArray();
        Function<double[], RealMatrix> whole = values -> {
            List<RealMatrix> changed = new ArrayList<>(parts);
            RealMatrix byPart = FlatMatrices.matrix(values, count);
            IntStream.range(0, count)
                    .forEach(k -> changed.set(
                            first + k,
                            FlatMatrices.matrix(byPart.getRow(k), parts.get(0).getRowDimension())));
            return lift.whole(changed);
        };
        return whole.apply(new FixedPoint(
                        values -> flat.apply(map.apply(whole.apply(values))),
                        values -> first > 0 || isStable(generator.apply(whole.apply(values))),
                        unit,
                        resolution)
                .from(flat.apply(start)));
    }

    /** By the powers of its Cayley transform. The eigenvalues of a series are those of its first block. */
    private boolean isStable(RealMatrix lifted) {
        int size = lifted.getRowDimension() / (lift.order() + 1);
        RealMatrix identity = MatrixUtils.createRealIdentityMatrix(size);
        RealMatrix first = lifted.getSubMatrix(0, size - 1, 0, size - 1);
        RealMatrix shifted =
                first.add(identity.scalarMultiply(margin == 0 ? 0 : Math.max(margin, 3e-11 * first.getNorm1())));
        RealMatrix half = shifted.scalarMultiply(0.5 / Math.max(shifted.getNorm1(), 1e-300));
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
