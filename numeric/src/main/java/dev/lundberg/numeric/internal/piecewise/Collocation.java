package dev.lundberg.numeric.internal.piecewise;

import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SchurTransformer;

/**
 * The equations Y = R + h T Y Kᵀ for the values Y at a panel's nodes, where T integrates from each node to the end. In
 * the Schur basis of T they fall apart into one or two nodes at a time (Bartels and Stewart 1972). K is left as it is,
 * so its exact zeros stay exact.
 */
final class Collocation {
    private final double[][] basis;
    private final double[][] triangle;

    /** Pᵀ T, for the basis P. */
    private final double[][] ofSources;

    Collocation(double[][] toEnd) {
        RealMatrix integration = MatrixUtils.createRealMatrix(toEnd);
        SchurTransformer schur = new SchurTransformer(integration);
        basis = schur.getP().getData();
        triangle = schur.getT().getData();
        ofSources = schur.getPT().multiply(integration).getData();
    }

    /** The values, by node, of Φ with Φ' = −KΦ − q on a panel of half-width h, from q at the nodes and Φ at the end. */
    double[][] solve(double[][] k, double h, double[][] sources, double[] atEnd) {
        int count = basis.length;
        // The unknown is Φ less its value at the end, so that a constant Φ crosses hundreds of panels without gathering
        // roundings.
        double[] atRest = FlatMatrices.product(k, atEnd);
        double[][] known = new double[count][atEnd.length];
        for (int j = 0; j < count; j++) {
            double[] source = sources[j].clone();
            FlatMatrices.add(source, 1, atRest);
            for (int i = 0; i < count; i++) {
                FlatMatrices.add(known[i], h * ofSources[i][j], source);
            }
        }
        double[][] values = new double[count][atEnd.length];
        for (int end = count; end > 0; ) {
            // An entry below the diagonal that is more than rounding marks a 2 by 2 block, for a pair of complex
            // eigenvalues.
            int first = end > 1 && Math.abs(triangle[end - 1][end - 2]) > 1e-14 ? end - 2 : end - 1;
            solveBlock(k, h, known, first, end);
            for (int j = first; j < end; j++) {
                double[] image = FlatMatrices.product(k, known[j]);
                for (int i = 0; i < count; i++) {
                    FlatMatrices.add(values[i], basis[i][j], known[j]);
                    if (i < first) {
                        FlatMatrices.add(known[i], h * triangle[i][j], image);
                    }
                }
            }
            end = first;
        }
        for (double[] value : values) {
            FlatMatrices.add(value, 1, atEnd);
        }
        return values;
    }

    /** Replaces the right-hand sides of one diagonal block by its solution. */
    private void solveBlock(double[][] k, double h, double[][] known, int first, int end) {
        int size = k.length;
        int columns = known[0].length / size;
        int width = end - first;
        double[][] system = new double[width * size][width * size + columns];
        for (int row = 0; row < system.length; row++) {
            int node = first + row % width;
            for (int column = 0; column < system.length; column++) {
                system[row][column] = (row == column ? 1 : 0)
                        - h * triangle[node][first + column % width] * k[row / width][column / width];
            }
            System.arraycopy(known[node], row / width * columns, system[row], system.length, columns);
        }
        FlatMatrices.solve(system);
        for (int row = 0; row < system.length; row++) {
            System.arraycopy(system[row], system.length, known[first + row % width], row / width * columns, columns);
        }
    }
}
