package dev.lundberg.internal.route.integral;

import dev.lundberg.bridge.internal.BallEvaluation;
import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.internal.law.NumericLaw;
import dev.lundberg.internal.process.LevyProcess;
import dev.lundberg.internal.question.Cause;
import dev.lundberg.numeric.internal.Sample;
import dev.lundberg.numeric.internal.piecewise.ExponentialIntegrals;
import dev.lundberg.numeric.internal.piecewise.MatrixDicksonHipp;
import dev.lundberg.numeric.internal.piecewise.Piecewise;
import dev.lundberg.numeric.internal.piecewise.Resolution;
import dev.lundberg.numeric.internal.piecewise.VolterraEquation;
import java.util.List;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.MatrixUtils;

/**
 * A process with Poisson arrivals, any claims and perhaps a Brownian term, at one resolution. With D = σ²/2, ρ the
 * greatest root of κ(s) = δ, and Π̄ the rate of the claims above a size,
 *
 * <pre>κ(s) − δ = (s − ρ) (c + Dρ + Ds − ĝ(s)),   g = Π̄ − ρ T_ρ Π̄,</pre>
 *
 * where T is the Dickson-Hipp operator. Let k be the function with the transform 1/(c + Dρ + Ds). Three defective
 * renewal equations then have the kernel k * g (Tsai and Willmot 2002): with the forcing Dk that of E[e^{−δT}] over the
 * ruins by oscillation; with k * T_ρ Π̄ the same over those by a claim; and with k * e^{ρu} that of the scale function
 * W. Thread-safe.
 */
final class PoissonLadder {
    /** The relative error that a solution shares with that of the next resolution, for a difference of two. */
    private static final double SHARED = 1e-12;

    private static final int MAX_ITERATIONS = 5000;

    final double premium;
    final double halfVariance;
    final double rho;
    final Resolution resolution;
    final double scale;

    private final LevyProcess process;
    private final double delta;
    private final double speed;
    private final Lazy<Piecewise> tail;
    private final Lazy<Piecewise> integrated = Lazy.of(this::integratedTail);
    private final Lazy<Piecewise> drops = Lazy.of(this::dropDensity);
    private final Lazy<Piecewise> kernel = Lazy.of(() -> afterDiffusion(drops.get()));
    private final Lazy<VolterraEquation> byClaim =
            Lazy.of(() -> new VolterraEquation(kernel.get(), afterDiffusion(integrated.get())));
    private final Lazy<VolterraEquation> lows = Lazy.of(this::lowsEquation);
    private final Lazy<VolterraEquation> tilted = Lazy.of(this::tiltedEquation);

    /**
     * Takes a process with claims and no gains.
     *
     * @param isProfitable whether its long-run drift is 0 or more
     */
    PoissonLadder(LevyProcess process, double delta, boolean isProfitable, Resolution resolution) {
        this.process = process;
        this.delta = delta;
        this.resolution = resolution;
        premium = BallEvaluation.doubleValue(process.premium());
        halfVariance = BallEvaluation.doubleValue(process.variance()) / 2;
        scale = process.claims().stream()
                .mapToDouble(jump -> jump.law().numeric().scale())
                .max()
                .orElse(1);
        tail = Lazy.of(() -> process.claims().isEmpty()
                ? Piecewise.of(x -> new double[1], scale, new TreeSet<>(), scale, resolution)
                : Piecewise.sum(process.claims().stream()
                        .map(jump -> scaled(
                                jump.law().numeric().tailPieces(resolution, 0),
                                BallEvaluation.doubleValue(jump.rate())))
                        .toList()));
        rho = delta == 0 && isProfitable ? 0 : root(delta) * resolution.jitter();
        speed = premium + halfVariance * rho;
    }

    private double overClaims(ToDoubleFunction<NumericLaw> function) {
        return process.claims().stream()
                .mapToDouble(jump -> BallEvaluation.doubleValue(jump.rate())
                        * function.applyAsDouble(jump.law().numeric()))
                .sum();
    }

    /** The root above 0 of κ(s) = q. The quotient (κ(s) − q)/s rises with s. */
    double root(double q) {
        UnivariateFunction excess = s -> premium
                + halfVariance * s
                - q / s
                - overClaims(law -> law.mean(
                                x -> -Math.expm1(-s * x) / s, 0, Double.POSITIVE_INFINITY, List.of(1 / s, 8 / s))
                        .value());
        double high = 1 / scale;
        while (excess.value(high) < 0 && high < 1e150) {
            high *= 4;
        }
        double low = high / 4;
        for (; excess.value(low) > 0 && low > 1e-150; low /= 4) {
            high = low;
        }
        if (!(excess.value(low) <= 0 && excess.value(high) >= 0)) {
            throw new AccuracyException("the root of Lundberg's equation is past the range of a double");
        }
        return new BrentSolver(1e-15, Double.MIN_NORMAL, 0).solve(MAX_ITERATIONS, excess, low, high);
    }

