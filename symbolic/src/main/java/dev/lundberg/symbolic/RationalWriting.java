package dev.lundberg.symbolic;

import dev.lundberg.core.Rational;
import dev.lundberg.symbolic.internal.Fraction;
import dev.lundberg.symbolic.internal.IntegerPolynomial;
import dev.lundberg.symbolic.internal.Simplification;
import dev.lundberg.symbolic.internal.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * Writes a rational function the way a paper would: factored where that is shorter, and without needless minus signs.
 */
final class RationalWriting {
    /** Past these sizes, factoring may take long, and only repeated factors are taken out. */
    private static final int FACTORED_TERMS = 300;

    private static final int FACTORED_DEGREE = 40;

    private RationalWriting() {}

    private record Piece(IntegerPolynomial base, int power) {}

    static Expr factored(Fraction fraction, Optional<Variable> main) {
        List<Piece> pieces = new ArrayList<>();
        Rational constant = collect(fraction.above(), 1, pieces).divide(collect(fraction.below(), -1, pieces));
        for (int i = 0; i < pieces.size(); i++) {
            Piece piece = pieces.get(i);
            if (main.isPresent() && leadsNegative(piece.base, main.get())) {
                pieces.set(i, new Piece(piece.base.negate(), piece.power));
                constant = piece.power % 2 == 0 ? constant : constant.negate();
            }
        }
        for (int i = 0; i < pieces.size() && constant.signum() < 0; i++) {
            Piece piece = pieces.get(i);
            boolean free = main.isEmpty() || piece.base.degree(main.get()) == 0;
            if (free && piece.power % 2 != 0 && hasBothSigns(piece.base)) {
                pieces.set(i, new Piece(piece.base.negate(), piece.power));
                constant = constant.negate();
            }
        }
        List<Expr> factors = new ArrayList<>(List.of(Expr.of(constant)));
        pieces.forEach(piece -> factors.add(polynomial(piece.base, main).pow(piece.power)));
        return Expr.product(factors);
    }

    /** Adds the factors, and returns the constant that is left. */
    private static Rational collect(IntegerPolynomial polynomial, int sign, List<Piece> pieces) {
        boolean small = polynomial.size() <= FACTORED_TERMS && polynomial.totalDegree() <= FACTORED_DEGREE;
        Rational constant = polynomial.leadingCoefficient();
        for (IntegerPolynomial.Factor factor : polynomial.factors(small)) {
            constant = constant.divide(factor.base().leadingCoefficient().pow(factor.multiplicity()));
            pieces.add(new Piece(factor.base(), sign * factor.multiplicity()));
        }
        return constant;
    }

    private static boolean leadsNegative(IntegerPolynomial polynomial, Variable main) {
        return polynomial
                        .coefficients(main)
                        .get(polynomial.degree(main))
                        .leadingCoefficient()
                        .signum()
                < 0;
    }

    private static boolean hasBothSigns(IntegerPolynomial polynomial) {
        return polynomial.terms().stream()
                        .map(term -> term.coefficient().signum())
                        .distinct()
                        .count()
                == 2;
    }

    private static Expr polynomial(IntegerPolynomial polynomial, Optional<Variable> main) {
        if (main.isEmpty() || polynomial.degree(main.get()) == 0) {
            return terms(polynomial, Expr.ONE);
        }
        List<IntegerPolynomial> coefficients = polynomial.coefficients(main.get());
        List<Expr> terms = new ArrayList<>();
        for (int k = coefficients.size() - 1; k >= 0; k--) {
            terms.add(RationalFunction.of(coefficients.get(k))
                    .toExpr()
                    .times(main.get().expr().pow(k)));
        }
        return Expr.sum(terms);
    }

    static Expr spread(Fraction fraction) {
        return fraction.below().size() == 1
                ? terms(fraction.above(), terms(fraction.below(), Expr.ONE))
                : factored(fraction, Optional.empty());
    }

    private static Expr terms(IntegerPolynomial polynomial, Expr divisor) {
        List<Expr> terms = new ArrayList<>();
        for (IntegerPolynomial.Term term : polynomial.terms()) {
            List<Expr> factors = new ArrayList<>(List.of(Expr.of(term.coefficient())));
            for (int i = 0; i < polynomial.variables().size(); i++) {
                factors.add(polynomial
                        .variables()
                        .get(i)
                        .expr()
                        .pow(term.exponents().get(i)));
            }
            terms.add(Expr.product(factors).divide(divisor));
        }
        // A plain number goes before surds, as in 3 + 2√5, and a positive term before all.
        if (polynomial.variables().stream()
                .allMatch(v -> v.expr().names().isEmpty() && v.radicand().isPresent())) {
            Collections.reverse(terms);
        }
        return Simplification.sumFromPositive(terms);
    }
}
