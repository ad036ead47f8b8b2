package dev.lundberg.numeric.internal.piecewise;

import dev.lundberg.core.internal.Interruption;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.complex.Complex;

/**
 * Integrals of a function with one component against exponentials. Each panel is cut into pieces on which the
 * exponential changes little, where Gauss's rule is then exact to the rounding.
 */
public final class ExponentialIntegrals {
    /** The exponent changes by at most this on a piece. */
    private static final double STEP = 2;

    /** An exponential of minus this is lost beside 1, and one of minus the next is near the least double. */
    private static final double LOST = 42;

    private static final double UNDERFLOW = 650;

    /** A panel is far out if it is so many typical lengths from 0, and so many lengths of decay wide. */
    private static final double FAR = 1e4;

    private ExponentialIntegrals() {}

    /** ∫₀^∞ e^{−sx} f(x) dx, for an s with a positive real part and an f that does not grow. */
    public static Complex transform(Piecewise function, Complex s) {
        double[] sum = new double[2];
        double end = LOST / s.getReal();
        for (Panel panel : function.panels) {
            integrate(function.resolution, panel.from, Math.min(panel.to, end), s.norm(), (x, weight) -> {
                double size = weight * Math.exp(-s.getReal() * x) * panel.at(x)[0];
                sum[0] += size * Math.cos(s.getImaginary() * x);
                sum[1] -= size * Math.sin(s.getImaginary() * x);
            });
        }
        return new Complex(sum[0], sum[1]);
    }

    /** y ↦ ∫₀ʸ a e^{−a(y − x)} f(x) dx, the convolution with an exponential density of the rate a. */
    public static Piecewise smoothed(Piecewise function, double rate) {
        Resolution resolution = function.resolution;
        List<Panel> sources = new ArrayList<>(function.panels);
        if (UNDERFLOW / rate > 1e-9 * function.end()) {
            sources.add(new Panel(function.end(), function.end() + UNDERFLOW / rate, new double[1][resolution.size]));
        }
        double scale = Math.min(function.scale, 100 / rate);
        List<Panel> panels = new ArrayList<>();
        double value = 0;
        for (Panel source : sources) {
            // So far out, a step between two panels is noise, unless it is a known jump. Its decay is not followed.
            if (source.from > FAR * function.scale
                    && (source.to - source.from) * rate > FAR
                    && source.from < function.end()
                    && !function.breaks.contains(source.from)) {
                Piecewise.add(panels, steady(source, rate, resolution));
                value = panels.get(panels.size() - 1).at(source.to)[0];
                continue;
            }
            Smoothing smoothing = new Smoothing(source, value, rate, resolution, scale);
            smoothing.cover(0, source.to - source.from, panels);
            value = smoothing.at(source.to - source.from);
        }
        return new Piecewise(panels, resolution, scale, function.breaks);
    }

    /** The convolution with a polynomial f that has always held, which is f − f'/a + f''/a² − …. */
    private static Panel steady(Panel source, double rate, Resolution resolution) {
        double[] sum = source.coefficients[0].clone();
        Panel term = source;
        for (int k = 1; k < resolution.size; k++) {
            term = term.derivative().map(value -> new double[] {-value[0] / rate});
            for (int i = 0; i < term.coefficients[0].length; i++) {
                sum[i] += term.coefficients[0][i];
            }
        }
        return new Panel(source.from, source.to, new double[][] {sum});
    }

    /**
     * The convolution on one panel of the source. Places are measured from that panel's start, since a fast decay would
     * show the rounding of a place that is far from 0.
     */
    private record Smoothing(Panel source, double atStart, double rate, Resolution resolution, double scale) {
        double at(double offset) {
            double[] sum = {atStart * Math.exp(-rate * offset)};
            double width = source.to - source.from;
            double[] basis = new double[resolution.size];
            double[] value = new double[1];
            integrate(resolution, 0, Math.min(offset, LOST / rate), rate, (t, weight) -> {
                Resolution.basis(2 * (offset - t) / width - 1, basis);
                source.combine(basis, value);
                sum[0] += weight * rate * Math.exp(-rate * t) * value[0];
            });
            return sum[0];
        }

        /** A decay from the left edge may be too fast for any node to see, so the edge is compared too. */
        void cover(double from, double to, List<Panel> panels) {
            double[][] values = Panel.sample(offset -> new double[] {at(offset)}, from, to, resolution);
            Panel local = new Panel(from, to, resolution.coefficients(values));
            // Far out in a power tail the source is a small difference, and halving would only follow its noise.
            boolean noisy = source.roughness() > resolution.tolerance && local.roughness() < 4 * source.roughness();
            boolean holds = (noisy || resolution.resolves(values, local.coefficients))
                    && Math.abs(local.at(from)[0] - at(from)) <= 10 * resolution.tolerance * local.size() + 1e-305;
            if (holds || Resolution.isLeast(source.from + from, source.from + to, scale)) {
                double start = panels.isEmpty() ? 0 : panels.get(panels.size() - 1).to;
                Piecewise.add(
                        panels,
                        new Panel(
                                start,
                                to == source.to - source.from ? source.to : source.from + to,
                                local.coefficients));
            } else {
                cover(from, (from + to) / 2, panels);
                cover((from + to) / 2, to, panels);
            }
        }
    }

    /** Takes the nodes of a rule, each with its weight. */
    @FunctionalInterface
    private interface Nodes {
        void add(double x, double weight);
    }

    private static void integrate(Resolution resolution, double from, double to, double rate, Nodes nodes) {
        int pieces = to > from ? 1 + (int) (rate * (to - from) / STEP) : 0;
        double half = (to - from) / (2 * pieces);
        for (int piece = 0; piece < pieces; piece++) {
            Interruption.check();
            for (int p = 0; p < resolution.size; p++) {
                nodes.add(from + half * (2 * piece + 1 + resolution.gaussNodes[p]), half * resolution.gaussWeights[p]);
            }
        }
    }
}
