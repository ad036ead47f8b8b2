package dev.lundberg.internal.fit;

import dev.lundberg.internal.law.LossLaws;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.hipparchus.special.Gamma;

/**
 * The families that are fitted by search, with starting points from the sample. In a complete sample those of
 * {@link ParametricFits} need no search.
 */
final class Families {
    private static final double LOG_ROOT_TWO_PI = Math.log(2 * Math.PI) / 2;

    private final Observations sample;
    private final double mean;
    private final double meanLog;
    private final double spread;
    private final double median;

    Families(Observations sample) {
        this.sample = sample;
        mean = Arrays.stream(sample.sorted).sum() / sample.size();
        meanLog = Arrays.stream(sample.sorted).map(Math::log).sum() / sample.size();
        spread = Math.sqrt(Arrays.stream(sample.sorted)
                        .map(x -> Math.pow(Math.log(x) - meanLog, 2))
                        .sum()
                / sample.size());
        median = Math.exp(meanLog);
    }

    private static double[] at(double... parameters) {
        return parameters;
    }

    /** Those that {@link ParametricFits} has too. */
    List<Family> classical() {
        List<Family.Scale> shapeAndScale = List.of(Family.Scale.SHAPE, Family.Scale.POSITIVE);
        double shape = ParametricFits.gammaShape(Math.log(mean) - meanLog);
        return List.of(
                new Family(
                        "gamma",
                        "gamma(%s, %s)",
                        List.of(new Family.Scale(1e-3, 1e6), Family.Scale.POSITIVE),
                        List.of(at(shape, shape / mean)),
                        p -> gamma(p[0], p[1])),
                new Family(
                        "lognormal",
                        "lognormal(%s, %s)",
                        List.of(Family.Scale.REAL, new Family.Scale(1e-4, 20)),
                        List.of(at(meanLog, spread)),
                        p -> lognormal(p[0], p[1])),
                new Family(
                        "invgauss",
                        "invgauss(%s, %s)",
                        List.of(Family.Scale.POSITIVE, Family.Scale.POSITIVE),
                        List.of(at(mean, mean / Math.expm1(Math.min(9, spread * spread)))),
                        p -> inverseGaussian(p[0], p[1])),
                new Family(
                        "weibull",
                        "weibull(%s, %s)",
                        List.of(new Family.Scale(0.05, 1e4), Family.Scale.POSITIVE),
                        List.of(at(1.2 / spread, median)),
                        p -> weibull(p[0], p[1])),
                new Family(
                        "pareto", "pareto(%s, %s)", shapeAndScale, List.of(at(2, median)), p -> burr(p[0], 1, p[1])));
    }

    List<Family> ofLargeLosses() {
        return List.of(
                new Family(
                        "loglogistic",
                        "loglogistic(%s, %s)",
                        List.of(Family.Scale.SHAPE, Family.Scale.POSITIVE),
                        List.of(at(1.8 / spread, median)),
                        p -> burr(1, p[0], p[1])),
                new Family(
                        "burr",
                        "burr(%s, %s, %s)",
                        List.of(new Family.Scale(1e-2, 100), new Family.Scale(0.05, 100), Family.Scale.POSITIVE),
                        List.of(at(1, 1.8 / spread, median), at(0.3, 4 / spread, sample.sorted[sample.size() / 10])),
                        p -> burr(p[0], p[1], p[2])));
    }

    /** From the floor on. Below ξ = −1/2 the maximum of the likelihood has not its usual properties (Smith 1985). */
    Family generalizedPareto() {
        double floor = sample.floor;
        return new Family(
                "gpd",
                floor == 0 ? "gpd(%s, %s)" : "gpd(%s, %s, " + sample.writtenFloor() + ")",
                List.of(new Family.Scale(-0.5, 20), Family.Scale.POSITIVE),
                List.of(at(0.1, mean - floor)),
                p -> {
                    DoubleUnaryOperator hazard = y -> {
                        double excess = Math.max(0, Math.exp(y) - floor) / p[1];
                        return p[0] == 0
                                ? excess
                                : p[0] * excess <= -1 ? Double.POSITIVE_INFINITY : Math.log1p(p[0] * excess) / p[0];
                    };
                    return new Family.Shape(
                            y -> -(1 + p[0]) * hazard.applyAsDouble(y) - Math.log(p[1]), y -> -hazard.applyAsDouble(y));
                });
    }

    /** Pareto's law from a minimum that is not searched. */
    Family paretoFrom(double minimum, String written) {
        return new Family(
                "pareto1",
                "pareto1(%s, " + written + ")",
                List.of(Family.Scale.SHAPE),
                List.of(at(1 / (meanLog - Math.log(minimum)))),
                p -> paretoFrom(p[0], Math.log(minimum)));
    }

