package dev.lundberg.numeric.internal.piecewise;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;

/**
 * Covers an interval with panels that hold a function. Each panel interpolates it at Chebyshev's nodes, and is halved
 * until its last coefficients are below the tolerance of the {@link Resolution}.
 *
 * @param scale a typical length, beside which a very short panel is not split further
 */
record AdaptiveSampling(DoubleFunction<double[]> function, double scale, Resolution resolution) {
    /** The most relative noise that a function's values are taken to have. */
    private static final double NOISE = 1e-9;

    /** A panel, and whether its coefficients have died out. */
    private record Trial(Panel panel, boolean smooth) {}

    void cover(double from, double to, List<Panel> panels) {
        cover(trial(from, to), panels);
    }

    private Trial trial(double from, double to) {
        double[][] values = Panel.sample(function, from, to, resolution);
        double[][] coefficients = resolution.coefficients(values);
        return new Trial(new Panel(from, to, coefficients), resolution.resolves(values, coefficients));
    }

    private void cover(Trial whole, List<Panel> panels) {
        Panel panel = whole.panel;
        if (Resolution.isLeast(panel.from, panel.to, scale)
                || (whole.smooth && holdsEnds(panel, resolution.tolerance))) {
            Piecewise.add(panels, panel);
            return;
        }
        double middle = panel.from + (panel.to - panel.from) / 2;
        List<Trial> halves = List.of(trial(panel.from, middle), trial(middle, panel.to));
        // Halving shrinks the last coefficients of a smooth function by far more than 8, and leaves a jump in only one
        // half. If both halves stay as rough as the whole, and only slightly rough, that is noise in the values.
        if (halves.stream()
                .allMatch(half -> !half.smooth
                        && half.panel.roughness() < NOISE
                        && half.panel.roughness() > panel.roughness() / 8)) {
            halves.forEach(half -> Piecewise.add(panels, half.panel));
        } else {
            halves.forEach(half -> cover(half, panels));
        }
    }

    /**
     * Whether the panel matches the function just inside both its ends, where a thin layer could lie beyond the
     * outermost node.
     */
    private boolean holdsEnds(Panel panel, double tolerance) {
        double inset =
                Math.min(Math.max(1e-12 * (panel.to - panel.from), 1e-12 * panel.to), (panel.to - panel.from) / 4);
        for (double x : new double[] {panel.from + inset, panel.to - inset}) {
            double[] gap = panel.at(x);
            FlatMatrices.add(gap, -1, function.apply(x));
            if (Arrays.stream(gap).map(Math::abs).sum()
                    > Math.max(NOISE / 10, 10 * tolerance) * panel.size() + 1e-305) {
                return false;
            }
        }
        return true;
    }
}
