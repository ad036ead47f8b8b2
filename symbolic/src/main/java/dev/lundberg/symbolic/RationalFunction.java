package dev.lundberg.symbolic;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.symbolic.internal.Fraction;
import dev.lundberg.symbolic.internal.IntegerPolynomial;
import dev.lundberg.symbolic.internal.Variable;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An exact quotient of polynomials in any number of names, in lowest terms, so that {@code equals} decides identities.
 * A subexpression that is not rational, such as exp(-a) or sqrt(2), counts as one more variable; square roots are
 * reduced and cleared from the denominator. Immutable.
 *
 * <p>Any operation throws an {@link InvalidInputException} if a polynomial passes the degree 1,000 or 200,000 terms.
 */
public final class RationalFunction {
    public static final RationalFunction ZERO = of(0);
    public static final RationalFunction ONE = of(1);

    // Numbers are by far the most common case, and need no polynomial arithmetic.
    private final Rational number;
    private final @Nullable Fraction fraction;

    /** A polynomial with coprime integer coefficients, and the power to which it occurs. */
    public record Factor(RationalFunction base, int multiplicity) {}

    private RationalFunction(Rational number, @Nullable Fraction fraction) {
        this.number = number;
        this.fraction = fraction;
    }

    public static RationalFunction of(long value) {
        return of(Rational.of(value));
    }

    public static RationalFunction of(Rational value) {
        return new RationalFunction(value, null);
    }

    /**
     * The function that is this name.
     *
     * @throws InvalidInputException if it is not an {@link Expr.Name}
     */
    public static RationalFunction name(String name) {
        return of(Variable.named(name));
    }

    /**
     * The expression in lowest terms.
     *
     * @throws InvalidInputException if a denominator in it is identically 0
     */
    public static RationalFunction from(Expr expr) {
        return RationalReading.of(expr);
    }

    /** Reads text as {@link Expr#parse} does, and the expression as {@link #from} does. */
    public static RationalFunction parse(String text) {
        return from(Expr.parse(text));
    }

    static RationalFunction of(Variable variable) {
        return of(IntegerPolynomial.of(variable));
    }

    static RationalFunction of(IntegerPolynomial polynomial) {
        return of(Fraction.of(polynomial));
    }

    private static RationalFunction of(Fraction given) {
        Fraction value = given;
        // A nested root has the longer text, and must go before the roots inside it.
        List<Variable> roots = given.variables().stream()
                .filter(variable -> variable.radicand().isPresent())
                .sorted(Comparator.comparingInt(variable -> -variable.key().length()))
                .toList();
        for (Variable root : roots) {
            value = value.withSquare(root, from(root.radicand().orElseThrow()).fraction());
        }
        return value.variables().isEmpty()
                ? of(value.above().leadingCoefficient().divide(value.below().leadingCoefficient()))
                : new RationalFunction(Rational.ZERO, value);
    }

    Fraction fraction() {
        return fraction != null ? fraction : Fraction.of(number);
    }

    public RationalFunction plus(RationalFunction that) {
        if (isZero() || that.isZero()) {
            return isZero() ? that : this;
        }
        return isNumber() && that.isNumber()
                ? of(number.plus(that.number))
                : of(fraction().plus(that.fraction()));
    }

    public RationalFunction minus(RationalFunction that) {
        return plus(that.negate());
    }

    public RationalFunction negate() {
        return fraction == null
                ? of(number.negate())
                : new RationalFunction(number, new Fraction(fraction.above().negate(), fraction.below()));
    }

    public RationalFunction times(RationalFunction that) {
        if (isZero() || that.isZero()) {
            return ZERO;
        }
        return isNumber() && that.isNumber()
                ? of(number.times(that.number))
                : of(fraction().times(that.fraction()));
    }

    /**
     * The quotient.
     *
     * @throws InvalidInputException if that is 0
     */
    public RationalFunction divide(RationalFunction that) {
        return times(that.pow(-1));
    }

    /**
     * An integer power, with 0⁰ = 1.
     *
     * @throws InvalidInputException for a negative power of 0
     */
    public RationalFunction pow(int exponent) {
        return fraction == null ? of(number.pow(exponent)) : of(fraction.pow(exponent));
    }

    /**
     * This with a value for a name, also inside the subexpressions that are not rational.
     *
     * @throws InvalidInputException if the value makes the denominator 0
     */
    public RationalFunction substitute(String name, RationalFunction value) {
        if (fraction == null) {
            return this;
        }
        return isRationalIn(name)
                ? of(fraction.substitute(Variable.named(name), value.fraction()))
                : from(toExpr().substitute(name, value.toExpr()));
    }

