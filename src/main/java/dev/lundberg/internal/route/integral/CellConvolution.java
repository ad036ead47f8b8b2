package dev.lundberg.internal.route.integral;

import dev.lundberg.core.internal.Interruption;
import dev.lundberg.internal.law.NumericLaw;
import java.util.Arrays;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * Adds the amount Y = factor × X to a variable with a density f on {@link GalerkinCells}, or subtracts it:
 *
 * <pre>
 * sum(x) = E[f(x − Y)],    difference(x) = E[f(x + Y)],    x ≥ 0.
 * </pre>
 *
 * Both are projected back onto the cells. The first is then a block Toeplitz matrix, and the second is its transpose.
 * The blocks are made as far as they are needed, so an instance is not thread-safe.
 */
final class CellConvolution {
    private final GalerkinCells cells;
    private final int size;
    private final NumericLaw law;
    private final double factor;
    private final double maxShift;

    /** By degree a, the density of the sum when f is the polynomial p_a on the first cell. */
    private final double[][] images;

    /** The integrals of P(Y &gt; x) against the polynomials, cell after cell. */
    private double[] tail = {};

    /** The number of cells for which the images and the tail are complete. */
    private int builtCells;

    /** Amounts above {@code maxShift} are left out of the densities, but not out of the tail. */
    CellConvolution(GalerkinCells cells, NumericLaw law, double factor, double maxShift) {
        this.cells = cells;
        this.law = law;
        this.factor = factor;
        this.maxShift = maxShift;
        size = cells.size;
        images = new double[size][0];
    }

    private void extendTo(int count) {
        if (tail.length < (count + 1) * size) {
            tail = Arrays.copyOf(tail, 2 * (count + 1) * size);
            Arrays.setAll(images, a -> Arrays.copyOf(images[a], tail.length));
        }
        for (; builtCells < count; builtCells++) {
            double[][][] blocks = cells.blocks(cells.moments(law, 0, factor, builtCells));
            for (int b = 0; b < size; b++) {
                for (int a = 0; a < size; a++) {
                    images[a][builtCells * size + b] += blocks[0][b][a];
                    images[a][(builtCells + 1) * size + b] = blocks[1][b][a];
                }
                // An amount that ends at the fraction f of this cell exceeds x on [0, f], and the block for p_0 = 1
                // holds just that integral. Amounts beyond the cell are added below.
                tail[builtCells * size + b] = blocks[1][b][0];
            }
            tail[builtCells * size] += law.tail((builtCells + 1) * cells.width / factor);
        }
    }

    /** The number of block diagonals that are kept, among so many cells. */
    int band(int count) {
        return (int) Math.min(count, maxShift / cells.width + 2);
    }

    /** The diagonal block: the part of the sum that stays in the cell where it began. */
    RealMatrix withinCell() {
        extendTo(1);
        return MatrixUtils.createRealMatrix(Arrays.stream(images)
                        .map(image -> Arrays.copyOf(image, size))
                        .toArray(double[][]::new))
                .transpose();
    }

    /** Adds weight × the sum to a target, as far as that has cells, for an f that is one series on one cell. */
    void addSum(double[] series, int cell, double weight, double[] target) {
        int band = band(target.length / size - cell);
        extendTo(band);
        for (int a = 0; a < size; a++) {
            double[] image = images[a];
            double amount = weight * series[a];
            for (int k = 0, first = cell * size; k < band * size; k++) {
                target[first + k] += amount * image[k];
            }
        }
    }

    /**
     * Adds the density of the difference on x ≥ 0 to a target, and returns the mass below 0, which is ∫ f(x) P(Y &gt;
     * x) dx. The density f is 0 from the cell {@code count} on.
     */
    double addDifference(double[] density, int count, double[] target) {
        extendTo(count);
        for (int cell = 0; cell < count; cell++) {
            Interruption.check();
            for (int b = 0; b < size; b++) {
                target[cell * size + b] += dot(images[b], density, cell * size, band(count - cell) * size);
            }
        }
        return dot(tail, density, 0, count * size);
    }

    /** An inner product in two partial sums, which the processor can add side by side. */
    private static double dot(double[] first, double[] second, int offset, int length) {
        double even = length % 2 == 0 ? 0 : first[length - 1] * second[offset + length - 1];
        double odd = 0;
        for (int k = 1; k < length; k += 2) {
            even += first[k - 1] * second[offset + k - 1];
            odd += first[k] * second[offset + k];
        }
        return even + odd;
    }
}
