package dev.lundberg.numeric;

import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.Invertible;
import dev.lundberg.numeric.internal.Rounding;
import dev.lundberg.numeric.internal.SampledTransform;
import dev.lundberg.numeric.internal.SpecialFunctions;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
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

    private final List<Part> parts;
    private final Contour contour;
    private final int digits;
    private final double abscissa;

    /** e^{−delay s} F(s). */
    private record Part(Rational delay, Invertible transform) {}

    private LaplaceInversion(List<Part> parts, Contour contour, int digits, double abscissa) {
        this.parts = parts;
        this.contour = contour;
        this.digits = digits;
        this.abscissa = abscissa;
    }

    private static LaplaceInversion undelayed(Invertible transform) {
        return new LaplaceInversion(List.of(new Part(Rational.ZERO, transform)), Contour.BROMWICH, DEFAULT_DIGITS, 0);
    }

    /**
     * For a transform in doubles. That gives about 8 digits of a value that is not far smaller than the function's
     * others.
     */
    public static LaplaceInversion of(UnaryOperator<Complex> transform) {
        // A transform that was made from a formula knows its own structure.
        return undelayed(transform instanceof Invertible typed ? typed : SampledTransform.inDoubles(transform));
    }

    /** For a transform in arbitrary precision, which takes s and the digits wanted of its value. */
    public static LaplaceInversion precise(BiFunction<Apcomplex, Integer, Apcomplex> transform) {
        return precise(transform, s -> {
            Apcomplex value =
                    transform.apply(SpecialFunctions.number(Ball.complex(s.getReal(), s.getImaginary(), 128), 30), 18);
            return new Complex(value.real().doubleValue(), value.imag().doubleValue());
        });
    }

    /** The same with a faster form of the transform in doubles, which only serves the search for singularities. */
    public static LaplaceInversion precise(
            BiFunction<Apcomplex, Integer, Apcomplex> transform, UnaryOperator<Complex> inDoubles) {
        return undelayed(SampledTransform.inApfloat(inDoubles, transform));
    }

    /**
     * The function that starts so much later, whose transform is e^{−delay s} times this one. A delay is best given
     * here: inside a transform it makes a jump or a kink, which a rule can hardly follow.
     */
    public LaplaceInversion delay(Rational delay) {
        if (delay.signum() < 0) {
            throw new InvalidInputException("a delay must be 0 or more, not " + delay);
        }
        return new LaplaceInversion(
                parts.stream()
                        .map(part -> new Part(part.delay.plus(delay), part.transform))
                        .toList(),
                contour,
                digits,
                abscissa);
    }

    public LaplaceInversion delay(double delay) {
        return delay(Rational.from(delay));
    }

    /** The sum of two functions, with the settings of this one. */
    public LaplaceInversion plus(LaplaceInversion that) {
        return new LaplaceInversion(
                Stream.concat(parts.stream(), that.parts.stream()).toList(), contour, digits, abscissa);
    }

    public LaplaceInversion withContour(Contour path) {
        return new LaplaceInversion(parts, path, digits, abscissa);
    }

    /** With so many significant digits; 8 by default. */
    public LaplaceInversion withDigits(int count) {
        return new LaplaceInversion(parts, contour, Digits.checked(count), abscissa);
    }

    /**
     * With a real number to the right of which the transform has no singularity. It is looked for if it is not given,
     * with a margin that costs a function that grows fast some of a double's digits.
     */
    public LaplaceInversion withAbscissa(double bound) {
        return new LaplaceInversion(parts, contour, digits, Rational.from(bound).doubleValue());
    }

    /**
     * The function at a time; at 0 and at a delay, its limit from the right.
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
        List<IntFunction<Ball>> begun = parts.stream()
                .filter(part -> part.delay.compareTo(t) <= 0)
                .<IntFunction<Ball>>map(part -> wanted ->
                        part.transform.inverse(t.minus(part.delay), contour == Contour.TALBOT, abscissa, wanted))
                .toList();
        return Rounding.estimate(Invertible.sum(begun, bits, Invertible.MOST_EXTRA_BITS), digits, Method.INVERSION);
    }
}
