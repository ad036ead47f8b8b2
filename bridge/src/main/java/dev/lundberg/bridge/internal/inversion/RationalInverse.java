package dev.lundberg.bridge.internal.inversion;

import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Interruption;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.RisingPrecision;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Combinatorics;
import dev.lundberg.symbolic.internal.Polynomial;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The inverse of a rational transform in numbers, from its expansion at infinity:
 *
 * <pre>F(s) = Σ m_j s^{−j−r}  gives  f(t) = Σ m_j t^{j+r−1} / (j + r − 1)!.</pre>
 *
 * It needs no roots, so a pole of order 100 costs milliseconds where its residues take seconds. With n poles of modulus
 * at most ρ, |m_j| ≤ A C(j + n, j) ρ^j, where A sums the numerator's coefficients over powers of ρ. That bounds the
 * terms left out. Thread-safe.
 */
final class RationalInverse {
    /** The series needs about e ρ t terms, which cancel by up to 3 ρ t bits. */
    private static final double MAX_REACH = 1000;

    private final List<Rational> above;
    private final Rational lead;
    private final int poles;
    private final List<Factor> factors = new ArrayList<>();
    private final double radius;

    /** A whole number L such that the m_j L^j, times the denominator's leading coefficient, are whole. */
    private final BigInteger unit;

    private volatile BigInteger[] moments = {};

    /** The coefficients, from the highest power down, and the multiplicity. */
    private record Factor(List<Rational> coefficients, int multiplicity) {}

    RationalInverse(RationalFunction transform, String s) {
        above = falling(transform.numerator(), s);
        lead = falling(transform.denominator(), s).get(0);
        poles = transform.denominator().degree(s);
        transform
                .denominator()
                .squareFreeFactors()
                .forEach(factor -> factors.add(new Factor(falling(factor.base(), s), factor.multiplicity())));
        unit = factors.stream()
                .map(factor -> factor.coefficients.get(0).numerator())
                .reduce(BigInteger.ONE, BigInteger::multiply);
        // Fujiwara's bound on the roots.
        radius = 2
                * factors.stream()
                        .flatMapToDouble(factor -> IntStream.range(1, factor.coefficients.size())
                                .mapToDouble(i -> Math.pow(
                                        2, log2(factor.coefficients.get(i).divide(factor.coefficients.get(0))) / i)))
                        .max()
                        .orElse(0);
    }

    private static List<Rational> falling(RationalFunction polynomial, String s) {
        List<Rational> coefficients =
                new ArrayList<>(Polynomial.from(polynomial, s).numbers());
        Collections.reverse(coefficients);
        return coefficients;
    }

    private static double log2(Rational value) {
        return Ball.of(value, 64).log2Upper();
    }

    boolean reaches(Rational t) {
        return t.signum() > 0 ? radius * t.doubleValue() < MAX_REACH : above.size() <= poles;
    }

    /** f(t) for a t that it reaches, without the Dirac terms at 0. */
    Ball at(Rational t, int bits) {
        return t.signum() == 0
                ? Ball.of(above.size() == poles ? above.get(0).divide(lead) : Rational.ZERO, bits + 8)
                : RisingPrecision.reach(bits, precision -> sum(t, precision));
    }

    private Ball sum(Rational t, int precision) {
        int excess = poles - above.size() + 1;
        int first = Math.max(0, 1 - excess);
        double reach = Math.max(1, radius * t.doubleValue());
        double log2Radius = Math.log(reach / t.doubleValue()) / Math.log(2);
        Ball weight = Ball.of(
                t.pow(first + excess - 1)
                        .divide(Combinatorics.factorial(first + excess - 1))
                        .divide(lead)
                        .divide(Rational.of(unit, BigInteger.ONE).pow(first)),
                precision);
        // The binary logarithm of the bound on term j, from j = first on.
        double bound = IntStream.range(0, above.size())
                        .mapToDouble(i -> log2(above.get(i)) - i * log2Radius)
                        .max()
                        .orElseThrow()
                + Math.log(above.size()) / Math.log(2)
                + weight.log2Upper()
                + first * (log2Radius + unit.bitLength() + Math.log(poles + 1.0) / Math.log(2));
        double enough = bound - precision;
        int count = first;
        for (double ratio = 1; ratio > 0.5 || bound > enough; count++) {
            ratio = reach * Math.max(1, (count + poles + 1.0) / (count + 1)) / (count + excess);
            bound += Math.log(ratio) / Math.log(2);
        }
        BigInteger[] known = moments(count);
        Ball step = Ball.of(t.divide(Rational.of(unit, BigInteger.ONE)), precision);
        Ball sum = Ball.ZERO;
        for (int j = first; j < count; j++) {
            sum = sum.plus(weight.times(Ball.of(Rational.of(known[j], BigInteger.ONE), precision)));
            weight = weight.times(step).divide((long) j + excess);
        }
        return sum.widen(Ball.within(bound + 1));
    }

    private BigInteger[] moments(int count) {
        BigInteger[] series = moments;
        if (series.length >= count) {
            return series;
        }
        BigInteger[] longer = new BigInteger[count];
        Arrays.setAll(longer, j -> j < above.size() ? above.get(j).numerator().multiply(unit.pow(j)) : BigInteger.ZERO);
        for (Factor factor : factors) {
            BigInteger[] monic = IntStream.range(0, factor.coefficients.size())
                    .mapToObj(i -> factor.coefficients
                            .get(i)
                            .numerator()
                            .multiply(unit.pow(i))
                            .divide(factor.coefficients.get(0).numerator()))
                    .toArray(BigInteger[]::new);
            for (int round = 0; round < factor.multiplicity; round++) {
                Interruption.check();
                for (int j = 1; j < count; j++) {
                    for (int i = 1; i < monic.length && i <= j; i++) {
                        longer[j] = longer[j].subtract(monic[i].multiply(longer[j - i]));
                    }
                }
            }
        }
        moments = longer;
        return longer;
    }
}
