package dev.lundberg.numeric.internal.piecewise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * The operator of Dickson and Hipp (2001), with a matrix K that has no eigenvalue on the right in place of minus its
 * rate:
 *
 * <pre>Φ(x) = ∫₀^∞ e^{Ks} q(x + s) ds.</pre>
 *
 * It solves Φ' = −KΦ − q backwards from the end of the source q by {@link Collocation}, which is stable on panels of
 * any length. A panel is halved until it holds Φ to the tolerance of q's {@link Resolution}; two resolutions give the
 * error.
 */
public final class MatrixDicksonHipp {
    private final double[][] generator;
    private final RealMatrix basis;
    private final RealMatrix inverse;
    private final boolean changesBasis;

    /**
     * The operator for a K that may have the eigenvalue 0. Over the reach of a heavy tail, even a rounding in that
     * eigenvalue would change the result. So K is put in a basis in which the eigenvalue is a row of exact zeros.
     *
     * @param nullRow a row π with πK = 0 in each diagonal block of its length, or an empty one
     */
    public MatrixDicksonHipp(RealMatrix k, double[] nullRow) {
        int size = k.getRowDimension();
        int block = nullRow.length;
        changesBasis = block > 1;
        int pivot = IntStream.range(0, block)
                .boxed()
                .max(Comparator.comparingDouble(i -> nullRow[i]))
                .orElse(0);
        basis = MatrixUtils.createRealIdentityMatrix(size);
        for (int first = 0; changesBasis && first < size; first += block) {
            basis.setSubMatrix(new double[][] {nullRow}, first + pivot, first);
        }
        inverse = MatrixUtils.inverse(basis);
        generator = basis.multiply(k).multiply(inverse).getData();
        for (int first = 0; block > 0 && first < size; first += block) {
            Arrays.fill(generator[first + pivot], first, first + block, 0);
        }
    }

    public MatrixDicksonHipp(RealMatrix k) {
        this(k, new double[0]);
    }

    /** K, without the rounding in its eigenvalue 0. */
    public RealMatrix generator() {
        return inverse.multiply(MatrixUtils.createRealMatrix(generator)).multiply(basis);
    }

    public Piecewise of(Piecewise source) {
        return of(source, new double[source.components()], 0);
    }

    /**
     * Φ(0) alone, for a K without repeated eigenvalues near 0. Far panels then need no relative accuracy, only that of
     * a hundredth of what the first panel adds.
     */
    public double[] atZero(Piecewise source) {
        double length = Math.min(source.scale, 1 / generator().getNorm1());
        return of(
                        source,
                        new double[source.components()],
                        0.01 * length * source.panels.get(0).size())
                .at(0);
    }

    /**
     * Φ for a source that is concentrated at one place: e^{K(place − x)} × size before that place, and 0 from there on.
     */
    public Piecewise ofImpulse(double place, double[] size, double scale, Resolution resolution) {
        return of(
                Piecewise.of(x -> new double[size.length], place, new TreeSet<>(List.of(place)), scale, resolution),
                size,
                0);
    }

    private Piecewise of(Piecewise source, double[] atEnd, double floor) {
        UnaryOperator<double[]> into = FlatMatrices.leftBy(basis);
        List<Panel> reversed = new ArrayList<>();
        double[] value = into.apply(atEnd);
        // A source with an endless tail is cut off where it is negligible, and Φ starts there from 0, not from its true
        // value. Collocation does not damp that error on long panels, so it looks like roughness until the source is
        // 100/tolerance times its size at the cut. Halving those panels would gain nothing, so they are accepted as
        // they are, unless they lie near the origin or before a break.
        double smoothFrom = Math.max(4 * source.scale, source.breaks.isEmpty() ? 0 : source.breaks.last());
        double outgrown = source.panels.get(source.panels.size() - 1).size() * 100 / source.resolution.tolerance;
        for (int i = source.panels.size() - 1; i >= 0; i--) {
            Panel panel = changesBasis ? source.panels.get(i).map(into) : source.panels.get(i);
            boolean cut = panel.from >= smoothFrom && source.panels.get(i).size() < outgrown;
            value = solve(panel, panel.from, panel.to, value, cut ? Double.POSITIVE_INFINITY : floor, source, reversed);
        }
        Collections.reverse(reversed);
        Piecewise result = new Piecewise(reversed, source.resolution, source.scale, source.breaks);
        return changesBasis ? result.map(FlatMatrices.leftBy(inverse)) : result;
    }

    /** Adds the panels of an interval, and returns the value at its start. */
    private double[] solve(
            Panel q, double from, double to, double[] atEnd, double floor, Piecewise source, List<Panel> reversed) {
        Resolution resolution = source.resolution;
        double[][] values = resolution
                .collocation
                .get()
                .solve(generator, (to - from) / 2, Panel.sample(q::at, from, to, resolution), atEnd);
        Panel panel = new Panel(from, to, resolution.coefficients(values));
        // A source that is a small difference, as it is far out in a power tail, is noisy. Halving would only follow
        // that noise, which two resolutions show in any case.
        boolean noisy = q.roughness() > resolution.tolerance && panel.roughness() < 4 * q.roughness();
        if (noisy
                || resolution.resolves(values, panel.coefficients, floor)
                || Resolution.isLeast(from, to, 1e4 * source.scale)) {
            Piecewise.add(reversed, panel);

            return panel.at(from);
        }
        double middle = from + (to - from) / 2;
        return solve(q, from, middle, solve(q, middle, to, atEnd, floor, source, reversed), floor, source, reversed);
    }
}
