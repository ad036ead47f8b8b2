package dev.lundberg.internal.law;

import dev.lundberg.numeric.internal.Quadrature;
import dev.lundberg.numeric.internal.Sample;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;

/**
 * A density with an exponential tail, continued past the point ξ where it underflows. For a θ near the tail's rate d,
 * most of E[e^{θX}] comes from there. The continuation is
 *
 * <pre>log p(x) = −d x + β log(x/ξ) + a₀ + a₁ ξ/x + a₂ (ξ/x)² + …,</pre>
 *
 * which is exact for gamma and inverse Gaussian laws, and is the asymptotic series of their sums and shifts. It meets
 * the density at some points below ξ. The error is estimated from a continuation with fewer terms.
 */
public final class FarDensity {
    /** The density at ξ, in units of the tail's rate. */
    private static final double LEAST = 1e-270;

    private static final int TERMS = 6;

    private final NumericLaw law;
    private final double start;

    /** β and then the a_k, with all the terms and with two fewer. */
    private final List<double[]> fits;

    /** Takes a law whose {@link NumericLaw#decay} is positive and finite. */
    public FarDensity(NumericLaw law) {
        this.law = law;
        double x = Math.max(law.scale(), law.edges().max().orElse(0));
        while (law.density().applyAsDouble(x + 0.02 * x + 1 / law.decay()) > LEAST * law.decay()) {
            x += 0.02 * x + 1 / law.decay();
        }
        start = x;
        fits = List.of(fit(TERMS), fit(TERMS - 2));
    }

    private double[] fit(int terms) {
        double from = Math.max(start / 4, (3 * law.edges().max().orElse(0) + start) / 4);
        double[][] rows = new double[terms][];
        double[] values = new double[terms];
        for (int i = 0; i < terms; i++) {
            double x = start * Math.pow(from / start, i / (terms - 1.0));
            rows[i] = basis(x, terms);
            values[i] = Math.log(law.density().applyAsDouble(x)) + law.decay() * x;
        }
        return new LUDecomposition(MatrixUtils.createRealMatrix(rows), 0)
                .getSolver()
                .solve(MatrixUtils.createRealVector(values))
                .toArray();
    }

    private double[] basis(double x, int terms) {
        double[] basis = new double[terms];
        Arrays.setAll(basis, k -> k == 0 ? Math.log(x / start) : Math.pow(start / x, k - 1));
        return basis;
    }

    /** Whether E[e^{θX}] clearly grows without bound as θ rises to d, as it does for β above −1. */
    public boolean hasUnboundedMean() {
        return fits.get(0)[0] - Math.abs(fits.get(0)[0] - fits.get(1)[0]) > -1 + 1e-6;
    }

    /** The integral of x^power e^{θx} p(x), which is given as a function, for a θ below d. */
    Sample moment(double theta, int power, DoubleUnaryOperator tilted) {
        double gap = law.decay() - theta;
        Sample far = beyond(fits.get(0), gap, power);
        double doubt =
                2 * Math.abs(far.value() - beyond(fits.get(1), gap, power).value());
        // The rounding of d moves the gap, and that of the logarithms is magnified by the fit.
        double rounding = far.value() * (Math.ulp(law.decay()) * (Math.abs(fits.get(0)[0]) + 1 + power) / gap + 1e-11);
        List<Double> points = DoubleStream.iterate(law.scale(), x -> x < start, x -> 4 * x)
                .boxed()
                .toList();
        return law.integral(tilted, 0, start, points).plus(far).plus(new Sample(0, doubt + rounding));
    }

    private Sample beyond(double[] fit, double gap, int power) {
        NavigableSet<Double> points = new TreeSet<>();
        DoubleStream.iterate(start, x -> x < start + 400 / gap, x -> 2 * x).forEach(points::add);
        points.add(start + (800 + 8 * Math.abs(fit[0])) / gap);
        return Quadrature.between(
                x -> {
                    double[] basis = basis(x, fit.length);
                    double exponent = power * Math.log(x) - gap * x;
                    for (int k = 0; k < fit.length; k++) {
                        exponent += fit[k] * basis[k];
                    }
                    return new Sample(Math.exp(exponent), 1e-13 * Math.exp(exponent));
                },
                points,
                1e-12);
    }
}
