package dev.lundberg.numeric.internal.piecewise;

import dev.lundberg.core.internal.Exclusion;
import dev.lundberg.core.internal.Interruption;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Solves the renewal equation φ(u) = h(u) + ∫₀ᵘ g(y) φ(u − y) dy, for a square matrix g, by collocation (Brunner 2004).
 * On each new panel φ is a polynomial that meets the equation at the nodes. Each integral is split at the panels of
 * both factors, where Gauss's rule is exact. A panel is shortened until it holds φ to the tolerance of the kernel's
 * {@link Resolution}; two resolutions give the error.
 *
 * <p>Nothing is subtracted, so a small φ keeps its relative accuracy. Panels are added as far as they are needed, and
 * do not depend on what was asked. Thread-safe.
 */
public final class VolterraEquation {
    /** Sums of breaks multiply fast. Beyond so many, the shortening of panels finds those that matter. */
    private static final int MAX_BREAKS = 400;

    private final Piecewise kernel;
    private final Piecewise forcing;
    private final Resolution resolution;
    private final int size;
    private final int columns;
    private final SortedSet<Double> breaks = new TreeSet<>();
    private final List<Panel> panels = new ArrayList<>();
    private final Exclusion solving = new Exclusion();
    private double width;

    public VolterraEquation(Piecewise kernel, Piecewise forcing) {
        this.kernel = kernel;
        this.forcing = forcing;
        resolution = kernel.resolution;
        size = (int) Math.round(Math.sqrt(kernel.components()));
        columns = forcing.components() / size;
        width = kernel.scale / 2;
        // A jump of the kernel repeats each break of φ further on, one derivative smoother. After eight rounds the
        // breaks are left to the shortening of panels.
        breaks.addAll(forcing.breaks);
        breaks.addAll(kernel.breaks);
        for (int round = 0; round < 8 && breaks.size() * (1 + kernel.breaks.size()) <= MAX_BREAKS; round++) {
            breaks.addAll(breaks.stream()
                    .flatMap(first -> kernel.breaks.stream().map(second -> first + second))
                    .toList());
        }
    }

    /** ∫₀ᵘ k(y) φ(u − y) dy, for any kernel with as many columns as g. */
    public double[] convolved(Piecewise other, double u) {
        double[] sum = new double[other.components() / size * columns];
        integrate(other, u, upTo(u), null, sum, new double[0][]);
        return sum;
    }

    public double[] at(double u) {
        return solving.run(() -> {
                    extendTo(u);
                    return panels.get(Piecewise.index(panels, u));
                })
                .at(u);
    }

    /**
     * The derivative from the left of {@link #convolved}, which is k(u) φ(0) + ∫ k(y) φ'(u − y) dy for a continuous φ.
     */
    public double[] convolvedSlope(Piecewise other, double u) {
        double[] sum = new double[other.components() / size * columns];
        addProduct(sum, 1, other.at(Math.max(0, Math.nextDown(u))), at(0));
        integrate(other, u, upTo(u).stream().map(Panel::derivative).toList(), null, sum, new double[0][]);
        return sum;
    }

    private List<Panel> upTo(double u) {
        return solving.run(() -> {
            extendTo(u);
            return List.copyOf(panels);
        });
    }

    private double end() {
        return panels.isEmpty() ? 0 : panels.get(panels.size() - 1).to;
    }

    private void extendTo(double u) {
        while (end() <= u) {
            double from = end();
            // A break that differs from the last edge only by rounding is passed over.
            SortedSet<Double> later = breaks.tailSet(from * (1 + 1e-13) + Double.MIN_NORMAL);
            double to = later.isEmpty() ? from + width : Math.min(from + width, later.first());
            double[][] values = collocate(from, to);
            double[][] coefficients = resolution.coefficients(values);
            if (resolution.resolves(values, coefficients) || Resolution.isLeast(from, to, 100 * kernel.scale)) {
                Piecewise.add(panels, new Panel(from, to, coefficients));
                // A failed panel is wasted work, so the width grows more slowly than it shrinks.
                width = Math.max(width * (to < from + width ? 1 : 1.4), 1e-9 * to);
            } else {
                width = (to - from) / 2.5;
            }
        }
    }

