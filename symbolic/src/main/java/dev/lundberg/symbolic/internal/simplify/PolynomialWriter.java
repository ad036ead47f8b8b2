package dev.lundberg.symbolic.internal.simplify;

import dev.lundberg.core.Rational;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.internal.Fraction;
import dev.lundberg.symbolic.internal.IntegerPolynomial;
import dev.lundberg.symbolic.internal.Simplification;
import dev.lundberg.symbolic.internal.Trees;
import dev.lundberg.symbolic.internal.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Writes a polynomial without exponentials in few symbols. The candidates are its terms, its factors, its coefficients
 * in one atom, each written in the same way, and the form in which it was read.
 */
final class PolynomialWriter {
    /** A longer polynomial is collected only in the atom that occurs most often. */
    private static final int TRIED_IN_FULL = 7;

    private static final int ATOMS_TRIED = 3;

    /** Factors show the zeros, which is worth so many more symbols. */
    private static final double FACTORS_WORTH = 1.5;

    private final AtomReader atoms;
    private final Map<IntegerPolynomial, Expr> known = new HashMap<>();
    private final Map<IntegerPolynomial, List<IntegerPolynomial.Factor>> factors = new HashMap<>();

    PolynomialWriter(AtomReader atoms) {
        this.atoms = atoms;
    }

    Expr write(IntegerPolynomial polynomial) {
        if (polynomial.size() <= 1) {
            return polynomial.isZero() ? Expr.ZERO : terms(polynomial);
        }
        Expr form = known.get(polynomial);
        if (form == null) {
            form = looksNegative(polynomial) ? write(polynomial.negate()).negate() : search(polynomial);
            known.put(polynomial, form);
        }
        return form;
    }

    /** Whether a reader would sooner see minus this: as it was read, or else by most of its terms, or by the first. */
    boolean looksNegative(IntegerPolynomial polynomial) {
        IntegerPolynomial primitive = polynomial.divideExactly(polynomial.content());
        boolean seen = atoms.asWritten(Fraction.of(primitive)).isPresent();
        if (seen != atoms.asWritten(Fraction.of(primitive.negate())).isPresent()) {
            return !seen;
        }
        List<IntegerPolynomial.Term> terms = polynomial.terms();
        int balance =
                terms.stream().mapToInt(term -> term.coefficient().signum()).sum();
        if (balance != 0) {
            return balance < 0;
        }
        // As in β − R and 1 − x: the term that lacks the last atom is positive.
        Comparator<IntegerPolynomial.Term> lastAtomFirst =
                (a, b) -> IntStream.iterate(a.exponents().size() - 1, i -> i >= 0, i -> i - 1)
                        .map(i -> a.exponents().get(i) - b.exponents().get(i))
                        .filter(order -> order != 0)
                        .findFirst()
                        .orElse(0);
        return Collections.min(terms, lastAtomFirst).coefficient().signum() < 0;
    }

    private Expr search(IntegerPolynomial polynomial) {
        atoms.budget.spend(polynomial.size(), 4);
        List<Expr> forms = new ArrayList<>();
        atoms.asWritten(Fraction.of(polynomial)).ifPresent(forms::add);
        IntegerPolynomial content = polynomial.content();
        if (!content.isOne()) {
            forms.add(terms(content).times(write(polynomial.divideExactly(content))));
        }
        forms.add(terms(polynomial));
        if (!content.isOne() && Length.of(forms.get(forms.size() - 2)) < Length.of(terms(polynomial)) + 0.5) {
            forms.remove(forms.size() - 1);
        }
        if (content.isOne()) {
            List<IntegerPolynomial.Factor> parts = factors(polynomial);
            if (parts.size() > 1 || parts.get(0).multiplicity() > 1) {
                Expr product = factored(polynomial, parts);
                if (Length.of(product) < Length.of(Length.shortest(forms)) + FACTORS_WORTH) {
                    return product;
                }
            }
            commonest(polynomial).forEach(atom -> forms.add(collected(polynomial, atom)));
        }
        return Length.shortest(forms);
    }

