package dev.lundberg.numeric.internal;

import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.Rational;
import java.util.List;
import java.util.function.IntFunction;

/** A Laplace transform that can give its inverse at a time. */
@FunctionalInterface
public interface Invertible {
    /** The spare bits that a rule of quadrature can afford. */
    int MOST_EXTRA_BITS = 120;

    /**
     * The inverse at t ≥ 0, from the right, with about so many bits certain.
     *
     * @param abscissa where the search for singularities starts
     */
    Ball inverse(Rational t, boolean byTalbot, double abscissa, int bits);

    /**
     * A sum whose terms may cancel, each given as a function of the bits wanted of it.
     *
     * @param mostExtra the most spare bits that the terms can afford. A sum that is still about 0 then is taken for 0
     */
    static Ball sum(List<IntFunction<Ball>> terms, int bits, int mostExtra) {
        for (int extra = 0; ; ) {
            int wanted = bits + extra;
            Ball sum = terms.stream()
                    .map(term -> term.apply(wanted).withPrecision(wanted + 64))
                    .reduce(Ball.ZERO, Ball::plus);
            if (terms.size() < 2 || sum.accurateBits() >= bits - 1 || (extra == mostExtra && sum.containsZero())) {
                return sum;
            } else if (extra == mostExtra) {
                throw new AccuracyException("the delayed parts of the inverse cancel past the limit of " + mostExtra
                        + " further bits; ask for fewer digits");
            }
            extra = Math.min(
                    mostExtra,
                    sum.containsZero() ? Math.max(30, 4 * extra) : extra + bits - (int) sum.accurateBits() + 8);
        }
    }
}
