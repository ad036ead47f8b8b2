package dev.lundberg.bridge.internal.asymptotic;

import dev.lundberg.numeric.internal.Ball;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * x^power (log x)^logPower exp(Σ terms), where each term of the exponent tends to ±∞ and is no multiple of log x. Any
 * two of these either are the same or have a ratio that tends to 0 or ∞, so they are ordered (Hardy 1910).
 */
record Monomial(Ball power, Ball logPower, List<Term> exponent) {
    static final Monomial ONE = new Monomial(Ball.ZERO, Ball.ZERO, List.of());
    static final Monomial X = new Monomial(Ball.ONE, Ball.ZERO, List.of());
    static final Monomial LOG = new Monomial(Ball.ZERO, Ball.ONE, List.of());

    /** Constants are worked out to so many bits. Two that agree to half as many are taken to be equal. */
    static final int BITS = 384;

    /** A multiple of a monomial. A wide ball stands for a factor that varies within it, such as sin x. */
    record Term(Ball coefficient, Monomial monomial) {
        Term times(Term that) {
            return new Term(coefficient.times(that.coefficient), monomial.times(that.monomial));
        }

        Term times(Ball factor) {
            return new Term(coefficient.times(factor), monomial);
        }
    }

    Monomial times(Monomial that) {
        return new Monomial(
                sum(power, that.power),
                sum(logPower, that.logPower),
                collected(Stream.concat(exponent.stream(), that.exponent.stream())));
    }

    Monomial pow(Ball p) {
        return new Monomial(
                power.times(p), logPower.times(p), collected(exponent.stream().map(term -> term.times(p))));
    }

    /** The terms of the logarithm, the greatest first, but for that in log log x. */
    List<Term> logarithm() {
        return collected(Stream.concat(exponent.stream(), Stream.of(new Term(power, LOG))));
    }

    /** 1 if this outgrows the other, −1 if the other outgrows this, and 0 if they are the same. */
    int against(Monomial that) {
        Monomial ratio = times(that.pow(Ball.of(-1)));
        List<Term> logarithm = ratio.logarithm();
        return logarithm.isEmpty()
                ? ratio.logPower.sign()
                : logarithm.get(0).coefficient.sign();
    }

    /** Like terms added up, the greatest first, without those that cancel. */
    static List<Term> collected(Stream<Term> terms) {
        NavigableMap<Monomial, Ball> like = new TreeMap<>((a, b) -> b.against(a));
        List<Term> given = terms.filter(term -> !term.coefficient.isZero()).toList();
        if (given.size() < 2) {
            return given;
        }
        given.forEach(term -> like.merge(term.monomial, term.coefficient, Monomial::sum));
        return like.entrySet().stream()
                .filter(term -> !term.getValue().isZero())
                .map(term -> new Term(term.getValue(), term.getKey()))
                .toList();
    }

    private static Ball sum(Ball a, Ball b) {
        Ball sum = a.plus(b);
        return sum.containsZero() && sum.log2Upper() < a.log2Upper() - BITS / 2.0 ? Ball.ZERO : sum;
    }
}
