package dev.lundberg.numeric.internal.piecewise;

import java.util.Arrays;
import java.util.function.DoubleFunction;

/** A polynomial with several components on one interval, as Chebyshev series. */
final class Panel {
    final double from;
    final double to;
    final double[][] coefficients;

    Panel(double from, double to, double[][] coefficients) {
        this.from = from;
        this.to = to;
        this.coefficients = coefficients;
    }

    /** The values of a function at the nodes of an interval. */
    static double[][] sample(DoubleFunction<double[]> function, double from, double to, Resolution resolution) {
        return Arrays.stream(resolution.nodes)
                .mapToObj(node -> function.apply(from + (to - from) * (1 + node) / 2))
                .toArray(double[][]::new);
    }

    double local(double x) {
        return 2 * (x - from) / (to - from) - 1;
    }

    double[] at(double x) {
        double[] values = new double[coefficients.length];
        at(x, values);
        return values;
    }

    void at(double x, double[] into) {
        double t = local(x);
        for (int c = 0; c < into.length; c++) {
            double[] series = coefficients[c];
            double next = 0;
            double later = 0;
            for (int k = series.length - 1; k > 0; k--) {
                double current = 2 * t * next + (series[k] - later);
                later = next;
                next = current;
            }
            into[c] = t * next - later + series[0];
        }
    }

    Panel derivative() {
        double[][] slopes = new double[coefficients.length][coefficients[0].length];
        for (int c = 0; c < slopes.length; c++) {
            for (int k = slopes[c].length - 2; k >= 0; k--) {
                slopes[c][k] = (k + 2 < slopes[c].length ? slopes[c][k + 2] : 0)
                        + 4 * (k + 1) * coefficients[c][k + 1] / (to - from);
            }
            slopes[c][0] /= 2;
        }
        return new Panel(from, to, slopes);
    }
}
