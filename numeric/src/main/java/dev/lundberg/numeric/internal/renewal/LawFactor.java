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
        Arrays.setAll(this.coefficients, k -> Paired.of(coefficients.get(k).divide(coefficients.get(0))));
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

    Plain at(Plain z) {
        Plain value = new Plain(coefficients[degree()].hi(), 0);
        for (int k = degree() - 1; k >= 0; k--) {
            value = value.times(z).plus(new Plain(coefficients[k].hi(), 0));
        }
        return value;
    }

    Paired at(Paired z) {
        Paired value = z.times(coefficients[degree()]);
        for (int k = degree() - 1; k >= 0; k--) {
            value = new Paired(value.re().add(coefficients[k]), value.im());
            value = k > 0 ? value.times(z) : value;
        }
        return value;
    }

    /** The logarithmic derivative of the power. */
    Plain logSlope(Plain z) {
        Plain slope = new Plain(degree() * coefficients[degree()].hi(), 0);
        for (int k = degree() - 1; k > 0; k--) {
            slope = slope.times(z).plus(new Plain(k * coefficients[k].hi(), 0));
        }
        return slope.times(at(z).inverse()).times(power);
    }

    /** The relative error of the power, in roundings, where z was computed from numbers of this size. */
    double condition(Plain z, double size) {
        double sum = 0;
        for (int k = degree(); k >= 0; k--) {
            sum = sum * size + Math.abs(coefficients[k].hi());
        }
        return Math.abs(power) * (2 + 2 * degree() * sum / at(z).size());
    }
}
