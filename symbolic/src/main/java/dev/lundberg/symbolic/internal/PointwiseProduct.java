package dev.lundberg.symbolic.internal;

import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.symbolic.RationalFunction;
import java.util.stream.IntStream;

/** The transform of the product of two functions, from their rational transforms alone. No root is needed. */
public final class PointwiseProduct {
    private static final String S = Delayed.S;

    private PointwiseProduct() {}

    public static RationalFunction of(RationalFunction f, RationalFunction g) {
        Polynomial first = Residues.polynomialPart(f, S);
        Polynomial second = Residues.polynomialPart(g, S);
        if (first.degree() >= 0 && second.degree() >= 0) {
            throw new UnsupportedQuestionException("a product of Dirac terms at the same time has no meaning");
        }
        return smooth(f, g).plus(impulses(first, g)).plus(impulses(second, f));
    }

    /** The poles of the product are the sums of poles, and its derivatives at 0 follow from Leibniz's rule. */
    private static RationalFunction smooth(RationalFunction f, RationalFunction g) {
        if (f.denominator().degree(S) == 0 || g.denominator().degree(S) == 0) {
            return RationalFunction.ZERO;
        }
        String other = "root__z";
        RationalFunction z = RationalFunction.name(other);
        RationalFunction poles = f.denominator()
                .substitute(S, z)
                .resultant(
                        g.denominator().substitute(S, RationalFunction.name(S).minus(z)), other);
        int size = poles.degree(S);
        Polynomial first = initialValues(f, size);
        Polynomial second = initialValues(g, size);
        Polynomial product = Polynomial.tabulate(
                size,
                n -> IntStream.rangeClosed(0, n)
                        .mapToObj(k -> first.get(k)
                                .times(second.get(n - k))
                                .times(RationalFunction.of(Combinatorics.binomial(n, k))))
                        .reduce(RationalFunction.ZERO, RationalFunction::plus));
        return Polynomial.from(poles, S)
                .reversed(size + 1)
                .times(product, size)
                .reversed(size)
                .in(S)
                .divide(poles);
    }

    /** The transform of Σ weights_k δ⁽ᵏ⁾ times the function with the transform {@code smooth}. */
    private static RationalFunction impulses(Polynomial weights, RationalFunction smooth) {
        Polynomial slopes = initialValues(smooth, weights.degree() + 1);
        return IntStream.rangeClosed(0, weights.degree())
                .mapToObj(k -> weights.get(k).times(TimeDomain.impulse(k, slopes::get)))
                .reduce(RationalFunction.ZERO, RationalFunction::plus);
    }

    /** f(0+), f'(0+), …, which are the coefficients of 1/s, 1/s², … in the transform. */
    public static Polynomial initialValues(RationalFunction transform, int count) {
        Polynomial below = Polynomial.from(transform.denominator(), S);
        return Polynomial.from(transform.numerator(), S)
                .mod(below)
                .reversed(below.degree())
                .seriesOver(below.reversed(below.degree() + 1), count);
    }
}
