package dev.lundberg.internal.route.integral;

import dev.lundberg.core.internal.Interruption;
import dev.lundberg.internal.law.NumericLaw;
import java.util.Arrays;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/** Adds factor × X to a density on cells, or takes it away. Its blocks are made as far as they are needed. */
final class CellConvolution {
    private final GalerkinCells cells;
    private final int size;
    private final NumericLaw law;
    private final double factor;
    private final double reach;

    /** By degree: what that polynomial in the first cell becomes. */
    private final double[][] images;

    /** The law's tail, as a density. */
    private double[] tail = {};

    private int made;

    /** Shifts by more than {@code reach} are left out. */
    CellConvolution(GalerkinCells cells, NumericLaw law, double factor, double reach) {
        this.cells = cells;
        this.law = law;
        this.factor = factor;
        this.reach = reach;
        size = cells.size;
        images = new double[size][0];
    }

    private void extendTo(int count) {
        if (tail.length < (count + 1) * size) {
            tail = Arrays.copyOf(tail, 2 * (count + 1) * size);
            Arrays.setAll(images, a -> Arrays.copyOf(images[a], tail.length));
        }
        for (; made < count; made++) {
            double[][][] blocks = cells.blocks(cells.moments(law, 0, factor, made));
            for (int b = 0; b < size; b++) {
                for (int a = 0; a < size; a++) {
                    images[a][made * size + b] += blocks[0][b][a];
                    images[a][(made + 1) * size + b] = blocks[1][b][a];
                }
                // A constant that leaves a cell upwards covers the next one as far as the amount reaches.
                tail[made * size + b] = blocks[1][b][0];
            }
            tail[made * size] += law.tail((made + 1) * cells.width / factor);
        }
    }

    /** The number of distances that count, among so many cells. */
    int band(int count) {
        return (int) Math.min(count, reach / cells.width + 2);
    }

    /** What stays in a cell when the amount is added. */
    RealMatrix withinCell() {
        extendTo(1);
        return MatrixUtils.createRealMatrix(Arrays.stream(images)
                        .map(image -> Arrays.copyOf(image, size))
                        .toArray(double[][]::new))
                .transpose();
    }

    /** Adds a multiple of what one cell's series becomes, as far as the target has cells. */
    void up(double[] series, int cell, double weight, double[] target) {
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

    /** Adds the density of the difference, where that is not negative, and returns the mass of the rest. */
    double down(double[] density, int count, double[] target) {
        extendTo(count);
        for (int cell = 0; cell < count; cell++) {
            Interruption.check();
            for (int b = 0; b < size; b++) {
                target[cell * size + b] += dot(images[b], density, cell * size, band(count - cell) * size);
            }
        }
        return dot(tail, density, 0, count * size);
    }

    /** In two sums, which the processor can add side by side. */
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
