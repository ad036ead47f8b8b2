package dev.lundberg.symbolic.internal.simplify;

import dev.lundberg.core.Rational;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.internal.Fraction;
import dev.lundberg.symbolic.internal.IntegerPolynomial;
import dev.lundberg.symbolic.internal.Simplification;
import dev.lundberg.symbolic.internal.Trees;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Writes a quotient of polynomials in few symbols: as one fraction in factors, or as a sum over its distinct
 * exponentials with a coefficient in lowest terms for each.
 */
final class QuotientWriter {
    private static final Fraction ZERO = Fraction.of(Rational.ZERO);

    /** A sum of more exponentials than this has none of them taken out. */
    private static final int MOST_SHIFTS = 6;

    private static final double IN_FRONT = 5;

    private final AtomReader atoms;
    private final PolynomialWriter polynomials;

    /** A power of a sum of exponentials, by exponent. */
    private record Bracket(Map<Fraction, IntegerPolynomial> terms, int power) {}

    QuotientWriter(AtomReader atoms) {
        this.atoms = atoms;
        polynomials = new PolynomialWriter(atoms);
    }

    Expr write(Fraction value) {
        if (value.above().isZero() || !(atoms.hasExponentials(value.above()) || atoms.hasExponentials(value.below()))) {
            return plain(value, true);
        }
        List<Bracket> brackets = new ArrayList<>();
        Map.Entry<Fraction, IntegerPolynomial> above = split(value.above(), 1, brackets);
        Map.Entry<Fraction, IntegerPolynomial> below = split(value.below(), -1, brackets);
        if (above.getValue().isZero() || below.getValue().isZero()) {
            return plain(Fraction.reduced(above.getValue(), below.getValue()), true);
        }
        Fraction scale = Fraction.reduced(above.getValue(), below.getValue());
        Fraction outer = above.getKey().minus(below.getKey());
        List<Expr> forms = new ArrayList<>(List.of(factored(scale, outer, brackets)));
        if (brackets.stream().allMatch(bracket -> bracket.power > 0) && !brackets.isEmpty()) {
            List<Expr> terms = new ArrayList<>();
            atoms.byExponent(value.above())
                    .forEach((exponent, coefficient) -> terms.add(
                            PolynomialWriter.arranged(plain(Fraction.reduced(coefficient, below.getValue()), false)
                                    .times(exponential(exponent.minus(below.getKey()))))));
            forms.add(0, constantsFirst(terms));
        }
        return Length.shortest(forms);
    }

    /** Adds the factors that are sums of exponentials, and returns the exponent and the coefficient that are left. */
    private Map.Entry<Fraction, IntegerPolynomial> split(
            IntegerPolynomial polynomial, int sign, List<Bracket> brackets) {
        IntegerPolynomial rest = polynomial;
        for (IntegerPolynomial.Factor factor : polynomials.factors(polynomial)) {
            Map<Fraction, IntegerPolynomial> terms = atoms.byExponent(factor.base());
            if (terms.size() > 1) {
                brackets.add(new Bracket(terms, sign * factor.multiplicity()));
                rest = rest.divideExactly(factor.base().pow(factor.multiplicity()));
            }
        }
        return atoms.byExponent(rest).entrySet().stream().findFirst().orElseGet(() -> Map.entry(ZERO, ZERO.above()));
    }

    /**
     * All brackets together, and then each in turn, get the common exponential taken out that makes the whole shortest.
     */
    private Expr factored(Fraction scale, Fraction outer, List<Bracket> brackets) {
        List<Fraction> shifts = new ArrayList<>(Collections.nCopies(brackets.size(), ZERO));
        Expr best = factored(scale, outer, brackets, shifts);
        List<Fraction> firsts = brackets.stream()
                .map(bracket -> bracket.terms.keySet().iterator().next())
                .toList();
        Expr together = factored(scale, outer, brackets, firsts);
        if (effort(together) < effort(best) - 0.5) {
            best = together;
            Collections.copy(shifts, firsts);
        }
        for (int i = 0; i < brackets.size(); i++) {
            Bracket bracket = brackets.get(i);
            List<Fraction> choices = new ArrayList<>(bracket.terms.keySet());
            if (Math.abs(bracket.power) == 1) {
                Fraction total = total(outer, brackets, shifts);
                choices.add(bracket.power > 0 ? total.negate() : total);
            }
            for (Fraction shift :
                    choices.size() <= MOST_SHIFTS ? choices : choices.subList(choices.size() - 1, choices.size())) {
                Fraction old = shifts.set(i, shift);
                Expr form = factored(scale, outer, brackets, shifts);
                if (effort(form) < effort(best) - 0.5) {
                    best = form;
                } else {
                    shifts.set(i, old);
                }
            }
        }
        return best;
    }

    /** An exponential in front of the brackets hides the rates that the terms have. */
    private static double effort(Expr form) {
        return Length.of(form)
                + (Simplification.factors(form).stream().anyMatch(factor -> Trees.isCall(factor, Builtin.EXP))
                        ? IN_FRONT
                        : 0);
    }

    private Fraction total(Fraction outer, List<Bracket> brackets, List<Fraction> shifts) {
        return IntStream.range(0, brackets.size())
                .mapToObj(i -> shifts.get(i).times(Fraction.of(Rational.of(brackets.get(i).power))))
                .reduce(outer, atoms::plus);
    }

