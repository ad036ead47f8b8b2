package dev.lundberg.numeric.internal.renewal;

import dev.lundberg.core.Rational;
import java.math.BigDecimal;
import java.math.MathContext;
import org.apache.commons.numbers.core.DD;

/** A complex number in pairs of doubles. */
record Paired(DD re, DD im) {
    /** A generous bound on the relative error of one operation. */
    static final double ROUNDING = 0x1p-100;

    static final Paired ONE = new Paired(DD.ONE, DD.ZERO);

    static Paired of(Plain z) {
        return new Paired(DD.of(z.re()), DD.of(z.im()));
    }

    static DD of(Rational value) {
        return value.numerator().bitLength() < 63 && value.denominator().bitLength() < 63
                ? DD.of(value.numerator().longValue())
                        .divide(DD.of(value.denominator().longValue()))
                : DD.from(new BigDecimal(value.numerator())
                        .divide(new BigDecimal(value.denominator()), MathContext.DECIMAL128));
    }

    Plain rounded() {
        return new Plain(re.doubleValue(), im.doubleValue());
    }

    /** This, or NaN if it is so small that its second doubles have lost digits. */
    Paired inRange() {
        return Math.abs(re.hi()) + Math.abs(im.hi()) > 1e-270 ? this : new Paired(DD.of(Double.NaN), DD.ZERO);
    }

    Paired conjugate() {
        return new Paired(re, im.negate());
    }

    Paired minus(Paired that) {
        return new Paired(re.subtract(that.re), im.subtract(that.im));
    }

    Paired times(DD factor) {
        return new Paired(re.multiply(factor), im.multiply(factor));
    }

    Paired times(Paired that) {
        return new Paired(
                re.multiply(that.re).subtract(im.multiply(that.im)),
                re.multiply(that.im).add(im.multiply(that.re)));
    }

    Paired inverse() {
        return conjugate().times(re.square().add(im.square()).reciprocal());
    }

    Paired power(int exponent) {
        Paired base = exponent < 0 ? inverse() : this;
        Paired result = base;
        for (int bit = Integer.highestOneBit(Math.abs(exponent)) >> 1; bit > 0; bit >>= 1) {
            result = result.times(result);
            result = (Math.abs(exponent) & bit) == 0 ? result : result.times(base);
        }
        return result;
    }
}
