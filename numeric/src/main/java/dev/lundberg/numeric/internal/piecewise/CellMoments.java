package dev.lundberg.numeric.internal.piecewise;

import dev.lundberg.core.internal.Interruption;
import java.util.Arrays;
import org.hipparchus.complex.Complex;
import org.hipparchus.transform.DftNormalization;
import org.hipparchus.transform.FastFourierTransformer;
import org.hipparchus.transform.TransformType;

/**
 * A function on equal cells from 0 on, by its moments about each cell's centre. They give its Laplace transform as
 *
 * <pre>f̂(s) = h Σ_j e^{−s x_j} Σ_m (−sh)^m μ_{m,j},   μ_{m,j} = ∫ f(x_j + hy) y^m/m! dy over −½ ≤ y ≤ ½,</pre>
 *
 * at a cost that does not depend on how rough the function is: at one point by a sum, and along a vertical line by one
 * FFT for every two moments. The first term left out is below |sh/2|^m/m! of the function. It is filled first, and then
 * only read.
 */
public final class CellMoments {
    /** Powers of e^{−sh} are taken anew after so many products. */
    private static final int RUN = 16;

    private final double width;
    private final int count;
    private final double[][] moments;
    private final double[] factorials;

    /** Takes an even number of moments. */
    public CellMoments(double width, int count, int orders) {
        this.width = width;
        this.count = count;
        moments = new double[orders][count];
        factorials = new double[orders + 1];
        factorials[0] = 1;
        for (int m = 1; m <= orders; m++) {
            factorials[m] = factorials[m - 1] / m;
        }
    }

    /** Adds a multiple of a function's first component. */
    public void add(Piecewise function, double factor) {
        double[][] rule = Legendre.rule(moments.length - 4);
        double[] value = new double[function.components()];
        for (Panel panel : function.panels) {
            Interruption.check();
            for (int cell = (int) Math.min(count, panel.from / width);
                    cell < count && cell * width < panel.to;
                    cell++) {
                double from = Math.max(panel.from, cell * width);
                double length = Math.min(panel.to, (cell + 1) * width) - from;
                // The rule is short of the panel's degree, so a piece that is much of its panel is cut up.
                int parts = 1 + (int) (4 * length / (panel.to - panel.from));
                double half = length / (2 * parts);
                for (int k = 0; k < parts * rule[0].length && half > 0; k++) {
                    int node = k % rule[0].length;
                    int part = k / rule[0].length;
                    double x = from + half * (2 * part + 1 + rule[0][node]);
                    panel.at(x, value);
                    double term = factor * value[0] * rule[1][node] * half / width;
                    double y = x / width - cell - 0.5;
                    for (int m = 0; m < moments.length; m++) {
                        moments[m][cell] += term * factorials[m];
                        term *= y;
                    }
                }
            }
        }
    }

    /** Adds a multiple of the mass above x of some atoms. */
    public void addSteps(double[] places, double[] masses, double factor) {
        double[] fromLeft = new double[moments.length];
        Arrays.setAll(fromLeft, m -> Math.pow(-0.5, m + 1));
        double[] ending = new double[count + 1];
        for (int i = 0; i < places.length; i++) {
            int cell = (int) Math.min(count, places[i] / width);
            ending[cell] += factor * masses[i];
            double y = places[i] / width - cell - 0.5;
            double power = y;
            for (int m = 0; m < moments.length && cell < count; m++) {
                moments[m][cell] += factor * masses[i] * (power - fromLeft[m]) * factorials[m + 1];
                power *= y;
            }
        }
        double above = 0;
        for (int cell = count - 1; cell >= 0; cell--) {
            above += ending[cell + 1];
            for (int m = 0; m < moments.length && above > 0; m += 2) {
                moments[m][cell] -= 2 * above * fromLeft[m] * factorials[m + 1];
            }
        }
    }

    /** The transform at one point. */
    public Complex transform(Complex s) {
        double[] re = new double[count];
        double[] im = new double[count];
        Complex step = s.multiply(-width).exp();
        for (int j = 0; j < count; j++) {
            if (j % RUN == 0) {
                double size = Math.exp(-s.getReal() * width * (j + 0.5));
                re[j] = size * Math.cos(s.getImaginary() * width * (j + 0.5));
                im[j] = -size * Math.sin(s.getImaginary() * width * (j + 0.5));
            } else {
                re[j] = re[j - 1] * step.getReal() - im[j - 1] * step.getImaginary();
                im[j] = re[j - 1] * step.getImaginary() + im[j - 1] * step.getReal();
            }
        }
        Complex sum = Complex.ZERO;
        for (int m = moments.length - 1; m >= 0; m--) {
            sum = sum.multiply(s.multiply(-width))
                    .add(new Complex(FlatMatrices.dot(moments[m], re), FlatMatrices.dot(moments[m], im)));
        }
        return sum.multiply(width);
    }

    /**
     * The real and the imaginary parts of the transform at a + 2πik/(nh), for k below n/2. The n is a power of 2, and
     * at least the count.
     */
    public double[][] onLine(double a, int n) {
        double[] damping = new double[count];
        Arrays.setAll(damping, j -> width * Math.exp(-a * width * (j + 0.5)));
        double[] re = new double[n / 2];
        double[] im = new double[n / 2];
        for (int m = moments.length - 2; m >= 0; m -= 2) {
            Interruption.check();
            double[][] both = new double[2][n];
            for (int j = 0; j < count; j++) {
                both[0][j] = damping[j] * moments[m][j];
                both[1][j] = damping[j] * moments[m + 1][j];
            }
            FastFourierTransformer.transformInPlace(both, DftNormalization.STANDARD, TransformType.FORWARD);
            for (int k = 0; k < n / 2; k++) {
                // Two real sequences were transformed as one; Horner's rule in −sh takes the higher moment first.
                int mirror = (n - k) & (n - 1);
                double x = -a * width;
                double y = -2 * Math.PI * k / n;
                double nextRe = re[k] * x - im[k] * y + (both[1][k] + both[1][mirror]) / 2;
                double nextIm = re[k] * y + im[k] * x + (both[0][mirror] - both[0][k]) / 2;
                re[k] = nextRe * x - nextIm * y + (both[0][k] + both[0][mirror]) / 2;
                im[k] = nextRe * y + nextIm * x + (both[1][k] - both[1][mirror]) / 2;
            }
        }
        for (int k = 0; k < n / 2; k++) {
            double cos = Math.cos(Math.PI * k / n);
            double sin = Math.sin(Math.PI * k / n);
            double real = re[k] * cos + im[k] * sin;
            im[k] = im[k] * cos - re[k] * sin;
            re[k] = real;
        }
        return new double[][] {re, im};
    }
}
