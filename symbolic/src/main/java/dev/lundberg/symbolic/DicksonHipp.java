package dev.lundberg.symbolic;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.symbolic.internal.Names;
import dev.lundberg.symbolic.internal.Symbols;
import dev.lundberg.symbolic.internal.Trees;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The operator T_r f(x) = ∫_x^∞ e^{−r(y−x)} f(y) dy of Dickson and Hipp (2001), and its products, which commute.
 * Immutable.
 */
public final class DicksonHipp {
    private final List<Expr> rates;

    private DicksonHipp(List<Expr> rates) {
        this.rates = rates;
    }

    /**
     * The product of the operators with these rates.
     *
     * @param rates the r of each factor; they may repeat
     * @throws InvalidInputException if there is none
     */
    public static DicksonHipp of(Expr... rates) {
        if (rates.length == 0) {
            throw new InvalidInputException("a Dickson-Hipp operator needs a rate");
        }
        return new DicksonHipp(List.of(rates));
    }

    /** The operator that applies both. */
    public DicksonHipp times(DicksonHipp that) {
        return new DicksonHipp(
                Stream.concat(rates.stream(), that.rates.stream()).toList());
    }

    /**
     * The operator on an exponential polynomial, in closed form. Where convergence depends on names, it is a condition
     * of the result.
     *
     * @throws UnsupportedQuestionException if the integral diverges
     */
    public ExponentialPolynomial apply(ExponentialPolynomial function) {
        ExponentialPolynomial result = function;
        for (Expr rate : rates) {
            result = result.dicksonHipp(rate);
        }
        return result;
    }

    /**
     * The operator on any function of x, an unnamed one included, as one integral. A product of n operators is
     * (−1)^{n−1} times the divided difference of T_r in r, which is Gerber and Shiu (2005) (9.8). Convergence is not
     * checked.
     *
     * @param x the name of the variable, of the function and of the result
     * @throws InvalidInputException for more than 100 rates
     */
    public Formula apply(Expr function, String x) {
        Set<String> taken = new HashSet<>(Trees.symbols(function));
        rates.forEach(rate -> taken.addAll(rate.names()));
        taken.add(x);
        Symbols symbols = new Symbols(taken);
        String y = symbols.fresh("y", "v", "w");
        String r = symbols.fresh("r", "q");
        Expr shifted = function.substitute(x, Expr.name(x).plus(Expr.name(y)));
        Expr sign = Expr.of(-1).pow(rates.size() - 1);
        return DividedDifference.of(
                        sign.times(Expr.name(r).times(Expr.name(y)).negate().exp()), r, rates)
                .value()
                .map(kernel -> Trees.integral(kernel.times(shifted), y, Expr.ZERO, Expr.name(Names.INFINITY)));
    }
}
