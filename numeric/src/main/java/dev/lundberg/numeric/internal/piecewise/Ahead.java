package dev.lundberg.numeric.internal.piecewise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * The operator q ↦ ∫₀^∞ e^{Ks} q(x + s) ds, for a matrix K without eigenvalues on the right. It solves Φ' = −KΦ − q
 * backwards by collocation, which is stable on panels of any length.
 */
public final class Ahead {
    private final double[][] generator;
    private final RealMatrix basis;
    private final RealMatrix inverse;

    /**
     * @param nullRow a row π with πK = 0 in each diagonal block of its length, or none. That eigenvalue is then made
     *     exactly 0: over the reach of a heavy tail even a rounding in it would show
     */
    public Ahead(RealMatrix k, double[] nullRow) {
        int size = k.getRowDimension();
        int block = nullRow.length;
        int pivot = IntStream.range(0, block)
                .boxed()
                .max(Comparator.comparingDouble(i -> nullRow[i]))
                .orElse(0);
        basis = MatrixUtils.createRealIdentityMatrix(size);
        for (int first = 0; block > 0 && first < size; first += block) {
            basis.setSubMatrix(new double[][] {nullRow}, first + pivot, first);
        }
        inverse = MatrixUtils.inverse(basis);
        generator = basis.multiply(k).multiply(inverse).getData();
        for (int first = 0; block > 0 && first < size; first += block) {
            Arrays.fill(generator[first + pivot], first, first + block, 0);
        }
    }

    /** K, with that eigenvalue exactly 0. */
    public RealMatrix generator() {
        return inverse.multiply(MatrixUtils.createRealMatrix(generator)).multiply(basis);
    }

    public Piecewise of(Piecewise source) {
        return of(source, new double[source.components()]);
    }

    /** The same with one more source, of this size, concentrated where the other ends. */
    public Piecewise of(Piecewise source, double[] atEnd) {
        UnaryOperator<double[]> into = Flat.leftBy(basis);
        List<Panel> reversed = new ArrayList<>();
        double[] value = into.apply(atEnd);
        for (int i = source.panels.size() - 1; i >= 0; i--) {
            Panel panel = source.panels.get(i);
            // Where an endless source is cut off, the layer that this makes is not worth resolving.
            boolean cut = i >= source.panels.size() - 2 && !source.breaks.contains(source.end());
            value = solve(x -> into.apply(panel.at(x)), panel.from, panel.to, value, cut, source, reversed);
        }
        Collections.reverse(reversed);
        return new Piecewise(reversed, source.resolution, source.scale, source.breaks).map(Flat.leftBy(inverse));
    }

    /** Adds the panels of an interval, and returns the value at its start. */
    private double[] solve(
            DoubleFunction<double[]> q,
            double from,
            double to,
            double[] atEnd,
            boolean asItIs,
            Piecewise source,
            List<Panel> reversed) {
        Resolution resolution = source.resolution;
        int size = generator.length;
        int columns = atEnd.length / size;
        int count = resolution.size;
        double[][] sources = Panel.sample(q, from, to, resolution);
        double[][] system = new double[count * size][count * size + columns];
        for (int i = 0; i < count; i++) {
            for (int a = 0; a < size; a++) {
                double[] row = system[a * count + i];
                System.arraycopy(atEnd, a * columns, row, count * size, columns);
                for (int j = 0; j < count; j++) {
                    double weight = (to - from) / 2 * resolution.toEnd[i][j];
                    for (int b = 0; b < size; b++) {
                        row[b * count + j] = (a == b && i == j ? 1 : 0) - weight * generator[a][b];
                    }
                    for (int c = 0; c < columns; c++) {
                        row[count * size + c] += weight * sources[j][a * columns + c];
                    }
                }
            }
        }
        Flat.solve(system);
        double[][] values = new double[count][atEnd.length];
        for (int i = 0; i < count; i++) {
            for (int a = 0; a < size; a++) {
                System.arraycopy(system[a * count + i], count * size, values[i], a * columns, columns);
            }
        }
        Panel panel = new Panel(from, to, resolution.coefficients(values));
        if (asItIs
                || resolution.resolves(values, panel.coefficients)
                || Resolution.isLeast(from, to, 1e4 * source.scale)) {
            Piecewise.add(reversed, panel);
            return panel.at(from);
        }
        double middle = from + (to - from) / 2;
        return solve(q, from, middle, solve(q, middle, to, atEnd, false, source, reversed), false, source, reversed);
    }
}
