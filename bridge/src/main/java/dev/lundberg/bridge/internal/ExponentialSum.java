package dev.lundberg.bridge.internal;

import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.Elementary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A function Σ P(x) e^{rx}, whose rates r and polynomial coefficients are complex balls. */
public record ExponentialSum(List<Term> terms) {
    /** P(x) e^{rate x}, with the coefficients of P from the constant term up. */
    public record Term(Ball rate, List<Ball> coefficients) {
        Term plus(Term that) {
            List<Ball> sum = IntStream.range(0, Math.max(coefficients.size(), that.coefficients.size()))
                    .mapToObj(k -> get(k).plus(that.get(k)))
                    .toList();
            Ball gap = rate.minus(that.rate);
            return new Term(gap.isZero() ? rate : rate.widen(gap), sum);
        }

        Term times(Term that) {
            Ball[] product = new Ball[coefficients.size() + that.coefficients.size() - 1];
            Arrays.fill(product, Ball.ZERO);
            for (int i = 0; i < coefficients.size(); i++) {
                for (int j = 0; j < that.coefficients.size() && !get(i).isZero(); j++) {
                    product[i + j] = product[i + j].plus(get(i).times(that.get(j)));
                }
            }
            return new Term(rate.plus(that.rate), List.of(product));
        }

        Ball get(int power) {
            return power < coefficients.size() ? coefficients.get(power) : Ball.ZERO;
        }

        Term conjugate() {
            return new Term(
                    rate.conjugate(), coefficients.stream().map(Ball::conjugate).toList());
        }

        public Ball at(Ball x) {
            Ball value = Ball.ZERO;
            for (int k = coefficients.size() - 1; k >= 0; k--) {
                value = value.times(x).plus(coefficients.get(k));
            }
            return value.times(Elementary.exp(rate.times(x)));
        }
    }

    static ExponentialSum of(Ball rate, Ball... coefficients) {
        return new ExponentialSum(List.of(new Term(rate, List.of(coefficients))));
    }

    /** Adds up terms whose rates the precision cannot tell apart; the merged rate covers both. */
    static ExponentialSum merged(List<Term> terms) {
        List<Term> distinct = new ArrayList<>();
        for (Term term : terms) {
            int same = 0;
            while (same < distinct.size() && !distinct.get(same).rate.overlaps(term.rate)) {
                same++;
            }
            if (same == distinct.size()) {
                distinct.add(term);
            } else {
                distinct.set(same, distinct.get(same).plus(term));
            }
        }
        return new ExponentialSum(List.copyOf(distinct));
    }

    ExponentialSum times(ExponentialSum that) {
        return merged(
                terms.stream().flatMap(a -> that.terms.stream().map(a::times)).toList());
    }

    /** A sum with the same real part for real x, which has one term for each conjugate pair; slowest decay first. */
    public ExponentialSum folded() {
        List<Term> upper = terms.stream()
                .map(term -> term.rate.imaginary().sign() < 0 ? term.conjugate() : term)
                .toList();
        return new ExponentialSum(merged(upper).terms.stream()
                .sorted(Comparator.comparing(term -> term.rate.negate().toRational()))
                .toList());
    }

    /** Whether the sum is real for real x, as far as the precision can tell. */
    boolean isReal() {
        Term minusOne = new Term(Ball.ZERO, List.of(Ball.of(-1)));
        Stream<Term> mirrored = terms.stream().map(term -> term.conjugate().times(minusOne));
        return merged(Stream.concat(terms.stream(), mirrored).toList()).terms.stream()
                .flatMap(term -> term.coefficients.stream())
                .allMatch(Ball::containsZero);
    }

    public Ball at(Ball x) {
        return terms.stream().map(term -> term.at(x)).reduce(Ball.ZERO, Ball::plus);
    }
}
