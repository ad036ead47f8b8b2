package dev.lundberg.symbolic.internal.simplify;

import dev.lundberg.core.Rational;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.internal.Scope;
import dev.lundberg.symbolic.internal.Simplification;
import dev.lundberg.symbolic.internal.Trees;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;

/**
 * Turns each bracket so that it is positive, as a paper does: β − R and not −(R − β). The value stays the same
 * whichever way a bracket is turned, so the signs may come from a few sample points.
 */
final class Signs {
    /** A number of up to this many characters is read at a glance, and is not written as a power. */
    private static final int LONGEST_PLAIN_NUMBER = 12;

    /** The most phases that a model with a closed form has. */
    private static final int MOST_POWER = 300;

    private final ToIntFunction<Expr> sign;

    /** {@code sign} is 0 for an expression whose sign is not known. */
    Signs(ToIntFunction<Expr> sign) {
        this.sign = sign;
    }

    /** Only brackets all of whose terms have a minus sign are turned. */
    static Signs bySight() {
        return new Signs(expr -> 0);
    }

    Formula in(Formula formula) {
        List<Definition> definitions = formula.definitions().stream()
                .map(each -> Scope.map(each, Scope.dummies(each).isEmpty() ? this::in : bySight()::in))
                .toList();
        return Scope.rebuilt(
                formula, QuotientWriter.withoutMinus(in(formula.body())), definitions, formula.conditions());
    }

    private Expr in(Expr expr) {
        if (expr instanceof Expr.Num number) {
            return asPower(number);
        } else if (expr instanceof Expr.Over) {
            return Trees.mapChanged(expr, bySight()::in);
        }
        Expr node = Trees.mapChanged(expr, this::in);
        if (node instanceof Expr.Sum sum) {
            return Simplification.coefficient(sum.terms().get(0)).signum() < 0
                            && !Trees.anyMatch(sum, Expr.Decimal.class::isInstance)
                    ? PolynomialWriter.sum(sum.terms())
                    : sum;
        } else if (!(node instanceof Expr.Product || node instanceof Expr.Power)) {
            return node;
        }
        List<Expr> factors = new ArrayList<>();
        for (Expr factor : Simplification.factors(node)) {
            boolean whole = factor instanceof Expr.Power power
                    && power.exponent().asNumber().filter(Rational::isInteger).isPresent();
            Expr base = whole ? Trees.children(factor).get(0) : factor;
            Expr exponent = whole ? Trees.children(factor).get(1) : Expr.ONE;
            factors.add(
                    base instanceof Expr.Sum sum
                                    && isNegative(
                                            sum,
                                            Simplification.coefficient(exponent)
                                                    .numerator()
                                                    .testBit(0))
                            ? QuotientWriter.opposite(sum).negate().pow(exponent)
                            : factor);
        }
        return factors.size() == 1 ? factors.get(0) : PolynomialWriter.arranged(Expr.product(factors));
    }

    /** A long number that is a power, as the product of the rates of two Erlang laws often is, written as one. */
    private static Expr asPower(Expr.Num number) {
        Rational size = number.value().abs();
        for (int power = MOST_POWER; power > 2 && size.toString().length() > LONGEST_PLAIN_NUMBER; power--) {
            Rational root = Rational.of(nearestRoot(size.numerator(), power), nearestRoot(size.denominator(), power));
            if (root.pow(power).equals(size)) {
                return Expr.of(number.value().signum()).times(new Expr.Power(Expr.of(root), Expr.of(power)));
            }
        }
        return number;
    }

    private static BigInteger nearestRoot(BigInteger number, int power) {
        int shift = Math.max(0, number.bitLength() - Double.MAX_EXPONENT);
        double log2 = shift + Math.log(number.shiftRight(shift).doubleValue()) / Math.log(2);
        return BigInteger.valueOf(Math.round(Math.pow(2, log2 / power)));
    }

    private boolean isNegative(Expr.Sum sum, boolean odd) {
        long negative = sum.terms().stream()
                .filter(term -> Simplification.coefficient(term).signum() < 0)
                .count();
        return negative == sum.terms().size() || (odd && negative > 0 && sign.applyAsInt(sum) < 0);
    }
}
