package dev.lundberg;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.internal.law.Distribution;
import dev.lundberg.internal.law.RationalLaw;
import dev.lundberg.internal.quantity.FormulaProblem;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The law of a waiting time or a claim size. Make one with {@link Laws}. Its parameters may be names. Immutable. */
public final class Law {
    private static final int MAX_MOMENT = 1000;

    private final Distribution distribution;

    Law(Distribution distribution) {
        this.distribution = distribution;
    }

    Distribution distribution() {
        return distribution;
    }

    /** The density f(x), for x ≥ 0. */
    public Quantity density() {
        return function(
                Law::density, "f", "x", x -> RationalLaw.require(distribution).density(x));
    }

    /** The distribution function F(x) = P(X ≤ x). */
    public Quantity cdf() {
        return function(
                Law::cdf,
                "F",
                "x",
                x -> RationalLaw.require(distribution).tail(x).map(Expr.ONE::minus));
    }

    /** P(X &gt; x), with its full relative accuracy however small it is. */
    public Quantity tail() {
        return function(
                Law::tail, "F_bar", "x", x -> RationalLaw.require(distribution).tail(x));
    }

    /** The Laplace transform E[e^{−sX}], for s ≥ 0. */
    public Quantity transform() {
        return function(
                Law::transform,
                "f_hat",
                "s",
                s -> Formula.of(RationalLaw.require(distribution)
                        .transform(RationalFunction.name(s))
                        .toExpr(s)));
    }

    /** E[X], a quantity without arguments. */
    public Quantity mean() {
        return moment(1);
    }

    /** E[X^order], a quantity without arguments. */
    public Quantity moment(int order) {
        if (order < 0 || order > MAX_MOMENT) {
            throw new InvalidInputException("the order of a moment must be from 0 to the limit of " + MAX_MOMENT);
        }
        return new Quantity(new FormulaProblem(
                names(),
                distribution.conditions(),
                values -> new Law(distribution.substitute(values)).moment(order).problem(),
                none -> new Expr.Member("m", Expr.of(order)),
                none -> Formula.of(
                        RationalLaw.require(distribution).moment(order).toExpr())));
    }

    /** The parameters that have no value yet. */
    public Set<String> names() {
        return distribution.names();
    }

    private Quantity function(
            Function<Law, Quantity> self, String label, String argument, Function<String, Formula> formula) {
        return new Quantity(new FormulaProblem(
                names(),
                distribution.conditions(),
                values -> self.apply(new Law(distribution.substitute(values))).problem(),
                at -> Expr.function(label, at.get(0)),
                at -> formula.apply(at.get(0).toString()),
                argument));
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
