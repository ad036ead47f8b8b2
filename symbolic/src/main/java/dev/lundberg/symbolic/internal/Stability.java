package dev.lundberg.symbolic.internal;

import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import java.util.ArrayList;
import java.util.List;

/**
 * The conditions under which a Laplace integral converges, by Routh's test on the poles of its transform. The roots of
 * a monic polynomial all have negative real parts just if Euclid's algorithm on its even and odd parts has a remainder
 * of each lower degree, and each has a positive leading coefficient.
 */
public final class Stability {
    private Stability() {}

    /** The conditions under which every pole in s lies to the left of a real bound. A false one is the number 0. */
    public static List<Expr> polesLeftOf(RationalFunction transform, String s, RationalFunction bound) {
        List<Expr> conditions = new ArrayList<>();
        for (RationalFunction.Factor factor : transform.denominator().factors()) {
            int degree = factor.base().degree(s);
            Polynomial moved =
                    Polynomial.from(factor.base(), s).taylor(bound, degree + 1).monic();
            Polynomial upper =
                    Polynomial.tabulate(degree + 1, k -> (degree - k) % 2 == 0 ? moved.get(k) : RationalFunction.ZERO);
            Polynomial lower = moved.minus(upper);
            for (int k = degree - 1; k >= 0; k--) {
                RationalFunction pivot = lower.get(k);
                if (pivot.isZero()) {
                    return List.of(Expr.ZERO);
                }
                conditions.add(Relations.between(Builtin.GREATER, pivot));
                Polynomial next = upper.mod(lower);
                upper = lower;
                lower = next;
            }
        }
        return conditions.stream().distinct().toList();
    }
}
