package dev.lundberg.numeric;

import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.InversionRules;
import dev.lundberg.numeric.internal.Rounding;
import dev.lundberg.numeric.internal.Singularities;
import dev.lundberg.numeric.internal.SpecialFunctions;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.apfloat.Apcomplex;
import org.hipparchus.complex.Complex;

/**
 * The inverse of a Laplace transform, by numbers. Each value comes from two orders of a method, or two methods, and the
 * work rises until they agree to the relative accuracy asked for, or the call fails. Before that, the transform is
 * searched for singularities near and to the right of the imaginary axis, which a fixed rule would miss without a sign.
 * A value does not depend on which other times are asked for. Immutable; safe to share between threads if the transform
 * is.
 */
public final class LaplaceInversion {
    private static final int DEFAULT_DIGITS = 8;

    /** The path of integration. */
    public enum Contour {
        /**
         * A vertical line, with Euler summation (Abate and Whitt 1995). It needs the transform only to the right of its
         * singularities.
         */
        BROMWICH,
        /**
         * Talbot's contour around the negative axis (Abate and Valkó 2004). Its result is held against that of the
         * line.
         */
        TALBOT
    }

    private final UnaryOperator<Complex> rough;
    private final Optional<BiFunction<Apcomplex, Integer, Apcomplex>> precise;
    private final Contour contour;
    private final int digits;
    private final double abscissa;

    private LaplaceInversion(
            UnaryOperator<Complex> rough,
            Optional<BiFunction<Apcomplex, Integer, Apcomplex>> precise,
            Contour contour,
            int digits,
            double abscissa) {
        this.rough = rough;
        this.precise = precise;
        this.contour = contour;
        this.digits = digits;
        this.abscissa = abscissa;
    }

    /**
     * For a transform in doubles. That gives about 8 digits of a value that is not far smaller than the function's
     * others.
     */
    public static LaplaceInversion of(UnaryOperator<Complex> transform) {
        return new LaplaceInversion(transform, Optional.empty(), Contour.BROMWICH, DEFAULT_DIGITS, 0);
    }

    /** For a transform in arbitrary precision, which takes s and the digits wanted of its value. */
    public static LaplaceInversion precise(BiFunction<Apcomplex, Integer, Apcomplex> transform) {
        return of(s -> {
                    Apcomplex value = transform.apply(
                            SpecialFunctions.number(Ball.complex(s.getReal(), s.getImaginary(), 128), 30), 18);
                    return new Complex(value.real().doubleValue(), value.imag().doubleValue());
                })
                .refinedBy(transform);
    }

    /**
     * The same transform in arbitrary precision too. The one in doubles then only serves the search for singularities.
     */
    public LaplaceInversion refinedBy(BiFunction<Apcomplex, Integer, Apcomplex> transform) {
        return new LaplaceInversion(rough, Optional.of(transform), contour, digits, abscissa);
    }

    public LaplaceInversion withContour(Contour path) {
        return new LaplaceInversion(rough, precise, path, digits, abscissa);
    }

    /** With so many significant digits; 8 by default. */
    public LaplaceInversion withDigits(int count) {
        return new LaplaceInversion(rough, precise, contour, Digits.checked(count), abscissa);
    }

    /**
     * With a real number to the right of which the transform has no singularity. It is looked for if it is not given,
     * with a margin that costs a function that grows fast some of a double's digits.
     */
    public LaplaceInversion withAbscissa(double bound) {
        return new LaplaceInversion(
                rough, precise, contour, digits, Rational.from(bound).doubleValue());
    }

    /**
     * The function at a time; at 0, its limit from the right.
     *
     * @throws AccuracyException if the accuracy is out of reach, as it is at a jump
     */
    public Estimate at(double t) {
        return at(Rational.from(t));
    }

    public Estimate at(Rational t) {
        if (t.signum() < 0) {
            throw new InvalidInputException("the time must be 0 or more, not " + t);
        }
        int bits = Digits.toBits(digits) - 5;
        InversionRules rules =
                new InversionRules(this::value, precise.isPresent() ? Integer.MAX_VALUE : InversionRules.DOUBLE_BITS);
        if (t.signum() == 0) {
            return Rounding.estimate(rules.initialValue(bits), digits, Method.INVERSION);
        }
        Singularities found = Singularities.of(rough, t.doubleValue(), abscissa, precise.isPresent());
        Ball line = rules.bromwich(t, found.abscissa(), found.terms(), bits);
        if (contour == Contour.BROMWICH) {
            return Rounding.estimate(line, digits, Method.INVERSION);
        }
        Ball around = rules.talbot(t, found.abscissa(), found.terms(), bits);
        if (!around.overlaps(line)) {
            throw new AccuracyException(
                    "Talbot's contour misses a singularity of this transform at t = " + t + "; use the Bromwich line");
        }
        return Rounding.estimate(around, digits, Method.INVERSION);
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