    private Expr factored(Fraction scale, Fraction outer, List<Bracket> brackets, List<Fraction> shifts) {
        List<Expr> factors = new ArrayList<>(List.of(plain(scale, false), exponential(total(outer, brackets, shifts))));
        for (int i = 0; i < brackets.size(); i++) {
            Fraction shift = shifts.get(i);
            List<Expr> terms = new ArrayList<>();
            brackets.get(i)
                    .terms
                    .forEach((exponent, coefficient) -> terms.add(PolynomialWriter.arranged(
                            polynomials.write(coefficient).times(exponential(atoms.plus(exponent, shift.negate()))))));
            Expr sum = constantsFirst(terms);
            // As in 1 − e^{−Ru}: a term without an exponential is positive.
            boolean flip = Simplification.terms(sum).stream()
                    .filter(term -> !Trees.anyMatch(term, node -> Trees.isCall(node, Builtin.EXP)))
                    .findFirst()
                    .map(term -> Simplification.coefficient(term).signum() < 0)
                    .orElseGet(() ->
                            Simplification.coefficient(Simplification.terms(sum).get(0))
                                            .signum()
                                    < 0);
            factors.add((flip ? opposite(sum).negate() : sum).pow(brackets.get(i).power));
        }
        return withoutMinus(PolynomialWriter.arranged(Expr.product(factors)));
    }

    private static Expr constantsFirst(List<Expr> terms) {
        List<Expr> sorted = new ArrayList<>(terms);

        sorted.sort(Comparator.comparing(term -> Trees.anyMatch(term, node -> Trees.isCall(node, Builtin.EXP))));
        return PolynomialWriter.sum(sorted);
    }

    private Expr exponential(Fraction exponent) {
        if (atoms.hasExponentials(exponent.above()) || atoms.hasExponentials(exponent.below())) {
            return atoms.exponentAsWritten(exponent)
                    .orElseGet(() -> write(exponent))
                    .exp();
        }
        Expr own = plain(exponent, false);
        return atoms.exponentAsWritten(exponent)
                .filter(written -> Length.of(written) < Length.of(own) + 0.5)
                .orElse(own)
                .exp();
    }

    /** A quotient without exponentials. A minus sign in front goes into a bracket only if that is asked for. */
    private Expr plain(Fraction value, boolean absorbing) {
        if (value.above().isZero()) {
            return Expr.ZERO;
        }
        List<Expr> forms = new ArrayList<>();
        atoms.asWritten(value).ifPresent(forms::add);
        Expr below = polynomials.write(value.below());
        forms.add(polynomials.write(value.above()).divide(below));
        IntegerPolynomial single = value.below().content();
        if (!single.isOne() && value.above().size() > 1) {
            for (IntegerPolynomial.Factor factor : polynomials.factors(value.above())) {
                if (factor.multiplicity() == 1) {
                    IntegerPolynomial base = polynomials.looksNegative(factor.base())
                            ? factor.base().negate()
                            : factor.base();
                    forms.add(polynomials
                            .write(value.above().divideExactly(base))
                            .times(spread(base, single))
                            .divide(polynomials.write(value.below().divideExactly(single))));
                }
            }
        }
        Expr best = PolynomialWriter.arranged(Length.shortest(forms));
        return absorbing ? withoutMinus(best) : best;
    }

    /** A polynomial over a single term, as in β − λ/c, with one fraction for each denominator that is left. */
    private Expr spread(IntegerPolynomial polynomial, IntegerPolynomial single) {
        Map<IntegerPolynomial, IntegerPolynomial> byDenominator = new LinkedHashMap<>();
        for (IntegerPolynomial.Term term : polynomial.terms()) {
            Fraction part = Fraction.reduced(IntegerPolynomial.of(polynomial.variables(), List.of(term)), single);
            byDenominator.merge(part.below(), part.above(), IntegerPolynomial::plus);
        }
        return PolynomialWriter.sum(byDenominator.entrySet().stream()
                .sorted(Comparator.comparingInt(part -> part.getKey().totalDegree()))
                .map(part -> polynomials.write(part.getValue()).divide(polynomials.write(part.getKey())))
                .toList());
    }

    static Expr opposite(Expr sum) {
        return PolynomialWriter.sum(
                Simplification.terms(sum).stream().map(Expr::negate).toList());
    }

    /** The product with its minus sign put into its last bracket that has terms of both signs. */
    static Expr withoutMinus(Expr product) {
        List<Expr> factors = new ArrayList<>(Simplification.factors(product));
        for (int i = factors.size() - 1;
                i >= 0 && Simplification.coefficient(product).signum() < 0;
                i--) {
            Expr factor = factors.get(i);
            boolean below =
                    factor instanceof Expr.Power power && power.exponent().equals(Expr.of(-1));
            if ((below ? Trees.children(factor).get(0) : factor) instanceof Expr.Sum sum
                    && sum.terms().stream()
                            .anyMatch(term -> Simplification.coefficient(term).signum() < 0)) {
                factors.set(i, opposite(sum).pow(below ? -1 : 1));
                return Expr.product(factors).negate();
            }
        }
        return product;
    }
}
