package dev.lundberg.symbolic.internal;

import dev.lundberg.symbolic.Expr;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Taylor series whose coefficients are expressions. Divided differences, residues and high derivatives rest on it. */
public final class Taylor {
    private Taylor() {}

    /** The first coefficients f⁽ᵏ⁾(point)/k! of a function of the variable. */
    public static List<Expr> coefficients(Expr function, String variable, Expr point, int count) {
        return coefficients(function, variable, point, count, UnaryOperator.identity());
    }

    /** The first coefficients, where {@code shorten} may rewrite each derivative before the next is taken. */
    public static List<Expr> coefficients(
            Expr function, String variable, Expr point, int count, UnaryOperator<Expr> shorten) {
        List<Expr> coefficients = new ArrayList<>();
        Expr slope = function;
        for (int k = 0; k < count; k++) {
            slope = k == 0 ? slope : shorten.apply(slope.derivative(variable).divide(Expr.of(k)));
            coefficients.add(slope.substitute(variable, point));
        }
        return coefficients;
    }

    /** Coefficient k of the product of two series, Σ a_{k−i} b_i, which is Leibniz's rule. */
    public static Expr product(IntFunction<Expr> a, IntFunction<Expr> b, int k) {
        return Expr.sum(IntStream.rangeClosed(0, k)
                .mapToObj(i -> a.apply(k - i).times(b.apply(i)))
                .toList());
    }
}