    /** The irreducible factors that are not single terms. */
    List<IntegerPolynomial.Factor> factors(IntegerPolynomial polynomial) {
        IntegerPolynomial divided = polynomial.divideExactly(polynomial.content());
        IntegerPolynomial primitive = divided.leadingCoefficient().signum() < 0 ? divided.negate() : divided;
        if (primitive.size() == 1) {
            return List.of();
        }
        // An atom that stands in one term only, to the first power, leaves no room for a factor.
        boolean irreducible = primitive.variables().stream()
                .anyMatch(atom -> primitive.degree(atom) == 1 && occurrences(primitive, atom) == 1);
        if (irreducible) {
            return List.of(new IntegerPolynomial.Factor(primitive, 1));
        }
        if (!factors.containsKey(primitive)) {
            atoms.budget.spend(primitive.size(), 8);
            atoms.budget.spend(primitive.size(), primitive.variables().size());
            atoms.budget.spend(primitive.totalDegree(), 40);
            factors.put(primitive, primitive.factors(true));
        }
        return Objects.requireNonNull(factors.get(primitive));
    }

    private Expr factored(IntegerPolynomial polynomial, List<IntegerPolynomial.Factor> parts) {
        List<Expr> written = new ArrayList<>();
        Rational constant = polynomial.leadingCoefficient();
        for (IntegerPolynomial.Factor part : parts) {
            constant = constant.divide(part.base().leadingCoefficient().pow(part.multiplicity()));
            written.add(write(part.base()).pow(part.multiplicity()));
        }
        return Expr.of(constant).times(Expr.product(written));
    }

    private static int occurrences(IntegerPolynomial polynomial, Variable atom) {
        int index = polynomial.variables().indexOf(atom);
        return (int) polynomial.terms().stream()
                .filter(term -> term.exponents().get(index) > 0)
                .count();
    }

    private List<Variable> commonest(IntegerPolynomial polynomial) {
        Map<Variable, Double> saving = new HashMap<>();
        polynomial
                .variables()
                .forEach(atom -> saving.put(
                        atom, (occurrences(polynomial, atom) - polynomial.degree(atom)) * Length.of(atom.expr())));
        return polynomial.variables().stream()
                .filter(atom -> saving.getOrDefault(atom, 0.0) > 0)
                .sorted(Comparator.<Variable>comparingDouble(atom -> -saving.getOrDefault(atom, 0.0))
                        .thenComparing(Comparator.reverseOrder()))
                .limit(polynomial.size() <= TRIED_IN_FULL ? ATOMS_TRIED : 1)
                .toList();
    }

    private Expr collected(IntegerPolynomial polynomial, Variable atom) {
        List<IntegerPolynomial> coefficients = polynomial.coefficients(atom);
        return sum(IntStream.range(0, coefficients.size())
                .mapToObj(k ->
                        arranged(write(coefficients.get(k)).times(atom.expr().pow(k))))
                .toList());
    }

    private static Expr terms(IntegerPolynomial polynomial) {
        List<Expr> terms = new ArrayList<>();
        List<IntegerPolynomial.Term> rising = new ArrayList<>(polynomial.terms());
        rising.sort(Comparator.comparingInt(
                term -> term.exponents().stream().mapToInt(Integer::intValue).sum()));
        for (IntegerPolynomial.Term term : rising) {
            List<Expr> product = new ArrayList<>(List.of(Expr.of(term.coefficient())));
            for (int i = 0; i < polynomial.variables().size(); i++) {
                product.add(polynomial
                        .variables()
                        .get(i)
                        .expr()
                        .pow(term.exponents().get(i)));
            }
            terms.add(Expr.product(product));
        }
        return sum(terms);
    }

    /** The sum, which starts with a positive term if it has one. */
    static Expr sum(List<Expr> parts) {
        return Simplification.sumFromPositive(Simplification.terms(Expr.sum(parts)));
    }

    /** The product in the usual order: constants, brackets, the arguments, functions, exponentials and sum signs. */
    static Expr arranged(Expr product) {
        List<Expr> factors = new ArrayList<>(Simplification.factors(product));
        factors.sort(Comparator.comparingInt(PolynomialWriter::place));
        return Expr.product(factors);
    }

    private static int place(Expr factor) {
        Expr base = factor instanceof Expr.Power power ? power.base() : factor;
        if (base instanceof Expr.Name || base instanceof Expr.Member) {
            return base.toString().matches("[stuxyz]") ? 3 : 1;
        } else if (base instanceof Expr.Sum) {
            return Trees.anyMatch(base, node -> node instanceof Expr.Call || node instanceof Expr.Applied) ? 6 : 2;
        }
        return base instanceof Expr.Over || Trees.isCall(base, Builtin.IF)
                ? 7
                : Trees.isCall(base, Builtin.EXP) ? 5 : base.names().isEmpty() ? 0 : 4;
    }
}
