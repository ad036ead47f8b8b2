package dev.lundberg.numeric.internal;

import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.Rational;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.apfloat.Apcomplex;
import org.hipparchus.complex.Complex;

/**
 * A transform that is known by its values, and is inverted by a rule of quadrature.
 *
 * @param rough its value in doubles, for the search for singularities
 * @param value its value at s with so many bits, up to {@code maxBits}
 */
public record SampledTransform(UnaryOperator<Complex> rough, BiFunction<Ball, Integer, Ball> value, int maxBits)
        implements Invertible {

    public static SampledTransform inDoubles(UnaryOperator<Complex> transform) {
        return new SampledTransform(
                transform,
                (s, bits) -> {
                    Complex z = transform.apply(new Complex(s.doubleValue(), s.imaginaryValue()));
                    if (!Double.isFinite(z.norm())) {
                        throw new AccuracyException("the transform has no finite value at " + s.doubleValue() + " + "
                                + s.imaginaryValue() + " i");
                    }
                    Ball value = Ball.complex(z.getReal(), z.getImaginary(), 128);
                    return value.widen(value.scaleByTwo(-50));
                },
                InversionRules.DOUBLE_BITS);
    }

    public static SampledTransform inApfloat(
            UnaryOperator<Complex> rough, BiFunction<Apcomplex, Integer, Apcomplex> transform) {
        return new SampledTransform(
                rough,
                (s, bits) -> {
                    int count = (int) (bits * Math.log10(2)) + 3;
                    Ball value = SpecialFunctions.ball(
                            transform.apply(SpecialFunctions.number(s, count + 25), count), bits + 20);
                    return value.widen(value.scaleByTwo(-bits));
                },
                Integer.MAX_VALUE);
    }

    /** Talbot's contour is held against the line. */
    @Override
    public Ball inverse(Rational t, boolean byTalbot, double abscissa, int bits) {
        InversionRules rules = new InversionRules(value, maxBits);
        if (t.signum() == 0) {
            return rules.initialValue(bits);
        }
        Singularities found = Singularities.of(rough, t.doubleValue(), abscissa, maxBits == Integer.MAX_VALUE);
        Ball line = rules.bromwich(t, found.abscissa(), found.terms(), bits);
        if (!byTalbot) {
            return line;
        }
        Ball around = rules.talbot(t, found.abscissa(), found.terms(), bits);
        if (!around.overlaps(line)) {
            throw new AccuracyException(
                    "Talbot's contour misses a singularity of this transform; use the Bromwich line");
        }
        return around;
    }
}
