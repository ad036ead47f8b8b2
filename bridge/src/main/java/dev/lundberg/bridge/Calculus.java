package dev.lundberg.bridge;

import dev.lundberg.bridge.internal.calculus.CheckedCalculus;
import dev.lundberg.bridge.internal.calculus.Limits;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;

/**
 * Limits, series, integrals and Laplace transforms of formulas. What our own algebra cannot do is asked of Symja, which
 * then takes about two seconds to start. Every such answer is checked in numbers before it is returned, at random
 * values of the names, which are taken to be positive. A formula without a confirmed answer is refused with an
 * {@link dev.lundberg.core.UnsupportedQuestionException}.
 */
public final class Calculus {
    private Calculus() {}

    /**
     * The limit as a name falls to a point, or grows without bound. Named roots move with the name: for the right root
     * ρ of the classical model, δ/ρ tends to c − λ/β as δ falls to 0. Where the limit depends on the sign of an
     * expression in the other names, the result has both cases, or states the sign as a condition.
     *
     * @param formula any formula; its conditions on the name are dropped
     * @param name one of its names
     * @param point a value without that name, or the name {@code infinity}
     * @throws dev.lundberg.core.UnsupportedQuestionException if the limit is infinite, or none is found
     */
    public static Formula limit(Formula formula, String name, Expr point) {
        return Limits.limit(formula, name, point);
    }

    /**
     * The first terms of the series in a name just above a point, negative powers included; at infinity, in the
     * reciprocal of the name. Named roots and cases are treated as in {@link #limit}.
     *
     * @param formula any formula; its conditions on the name are dropped
     * @param name one of its names
     * @param point a value without that name, or the name {@code infinity}
     * @param order the highest power that is kept, from 0 to 12
     * @throws dev.lundberg.core.UnsupportedQuestionException if the series would have fractional powers or logarithms,
     *     as where two roots meet
     */
    public static Formula series(Formula formula, String name, Expr point, int order) {
        return Limits.series(formula, name, point, order);
    }

    /**
     * The formula with each of its integrals in closed form. The result holds wherever the integrals converge.
     *
     * @param formula one such as {@code integral(x^a*exp(-b*x), x = 0..infinity)}
     */
    public static Formula integrate(Formula formula) {
        return CheckedCalculus.integrated(formula);
    }

    /**
     * The Laplace transform, as {@link dev.lundberg.symbolic.Laplace#transform} gives it, and of functions such as t^a
     * too.
     *
     * @param function the function
     * @param t the name of its variable
     * @param s the name of the result's variable
     */
    public static Formula laplace(Formula function, String t, String s) {
        return CheckedCalculus.transform(function, t, s);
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
        return CheckedCalculus.inverse(transform, s, t);
    }
}