    /**
     * A lognormal body between the floor and a point, and Pareto's tail beyond (Cooray and Ananda 2005), with a free
     * weight.
     */
    Family spliced(double point) {
        double edge = Math.log(point);
        String body = sample.floor == 0
                ? "lognormal(%1$s, %2$s)"
                : "truncated(lognormal(%1$s, %2$s), " + sample.writtenFloor() + ")";
        return new Family(
                "spliced",
                "spliced(" + body + ", pareto1(%3$s, " + Candidate.write(point) + "), " + Candidate.write(point)
                        + ", %4$s)",
                List.of(
                        Family.Scale.REAL,
                        new Family.Scale(1e-4, 20),
                        Family.Scale.SHAPE,
                        new Family.Scale(1e-3, 0.999)),
                List.of(at(meanLog, spread, 1.5 / spread, 1 - sample.tail(point))),
                p -> {
                    Family.Shape below = lognormal(p[0], p[1]);
                    Family.Shape above = paretoFrom(p[2], edge);
                    double atFloor = below.logTail().applyAsDouble(Math.log(sample.floor));
                    double atEdge = Math.exp(below.logTail().applyAsDouble(edge) - atFloor);
                    // A body with next to no mass in its interval could not be computed with.
                    double factor = atFloor > Likelihood.LEAST_LOG_MASS && atEdge < 0.999
                            ? Math.log(p[3] / (1 - atEdge)) - atFloor
                            : Double.NaN;
                    double rest = Math.log1p(-p[3]);
                    return new Family.Shape(
                            y -> y < edge
                                    ? factor + below.logDensity().applyAsDouble(y)
                                    : rest + above.logDensity().applyAsDouble(y),
                            y -> y < edge
                                    ? Math.log(1
                                            - p[3]
                                            + p[3]
                                                    * (Math.exp(Math.min(
                                                                    0,
                                                                    below.logTail()
                                                                                    .applyAsDouble(y)
                                                                            - atFloor))
                                                            - atEdge)
                                                    / (1 - atEdge))
                                    : rest + above.logTail().applyAsDouble(y));
                });
    }

    private static Family.Shape paretoFrom(double shape, double logMinimum) {
        double logShape = Math.log(shape);
        return new Family.Shape(
                y -> logShape - y - shape * (y - logMinimum), y -> -shape * Math.max(0, y - logMinimum));
    }

    static Family.Shape gamma(double shape, double rate) {
        double factor = shape * Math.log(rate) - Gamma.logGamma(shape);
        return new Family.Shape(
                y -> factor + (shape - 1) * y - rate * Math.exp(y),
                y -> Math.log(RegularizedGamma.Q.value(shape, rate * Math.exp(y))));
    }

    private static Family.Shape lognormal(double mu, double sigma) {
        double factor = -Math.log(sigma) - LOG_ROOT_TWO_PI;
        return new Family.Shape(
                y -> factor - y - (y - mu) * (y - mu) / (2 * sigma * sigma),
                y -> Math.log(Erfc.value((y - mu) / (sigma * Math.sqrt(2))) / 2));
    }

    static Family.Shape inverseGaussian(double mean, double shape) {
        double factor = Math.log(shape) / 2 - LOG_ROOT_TWO_PI;
        return new Family.Shape(
                y -> factor - 1.5 * y - shape * Math.pow(Math.exp(y) / mean - 1, 2) / (2 * Math.exp(y)), y -> {
                    double x = Math.exp(y);
                    double below = Math.sqrt(shape / (2 * x)) * (x / mean - 1);
                    double above = Math.sqrt(shape / (2 * x)) * (x / mean + 1);
                    // The second term is e^{2 shape/mean} erfc(above), written so that neither factor overflows.
                    return x == 0
                            ? 0
                            : Math.log(
                                    Math.max(0, Erfc.value(below) - Math.exp(-below * below) * Erfcx.value(above)) / 2);
                });
    }

    private static Family.Shape weibull(double shape, double scale) {
        double logScale = Math.log(scale);
        double logShape = Math.log(shape);
        return new Family.Shape(
                y -> logShape - y + shape * (y - logScale) - Math.exp(shape * (y - logScale)),
                y -> -Math.exp(shape * (y - logScale)));
    }

    private static Family.Shape burr(double shape, double power, double scale) {
        double logScale = Math.log(scale);
        double factor = Math.log(shape * power);
        return new Family.Shape(
                y -> factor - y + power * (y - logScale) - (shape + 1) * LossLaws.softPlus(power * (y - logScale)),
                y -> -shape * LossLaws.softPlus(power * (y - logScale)));
    }
}
