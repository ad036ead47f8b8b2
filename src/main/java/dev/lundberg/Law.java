package dev.lundberg;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.fit.Approximating;
import dev.lundberg.internal.law.Distribution;
import dev.lundberg.internal.law.RationalLaw;
import dev.lundberg.internal.law.RealParameters;
import dev.lundberg.internal.law.Reinsurance;
import dev.lundberg.internal.question.LawProperty;
import dev.lundberg.symbolic.Expr;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The law of a waiting time or a claim size. Make one with {@link Laws}. Its parameters may be names. Immutable. */
public final class Law {
    /** A law with a rational transform, and a bound on the gap between its distribution function and another's. */
    public record Approximation(Law law, double distance) {}

    private static final int MAX_MOMENT = 1000;

    private final Distribution distribution;
    private final Distribution rounded;

    Law(Distribution distribution) {
        this.distribution = distribution;
        // Some checks of a law need numbers.
        rounded = RealParameters.areConstants(distribution.names())
                ? distribution.substitute(RealParameters.rounded(distribution.names(), RealParameters.DIGITS))
                : distribution;
    }

    Distribution distribution() {
        return distribution;
    }

    /** The density f(x), for x ≥ 0. Atoms are not in it. */
    public Quantity density() {
        return property(LawProperty.Kind.DENSITY, 0);
    }

    /** The distribution function F(x) = P(X ≤ x). */
    public Quantity cdf() {
        return property(LawProperty.Kind.CDF, 0);
    }

    /** P(X &gt; x), with its full relative accuracy however small it is. */
    public Quantity tail() {
        return property(LawProperty.Kind.TAIL, 0);
    }

    /** The Laplace transform E[e^{−sX}], for s ≥ 0. */
    public Quantity transform() {
        return property(LawProperty.Kind.TRANSFORM, 0);
    }

    /** E[X], a quantity without arguments. */
    public Quantity mean() {
        return moment(1);
    }

    /**
     * E[X^order], a quantity without arguments.
     *
     * @param order from 0 to 1,000
     * @throws InvalidInputException if it is outside that range
     * @throws UnsupportedQuestionException if the moment is infinite
     */
    public Quantity moment(int order) {
        if (order < 0 || order > MAX_MOMENT) {
            throw new InvalidInputException("the order of a moment must be from 0 to the limit of " + MAX_MOMENT);
        }
        return property(LawProperty.Kind.MOMENT, order);
    }

    /**
     * The law of min(X, limit): what an insurer keeps under excess-of-loss reinsurance.
     *
     * @param limit above 0
     * @throws InvalidInputException if it is not
     */
    public Law limited(double limit) {
        return new Law(Reinsurance.limited(distribution, Expr.of(limit)));
    }

    /**
     * The law of max(X − deductible, 0).
     *
     * @param deductible 0 or more
     * @throws InvalidInputException if it is negative
     */
    public Law afterDeductible(double deductible) {
        return new Law(Reinsurance.afterDeductible(distribution, Expr.of(deductible)));
    }

    /**
     * The law of share × X: what an insurer keeps under proportional reinsurance.
     *
     * @param share above 0
     * @throws InvalidInputException if it is not
     */
    public Law scaled(double share) {
        return new Law(Reinsurance.scaled(distribution, Expr.of(share)));
    }

    /** Whether its Laplace transform is a rational function, which closed forms need. */
    public boolean isRational() {
        return distribution instanceof RationalLaw;
    }

    /**
     * A mixture of Erlang laws that is close to this law and has its mean to six digits. Its tail is light, so far out
     * it understates a heavy one. A rational law of no more phases is its own approximation.
     *
     * @param components how many Erlang laws, from 1 to 12
     * @throws InvalidInputException if that is outside its range, a name has no value, or the law is always 0
     */
    public Approximation approximation(int components) {
        double mean = mean().withDigits(8).at().value();
        if (mean == 0) {
            throw new InvalidInputException(this + " is always 0, so no density is close to it");
        }
        Approximating found = Approximating.of(rounded.numeric(), mean, components);
        return distribution instanceof RationalLaw law && law.phases() <= components
                ? new Approximation(this, 0)
                : new Approximation(Laws.parse(found.text()), found.distance());
    }

    /** The parameters that have no value yet. */
    public Set<String> names() {
        return RealParameters.visible(distribution.names());
    }

    private Quantity property(LawProperty.Kind kind, int order) {
        return new Quantity(new LawProperty(distribution, kind, order));
    }

    /** Whether the other is the same law, written the same way. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Law that && toString().equals(that.toString());
    }

    @Override
    public int hashCode() {
        return toString().hashCode();
    }

    /** The law in the syntax that {@link Laws#parse} reads. */
    @Override
    public String toString() {
        return distribution.text();
    }
}
