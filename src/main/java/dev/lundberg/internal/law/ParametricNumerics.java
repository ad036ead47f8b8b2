package dev.lundberg.internal.law;

import java.util.List;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.LogNormalDistribution;
import org.apache.commons.statistics.distribution.UniformContinuousDistribution;
import org.apache.commons.statistics.distribution.WeibullDistribution;

/**
 * The densities, tails and samplers of the {@link ParametricLaws}, in doubles. They are those of Commons Statistics
 * 1.3, except where a comment gives a measured reason. The errors quoted are relative, against mpmath, for tails down
 * to 1e-250 and scales from 1e-6 to 1e9.
 *
 * <p>A sampler of the library is bound to one generator, so it is made anew for each draw. It then keeps no state, and
 * threads can share a law. The class stands apart so that a question about rational laws does not load the library.
 */
final class ParametricNumerics {
    private static final double LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);

    private ParametricNumerics() {}

    /**
     * Up to the shape 150 the density's definition is as accurate as the library, at 1e-13, and three times as fast.
     * Beyond, its terms cancel: at the shape 1e6 its error is 2e-9, and the library's is 8e-11.
     */
    static NumericLaw gamma(double shape, double rate) {
        // The law is taken at the rate 1, because the reciprocal of a rate may overflow.
        GammaDistribution law = GammaDistribution.of(shape, 1);
        double logGamma = LogGamma.value(shape);
        return NumericLaw.smooth(
                shape <= 150
                        ? x -> rate * Math.exp((shape - 1) * Math.log(rate * x) - rate * x - logGamma)
                        : x -> rate * law.density(rate * x),
                x -> law.survivalProbability(rate * x),
                shape / rate,
                TailOrder.exponential(rate),
                random -> law.createSampler(random::nextLong).sample() / rate);
    }

    /**
     * The typical value is the mean, but at most e³ medians: beyond that the mean lies far out in the tail. A draw from
     * the library takes twice as long as the definition.
     */
    static NumericLaw lognormal(double mu, double sigma) {
        LogNormalDistribution law = LogNormalDistribution.of(mu, sigma);
        return NumericLaw.smooth(
                law::density,
                law::survivalProbability,
                Math.exp(mu + Math.min(sigma * sigma / 2, 3)),
                TailOrder.SUBEXPONENTIAL,
                random -> Math.exp(mu + sigma * random.nextGaussian()));
    }

    /**
     * The library's Pareto law starts at the scale, and shifting it to 0 rounds x + scale. At the shape 1e8 its density
     * then has an error of 3e-7, against 1e-13 here. Below the shape 100 that rounding costs the tail less than the
     * rounding of a large exponent would.
     */
    static NumericLaw pareto(double shape, double scale) {
        return NumericLaw.smooth(
                x -> shape / scale * Math.exp(-(shape + 1) * Math.log1p(x / scale)),
                x -> shape < 100 ? Math.pow(1 + x / scale, -shape) : Math.exp(-shape * Math.log1p(x / scale)),
                scale / Math.max(shape - 1, 0.5),
                TailOrder.power(shape),
                random -> scale * Math.expm1(random.nextExponential() / shape));
    }

    /**
     * The library's density is NaN once (x/scale)^(shape − 1) overflows, as at the shape 200 and 1000 scales, and at
     * the shape 0.02 its error is 6e-13, against 2e-14 here. Its draws take more than twice as long.
     */
    static NumericLaw weibull(double shape, double scale) {
        return NumericLaw.smooth(
                x -> shape
                        / scale
                        * Math.exp((shape == 1 ? 0 : (shape - 1) * Math.log(x / scale)) - Math.pow(x / scale, shape)),
                WeibullDistribution.of(shape, scale)::survivalProbability,
                scale,
                TailOrder.exponential(shape < 1 ? 0 : shape == 1 ? 1 / scale : NumericLaw.INFINITY),
                random -> scale * Math.pow(random.nextExponential(), 1 / shape));
    }

    /**
     * The library has no inverse Gaussian law. The closed form of the tail is a difference of two terms that agree far
     * out, so the density is integrated instead.
     */
    static NumericLaw inverseGaussian(double mean, double shape) {
        DoubleUnaryOperator density = x -> x <= 0
                ? 0
                : Math.exp(0.5 * Math.log(shape)
                        - 1.5 * Math.log(x)
                        - LOG_ROOT_TWO_PI
                        - shape * (x / mean - 1) * (1 / mean - 1 / x) / 2);
        return NumericLaw.smooth(
                density,
                DensityTail.withMass(density, new TreeSet<>(), mean, 1),
                mean,
                TailOrder.exponential(shape / (2 * mean * mean)),
                random -> inverseGaussianVariate(mean, shape, random));
    }

    /** Michael, Schucany and Haas (1976): a chi-squared value has two preimages, mean/ratio and mean × ratio. */
    private static double inverseGaussianVariate(double mean, double shape, SplittableRandom random) {
        double y = mean * Math.pow(random.nextGaussian(), 2) / (2 * shape);
        double ratio = 1 + y + Math.sqrt(y * (y + 2));
        return random.nextDouble() * (1 + ratio) < ratio ? mean / ratio : mean * ratio;
    }

    /** A draw from the library takes twice as long as the generator's own. */
    static NumericLaw uniform(double low, double high) {
        UniformContinuousDistribution law = UniformContinuousDistribution.of(low, high);
        return NumericLaw.smooth(
                        law::density,
                        law::survivalProbability,
                        (low + high) / 2,
                        TailOrder.THIN,
                        random -> random.nextDouble(low, high))
                .withBreaks(low > 0 ? List.of(low, high) : List.of(high));
    }
}
