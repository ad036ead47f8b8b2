package dev.lundberg.symbolic.internal;

import cc.redberry.rings.Rings;
import cc.redberry.rings.bigint.BigInteger;
import cc.redberry.rings.poly.PolynomialFactorDecomposition;
import cc.redberry.rings.poly.multivar.Monomial;
import cc.redberry.rings.poly.multivar.MonomialOrder;
import cc.redberry.rings.poly.multivar.MultivariateDivision;
import cc.redberry.rings.poly.multivar.MultivariateGCD;
import cc.redberry.rings.poly.multivar.MultivariatePolynomial;
import cc.redberry.rings.poly.multivar.MultivariateResultants;
import cc.redberry.rings.poly.univar.UnivariatePolynomial;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Interruption;
import dev.lundberg.core.internal.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An immutable polynomial over the integers, in just the variables that occur in it. Only this class and
 * {@link Factoring} see Rings.
 */
public final class IntegerPolynomial {
    /** Coefficients are listed densely by power, and a greatest common divisor takes the square of the degree. */
    public static final int MAX_DEGREE = 1000;

    /** The pairs of terms in one product. It is checked beforehand, as the result might not fit in memory. */
    private static final long MAX_PRODUCT = 20_000_000;

    /** A polynomial of more terms would fill thousands of pages. */
    private static final int MAX_TERMS = 200_000;

    /** Below this {@link #bulk}, starting a thread would cost about as much as the work. */
    private static final double QUICK_BULK = 50_000;

    private final List<Variable> variables;
    private final MultivariatePolynomial<BigInteger> poly;

    /** One term; the exponents belong to {@link #variables()}. */
    public record Term(Rational coefficient, List<Integer> exponents) {}

    /** A polynomial that is primitive and has a positive leading coefficient, and its power. */
    public record Factor(IntegerPolynomial base, int multiplicity) {}

    private IntegerPolynomial(List<Variable> variables, MultivariatePolynomial<BigInteger> poly) {
        this.variables = variables;
        this.poly = poly;
    }

    public static IntegerPolynomial of(java.math.BigInteger value) {
        return new IntegerPolynomial(List.of(), zero(0).createConstant(new BigInteger(value)));
    }

    public static IntegerPolynomial of(Variable variable) {
        return new IntegerPolynomial(List.of(variable), zero(1).createMonomial(0, 1));
    }

    /** The sum of some terms with whole coefficients, whose exponents belong to these variables. */
    public static IntegerPolynomial of(List<Variable> variables, List<Term> terms) {
        MultivariatePolynomial<BigInteger> sum = zero(variables.size());
        for (Term term : terms) {
            int[] exponents = new int[sum.nVariables];
            Arrays.setAll(exponents, i -> i < variables.size() ? term.exponents.get(i) : 0);
            sum.add(new Monomial<>(exponents, new BigInteger(term.coefficient.numerator())));
        }
        return trimmed(variables, sum);
    }

    /** The greatest single term with a positive coefficient that divides every term. */
    public IntegerPolynomial content() {
        List<Term> terms = terms();
        List<Integer> least = IntStream.range(0, variables.size())
                .mapToObj(i -> terms.stream()
                        .mapToInt(term -> term.exponents.get(i))
                        .min()
                        .orElseThrow())
                .toList();
        return of(variables, List.of(new Term(rational(poly.content().abs()), least)));
    }

    private static MultivariatePolynomial<BigInteger> zero(int count) {
        return MultivariatePolynomial.zero(Math.max(1, count), Rings.Z, MonomialOrder.GRLEX);
    }

    private static IntegerPolynomial trimmed(List<Variable> variables, MultivariatePolynomial<BigInteger> poly) {
        if (poly.size() > MAX_TERMS) {
            throw tooLong();
        }
        int[] degrees = poly.degrees();
        List<Variable> used = new ArrayList<>();
        for (int i = 0; i < variables.size(); i++) {
            requireDegree(degrees[i]);
            if (degrees[i] > 0) {
                used.add(variables.get(i));
            }
        }
        return new IntegerPolynomial(used, new IntegerPolynomial(variables, poly).in(used));
    }

