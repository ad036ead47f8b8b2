package dev.lundberg.symbolic;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.symbolic.internal.Determinants;
import dev.lundberg.symbolic.internal.ExactMatrix;
import dev.lundberg.symbolic.internal.IntegerPolynomial;
import dev.lundberg.symbolic.internal.Simplification;
import dev.lundberg.symbolic.internal.Trees;
import dev.lundberg.symbolic.internal.Variable;
import java.math.BigInteger;
import java.util.List;

/** Reads an expression as a rational function of its names and of whatever in it is not rational. */
final class RationalReading {
    /**
     * A larger multiple in an exponent makes a variable of its own, so that exp(-5000) does not have the degree 5000.
     */
    private static final int LARGEST_POWER_OF_E = 60;

    private RationalReading() {}

    static RationalFunction of(Expr expr) {
        if (expr instanceof Expr.Num number) {
            return RationalFunction.of(number.value());
        } else if (expr instanceof Expr.Decimal decimal) {
            return RationalFunction.of(Rational.from(decimal.value()));
        } else if (expr instanceof Expr.Sum sum) {
            return sum.terms().stream().map(RationalReading::of).reduce(RationalFunction.ZERO, RationalFunction::plus);
        } else if (expr instanceof Expr.Product product) {
            return product.factors().stream()
                    .map(RationalReading::of)
                    .reduce(RationalFunction.ONE, RationalFunction::times);
        } else if (expr instanceof Expr.Power power && power.exponent() instanceof Expr.Num exponent) {
            return power(power.base(), exponent.value());
        } else if (Trees.isCall(expr, Builtin.DETERMINANT) && !Trees.anyMatch(expr, Expr.Member.class::isInstance)) {
            // One in named roots stays whole, since multiplied out it would have thousands of terms.
            List<List<Expr>> rows = Determinants.rows(expr);
            return ExactMatrix.of(
                            rows.size(), rows.size(), (i, j) -> of(rows.get(i).get(j)))
                    .determinant();
        } else if (Trees.isCall(expr, Builtin.EXP)) {
            return Simplification.terms(of(Trees.children(expr).get(0)).toSum()).stream()
                    .map(RationalReading::exponential)
                    .reduce(RationalFunction.ONE, RationalFunction::times);
        }
        return whole(expr);
    }

    private static RationalFunction whole(Expr expr) {
        return expr instanceof Expr.Num ? of(expr) : RationalFunction.of(Variable.of(expr));
    }

    private static RationalFunction power(Expr base, Rational exponent) {
        if (exponent.numerator().bitLength() > 29) {
            throw new InvalidInputException(
                    "the exponent " + exponent + " is past the limit on degrees, " + IntegerPolynomial.MAX_DEGREE);
        }
        int top = exponent.numerator().intValue();
        if (exponent.isInteger()) {
            return of(base).pow(top);
        }
        Expr root = Expr.of(Rational.of(BigInteger.ONE, exponent.denominator()));
        Expr simplest = of(base).toSum().pow(root);
        return (simplest instanceof Expr.Power ? whole(simplest) : of(simplest)).pow(top);
    }

    /** exp(k m) as a power of exp(−m), so that products of exponentials cancel. */
    private static RationalFunction exponential(Expr term) {
        BigInteger multiple = Simplification.coefficient(term).numerator();
        if (multiple.signum() == 0 || multiple.abs().compareTo(BigInteger.valueOf(LARGEST_POWER_OF_E)) > 0) {
            multiple = BigInteger.valueOf(multiple.signum() > 0 ? 1 : -1);
        }
        return whole(term.divide(Expr.of(-multiple.intValue())).exp()).pow(-multiple.intValue());
    }
}