    /** The root of κ(s) = q on the right, for a complex q on the right. */
    Complex root(Complex q) {
        return new RightRoot(
                        premium,
                        halfVariance,
                        overClaims(law -> law.tail(0)),
                        s -> ExponentialIntegrals.transform(tail.get(), s))
                .at(q);
    }

    private static Piecewise scaled(Piecewise function, double factor) {
        return function.map(value -> new double[] {factor * value[0]});
    }

    private Piecewise integratedTail() {
        return new MatrixDicksonHipp(MatrixUtils.createRealMatrix(new double[][] {{-rho}})).of(tail.get());
    }

    private Piecewise dropDensity() {
        return rho == 0
                ? tail.get()
                : Piecewise.combine(
                        List.of(tail.get(), integrated.get()), both -> new double[] {both[0] - rho * both[1]});
    }

    /** The convolution of f with the function whose transform is 1/(a + Ds). For k, a is c + Dρ. */
    private Piecewise afterDiffusion(Piecewise function, double a) {
        return scaled(halfVariance == 0 ? function : ExponentialIntegrals.smoothed(function, a / halfVariance), 1 / a);
    }

    private Piecewise afterDiffusion(Piecewise function) {
        return afterDiffusion(function, speed);
    }

    /** A function that changes at a rate near 0, and is then constant or negligible. */
    private Piecewise settling(DoubleUnaryOperator function, double rate, double end) {
        return Piecewise.of(
                x -> new double[] {function.applyAsDouble(x)},
                end,
                new TreeSet<>(),
                Math.min(scale, 2 / rate),
                resolution);
    }

    /** The equation of m = W' − ρW. With a Brownian term it is that of the ruins by oscillation, over D. */
    private VolterraEquation lowsEquation() {
        double rate = speed / halfVariance;
        return new VolterraEquation(
                kernel.get(),
                halfVariance == 0
                        ? scaled(kernel.get(), 1 / speed)
                        : settling(x -> Math.exp(-rate * x) / halfVariance, rate, 650 / rate));
    }

    /** The equation of e^{−ρu} W(u), which is bounded. */
    private VolterraEquation tiltedEquation() {
        double rate = halfVariance == 0 ? 1 / scale : rho + speed / halfVariance;
        return new VolterraEquation(
                rho == 0
                        ? kernel.get()
                        : afterDiffusion(drops.get().times(y -> Math.exp(-rho * y), 0), speed + halfVariance * rho),
                settling(
                        x -> halfVariance == 0 ? 1 / speed : -Math.expm1(-rate * x) / (halfVariance * rate),
                        rate,
                        1e100 * scale));
    }

    /** E[e^{−δT}] over the ruins of some cause. */
    double ruin(Cause cause, double u) {
        return (cause.counts(true) && !process.claims().isEmpty()
                        ? byClaim.get().at(u)[0]
                        : 0)
                + (cause.counts(false) && halfVariance > 0
                        ? halfVariance * lows.get().at(u)[0]
                        : 0);
    }

    /** m(u), as a factor of an integrand: at a jump of the claims' law it is right only in the mean. */
    double lowDensity(double u) {
        return lows.get().at(u)[0];
    }

    /** The highest derivative of W that is given. Higher ones would need the claims' density. */
    static int highestDerivative(LevyProcess process) {
        return process.diffuses() ? 2 : 1;
    }

    /** e^{−ρu} times a derivative of W. */
    Sample tiltedScale(int derivative, double u) {
        if (derivative == 0) {
            return Sample.of(tilted.get().at(u)[0]);
        }
        Sample low;
        if (derivative == 2) {
            double arriving = lows.get().convolved(drops.get(), u)[0] / halfVariance;
            double leaving = speed * lowDensity(u) / halfVariance;
            low = new Sample(arriving - leaving, SHARED * Math.abs(leaving));
        } else if (halfVariance == 0) {
            double drop = overClaims(law -> law.tail(u))
                    - (rho == 0 ? 0 : rho * integrated.get().at(u)[0]);
            low = Sample.of(drop / (speed * speed) + lows.get().convolved(kernel.get(), u)[0]);
        } else {
            low = Sample.of(lowDensity(u));
        }
        return tiltedScale(derivative - 1, u).times(Sample.of(rho)).plus(low.times(Sample.of(Math.exp(-rho * u))));
    }

    /** Z(u) = E[e^{−δT}] + δW(u)/ρ, for δ above 0. */
    Sample secondScale(double u) {
        return Sample.of(ruin(Cause.ANY, u)
                + delta / rho * Math.exp(rho * u) * tiltedScale(0, u).value());
    }
}
