package dev.lundberg.numeric.internal.piecewise;

import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;

/**
 * A polynomial with several components on one interval. Each is Σ c_k T_k(t) in Chebyshev's polynomials, where t runs
 * from −1 to 1 over the interval.
 */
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
        double[][] values = new double[resolution.size][];
        for (int i = 0; i < values.length; i++) {
            values[i] = function.apply(from + (to - from) * (1 + resolution.nodes[i]) / 2);
        }
        return values;
    }

    /**
     * The values, from those of the T_k at a point. With 36 components this is measured to solve a
     * {@link VolterraEquation} 1.5 times faster than {@link #at} does. For one component, {@link #at} is 1.6 times
     * faster.
     */
    void combine(double[] basis, double[] into) {
        for (int c = 0; c < into.length; c++) {
            into[c] = FlatMatrices.dot(coefficients[c], basis);
        }
    }

    /** About how large the values are. */
    double size() {
        double sum = 0;
        for (double[] series : coefficients) {
            sum += Math.abs(series[0]) + Math.abs(series[1]);
        }
        return sum;
    }

    double local(double x) {
        return 2 * (x - from) / (to - from) - 1;
    }

    double[] at(double x) {
        double[] values = new double[coefficients.length];
        at(x, values);
        return values;
    }

    /** The values, by Clenshaw's (1955) recurrence. */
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

    Panel map(UnaryOperator<double[]> linear) {
        double[][] byDegree = new double[coefficients[0].length][];
        for (int k = 0; k < byDegree.length; k++) {
            byDegree[k] = new double[coefficients.length];
            for (int c = 0; c < coefficients.length; c++) {
                byDegree[k][c] = coefficients[c][k];
            }
            byDegree[k] = linear.apply(byDegree[k]);
        }
        double[][] image = new double[byDegree[0].length][byDegree.length];
        for (int k = 0; k < byDegree.length; k++) {
            for (int c = 0; c < image.length; c++) {
                image[c][k] = byDegree[k][c];
            }
        }
        return new Panel(from, to, image);
    }

    /** The derivative, from c'_k = c'_{k+2} + 2(k + 1) c_{k+1}. */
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

    /** The last coefficients, as a share of the {@link #size}. */
    double roughness() {
        return Resolution.tail(coefficients) / size();
    }
}
