package dev.lundberg;

import dev.lundberg.internal.law.ChainLaws;
import dev.lundberg.internal.law.CombinedLaws;
import dev.lundberg.internal.law.CommonsMathLaws;
import dev.lundberg.internal.law.Distribution;
import dev.lundberg.internal.law.LawText;
import dev.lundberg.internal.law.ParametricLaws;
import dev.lundberg.internal.law.PhaseType;
import dev.lundberg.internal.law.TransformLaw;
import dev.lundberg.internal.law.TypedDensity;
import dev.lundberg.symbolic.Expr;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * Makes laws, and checks each as it is made. A double means its shortest decimal, so 1.1 is 11/10. For named parameters
 * or exact fractions, use {@link #parse}. A law may have up to 500 phases.
 */
public final class Laws {
    private Laws() {}

    /** Reads a law such as {@code erlang(3, lambda)} or {@code mix(1/3: exp(1), 2/3: exp(mean=5))}. */
    public static Law parse(String text) {
        return new Law(LawText.parse(text).build(Map.of()));
    }

    /** The density rate × e^{−rate x}. */
    public static Law exponential(double rate) {
        return new Law(ChainLaws.exponential(Expr.of(rate)));
    }

    /** The sum of {@code shape} exponentials with one rate; its mean is shape/rate. */
    public static Law erlang(int shape, double rate) {
        return new Law(ChainLaws.erlang(Expr.of(shape), Expr.of(rate)));
    }

    /** The sum of exponentials with these rates, also called generalized Erlang. */
    public static Law hypoexponential(double... rates) {
        return new Law(ChainLaws.hypoexponential(exact(rates)));
    }

    /** Exponential phases in a line; after each but the last, the next follows with the probability given. */
    public static Law coxian(double[] rates, double[] continueProbabilities) {
        return new Law(ChainLaws.coxian(exact(rates), exact(continueProbabilities)));
    }

    /** The density α e^{Tx} (−T 1), for the start α and the generator T of a chain that is certain to be absorbed. */
    public static Law phaseType(double[] start, double[][] generator) {
        return new Law(PhaseType.of(
                exact(start), Arrays.stream(generator).map(Laws::exact).toList()));
    }

    /** A mixture. The weights sum to 1, and may be negative as long as the density is not. */
    public static Law mixture(double[] weights, Law... laws) {
        return new Law(CombinedLaws.mixture(exact(weights), distributions(laws)));
    }

    /** The law of a sum of independent variables. */
    public static Law sum(Law... laws) {
        return new Law(CombinedLaws.sum(distributions(laws)));
    }

    /** The law with this Laplace transform, a rational function of s. */
    public static Law fromTransform(Expr transform) {
        return new Law(TransformLaw.of(transform));
    }

    /** The density rate^shape x^{shape−1} e^{−rate x}/Γ(shape). It is rational for a whole shape. */
    public static Law gamma(double shape, double rate) {
        return new Law(ParametricLaws.gamma(Expr.of(shape), Expr.of(rate)));
    }

    /** The law of e^Z, for a normal Z with this mean and standard deviation. */
    public static Law lognormal(double mu, double sigma) {
        return new Law(ParametricLaws.lognormal(Expr.of(mu), Expr.of(sigma)));
    }

    /** The tail (scale/(x + scale))^shape. */
    public static Law pareto(double shape, double scale) {
        return new Law(ParametricLaws.pareto(Expr.of(shape), Expr.of(scale)));
    }

    /** The tail exp(−(x/scale)^shape). */
    public static Law weibull(double shape, double scale) {
        return new Law(ParametricLaws.weibull(Expr.of(shape), Expr.of(scale)));
    }

    /** The inverse Gaussian law, whose variance is mean³/shape. */
    public static Law inverseGaussian(double mean, double shape) {
        return new Law(ParametricLaws.inverseGaussian(Expr.of(mean), Expr.of(shape)));
    }

    public static Law uniform(double low, double high) {
        return new Law(ParametricLaws.uniform(Expr.of(low), Expr.of(high)));
    }

    public static Law fixed(double value) {
        return new Law(ParametricLaws.fixed(Expr.of(value)));
    }

    /**
     * The law with this density in x, which must integrate to 1. An exponential polynomial is a rational law.
     *
     * @throws dev.lundberg.core.UnsupportedQuestionException if the expression does not show how fast its tail falls
     */
    public static Law fromDensity(Expr density) {
        return new Law(TypedDensity.of(density));
    }

    /** The law that gives each of these values the same mass. Its text cannot be read back. */
    public static Law empirical(double... sample) {
        return new Law(ParametricLaws.empirical(
                sample.clone(), sample.length + " values, hash " + Integer.toHexString(Arrays.hashCode(sample))));
    }

    /** A distribution of Commons Math on [0, ∞), with a density or of atoms. Its text may not be read back. */
    public static Law fromDistribution(org.apache.commons.math3.distribution.RealDistribution distribution) {
        return new Law(CommonsMathLaws.of(distribution));
    }

    private static List<Expr> exact(double[] values) {
        return Arrays.stream(values).mapToObj(Expr::of).toList();
    }

    private static List<Distribution> distributions(Law[] laws) {
        return Arrays.stream(laws).map(Law::distribution).toList();
    }
}
