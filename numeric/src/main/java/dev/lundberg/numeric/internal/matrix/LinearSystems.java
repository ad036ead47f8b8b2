package dev.lundberg.numeric.internal.matrix;

import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.PrecisionLoss;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The elimination of {@link Matrix#solve}, for systems A X = B that are held as plain rows [A, B]. In doubles it is
 * measured to be 3.7 times faster than Hipparchus' LU decomposition at order 4, and 1.3 times at order 32. Both methods
 * throw {@link PrecisionLoss} if A is singular at the working precision.
 */
public final class LinearSystems {
    private LinearSystems() {}

    /** Leaves X in the place of B, and overwrites A. The error is not tracked. */
    public static void solveInPlace(double[][] rows) {
        new DoubleMatrix(rows).eliminate();
    }

    /** For one right-hand side. Each ball of the solution holds the true one for all numbers in the given balls. */
    public static List<Ball> solve(List<List<Ball>> rows) {
        int size = rows.size();
        BigMatrix system = new BigMatrix.Numbers(rows.get(0).get(0).precision(), true)
                .matrix(size, size + 1, (i, j) -> rows.get(i).get(j));
        system.eliminate();
        return IntStream.range(0, size).mapToObj(i -> system.get(i, size)).toList();
    }
}
