package dev.lundberg.numeric.internal.piecewise;

import dev.lundberg.core.AccuracyException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * A function from [0, ∞) to vectors, as Chebyshev interpolants on panels (Trefethen 2013). It is continuous from the
 * right, and 0 beyond the last panel. Each panel is accurate relative to its own values, so a tail keeps its digits. No
 * error is carried: a result is computed at two {@link Resolution}s, and their distance is its error. Immutable.
 */
public final class Piecewise {
    /** A convolution takes a time that grows as the square of the panels, so more than these are refused. */
    private static final int MAX_PANELS = 6000;

    final List<Panel> panels;
    final Resolution resolution;

    /** A typical length, and the places where the function or a derivative is known to jump. */
    final double scale;

    final SortedSet<Double> breaks;

    Piecewise(List<Panel> panels, Resolution resolution, double scale, SortedSet<Double> breaks) {
        this.panels = panels;
        this.resolution = resolution;
        this.scale = scale;
        this.breaks = breaks;
    }

    /**
     * Samples a function up to an end, on panels that grow with x, stop at the breaks, and are halved until they hold
     * it.
     */
    public static Piecewise of(
            DoubleFunction<double[]> function,
            double end,
            SortedSet<Double> breaks,
            double scale,
            Resolution resolution) {
        List<Panel> panels = new ArrayList<>();
        for (double from = 0; from < end; ) {
            SortedSet<Double> later = breaks.tailSet(Math.nextUp(from));
            double to = Math.min(Math.min(end, from + Math.max(scale, from)), later.isEmpty() ? end : later.first());
            new AdaptiveSampling(function, scale, resolution).cover(from, to, panels);
            from = to;
        }
        return new Piecewise(panels, resolution, scale, breaks);
    }

    static void add(List<Panel> panels, Panel panel) {
        if (panels.size() >= MAX_PANELS) {
            throw new AccuracyException(
                    "a function in the integral equation is too rough, or too long, for " + MAX_PANELS + " panels");
        }
        panels.add(panel);
    }

    /**
     * The mass above x of some atoms, in rising order. Light ones share a panel, on which their steps are replaced by
     * the polynomial with the same integrals against all others of its degree; so an integral of the result is far more
     * accurate than its values.
     */
    public static Piecewise ofAtoms(double[] places, double[] masses, double scale, Resolution resolution) {
        // A panel ends at an atom once it holds enough mass, or would grow too wide. Both limits halve with each level,
        // so that two resolutions differ in their panels too. A law with few atoms gets a panel for each.
        double lightest = 1.0 / (80 << resolution.level);
        double[] above = new double[places.length + 1];
        for (int i = places.length - 1; i >= 0; i--) {
            above[i] = above[i + 1] + masses[i];
        }
        List<Panel> panels = new ArrayList<>();
        SortedSet<Double> breaks = new TreeSet<>();
        double from = 0;
        for (int first = places[0] > 0 ? 0 : 1, last = first; last < places.length; last++) {
            boolean wide = last + 1 == places.length || places[last + 1] - from > 8 * lightest * (scale + from);
            if (wide
                    || above[first] - above[last + 1] >= lightest * Math.sqrt(above[first])
                    || places.length <= 1 / lightest) {
                // The last coefficients are left 0, so that the projection counts as resolved.
                double[] legendre = new double[resolution.size - 3];
                legendre[0] = above[last];
                for (int i = first; i < last; i++) {
                    double[] p = Legendre.at(2 * (places[i] - from) / (places[last] - from) - 1, legendre.length + 1);
                    for (int k = 0; k < legendre.length; k++) {
                        legendre[k] += masses[i] * (p[k + 1] - (k == 0 ? -1 : p[k - 1])) / 2;
                    }
                }
                DoubleFunction<double[]> projection =
                        x -> new double[] {FlatMatrices.dot(legendre, Legendre.at(x, legendre.length))};
                panels.add(new Panel(
                        from, places[last], resolution.coefficients(Panel.sample(projection, -1, 1, resolution))));
                from = places[last];
                breaks.add(from);
                first = last + 1;
            }
        }
        return new Piecewise(panels, resolution, scale, breaks);
    }

