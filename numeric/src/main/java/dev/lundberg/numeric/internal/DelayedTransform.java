package dev.lundberg.numeric.internal;

import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.Rational;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.apfloat.Apcomplex;
import org.hipparchus.complex.Complex;

/** e^{−delay s} F(s), with F in doubles and perhaps in arbitrary precision. */
public record DelayedTransform(
        Rational delay, UnaryOperator<Complex> rough, Optional<BiFunction<Apcomplex, Integer, Apcomplex>> precise) {
    public DelayedTransform later(Rational more) {
        return new DelayedTransform(delay.plus(more), rough, precise);
    }

    /** The inverse at a time that is not before the delay. Talbot's contour is held against the line. */
    public Ball inverse(Rational time, boolean byTalbot, double abscissa, int bits) {
        Rational t = time.minus(delay);
        InversionRules rules =
                new InversionRules(this::value, precise.isPresent() ? Integer.MAX_VALUE : InversionRules.DOUBLE_BITS);
        if (t.signum() == 0) {
            return rules.initialValue(bits);
        }
        Singularities found = Singularities.of(rough, t.doubleValue(), abscissa, precise.isPresent());
        Ball line = rules.bromwich(t, found.abscissa(), found.terms(), bits);
        if (!byTalbot) {
            return line;
        }
        Ball around = rules.talbot(t, found.abscissa(), found.terms(), bits);
        if (!around.overlaps(line)) {
            throw new AccuracyException("Talbot's contour misses a singularity of this transform at t = " + time
                    + "; use the Bromwich line");
        }
        return around;
    }

    private Ball value(Ball s, int bits) {
        if (precise.isPresent()) {
            int count = (int) (bits * Math.log10(2)) + 3;
            Ball value = SpecialFunctions.ball(
                    precise.get().apply(SpecialFunctions.number(s, count + 25), count), bits + 20);
            return value.widen(value.scaleByTwo(-bits));
        }
        Complex z = rough.apply(new Complex(s.doubleValue(), s.imaginaryValue()));
        if (!Double.isFinite(z.norm())) {
            throw new AccuracyException(
                    "the transform has no finite value at " + s.doubleValue() + " + " + s.imaginaryValue() + " i");
        }
        Ball value = Ball.complex(z.getReal(), z.getImaginary(), 128);
        return value.widen(value.scaleByTwo(-50));
    }
}
