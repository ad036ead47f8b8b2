package dev.lundberg;

import dev.lundberg.internal.law.ChainLaws;
import dev.lundberg.internal.law.CombinedLaws;
import dev.lundberg.internal.law.Distribution;
import dev.lundberg.internal.law.LawText;
import dev.lundberg.internal.law.PhaseType;
import dev.lundberg.internal.law.TransformLaw;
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

    private static List<Expr> exact(double[] values) {
        return Arrays.stream(values).mapToObj(Expr::of).toList();
    }

    private static List<Distribution> distributions(Law[] laws) {
        return Arrays.stream(laws).map(Law::distribution).toList();
    }
}