    /** A linear function of several, given their values side by side, on the union of their panels. */
    public static Piecewise combine(List<Piecewise> parts, UnaryOperator<double[]> linear) {
        if (parts.size() == 1) {
            return parts.get(0).map(linear);
        }
        SortedSet<Double> edges = new TreeSet<>();
        SortedSet<Double> breaks = new TreeSet<>();
        parts.forEach(part -> part.panels.forEach(panel -> edges.add(panel.to)));
        parts.forEach(part -> breaks.addAll(part.breaks));
        Resolution resolution = parts.get(0).resolution;
        List<Panel> panels = new ArrayList<>();
        double from = 0;
        for (double to : edges) {
            DoubleFunction<double[]> all = x -> linear.apply(sideBySide(parts, x));
            // Edges that differ only by rounding count as one.
            if (to - from > 16 * Math.ulp(to)) {
                add(panels, new Panel(from, to, resolution.coefficients(Panel.sample(all, from, to, resolution))));
                from = to;
            }
        }
        return new Piecewise(
                panels,
                resolution,
                parts.stream().mapToDouble(part -> part.scale).max().orElseThrow(),
                breaks);
    }

    private static double[] sideBySide(List<Piecewise> parts, double x) {
        double[] values = {};
        for (Piecewise part : parts) {
            double[] own = part.at(x);
            values = Arrays.copyOf(values, values.length + own.length);
            System.arraycopy(own, 0, values, values.length - own.length, own.length);
        }
        return values;
    }

    public Piecewise map(UnaryOperator<double[]> linear) {
        return new Piecewise(panels.stream().map(panel -> panel.map(linear)).toList(), resolution, scale, breaks);
    }

    /** This times a function of x, which may jump at one more place. */
    public Piecewise times(DoubleUnaryOperator weight, double jump) {
        SortedSet<Double> more = new TreeSet<>(breaks);
        more.add(jump);
        return resampled(
                x -> Arrays.stream(at(x))
                        .map(value -> value == 0 ? 0 : value * weight.applyAsDouble(x))
                        .toArray(),
                0,
                more);
    }

    /** The function x ↦ g(x, f(x)), for this f and a smooth g. */
    public Piecewise varied(BiFunction<Double, double[], double[]> function) {
        return resampled(x -> function.apply(x, at(x)), 0, breaks);
    }

    public static Piecewise sum(List<Piecewise> parts) {
        int size = parts.get(0).components();
        return combine(parts, all -> {
            double[] sum = new double[size];
            for (int c = 0; c < all.length; c++) {
                sum[c % size] += all[c];
            }
            return sum;
        });
    }

    /** The function that is this one up to its end e, and next(x − e) from there on. */
    public Piecewise followedBy(Piecewise next) {
        double shift = end();
        List<Panel> all = new ArrayList<>(panels);
        next.panels.stream()
                .filter(panel -> panel.to + shift > panel.from + shift)
                .forEach(panel -> add(all, new Panel(panel.from + shift, panel.to + shift, panel.coefficients)));
        SortedSet<Double> jumps = new TreeSet<>(breaks);
        jumps.add(shift);
        next.breaks.forEach(x -> jumps.add(x + shift));
        return new Piecewise(all, resolution, scale, jumps);
    }

    public SortedSet<Double> breaks() {
        return Collections.unmodifiableSortedSet(breaks);
    }

    /** The point from which on the function is 0. */
    public double supportEnd() {
        int last = panels.size() - 1;
        while (last >= 0 && panels.get(last).size() == 0) {
            last--;
        }
        return last < 0 ? 0 : panels.get(last).to;
    }

    /** x ↦ this at x + shift. */
    public Piecewise advanced(double shift) {
        return resampled(
                x -> at(x + shift),
                shift,
                breaks.stream().map(x -> x - shift).filter(x -> x > 0).collect(Collectors.toCollection(TreeSet::new)));
    }

    private Piecewise resampled(DoubleFunction<double[]> function, double shift, SortedSet<Double> jumps) {
        SortedSet<Double> edges = new TreeSet<>(jumps);
        panels.forEach(panel -> edges.add(panel.to - shift));
        return new Piecewise(
                of(function, Math.max(end() - shift, Double.MIN_NORMAL), edges, scale, resolution).panels,
                resolution,
                scale,
                jumps);
    }

    public double end() {
        return panels.get(panels.size() - 1).to;
    }

    public int components() {
        return panels.get(0).coefficients.length;
    }

    public double[] at(double x) {
        return x < end() ? panels.get(index(panels, x)).at(x) : new double[components()];
    }

    /** The derivative from the left. */
    public double[] slopeAt(double x) {
        return x <= end()
                ? panels.get(index(panels, Math.nextDown(x))).derivative().at(x)
                : new double[components()];
    }

    /** The panel that holds x, or the nearest one. */
    static int index(List<Panel> panels, double x) {
        int low = 0;
        int high = panels.size() - 1;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (x < panels.get(middle).to) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }
}
