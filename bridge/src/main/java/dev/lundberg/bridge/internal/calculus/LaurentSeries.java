package dev.lundberg.bridge.internal.calculus;

import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Polynomial;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The first terms of e^{rate/ε} ε^valuation (c₀ + c₁ε + …), for ε falling to 0. All that follows the coefficients is
 * unknown, so one with no coefficient is only a bound. The first coefficient may be 0.
 */
record LaurentSeries(RationalFunction rate, int valuation, List<RationalFunction> coefficients) {
    static LaurentSeries constant(RationalFunction value, int terms) {
        return of(0, Polynomial.of(value), terms);
    }

    static LaurentSeries of(int valuation, Polynomial polynomial, int terms) {
        return new LaurentSeries(
                RationalFunction.ZERO,
                valuation,
                IntStream.range(0, Math.max(0, terms)).mapToObj(polynomial::get).toList());
    }

    /** The first power that is not known. */
    int precision() {
        return valuation + coefficients.size();
    }

    /** The coefficient of a power below the precision. */
    RationalFunction get(int power) {
        return power < valuation ? RationalFunction.ZERO : coefficients.get(power - valuation);
    }

    LaurentSeries withRate(RationalFunction other) {
        return new LaurentSeries(other, valuation, coefficients);
    }

    /** The sum with a series of the same rate. */
    LaurentSeries plus(LaurentSeries that) {
        int end = Math.min(precision(), that.precision());
        int start = Math.min(end, Math.min(valuation, that.valuation));
        return new LaurentSeries(
                rate,
                start,
                IntStream.range(start, end)
                        .mapToObj(k -> get(k).plus(that.get(k)))
                        .toList());
    }

    LaurentSeries times(LaurentSeries that) {
        int terms = Math.min(coefficients.size(), that.coefficients.size());
        return of(
                        valuation + that.valuation,
                        new Polynomial(coefficients).times(new Polynomial(that.coefficients), terms),
                        terms)
                .withRate(rate.plus(that.rate));
    }

    LaurentSeries times(RationalFunction factor) {
        return new LaurentSeries(
                rate, valuation, coefficients.stream().map(factor::times).toList());
    }

    /** The same series from its first coefficient that is not 0 on. */
    LaurentSeries stripped(Predicate<RationalFunction> isZero) {
        int zeros = 0;
        while (zeros < coefficients.size() && isZero.test(coefficients.get(zeros))) {
            zeros++;
        }
        return new LaurentSeries(rate, valuation + zeros, coefficients.subList(zeros, coefficients.size()));
    }

    /** The series less its terms up to the constant one. */
    LaurentSeries small() {
        int start = Math.min(precision(), Math.max(1, valuation));
        return new LaurentSeries(
                RationalFunction.ZERO, start, coefficients.subList(start - valuation, coefficients.size()));
    }

    /** Σ taylor(k) h^k, for this series h, whose valuation is positive. */
    LaurentSeries composed(IntFunction<RationalFunction> taylor) {
        int terms = precision();
        Polynomial h = Polynomial.tabulate(terms, this::get);
        Polynomial sum = Polynomial.ZERO;
        for (int k = (terms - 1) / Math.max(1, valuation); k >= 0; k--) {
            sum = sum.times(h, terms).plus(Polynomial.of(taylor.apply(k)));
        }
        return of(0, sum, terms);
    }
}