    /** The values of φ at the nodes of one more panel. */
    private double[][] collocate(double from, double to) {
        int count = resolution.size;
        Panel open = new Panel(from, to, new double[0][]);
        double[][] system = new double[count * size][count * size + columns];
        double[] basis = new double[count];
        for (int i = 0; i < count; i++) {
            // On a panel much wider than the kernel, no inner node would depend on the earlier panels. So the first
            // node is moved to just inside the left edge.
            double x = i == 0 ? from * (1 + 2e-13) + 1e-20 * to : from + (to - from) * (1 + resolution.nodes[i]) / 2;
            double[] known = forcing.at(x);
            double[][] unknown = new double[size * size][count];
            integrate(kernel, x, panels, open, known, unknown);
            Resolution.basis(i == 0 ? open.local(x) : resolution.nodes[i], basis);
            for (int a = 0; a < size; a++) {
                for (int b = 0; b < size; b++) {
                    for (int k = 0; k < count; k++) {
                        system[i * size + a][b * count + k] = (a == b ? basis[k] : 0) - unknown[a * size + b][k];
                    }
                }
                System.arraycopy(known, a * columns, system[i * size + a], count * size, columns);
            }
        }
        FlatMatrices.solve(system);
        double[][] coefficients = new double[size * columns][count];
        for (int c = 0; c < coefficients.length; c++) {
            for (int k = 0; k < count; k++) {
                coefficients[c][k] = system[c / columns * count + k][count * size + c % columns];
            }
        }
        return Panel.sample(new Panel(-1, 1, coefficients)::at, -1, 1, resolution);
    }

    /**
     * Adds the convolution at x over the finished panels to {@code known}, and over an open one, by basis polynomial,
     * to {@code unknown}. Each piece lies within one panel of both factors, and is measured from the nearer end so that
     * short panels there stay sharp.
     */
    private void integrate(
            Piecewise k, double x, List<Panel> finished, @Nullable Panel open, double[] known, double[][] unknown) {
        double[] g = new double[k.components()];
        double[] phi = new double[size * columns];
        double[] ofY = new double[resolution.size];
        double[] basis = new double[resolution.size];

        Interruption.check();
        int index = open != null ? finished.size() : Piecewise.index(finished, x);
        for (int j = 0; j < k.panels.size() && index >= 0; ) {
            Panel inY = k.panels.get(j);
            Panel inV = index == finished.size() ? Objects.requireNonNull(open) : finished.get(index);
            boolean early = inY.to < x / 2 || inV.from > x / 2;
            double from = early ? Math.max(inY.from, x - inV.to) : Math.max(inV.from, x - inY.to);
            double half = ((early ? Math.min(inY.to, x - inV.from) : Math.min(inV.to, x - inY.from)) - from) / 2;
            for (int p = 0; p < resolution.size && half > 0; p++) {
                double point = from + half * (1 + resolution.gaussNodes[p]);
                double weight = half * resolution.gaussWeights[p];
                Resolution.basis(inY.local(early ? point : x - point), ofY);
                Resolution.basis(inV.local(early ? x - point : point), basis);
                inY.combine(ofY, g);
                if (index == finished.size()) {
                    addOuter(unknown, weight, g, basis);
                } else {
                    inV.combine(basis, phi);
                    addProduct(known, weight, g, phi);
                }
            }
            if (early ? inY.to < x - inV.from : x - inY.to > inV.from) {
                j++;
            } else {
                index--;
            }
        }
    }

    private static void addOuter(double[][] sum, double weight, double[] g, double[] basis) {
        for (int c = 0; c < g.length; c++) {
            for (int k = 0; k < basis.length; k++) {
                sum[c][k] += weight * g[c] * basis[k];
            }
        }
    }

    private void addProduct(double[] sum, double weight, double[] g, double[] phi) {
        for (int c = 0, row = 0; c < g.length; row += columns) {
            for (int b = 0; b < size; b++, c++) {
                for (int j = 0; j < columns; j++) {
                    sum[row + j] += weight * g[c] * phi[b * columns + j];
                }
            }
        }
    }
}
