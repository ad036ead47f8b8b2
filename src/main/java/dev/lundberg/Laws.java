package dev.lundberg;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.internal.law.ChainLaws;
import dev.lundberg.internal.law.CombinedLaws;
import dev.lundberg.internal.law.CommonsMathLaws;
import dev.lundberg.internal.law.Distribution;
import dev.lundberg.internal.law.LawText;
import dev.lundberg.internal.law.ParametricLaws;
import dev.lundberg.internal.law.PhaseType;
import dev.lundberg.internal.law.TransformLaw;
import dev.lundberg.internal.law.TypedDensity;
import dev.lundberg.internal.law.UnnamedLaw;
import dev.lundberg.symbolic.Expr;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * Makes laws, and checks each as it is made. A double means the short decimal or fraction that it stands for, so 1.1 is
 * 11/10. For named parameters, use {@link #parse}.
 *
 * <p>Every method throws {@link dev.lundberg.core.InvalidInputException} for a parameter that is not finite or is
 * outside the domain that it states, and for a rational law with more than 500 phases.
 */
public final class Laws {
    private Laws() {}

    /**
     * Reads a law such as {@code erlang(3, lambda)} or {@code mix(1/3: exp(1), 2/3: exp(mean=5))}.
     *
     * @param text a family and its parameters, which may hold names
     * @throws dev.lundberg.core.InvalidInputException if the text is no law, or names a file of data that cannot be
     *     read
     * @throws dev.lundberg.core.UnsupportedQuestionException for a density that {@link #fromDensity} does not support
     */
    public static Law parse(String text) {
        return new Law(LawText.parse(text).build(Map.of()));
    }

    /**
     * Any law, for formulas that hold whatever it is. Its density is p(x), its transform p_hat(s), and its moments are
     * p_1, p_2, and so on. {@link RiskModel#with(String, Law)} and {@link GeneralFormula#given} give it a value.
     *
     * @param name the p
     * @throws InvalidInputException if that is no name, or has another meaning in formulas
     */
    public static Law any(String name) {
        return new Law(UnnamedLaw.of(Expr.name(name)));
    }

    /**
     * The density rate × e^{−rate x}.
     *
     * @param rate positive; the mean is 1/rate
     */
    public static Law exponential(double rate) {
        return new Law(ChainLaws.exponential(Expr.of(rate)));
    }

    /**
     * The sum of {@code shape} exponentials with one rate. Its mean is shape/rate.
     *
     * @param shape from 1 to 500
     * @param rate positive
     */
    public static Law erlang(int shape, double rate) {
        return new Law(ChainLaws.erlang(Expr.of(shape), Expr.of(rate)));
    }

    /**
     * The sum of exponentials with these rates, also called generalized Erlang.
     *
     * @param rates one or more, positive, and not necessarily distinct
     */
    public static Law hypoexponential(double... rates) {
        return new Law(ChainLaws.hypoexponential(exact(rates)));
    }

    /**
     * Exponential phases in a line. After each but the last, the next follows with the probability given.
     *
     * @param rates one or more, positive
     * @param continueProbabilities from 0 to 1, and one fewer than the rates, or as many if the last is 0
     */
    public static Law coxian(double[] rates, double[] continueProbabilities) {
        return new Law(ChainLaws.coxian(exact(rates), exact(continueProbabilities)));
    }

    /**
     * The density α e^{Tx} (−T 1) of the time until a Markov chain is absorbed.
     *
     * @param start α, probabilities that sum to 1
     * @param generator T, by rows, of the size of α. Its diagonal is negative, no other entry is, and no row has a
     *     positive sum. Absorption must be certain from every phase
     */
    public static Law phaseType(double[] start, double[][] generator) {
        return new Law(PhaseType.of(
                exact(start), Arrays.stream(generator).map(Laws::exact).toList()));
    }

    /**
     * The law whose distribution function is a weighted sum of others.
     *
     * @param weights one for each law, with the sum 1. Some may be negative if all laws are rational and the density is
     *     nowhere negative
     * @param laws one or more
     */
    public static Law mixture(double[] weights, Law... laws) {
        return new Law(CombinedLaws.mixture(exact(weights), distributions(laws)));
    }

    /**
     * The law of a sum of independent variables.
     *
     * @param laws one or more
     */
    public static Law sum(Law... laws) {
        return new Law(CombinedLaws.sum(distributions(laws)));
    }

    /**
     * The law with this Laplace transform E[e^{−sX}].
     *
     * @param transform a rational function of s that is 1 at 0, tends to 0 at infinity, and belongs to a density that
     *     is nowhere negative
     */
    public static Law fromTransform(Expr transform) {
        return new Law(TransformLaw.of(transform));
    }

    /**
     * The density rate^shape x^{shape−1} e^{−rate x}/Γ(shape). For a whole shape up to 500 it is Erlang's law, and
     * rational.
     *
     * @param shape positive
     * @param rate positive, and the reciprocal of the scale
     */
    public static Law gamma(double shape, double rate) {
        return new Law(ParametricLaws.gamma(Expr.of(shape), Expr.of(rate)));
    }

    /**
     * The law of e^Z, for a normal Z.
     *
     * @param mu the mean of Z
     * @param sigma the standard deviation of Z, positive
     */
    public static Law lognormal(double mu, double sigma) {
        return new Law(ParametricLaws.lognormal(Expr.of(mu), Expr.of(sigma)));
    }

    /**
     * The tail (scale/(x + scale))^shape for x ≥ 0, also called Lomax's law.
     *
     * @param shape positive; moments are finite below this order
     * @param scale positive
     */
    public static Law pareto(double shape, double scale) {
        return new Law(ParametricLaws.pareto(Expr.of(shape), Expr.of(scale)));
    }

    /**
     * The tail exp(−(x/scale)^shape).
     *
     * @param shape positive; below 1 the tail is heavy
     * @param scale positive
     */
    public static Law weibull(double shape, double scale) {
        return new Law(ParametricLaws.weibull(Expr.of(shape), Expr.of(scale)));
    }

    /**
     * The density √(shape/(2πx³)) exp(−shape (x − mean)²/(2 mean² x)), whose variance is mean³/shape.
     *
     * @param mean positive
     * @param shape positive
     */
    public static Law inverseGaussian(double mean, double shape) {
        return new Law(ParametricLaws.inverseGaussian(Expr.of(mean), Expr.of(shape)));
    }

    /**
     * The density 1/(high − low) between the ends.
     *
     * @param low 0 or more
     * @param high above {@code low}
     */
    public static Law uniform(double low, double high) {
        return new Law(ParametricLaws.uniform(Expr.of(low), Expr.of(high)));
    }

    /**
     * The law with all its mass at one value.
     *
     * @param value 0 or more. A model takes 0 only as a part of a mixture
     */
    public static Law fixed(double value) {
        return new Law(ParametricLaws.fixed(Expr.of(value)));
    }

    /**
     * The law with this density. An exponential polynomial is a rational law.
     *
     * @param density an expression in x that is not negative for x &gt; 0, and integrates to 1 there, within 1e-9
     * @throws dev.lundberg.core.UnsupportedQuestionException if the expression does not show how fast its tail falls
     * @throws dev.lundberg.core.AccuracyException if it cannot be evaluated or integrated sharply enough
     */
    public static Law fromDensity(Expr density) {
        return new Law(TypedDensity.of(density));
    }

    /**
     * The law that gives each of these values the same mass. Its text cannot be read back.
     *
     * @param sample values of 0 or more, of which at least one is positive. They are copied
     */
    public static Law empirical(double... sample) {
        return new Law(ParametricLaws.empirical(
                sample.clone(), sample.length + " values, hash " + Integer.toHexString(Arrays.hashCode(sample))));
    }

    /**
     * The law of a distribution of Commons Math. Its text may not be readable by {@link #parse}.
     *
     * @param distribution one with a density, or one of atoms, whose support has no negative value
     */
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