    public static void requireDegree(long degree) {
        if (degree > MAX_DEGREE) {
            throw new InvalidInputException("a polynomial of degree " + degree + " is past the limit of " + MAX_DEGREE);
        }
    }

    private static InvalidInputException tooLong() {
        return new InvalidInputException(
                "a polynomial is past the limit of " + MAX_TERMS + " terms; give some of the names a value");
    }

    /** A copy over other variables, which must include all that occur. Rings changes its operands in place. */
    private MultivariatePolynomial<BigInteger> in(List<Variable> others) {
        if (others.equals(variables)) {
            return poly.copy();
        }
        int[] source = others.stream().mapToInt(variables::indexOf).toArray();
        MultivariatePolynomial<BigInteger> result = zero(others.size());
        for (Monomial<BigInteger> term : poly) {
            int[] exponents = new int[result.nVariables];
            for (int i = 0; i < source.length; i++) {
                exponents[i] = source[i] < 0 ? 0 : term.exponents[source[i]];
            }
            result.add(new Monomial<>(exponents, term.coefficient));
        }
        return result;
    }

    private List<Variable> union(IntegerPolynomial that) {
        Set<Variable> all = new TreeSet<>(variables);
        all.addAll(that.variables);
        return List.copyOf(all);
    }

    private IntegerPolynomial combine(
            IntegerPolynomial that, BinaryOperator<MultivariatePolynomial<BigInteger>> operation) {
        List<Variable> all = union(that);
        return trimmed(all, inRings(bulk() * that.bulk(), () -> operation.apply(in(all), that.in(all))));
    }

    /** The terms, times the degree, times the words in a coefficient: what the time of Rings' algorithms grows with. */
    private double bulk() {
        return (poly.size() + 1.0)
                * (poly.degree() + 1)
                * (1 + poly.maxAbsCoefficient().bitLength() / 256);
    }

    /** Rings does not heed an interrupt, so long work runs on another thread, which the caller can stop waiting for. */
    private static <T> T inRings(double bulk, Supplier<T> work) {
        Interruption.check();
        return bulk > QUICK_BULK ? Workers.detached(work) : work.get();
    }

    public IntegerPolynomial plus(IntegerPolynomial that) {
        Interruption.check();
        List<Variable> all = union(that);
        return trimmed(all, in(all).add(that.in(all)));
    }

    public IntegerPolynomial times(IntegerPolynomial that) {
        if (isOne() || that.isOne()) {
            return isOne() ? that : this;
        }
        if ((long) poly.size() * that.poly.size() > MAX_PRODUCT) {
            throw tooLong();
        }
        return combine(that, (a, b) -> a.multiply(b));
    }

    public IntegerPolynomial negate() {
        return new IntegerPolynomial(variables, poly.copy().negate());
    }

    public IntegerPolynomial pow(int exponent) {
        requireDegree((long) exponent * poly.degreeMax());
        rational(poly.maxAbsCoefficient()).pow(exponent); // refuses coefficients past the limit on size
        IntegerPolynomial result = of(java.math.BigInteger.ONE);
        for (int bit = Integer.highestOneBit(exponent); bit > 0; bit >>= 1) {
            result = result.times(result);
            result = (exponent & bit) != 0 ? result.times(this) : result;
        }
        return result;
    }

    public IntegerPolynomial divideExactly(IntegerPolynomial that) {
        return that.isOne() ? this : combine(that, MultivariateDivision::divideExact);
    }

