package dev.lundberg.symbolic.internal;

import dev.lundberg.core.Rational;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * What one pole, one conjugate pair or one family of named poles adds to a function. With coefficients c_0, c_1, …, a
 * pole at z adds Σ c_k/(s − z)^{k+1} to the transform and Σ c_k t^k/k! e^{zt} to the function.
 */
public sealed interface Mode {
    /** The mode's part of the function, at t. */
    Expr inTime(Expr t);

    /** The mode's part of the transform, at s. */
    Expr inFrequency(Expr s);

    /** The mode with each single pole changed. It must hold no {@link Pair}: see {@link Residues.Pairs#NAMED}. */
    default Mode map(UnaryOperator<Single> change) {
        if (this instanceof Family family) {
            return new Family(family.index, family.first, family.last, family.member.map(change));
        }
        return change.apply((Single) this);
    }

    /**
     * The principal part, at these poles, of this transform times a function that is regular there.
     *
     * @param derivative that function's derivative of an order at a point
     */
    default Mode times(BiFunction<Integer, Expr, Expr> derivative) {
        return map(single -> {
            List<Expr> old = single.coefficients;
            int last = old.size() - 1;
            List<Expr> factor = IntStream.rangeClosed(0, last)
                    .mapToObj(i -> derivative.apply(i, single.pole).divide(Expr.of(Combinatorics.factorial(i))))
                    .toList();
            // From the highest power of 1/(s − z) down, the coefficients are a Taylor series.
            IntFunction<Expr> coefficient = k -> Taylor.product(i -> old.get(last - i), factor::get, last - k);
            return new Single(
                    single.pole,
                    IntStream.range(0, old.size()).mapToObj(coefficient).toList());
        });
    }

    /** The mode of t^power e^{−decay t} times this function. */
    default Mode weighted(int power, Expr decay) {
        return map(single -> {
            List<Expr> coefficients = new ArrayList<>(Collections.nCopies(power, Expr.ZERO));
            for (int k = 0; k < single.coefficients.size(); k++) {
                Rational ratio = Combinatorics.factorial(k + power).divide(Combinatorics.factorial(k));
                coefficients.add(single.coefficients.get(k).times(Expr.of(ratio)));
            }
            return new Single(Residues.rate(RationalFunction.from(single.pole.minus(decay))), coefficients);
        });
    }

    /** One pole. */
    record Single(Expr pole, List<Expr> coefficients) implements Mode {
        @Override
        public Expr inTime(Expr t) {
            return polynomial(coefficients, t).times(pole.times(t).exp());
        }

        @Override
        public Expr inFrequency(Expr s) {
            return Expr.sum(IntStream.range(0, coefficients.size())
                    .mapToObj(k -> coefficients.get(k).divide(s.minus(pole).pow(k + 1)))
                    .toList());
        }
    }

    /** The poles a ± ib, which add e^{at} Σ t^k/k! (p_k cos bt + q_k sin bt). */
    record Pair(Expr a, Expr b, List<Expr> cosines, List<Expr> sines) implements Mode {
        @Override
        public Expr inTime(Expr t) {
            Expr cosine = polynomial(cosines, t).times(Builtin.COS.of(b.times(t)));
            Expr sine = polynomial(sines, t).times(Builtin.SIN.of(b.times(t)));
            Expr growth = a.times(t).exp();
            if (cosine.equals(Expr.ZERO) || sine.equals(Expr.ZERO)) {
                return cosine.equals(Expr.ZERO)
                        ? polynomial(sines, t).times(growth).times(Builtin.SIN.of(b.times(t)))
                        : polynomial(cosines, t).times(growth).times(Builtin.COS.of(b.times(t)));
            }
            return growth.times(Simplification.signFirst(cosine.plus(sine)));
        }

        @Override
        public Expr inFrequency(Expr s) {
            Expr x = s.minus(a);
            Expr re = Expr.ONE;
            Expr im = Expr.ZERO;
            List<Expr> terms = new ArrayList<>();
            for (int k = 0; k < cosines.size(); k++) {
                Expr next = re.times(x).minus(im.times(b));
                im = re.times(b).plus(im.times(x));
                re = next;
                Expr above = cosines.get(k).times(re).plus(sines.get(k).times(im));
                terms.add(above.divide(x.pow(2).plus(b.pow(2)).pow(k + 1)));
            }
            return Expr.sum(terms);
        }
    }

    /** The sum of a mode as its index runs from {@code first} to {@code last}. */
    record Family(String index, int first, int last, Mode member) implements Mode {
        @Override
        public Expr inTime(Expr t) {
            return sum(member.inTime(t));
        }

        @Override
        public Expr inFrequency(Expr s) {
            return sum(member.inFrequency(s));
        }

        private Expr sum(Expr body) {
            return Trees.over(Expr.Over.Kind.SUM, index, Expr.of(first), Expr.of(last), List.of(), body);
        }
    }

    private static Expr polynomial(List<Expr> coefficients, Expr t) {
        List<Expr> terms = new ArrayList<>();
        for (int k = 0; k < coefficients.size(); k++) {
            terms.add(coefficients
                    .get(k)
                    .divide(Expr.of(Combinatorics.factorial(k)))
                    .times(t.pow(k)));
        }
        return Simplification.signFirst(Expr.sum(terms));
    }
}
