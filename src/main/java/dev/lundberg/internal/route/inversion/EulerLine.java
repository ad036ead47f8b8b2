package dev.lundberg.internal.route.inversion;

import dev.lundberg.core.internal.Interruption;
import dev.lundberg.internal.question.Cause;
import dev.lundberg.internal.route.integral.RightRoot;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.complex.Complex;

/**
 * One rule of inversion in the time t, applied to the transform in the surplus. With ρ the root of κ(s) = δ on the
 * right,
 *
 * <pre>∫₀^∞ e^{−su} E[e^{−δT}] du = (κ(s)/s − δ/ρ)/(κ(s) − δ),</pre>
 *
 * and over the ruins by oscillation the numerator is D(s − ρ). The rule is a weighted sum over the points δ_k = (A/4 +
 * kπi/2)/t, with Euler's means as its last weights (Abate, Choudhury and Whitt 1999). So at any s its result is a sum
 * of simple fractions in κ(s), and a conjugate pair of them shares one denominator.
 */
final class EulerLine {
    /** The factor e^{δ_0 t} by which the rounding grows. The alias is e^{−4δ_0 t} times the function at 5t. */
    final double magnification;

    /** The inverse of (1 − φ(0))/c, the factor by which the claims' stop-loss transform gives ψ its kinks. */
    final double kinks;

    /** The inverse at u = 0, without a Brownian term. */
    final double atZero;

    private final double abscissa;

    /** For each pair: the square of its imaginary part, and the numerators' coefficients, of 1 and of κ − a. */
    private final double[] heights;

    private final double[] ofFactor0;
    private final double[] ofFactor1;
    private final double[] ofRoot0;
    private final double[] ofRoot1;

    /** What is inverted: the distribution function or the density, over the ruins of some cause. */
    record Kind(boolean cumulative, Cause cause) {}

    /**
     * Takes a shift of all the δ_k to the right, the damping A, and the pairs of terms that are summed and that are
     * averaged.
     */
    EulerLine(RightRoot roots, Kind kind, double t, double shift, double damping, int direct, int averaged) {
        magnification = Math.exp(shift * t + damping / 4);
        abscissa = shift + damping / (4 * t);
        int count = 2 * (direct + averaged) + 1;
        heights = new double[count];
        ofFactor0 = new double[count];
        ofFactor1 = new double[count];
        ofRoot0 = new double[count];
        ofRoot1 = new double[count];
        double[] taper = taper(direct, averaged);
        Complex root = roots.at(new Complex(abscissa, 0));
        Complex before = root;
        double sum = 0;
        double first = 0;
        for (int k = 0; k < count; k++) {
            double height = Math.PI * k / (2 * t);
            Complex delta = new Complex(abscissa, height);
            Complex guess = root.multiply(2).subtract(before);
            before = root;
            root = roots.near(delta, guess.getReal() > root.getReal() / 2 ? guess : root);
            Complex weight = List.of(Complex.ONE, Complex.I, Complex.MINUS_ONE, Complex.MINUS_I)
                    .get(k % 4)
                    .multiply(magnification / (2 * t) * (k == 0 ? 0.5 : taper[(k - 1) / 2]));
            weight = kind.cumulative ? weight.divide(delta) : weight;
            Complex whole = delta.divide(root);
            Complex creeping = root.multiply(roots.halfVariance());
            Complex second = weight.multiply(
                    kind.cause == Cause.ANY ? whole : kind.cause == Cause.CLAIM ? whole.subtract(creeping) : creeping);
            heights[k] = height * height;
            ofFactor1[k] = weight.getReal();
            ofFactor0[k] = -weight.getImaginary() * height;
            ofRoot1[k] = second.getReal();
            ofRoot0[k] = -second.getImaginary() * height;
            sum += second.getReal();
            first += weight.getReal();
        }
        double premium = roots.premium();
        kinks = roots.halfVariance() == 0 ? sum / (premium * premium) : 0;
        atZero = roots.halfVariance() == 0 ? first - sum / premium : 0;
    }

    /** The weight of each pair of terms: 1, and then the tail of a binomial law. */
    private static double[] taper(int direct, int averaged) {
        double[] weights = new double[direct + averaged];
        double chance = Math.scalb(1.0, -averaged);
        double tail = 0;
        for (int j = averaged; j >= 1; j--) {
            tail += chance;
            weights[direct + j - 1] = tail;
            chance *= j / (averaged - j + 1.0);
        }
        Arrays.fill(weights, 0, direct, 1);
        return weights;
    }

    /**
     * The rule's result at many s, each as its real and its imaginary parts.
     *
     * @param exponent κ(s)
     * @param factor the first term of the numerator
     */
    double[][] at(double[][] exponent, double[][] factor) {
        int size = exponent[0].length;
        double[] re = new double[size];
        double[] im = new double[size];
        double[] x = Arrays.stream(exponent[0]).map(part -> part - abscissa).toArray();
        double[] y = exponent[1];
        double[] factorRe = factor[0];
        double[] factorIm = factor[1];
        for (int k = 0; k < heights.length; k++) {
            Interruption.check();
            addPair(k, x, y, factorRe, factorIm, re, im);
        }
        return new double[][] {re, im};
    }

    private void addPair(
            int k, double[] x, double[] y, double[] factorRe, double[] factorIm, double[] re, double[] im) {
        double height = heights[k];
        double f0 = ofFactor0[k];
        double f1 = ofFactor1[k];
        double r0 = ofRoot0[k];
        double r1 = ofRoot1[k];
        for (int j = 0; j < x.length; j++) {
            double ownRe = f0 + f1 * x[j];
            double ownIm = f1 * y[j];
            double aboveRe = factorRe[j] * ownRe - factorIm[j] * ownIm - r0 - r1 * x[j];
            double aboveIm = factorRe[j] * ownIm + factorIm[j] * ownRe - r1 * y[j];
            double belowRe = x[j] * x[j] - y[j] * y[j] + height;
            double belowIm = 2 * x[j] * y[j];
            double inverse = 1 / (belowRe * belowRe + belowIm * belowIm);
            re[j] += (aboveRe * belowRe + aboveIm * belowIm) * inverse;
            im[j] += (aboveIm * belowRe - aboveRe * belowIm) * inverse;
        }
    }
}
