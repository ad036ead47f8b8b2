package dev.lundberg.internal.fit;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.special.Erf;
import org.hipparchus.special.Gamma;

/** Maximum likelihood for the laws with one or two parameters. The sample is sorted, positive and not constant. */
final class ParametricFits {
    private static final double LOG_ROOT_TWO_PI = Math.log(2 * Math.PI) / 2;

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

    /** The k with log k − digamma k equal to the log of the mean less the mean of the logs. */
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
                family + "(" + Candidate.write(first) + ", " + Candidate.write(second) + ")", 2, logDensity, tail);
    }

    private static double normalTail(double z) {
        return Erf.erfc(z / Math.sqrt(2)) / 2;
    }

    private static double root(DoubleUnaryOperator function, double from, double to) {
        return new BrentSolver(1e-12, 1e-9, 0).solve(200, function::applyAsDouble, from, to);
    }

    Candidate gamma() {
        double shape = Candidate.rounded(gammaShape(Math.log(mean) - meanLog));
        double rate = Candidate.rounded(shape / mean);
        double factor = shape * Math.log(rate) - Gamma.logGamma(shape);
        return of(
                "gamma",
                shape,
                rate,
                x -> factor + (shape - 1) * Math.log(x) - rate * x,
                x -> Gamma.regularizedGammaQ(shape, rate * x));
    }

    Candidate lognormal() {
        double mu = Candidate.rounded(meanLog);
        double sigma = Candidate.rounded(Math.sqrt(mean(logs, y -> (y - meanLog) * (y - meanLog))));
        return of(
                "lognormal",
                mu,
                sigma,
                x -> -Math.log(x * sigma) - LOG_ROOT_TWO_PI - Math.pow((Math.log(x) - mu) / sigma, 2) / 2,
                x -> normalTail((Math.log(x) - mu) / sigma));
    }

    Candidate inverseGaussian() {
        double m = Candidate.rounded(mean);
        double shape = Candidate.rounded(1 / mean(sample, x -> Math.pow(x / mean - 1, 2) / x));
        DoubleUnaryOperator tail = x -> {
            double below = Math.sqrt(shape / x) * (x / m - 1);
            double above = Math.sqrt(shape / x) * (x / m + 1);
            // Far out, the normal tail is its density over z + 1/z, which keeps the product in range.
            return normalTail(below)
                    - (above < 30
                            ? Math.exp(2 * shape / m) * normalTail(above)
                            : Math.exp(-below * below / 2 - LOG_ROOT_TWO_PI) / (above + 1 / above));
        };
        return of(
                "invgauss",
                m,
                shape,
                x -> Math.log(shape) / 2
                        - 1.5 * Math.log(x)
                        - LOG_ROOT_TWO_PI
                        - shape * Math.pow(x / m - 1, 2) / (2 * x),
                tail);
    }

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
        return of(
                "weibull",
                shape,
                scale,
                x -> Math.log(shape / x) + shape * Math.log(x / scale) - Math.pow(x / scale, shape),
                x -> Math.exp(-Math.pow(x / scale, shape)));
    }

    /** None where the likelihood rises all the way to the exponential law. */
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

    Candidate uniform() {
        BiFunction<Double, RoundingMode, Double> outwards = (x, mode) ->
                BigDecimal.valueOf(x).round(new MathContext(6, mode)).doubleValue();
        double low = outwards.apply(sample[0], RoundingMode.FLOOR);
        double high = outwards.apply(sample[sample.length - 1], RoundingMode.CEILING);
        return of(
                "uniform",
                low,
                high,
                x -> -Math.log(high - low),
                x -> Math.max(0, Math.min(1, (high - x) / (high - low))));
    }
}
