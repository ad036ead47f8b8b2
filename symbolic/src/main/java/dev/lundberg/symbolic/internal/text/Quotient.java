package dev.lundberg.symbolic.internal.text;

import dev.lundberg.core.Rational;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.internal.Simplification;
import dev.lundberg.symbolic.internal.Trees;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * A product as it is printed: a sign, a fraction, and the factors that stand after the fraction, as the exponential
 * does in λ/(cβ) e^{−Ru}.
 */
record Quotient(boolean negative, List<Expr> above, List<Expr> below, List<Expr> after) {
    static Quotient of(Expr expr) {
        Rational coefficient = Simplification.coefficient(expr);
        List<Expr> above = new ArrayList<>();
        List<Expr> below = new ArrayList<>();
        List<Expr> after = new ArrayList<>();
        if (!coefficient.numerator().abs().equals(BigInteger.ONE)) {
            above.add(Expr.of(Rational.of(coefficient.numerator().abs(), BigInteger.ONE)));
        }
        if (!coefficient.isInteger()) {
            below.add(Expr.of(Rational.of(coefficient.denominator(), BigInteger.ONE)));
        }
        List<Expr> factors = Simplification.factors(expr);
        for (Expr factor : factors.subList(factors.get(0) instanceof Expr.Num ? 1 : 0, factors.size())) {
            if (isDivisor(factor)) {
                Expr.Power power = (Expr.Power) factor;
                Expr exponent = power.exponent().negate();
                below.add(exponent.equals(Expr.ONE) ? power.base() : new Expr.Power(power.base(), exponent));
            } else {
                (standsApart(factor) ? after : above).add(factor);
            }
        }
        if (below.isEmpty()) {
            // With no fraction to stand apart from, the factors keep their order.
            above.removeIf(factor -> !(factor instanceof Expr.Num));
            after.clear();
            factors.stream().filter(factor -> !(factor instanceof Expr.Num)).forEach(after::add);
        } else if (below.stream().anyMatch(factor -> Trees.anyMatch(factor, Quotient::isTranscendental))) {
            // A quotient of two sums of exponentials is one fraction.
            after.stream()
                    .filter(factor -> !Trees.anyMatch(factor, Quotient::isTall))
                    .forEach(above::add);
            after.removeAll(above);
        } else if (above.isEmpty() && after.size() == 1 && after.get(0) instanceof Expr.Sum sum && isFlat(sum)) {
            above.add(after.remove(0));
        }
        // A sum or product sign reaches to the end of its term, so it goes last.
        after.sort(Comparator.comparing(Expr.Over.class::isInstance));
        return new Quotient(coefficient.signum() < 0, above, below, after);
    }

    /** Whether the expression prints as a fraction, a product or with a sign. */
    static boolean isCompound(Expr expr) {
        return expr instanceof Expr.Product
                || isDivisor(expr)
                || (expr instanceof Expr.Num number
                        && (number.value().signum() < 0 || !number.value().isInteger()));
    }

    /** Whether the expression is a power whose exponent has a minus sign in front. */
    private static boolean isDivisor(Expr expr) {
        return expr instanceof Expr.Power power
                && Simplification.coefficient(power.exponent()).signum() < 0;
    }

    static boolean isRelation(Expr expr) {
        return expr instanceof Expr.Call call && call.function().isRelation();
    }

    private static boolean isTranscendental(Expr expr) {
        return Trees.isCall(expr, Builtin.EXP)
                || Trees.isCall(expr, Builtin.DETERMINANT)
                || expr instanceof Expr.Applied;
    }

    private static boolean isTall(Expr expr) {
        return Trees.isCall(expr, Builtin.IF);
    }

    /** Whether no term of the sum has a fraction, a sum sign or cases. */
    private static boolean isFlat(Expr.Sum sum) {
        return sum.terms().stream().allMatch(term -> of(term).below.isEmpty())
                && !Trees.anyMatch(sum, node -> node instanceof Expr.Over || isTall(node));
    }

    private static boolean standsApart(Expr factor) {
        Expr base = factor instanceof Expr.Power power && !Trees.isSquareRoot(factor) ? power.base() : factor;
        if (base instanceof Expr.Sum sum) {
            return sum.terms().stream()
                    .map(Quotient::of)
                    .anyMatch(
                            term -> !term.below.isEmpty() || term.after.stream().anyMatch(Quotient::standsApart));
        }
        return base instanceof Expr.Over || (base instanceof Expr.Call call && call.function() != Builtin.PI);
    }

    /** The factors of the numerator and those after it, for a product without a denominator. */
    List<Expr> inLine() {
        return Stream.concat(above.stream(), after.stream()).toList();
    }
}
