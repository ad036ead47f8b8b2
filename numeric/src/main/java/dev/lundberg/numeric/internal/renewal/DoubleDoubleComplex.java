package dev.lundberg.numeric.internal.renewal;

import dev.lundberg.core.Rational;
import java.math.BigDecimal;
import java.math.MathContext;
import org.apache.commons.numbers.core.DD;

/** A complex number whose parts are unevaluated sums of two doubles, which gives about 31 digits (Dekker 1971). */
record DoubleDoubleComplex(DD re, DD im) {
    /** A generous bound on the relative error of one operation. */
    static final double ROUNDING = 0x1p-100;

    static final DoubleDoubleComplex ONE = new DoubleDoubleComplex(DD.ONE, DD.ZERO);

    static DoubleDoubleComplex of(DoubleComplex z) {
        return new DoubleDoubleComplex(DD.of(z.re()), DD.of(z.im()));
    }

    static DD of(Rational value) {
        return value.numerator().bitLength() < 63 && value.denominator().bitLength() < 63
                ? DD.of(value.numerator().longValue())
                        .divide(DD.of(value.denominator().longValue()))
                : DD.from(new BigDecimal(value.numerator())
                        .divide(new BigDecimal(value.denominator()), MathContext.DECIMAL128));
    }

    DoubleComplex rounded() {
        return new DoubleComplex(re.doubleValue(), im.doubleValue());
    }

    /** This, or NaN if it is so small that its low doubles, 106 bits further down, come near underflow. */
    DoubleDoubleComplex inRange() {
        return Math.abs(re.hi()) + Math.abs(im.hi()) > 1e-270
                ? this
                : new DoubleDoubleComplex(DD.of(Double.NaN), DD.ZERO);
    }

    DoubleDoubleComplex conjugate() {
        return new DoubleDoubleComplex(re, im.negate());
    }

    DoubleDoubleComplex minus(DoubleDoubleComplex that) {
        return new DoubleDoubleComplex(re.subtract(that.re), im.subtract(that.im));
    }

    DoubleDoubleComplex times(DD factor) {
        return new DoubleDoubleComplex(re.multiply(factor), im.multiply(factor));
    }

    DoubleDoubleComplex times(DoubleDoubleComplex that) {
        return new DoubleDoubleComplex(
                re.multiply(that.re).subtract(im.multiply(that.im)),
                re.multiply(that.im).add(im.multiply(that.re)));
    }

    DoubleDoubleComplex inverse() {
        return conjugate().times(re.square().add(im.square()).reciprocal());
    }

    DoubleDoubleComplex power(int exponent) {
        DoubleDoubleComplex base = exponent < 0 ? inverse() : this;
        DoubleDoubleComplex result = base;
        for (int bit = Integer.highestOneBit(Math.abs(exponent)) >> 1; bit > 0; bit >>= 1) {
            result = result.times(result);
            result = (Math.abs(exponent) & bit) == 0 ? result : result.times(base);
        }
        return result;
    }
}
