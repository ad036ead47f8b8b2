package dev.lundberg.symbolic.internal;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import java.math.BigInteger;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * A quotient of polynomials over the integers, in lowest terms, whose denominator has a positive leading coefficient.
 */
public record Fraction(IntegerPolynomial above, IntegerPolynomial below) {
    private static final IntegerPolynomial UNIT = IntegerPolynomial.of(BigInteger.ONE);

    public static Fraction of(Rational number) {
        return new Fraction(IntegerPolynomial.of(number.numerator()), IntegerPolynomial.of(number.denominator()));
    }

    public static Fraction of(IntegerPolynomial polynomial) {
        return new Fraction(polynomial, UNIT);
    }

    public static Fraction reduced(IntegerPolynomial above, IntegerPolynomial below) {
        if (above.isZero() && !below.isZero()) {
            return of(above);
        }
        IntegerPolynomial common = below.isZero() ? UNIT : above.gcd(below);
        return coprime(above.divideExactly(common), below.divideExactly(common));
    }

    private static Fraction coprime(IntegerPolynomial above, IntegerPolynomial below) {
        if (below.isZero()) {
            throw new InvalidInputException("division by zero");
        }
        return below.leadingCoefficient().signum() < 0
                ? new Fraction(above.negate(), below.negate())
                : new Fraction(above, below);
    }

    public Fraction plus(Fraction that) {
        IntegerPolynomial common = below.gcd(that.below);
        IntegerPolynomial mine = below.divideExactly(common);
        IntegerPolynomial theirs = that.below.divideExactly(common);
        // Only the common part of the denominators can cancel (Knuth 1997, section 4.5.1).
        Fraction part = reduced(above.times(theirs).plus(that.above.times(mine)), common);
        return part.above.isZero()
                ? part
                : coprime(part.above, part.below.times(mine).times(theirs));
    }

    public Fraction negate() {
        return new Fraction(above.negate(), below);
    }

    public Fraction minus(Fraction that) {
        return plus(that.negate());
    }

    public Fraction divide(Fraction that) {
        return times(that.pow(-1));
    }

    /** The number of terms above and below. */
    public int size() {
        return above.size() + below.size();
    }

    public Fraction times(Fraction that) {
        Fraction first = reduced(above, that.below);
        Fraction second = reduced(that.above, below);
        return new Fraction(first.above.times(second.above), first.below.times(second.below));
    }

    public Fraction pow(int exponent) {
        return exponent < 0
                ? coprime(/* above= */ below, /* below= */ above).pow(-exponent)
                : new Fraction(above.pow(exponent), below.pow(exponent));
    }

    public Fraction derivative(Variable variable) {
        return reduced(
                above.derivative(variable)
                        .times(below)
                        .plus(below.derivative(variable).times(above).negate()),
                below.pow(2));
    }

    public Fraction substitute(Variable variable, Fraction value) {
        int excess = below.degree(variable) - above.degree(variable);
        return reduced(
                homogeneous(above, variable, value).times(value.below.pow(Math.max(0, excess))),
                homogeneous(below, variable, value).times(value.below.pow(Math.max(0, -excess))));
    }

    /** q^d P(p/q), by Horner's rule. */
    private static IntegerPolynomial homogeneous(IntegerPolynomial polynomial, Variable variable, Fraction value) {
        List<IntegerPolynomial> coefficients = polynomial.coefficients(variable);
        IntegerPolynomial result = coefficients.get(coefficients.size() - 1);
        IntegerPolynomial power = UNIT;
        for (int k = coefficients.size() - 2; k >= 0; k--) {
            power = power.times(value.below);
            result = result.times(value.above).plus(coefficients.get(k).times(power));
        }
        return result;
    }

    public SortedSet<Variable> variables() {
        SortedSet<Variable> all = new TreeSet<>(above.variables());
        all.addAll(below.variables());
        return all;
    }

    /** The same value as (a + b r)/c, for a variable r whose square is given. */
    public Fraction withSquare(Variable root, Fraction square) {
        if (above.degree(root) <= 1 && below.degree(root) == 0) {
            return this;
        }
        Fraction[] top = split(above, root, square);
        Fraction[] bottom = split(below, root, square);
        Fraction minus = of(Rational.of(-1));
        if (bottom[1].above.isZero()) {
            return top[0].plus(top[1].times(of(IntegerPolynomial.of(root)))).times(bottom[0].pow(-1));
        }
        Fraction norm = bottom[0].pow(2).plus(minus.times(square).times(bottom[1].pow(2)));
        if (norm.above.isZero()) {
            return this;
        }
        Fraction even =
                top[0].times(bottom[0]).plus(minus.times(square).times(top[1]).times(bottom[1]));
        Fraction odd = top[1].times(bottom[0]).plus(minus.times(top[0]).times(bottom[1]));
        return even.plus(odd.times(of(IntegerPolynomial.of(root)))).times(norm.pow(-1));
    }

    private static Fraction[] split(IntegerPolynomial polynomial, Variable root, Fraction square) {
        Fraction[] parts = {of(Rational.ZERO), of(Rational.ZERO)};
        List<IntegerPolynomial> coefficients = polynomial.coefficients(root);
        for (int k = 0; k < coefficients.size(); k++) {
            parts[k % 2] = parts[k % 2].plus(of(coefficients.get(k)).times(square.pow(k / 2)));
        }
        return parts;
    }
}