    /**
     * The partial derivative.
     *
     * @throws dev.lundberg.core.UnsupportedQuestionException where {@link Expr#derivative} does
     */
    public RationalFunction derivative(String name) {
        if (fraction == null) {
            return ZERO;
        }
        return isRationalIn(name) ? of(fraction.derivative(Variable.named(name))) : from(toExpr().derivative(name));
    }

    /** The numerator, a polynomial with integer coefficients. */
    public RationalFunction numerator() {
        return of(fraction().above());
    }

    /** The denominator, a polynomial with integer coefficients. */
    public RationalFunction denominator() {
        return of(fraction().below());
    }

    /**
     * The degree of the numerator in a name; 0 for the function 0.
     *
     * @throws InvalidInputException if this is not rational in the name
     */
    public int degree(String name) {
        return fraction == null ? 0 : fraction.above().degree(variable(name));
    }

    /**
     * The coefficients of this as a polynomial in a name, from the constant term up.
     *
     * @throws InvalidInputException if this is no polynomial in that name
     */
    public List<RationalFunction> coefficients(String name) {
        if (fraction == null) {
            return List.of(this);
        }
        IntegerPolynomial below = fraction.below();
        if (below.degree(variable(name)) > 0) {
            throw new InvalidInputException(this + " is not a polynomial in " + name);
        }
        return fraction.above().coefficients(variable(name)).stream()
                .map(coefficient -> of(Fraction.reduced(coefficient, below)))
                .toList();
    }

    /** The numerator's irreducible factors over the rationals, without the constant one. */
    public List<Factor> factors() {
        return factors(true);
    }

    /** Pairwise coprime factors of the numerator without repeated roots. Much cheaper than {@link #factors()}. */
    public List<Factor> squareFreeFactors() {
        return factors(false);
    }

    private List<Factor> factors(boolean irreducible) {
        return fraction().above().factors(irreducible).stream()
                .map(factor -> new Factor(of(factor.base()), factor.multiplicity()))
                .toList();
    }

    /** The greatest common divisor of the numerators, which must not be 0. */
    public RationalFunction gcd(RationalFunction that) {
        return of(fraction().above().gcd(that.fraction().above()));
    }

    /**
     * The resultant of the numerators in a name: it vanishes where they share a root.
     *
     * @throws InvalidInputException unless both are rational in the name, and both numerators hold it
     */
    public RationalFunction resultant(RationalFunction that, String name) {
        if (degree(name) == 0 || that.degree(name) == 0) {
            throw new InvalidInputException("a resultant in " + name + " needs that name in both polynomials");
        }
        return of(fraction().above().resultant(that.fraction().above(), variable(name)));
    }

    /** Whether the name occurs, if at all, only through arithmetic and whole powers. */
    public boolean isRationalIn(String name) {
        return fraction == null
                || fraction.variables().stream()
                        .noneMatch(v -> !(v.expr() instanceof Expr.Name)
                                && v.expr().names().contains(name));
    }

    /** Whether this is made of rational numbers and names alone. */
    public boolean isPlain() {
        return fraction == null || fraction.variables().stream().allMatch(v -> v.expr() instanceof Expr.Name);
    }

    private Variable variable(String name) {
        if (!isRationalIn(name)) {
            throw new InvalidInputException(this + " is not a rational function of " + name);
        }
        return Variable.named(name);
    }

    /** The names in this, those inside subexpressions that are not rational included. */
    public Set<String> names() {
        if (fraction == null) {
            return Set.of();
        }
        Set<String> names = new LinkedHashSet<>();
        fraction.variables().forEach(variable -> names.addAll(variable.expr().names()));
        return Collections.unmodifiableSet(names);
    }

    public boolean isZero() {
        return fraction == null && number.signum() == 0;
    }

    private boolean isNumber() {
        return fraction == null;
    }

    /** The value, if this is a rational number. */
    public Optional<Rational> asNumber() {
        return fraction == null ? Optional.of(number) : Optional.empty();
    }

    /** As a quotient of products of factors. */
    public Expr toExpr() {
        return fraction == null ? Expr.of(number) : RationalWriting.factored(fraction, Optional.empty());
    }

    /** As a quotient of products of factors, each written in falling powers of a name. */
    public Expr toExpr(String name) {
        return fraction == null
                ? Expr.of(number)
                : RationalWriting.factored(fraction, Optional.of(Variable.named(name)));
    }

    /** As a sum of terms, such as β − λ/c, if the denominator is a single term. */
    public Expr toSum() {
        return fraction == null ? Expr.of(number) : RationalWriting.spread(fraction);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof RationalFunction that
                && number.equals(that.number)
                && Objects.equals(fraction, that.fraction);
    }

    @Override
    public int hashCode() {
        return fraction == null ? number.hashCode() : fraction.hashCode();
    }

    @Override
    public String toString() {
        return toExpr().toString();
    }
}
