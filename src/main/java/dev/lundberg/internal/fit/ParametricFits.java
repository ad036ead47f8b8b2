package dev.lundberg.internal.fit;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.LogNormalDistribution;
import org.apache.commons.statistics.distribution.UniformContinuousDistribution;
import org.apache.commons.statistics.distribution.WeibullDistribution;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.special.Gamma;

/**
 * Maximum likelihood for the laws with two parameters. The sample is complete, sorted, positive and not constant. The
 * densities and tails are those of Commons Statistics, but for the inverse Gaussian law and Pareto's law from 0, which
 * it lacks.
 */
final class ParametricFits {

    private final double[] sample;
    private final double[] logs;
    private final double mean;
    private final double meanLog;

    ParametricFits(double[] sample) {
        this.sample = sample;
        logs = Arrays.stream(sample).map(Math::log).toArray();
        mean = mean(sample, x -> x);
        meanLog = mean(logs, x -> x);
    }

    private static double mean(double[] values, DoubleUnaryOperator function) {
        return Arrays.stream(values).map(function).sum() / values.length;
    }

    /**
     * The k with log k − digamma k = spread, where the spread is the log of the mean less the mean of the logs. A
     * closed approximation, within 1.5%, starts four steps of Newton's method. From k = 1e4 on it needs none, and the
     * left side would cancel.
     */
    static double gammaShape(double spread) {
        double s = Math.max(spread, 1e-12);
        double shape = (3 - s + Math.sqrt((s - 3) * (s - 3) + 24 * s)) / (12 * s);
        for (int round = 0; round < 4 && shape < 1e4; round++) {
            shape -= (Math.log(shape) - Gamma.digamma(shape) - s) / (1 / shape - Gamma.trigamma(shape));
        }
        return shape;
    }

    private static Candidate of(
            String family, double first, double second, DoubleUnaryOperator logDensity, DoubleUnaryOperator tail) {
        return new Candidate(
                family,
                family + "(" + Candidate.write(first) + ", " + Candidate.write(second) + ")",
                2,
                logDensity,
                tail);
    }

    private static Candidate of(String family, double first, double second, ContinuousDistribution law) {
        return of(family, first, second, law::logDensity, law::survivalProbability);
    }

    /** A root in the logarithm of a parameter, to 1e-9, which is well beyond the six digits that are written. */
    private static double root(DoubleUnaryOperator function, double from, double to) {
        return new BrentSolver(1e-12, 1e-9, 0).solve(200, function::applyAsDouble, from, to);
    }

    Candidate gamma() {
        double shape = Candidate.rounded(gammaShape(Math.log(mean) - meanLog));
        double rate = Candidate.rounded(shape / mean);
        return of("gamma", shape, rate, GammaDistribution.of(shape, 1 / rate));
    }

    Candidate lognormal() {
        double mu = Candidate.rounded(meanLog);
        double sigma = Candidate.rounded(Math.sqrt(mean(logs, y -> (y - meanLog) * (y - meanLog))));
        return of("lognormal", mu, sigma, LogNormalDistribution.of(mu, sigma));
    }

    /** The mean m is the sample's, and 1/shape is the mean of (x/m − 1)²/x. */
    Candidate inverseGaussian() {
        double m = Candidate.rounded(mean);
        double shape = Candidate.rounded(1 / mean(sample, x -> Math.pow(x / mean - 1, 2) / x));
        Family.Shape law = Families.inverseGaussian(m, shape);
        return of(
                "invgauss",
                m,
                shape,
                x -> law.logDensity().applyAsDouble(Math.log(x)),
                x -> Math.exp(law.logTail().applyAsDouble(Math.log(x))));
    }

    /**
     * The shape k solves k Σ x^k (log x − the mean of log x) = Σ x^k, and scale^k is the mean of x^k. Powers are taken
     * relative to the largest value, so that none overflows.
     */
    Candidate weibull() {
        double top = logs[logs.length - 1];
        DoubleUnaryOperator score = logShape -> {
            double k = Math.exp(logShape);
            double total = 0;
            double weighted = 0;
            for (double y : logs) {
                double power = Math.exp(k * (y - top));
                total += power;
                weighted += power * (y - meanLog);
            }
            return k * weighted / total - 1;
        };
        double least = -Math.log(top - meanLog) - 0.01;
        double shape = Candidate.rounded(Math.exp(root(score, least, least + Math.log(10.0 * logs.length))));
        double scale =
                Candidate.rounded(Math.exp(top + Math.log(mean(logs, y -> Math.exp(shape * (y - top)))) / shape));
        return of("weibull", shape, scale, WeibullDistribution.of(shape, scale));
    }

    /**
     * At the scale θ the best shape a has 1/a = the mean of log(1 + x/θ), and θ solves (a + 1) × the mean of x/(x + θ)
     * = 1. There is no fit if the likelihood still rises at θ = 1000 means, where the law is all but exponential.
     */
    Optional<Candidate> pareto() {
        DoubleUnaryOperator score = logScale -> {
            double theta = Math.exp(logScale);
            return (1 + 1 / mean(sample, x -> Math.log1p(x / theta))) * mean(sample, x -> x / (x + theta)) - 1;
        };
        double from = logs[0] - 5;
        double to = Math.log(1000 * mean);
        if (!(score.applyAsDouble(from) > 0 && score.applyAsDouble(to) < 0)) {
            return Optional.empty();
        }
        double scale = Candidate.rounded(Math.exp(root(score, from, to)));
        double shape = Candidate.rounded(1 / mean(sample, x -> Math.log1p(x / scale)));
        return Optional.of(of(
                "pareto",
                shape,
                scale,
                x -> Math.log(shape / scale) - (shape + 1) * Math.log1p(x / scale),
                x -> Math.pow(1 + x / scale, -shape)));
    }

    /** The ends are rounded outwards, so that every value keeps a positive density. */
    Candidate uniform() {
        BiFunction<Double, RoundingMode, Double> outwards = (x, mode) ->
                BigDecimal.valueOf(x).round(new MathContext(6, mode)).doubleValue();
        double low = outwards.apply(sample[0], RoundingMode.FLOOR);
        double high = outwards.apply(sample[sample.length - 1], RoundingMode.CEILING);
        return of("uniform", low, high, UniformContinuousDistribution.of(low, high));
    }
}
