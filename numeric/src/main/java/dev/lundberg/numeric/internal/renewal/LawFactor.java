package dev.lundberg.numeric.internal.renewal;

import dev.lundberg.core.Rational;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.core.DD;

/**
 * A power of a polynomial whose constant term is 1. The reciprocal of a law's transform is a product of these, and is
 * far better conditioned so than multiplied out.
 */
public final class LawFactor {
    final int power;
    private final DD[] coefficients;

    /** Takes the coefficients from the constant term up, and scales them. The power is negative for a numerator. */
    public LawFactor(List<Rational> coefficients, int power) {
        this.power = power;
        this.coefficients = new DD[coefficients.size()];
        Arrays.setAll(
                this.coefficients,
                k -> DoubleDoubleComplex.of(coefficients.get(k).divide(coefficients.get(0))));
    }

    int degree() {
        return coefficients.length - 1;
    }

    /** The mean of its roots. */
    double centre() {
        return -coefficients[degree() - 1].hi() / (degree() * coefficients[degree()].hi());
    }

    /** The geometric mean of the sizes of its roots. */
    double reach() {
        return Math.pow(Math.abs(coefficients[degree()].hi()), -1.0 / degree());
    }

    DoubleComplex at(DoubleComplex z) {
        return horner(z, 0);
    }

    /**
     * The polynomial for {@code first} = 0, and its derivative for 1. The sum is kept in plain doubles, so the loop
     * allocates nothing.
     */
    private DoubleComplex horner(DoubleComplex z, int first) {
        double re = 0;
        double im = 0;
        for (int k = degree(); k >= first; k--) {
            double next = re * z.re() - im * z.im() + (first == 0 ? 1 : k) * coefficients[k].hi();
            im = re * z.im() + im * z.re();
            re = next;
        }
        return new DoubleComplex(re, im);
    }

    DoubleDoubleComplex at(DoubleDoubleComplex z) {
        DoubleDoubleComplex value = z.times(coefficients[degree()]);
        for (int k = degree() - 1; k >= 0; k--) {
            value = new DoubleDoubleComplex(value.re().add(coefficients[k]), value.im());
            value = k > 0 ? value.times(z) : value;
        }
        return value;
    }

    /** The logarithmic derivative of the power. */
    DoubleComplex logSlope(DoubleComplex z) {
        return horner(z, 1).times(at(z).inverse()).times(power);
    }

    /** The relative error of the power, in roundings, where z was computed from numbers of this size. */
    double condition(DoubleComplex z, double size) {
        double sum = 0;
        for (int k = degree(); k >= 0; k--) {
            sum = sum * size + Math.abs(coefficients[k].hi());
        }
        return Math.abs(power) * (2 + 2 * degree() * sum / at(z).size());
    }
}
