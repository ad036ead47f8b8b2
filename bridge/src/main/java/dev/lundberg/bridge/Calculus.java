package dev.lundberg.bridge;

import dev.lundberg.bridge.internal.calculus.Integrals;
import dev.lundberg.bridge.internal.calculus.Limits;
import dev.lundberg.bridge.internal.calculus.Transforms;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;

/**
 * Limits, series, integrals and Laplace transforms of formulas. What our own algebra cannot do is asked of Symja, which
 * then takes about two seconds to start. Every such answer is checked in numbers before it is returned. A result
 * carries as conditions all that was assumed of its names. A formula without a confirmed answer, or without such
 * conditions, is refused with an {@link dev.lundberg.core.UnsupportedQuestionException}.
 */
public final class Calculus {
    private Calculus() {}

    /**
     * The limit as a name falls to a point, or grows without bound. Named roots move with the name: for the right root
     * ρ of the classical model, δ/ρ tends to c − λ/β as δ falls to 0. Where the limit depends on the sign of an
     * expression in the other names, the result has both cases, or states the sign as a condition.
     *
     * @param formula any formula; its conditions on the name must hold near the point
     * @param name one of its names
     * @param point a value without that name, or the name {@code infinity}, or its negative
     * @throws dev.lundberg.core.UnsupportedQuestionException if the limit is infinite, or none is found
     */
    public static Formula limit(Formula formula, String name, Expr point) {
        return Limits.limit(formula, name, point);
    }

    /**
     * The first terms of the series in a name just above a point, negative powers included; at infinity, in the
     * reciprocal of the name. Named roots and cases are treated as in {@link #limit}.
     *
     * @param formula any formula; its conditions on the name must hold near the point
     * @param name one of its names
     * @param point a value without that name, or the name {@code infinity}, or its negative
     * @param order the highest power that is kept, from 0 to 12
     * @throws dev.lundberg.core.UnsupportedQuestionException if the series would have fractional powers or logarithms,
     *     as where two roots meet
     */
    public static Formula series(Formula formula, String name, Expr point, int order) {
        return Limits.series(formula, name, point, order);
    }

    /**
     * The formula with each of its integrals in closed form. The result has conditions under which they converge. An
     * integrand may have steps, kinks and Dirac terms.
     *
     * @param formula one such as {@code integral(x^a*exp(-b*x), x = 0..infinity)}
     */
    public static Formula integrate(Formula formula) {
        return Integrals.of(formula);
    }

    /**
     * The Laplace transform, as {@link dev.lundberg.symbolic.Laplace#transform} gives it, and of functions such as t^a
     * too. Its conditions hold the half plane of s in which the integral converges.
     *
     * @param function the function
     * @param t the name of its variable
     * @param s the name of the result's variable
     */
    public static Formula laplace(Formula function, String t, String s) {
        return Transforms.transform(function, t, s);
    }

    /**
     * The inverse transform, as {@link dev.lundberg.symbolic.Laplace#invert} gives it, and of transforms such as
     * e^{−√s}/s and 1/√(s² + 1) too.
     *
     * @param transform the transform
     * @param s the name of its variable
     * @param t the name of the result's variable
     */
    public static Formula invert(Formula transform, String s, String t) {
        return Transforms.inverse(transform, s, t);
    }
}
