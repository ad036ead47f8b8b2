package dev.lundberg.symbolic;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.symbolic.internal.Polynomial;
import dev.lundberg.symbolic.internal.QuadraticRoots;
import dev.lundberg.symbolic.internal.RealQuadratics;
import dev.lundberg.symbolic.internal.Residues;
import dev.lundberg.symbolic.internal.Symbols;
import dev.lundberg.symbolic.internal.Trees;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A rational function as a polynomial plus simple fractions. Immutable. */
public final class PartialFractions {
    private final RationalFunction function;
    private final String variable;
    private final Polynomial whole;
    private final List<RationalFunction.Factor> factors;

    /** numerator / factor^power, with an irreducible factor and a numerator of lower degree than it. */
    public record Term(RationalFunction numerator, RationalFunction factor, int power) {
        public RationalFunction value() {
            return numerator.divide(factor.pow(power));
        }
    }

    private PartialFractions(RationalFunction function, String variable) {
        this.function = function;
        this.variable = variable;
        whole = Residues.polynomialPart(function, variable);
        factors = Residues.factors(function.denominator(), variable);
    }

    /**
     * Splits a function, proper or not.
     *
     * @param variable the name in which it is split; other names are parameters
     * @throws InvalidInputException if the function is not rational in the variable
     */
    public static PartialFractions of(RationalFunction function, String variable) {
        if (!function.isRationalIn(variable)) {
            throw new InvalidInputException(function + " is not a rational function of " + variable);
        }
        return new PartialFractions(function, variable);
    }

    /** The quotient of the numerator by the denominator; 0 for a proper fraction. */
    public RationalFunction polynomialPart() {
        return whole.in(variable);
    }

    /** The fractions whose coefficients need no root. Past degree 60, a factor is only known to be square-free. */
    public List<Term> terms() {
        List<Term> terms = new ArrayList<>();
        for (RationalFunction.Factor factor : factors) {
            List<Polynomial> numerators =
                    Residues.simpleNumerators(function.numerator(), function.denominator(), factor, variable);
            for (int power = 1; power <= numerators.size(); power++) {
                if (numerators.get(power - 1).degree() >= 0) {
                    terms.add(new Term(numerators.get(power - 1).in(variable), factor.base(), power));
                }
            }
        }
        return List.copyOf(terms);
    }

    /** The sum of the polynomial part and {@link #terms()}. */
    public Formula rational() {
        List<Expr> sum = new ArrayList<>(List.of(polynomial()));
        terms().forEach(term -> sum.add(write(term)));
        return Formula.of(Expr.sum(sum)).provided(Residues.distinctness(factors, variable));
    }

    /**
     * One fraction for each pole and power, but for complex pairs, which stay real. A quartic without real roots is
     * split into two quadratics where square roots give them. Other roots past degree 2 are named.
     */
    public Formula real() {
        return overPoles(Residues.Pairs.REAL);
    }

    /** One fraction for each pole and power, with complex pairs split too. Roots past degree 2 are named. */
    public Formula complex() {
        return overPoles(Residues.Pairs.COMPLEX);
    }

    private Formula overPoles(Residues.Pairs pairs) {
        Set<String> taken = new HashSet<>(Trees.symbols(function.toExpr()));
        taken.add(variable);
        Predicate<RationalFunction> staysWhole = factor -> pairs == Residues.Pairs.REAL
                && (factor.degree(variable) == 2
                        ? QuadraticRoots.of(Polynomial.from(factor, variable)).complex()
                        : RealQuadratics.of(Polynomial.from(factor, variable)).isPresent());
        List<RationalFunction.Factor> split = factors.stream()
                .filter(factor -> !staysWhole.test(factor.base()))
                .toList();
        Expr rest = split.size() == factors.size()
                ? Expr.ZERO
                : Expr.sum(factors.stream()
                        .filter(factor -> staysWhole.test(factor.base()))
                        .flatMap(factor -> factor.base().degree(variable) == 2
                                ? terms().stream()
                                        .filter(term -> term.factor.equals(factor.base()))
                                        .map(this::write)
                                : overQuadratics(factor))
                        .toList());
        return Residues.at(split, function, variable, new Symbols(taken), pairs)
                .inFrequency(Expr.name(variable))
                .map(poles -> polynomial().plus(poles).plus(rest))
                .provided(Residues.distinctness(factors, variable));
    }

    /** The fractions at the two real quadratic factors of a quartic. */
    private Stream<Expr> overQuadratics(RationalFunction.Factor quartic) {
        List<Expr> fractions = new ArrayList<>();
        for (Polynomial quadratic :
                RealQuadratics.of(Polynomial.from(quartic.base(), variable)).orElseThrow()) {
            Polynomial poles = Collections.nCopies(quartic.multiplicity(), quadratic).stream()
                    .reduce(Polynomial::times)
                    .orElseThrow();
            Polynomial others = Polynomial.from(function.denominator(), variable)
                    .divide(poles)
                    .get(0);
            Polynomial rest = Polynomial.from(function.numerator(), variable).divideMod(others, poles);
            Expr below = written(quadratic);
            for (int power = quartic.multiplicity(); power >= 1; power--) {
                List<Polynomial> division = rest.divide(quadratic);
                fractions.add(division.get(1).in(variable).toExpr(variable).divide(below.pow(power)));
                rest = division.get(0);
            }
        }
        return fractions.stream();
    }

    private Expr write(Term term) {
        return term.numerator
                .toExpr(variable)
                .divide(term.factor.toExpr(variable).pow(term.power));
    }

    private Expr polynomial() {
        return written(whole);
    }

    private Expr written(Polynomial polynomial) {
        return Expr.sum(IntStream.iterate(polynomial.degree(), k -> k >= 0, k -> k - 1)
                .mapToObj(k ->
                        polynomial.get(k).toExpr().times(Expr.name(variable).pow(k)))
                .toList());
    }

    @Override
    public String toString() {
        return real().toString();
    }
}