    /** The greatest common divisor, integer content included, with a positive leading coefficient. */
    public IntegerPolynomial gcd(IntegerPolynomial that) {
        if (isOne() || that.isOne()) {
            return isOne() ? this : that;
        }
        BigInteger content = poly.content().gcd(that.poly.content());
        if (variables.isEmpty() || that.variables.isEmpty()) {
            return trimmed(List.of(), zero(0).createConstant(content));
        }
        return combine(
                that,
                (a, b) -> MultivariateGCD.PolynomialGCD(a.primitivePart(), b.primitivePart())
                        .primitivePart()
                        .multiply(content));
    }

    public IntegerPolynomial resultant(IntegerPolynomial that, Variable variable) {
        int index = union(that).indexOf(variable);
        // Rings' default, a modular algorithm, fails on some sparse inputs.
        // Its time grows with the size of the result, which small operands do not bound.
        return Workers.detached(() -> combine(that, (a, b) -> MultivariateResultants.ClassicalResultant(a, b, index)));
    }

    public IntegerPolynomial derivative(Variable variable) {
        int index = variables.indexOf(variable);
        return index < 0 ? of(java.math.BigInteger.ZERO) : trimmed(variables, poly.derivative(index));
    }

    /** The coefficients of the powers of a variable, from the constant term up. */
    public List<IntegerPolynomial> coefficients(Variable variable) {
        int index = variables.indexOf(variable);
        if (index < 0) {
            return List.of(this);
        }
        UnivariatePolynomial<MultivariatePolynomial<BigInteger>> split = poly.asUnivariate(index);
        return IntStream.rangeClosed(0, split.degree())
                .mapToObj(k -> trimmed(variables, split.get(k)))
                .toList();
    }

    /** The factors that are not constant: irreducible ones, or only square-free ones, which are cheaper. */
    public List<Factor> factors(boolean irreducible) {
        if (variables.isEmpty()) {
            return List.of();
        }
        MultivariatePolynomial<BigInteger> primitive = poly.copy().primitivePart();
        PolynomialFactorDecomposition<MultivariatePolynomial<BigInteger>> parts = inRings(
                bulk() * bulk(),
                () -> irreducible ? Factoring.irreducible(primitive) : Factoring.squareFree(primitive));
        List<Factor> factors = new ArrayList<>();
        for (int i = 0; i < parts.size(); i++) {
            if (!parts.get(i).isConstant()) {
                MultivariatePolynomial<BigInteger> base = parts.get(i).copy().setOrdering(MonomialOrder.GRLEX);
                factors.add(new Factor(trimmed(variables, base.primitivePart()), parts.getExponent(i)));
            }
        }
        // Rings factors with random numbers, so its order is not repeatable.
        factors.sort(Comparator.<Factor>comparingInt(factor -> factor.base.size())
                .thenComparingInt(factor -> factor.base.totalDegree())
                .thenComparing(factor -> factor.base.variables.get(0))
                .thenComparing(
                        factor -> factor.base.variables + factor.base.terms().toString()));
        return factors;
    }

    /** The terms, leading one first. */
    public List<Term> terms() {
        List<Term> terms = new ArrayList<>();
        for (Monomial<BigInteger> term : poly) {
            terms.add(new Term(
                    rational(term.coefficient),
                    Arrays.stream(term.exponents).boxed().toList()));
        }
        Collections.reverse(terms);
        return terms;
    }

    public List<Variable> variables() {
        return variables;
    }

    public int degree(Variable variable) {
        int index = variables.indexOf(variable);
        return index < 0 ? 0 : poly.degree(index);
    }

    public int totalDegree() {
        return poly.degree();
    }

    public int size() {
        return poly.size();
    }

    public Rational leadingCoefficient() {
        return rational(poly.lc());
    }

    public boolean isZero() {
        return poly.isZero();
    }

    public boolean isOne() {
        return poly.isOne();
    }

    private static Rational rational(BigInteger value) {
        return Rational.of(new java.math.BigInteger(value.toByteArray()), java.math.BigInteger.ONE);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof IntegerPolynomial that && variables.equals(that.variables) && poly.equals(that.poly);
    }

    @Override
    public int hashCode() {
        return 31 * variables.hashCode() + poly.hashCode();
    }
}
