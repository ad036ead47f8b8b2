package dev.lundberg.symbolic.internal.simplify;

import dev.lundberg.core.Rational;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.internal.Determinants;
import dev.lundberg.symbolic.internal.Scope;
import dev.lundberg.symbolic.internal.Simplification;
import dev.lundberg.symbolic.internal.Trees;
import dev.lundberg.symbolic.internal.text.LoneRoots;
import java.math.BigInteger;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;

/**
 * How long a formula is to a reader: the names and numbers in its print. A number counts more from its fifth digit on.
 * Signs, brackets and fraction bars count for a little, which only settles ties.
 */
public final class Length {
    private static final double DIGIT = 0.34;
    private static final int FREE_DIGITS = 4;
    private static final double TIE = 0.01;

    /** A reader has to look a clause up, so it must save more than its own symbols. */
    private static final double CLAUSE = 1.5;

    /** About so many symbols fill a typeset line. Each further one in the same clause costs more. */
    private static final int LINE = 40;

    private static final double OVERRUN = 0.3;

    /** A product sign inside a sum is what a paper names as a coefficient, which takes four symbols and a clause. */
    private static final double NESTED = 7;

    private static final int EXPONENT = 5;

    /** A square root in the body hides the root that it is a part of. */
    private static final double SURD = 4;

    private Length() {}

    /** The symbols of the body and the clauses. The conditions do not count. */
    public static double symbols(Formula formula) {
        return lines(formula).sum();
    }

    /** The symbols, and the effort of looking up clauses and of reading long lines. */
    public static double effort(Formula formula) {
        return lines(formula)
                        .map(line -> CLAUSE + line + OVERRUN * Math.max(0, line - LINE))
                        .sum()
                + NESTED * Scope.expressions(formula).mapToInt(Length::nested).sum()
                + SURD * surds(formula.body())
                + Scope.expressions(formula).mapToDouble(Length::inExponents).sum();
    }

    /** The effort of the symbols in exponents, beyond those that a line of small type holds with ease. */
    private static double inExponents(Expr expr) {
        return Trees.isCall(expr, Builtin.EXP)
                ? Math.max(0, of(expr) - 1 - EXPONENT) + (Trees.anyMatch(expr, Trees::isSquareRoot) ? NESTED : 0)
                : Trees.children(expr).stream().mapToDouble(Length::inExponents).sum();
    }

    private static int nested(Expr expr) {
        return expr instanceof Expr.Over over && !Determinants.isRun(over)
                ? Trees.anyMatch(over.body(), Expr.Over.class::isInstance) ? 1 : 0
                : Trees.children(expr).stream().mapToInt(Length::nested).sum();
    }

    private static int surds(Expr expr) {
        return (Trees.isSquareRoot(expr) ? 1 : 0)
                + Trees.children(expr).stream().mapToInt(Length::surds).sum();
    }

    private static DoubleStream lines(Formula given) {
        Set<String> lone = LoneRoots.of(given);
        Formula formula = LoneRoots.unindexed(given, lone);
        return DoubleStream.concat(
                DoubleStream.of(of(formula.body())),
                formula.definitions().stream()
                        .mapToDouble(definition -> all(Scope.parts(definition))
                                + (definition instanceof Definition.Value value
                                        ? of(value.target())
                                        : lone.contains(Scope.symbol(definition)) ? 3 : 5)));
    }

    public static double of(Expr expr) {
        if (expr instanceof Expr.Num number) {
            return number(number.value());
        } else if (expr instanceof Expr.Decimal decimal) {
            return digits(decimal.value().precision());
        } else if (expr instanceof Expr.Sum sum) {
            return all(sum.terms());
        } else if (expr instanceof Expr.Product || Trees.isReciprocal(expr)) {
            return product(expr);
        } else if (expr instanceof Expr.Power power) {
            return power(power.base(), power.exponent());
        } else if (expr instanceof Expr.Over over) {
            return 2 + over.except().size() + all(Trees.children(over));
        }
        boolean relation =
                expr instanceof Expr.Call call && (call.function().isRelation() || call.function() == Builtin.LIST);
        return (relation ? 0 : 1) + all(Trees.children(expr));
    }

    private static double all(List<Expr> parts) {
        double sum = 0;
        for (Expr part : parts) {
            sum += of(part);
        }
        return sum;
    }

    private static double power(Expr base, Expr exponent) {
        boolean root = exponent.equals(Expr.of(Rational.of(1, 2)));
        return of(base) + (exponent.equals(Expr.ONE) ? 0 : root ? 1 : of(exponent));
    }

    private static double product(Expr expr) {
        Rational coefficient = Simplification.coefficient(expr);
        double sum = number(coefficient);
        boolean unitIsIdle = false;
        for (Expr factor : Simplification.factors(expr)) {
            if (factor instanceof Expr.Power power && Trees.isReciprocal(power)) {
                sum += TIE + power(power.base(), power.exponent().negate());
            } else if (!(factor instanceof Expr.Num)) {
                sum += of(factor) + (factor instanceof Expr.Sum ? TIE : 0);
                unitIsIdle = true;
            }
        }
        return unitIsIdle && coefficient.numerator().abs().equals(BigInteger.ONE) ? sum - whole(BigInteger.ONE) : sum;
    }

    private static double number(Rational value) {
        return whole(value.numerator())
                + (value.isInteger() ? 0 : whole(value.denominator()) + TIE)
                + (value.signum() < 0 ? TIE : 0);
    }

    private static double whole(BigInteger value) {
        return value.abs().equals(BigInteger.ONE)
                ? 1 - 4 * TIE
                : digits((int) (value.abs().bitLength() * Math.log10(2)) + 1);
    }

    private static double digits(int count) {
        return 1 + DIGIT * Math.max(0, count - FREE_DIGITS);
    }

    /** The first of the shortest. */
    static Expr shortest(Collection<Expr> forms) {
        return Collections.min(forms, Comparator.comparingDouble(Length::of));
    }
}
