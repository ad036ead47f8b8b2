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
 * The function f on [0, ∞) whose Laplace transform is F(s) = ∫₀^∞ e^{−st} f(t) dt, computed from values of F. The
 * function must be real.
 *
 * <p>A value's error is an estimate: twice the distance between two orders of a rule of quadrature. The order rises
 * until they agree to the relative accuracy asked for, or the call fails. Before that, the transform is searched for
 * singularities near and to the right of the imaginary axis, which a fixed rule would miss without a sign. A value does
 * not depend on which other times are asked for. Immutable; safe to share between threads if the transform is.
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
         * Talbot's contour around the negative axis (Abate and Valkó 2004). It needs the transform on the left too, and
         * its result is refused unless it agrees with that of the line.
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
     * The inverse of a transform in doubles. That gives about 8 digits of a value that is not far smaller than the
     * function's others.
     *
     * @param transform F(s), right to a few roundings, and analytic to the right of some vertical line
     */
    public static LaplaceInversion of(UnaryOperator<Complex> transform) {
        // A transform that was made from a formula knows its own structure.
        return undelayed(transform instanceof Invertible typed ? typed : SampledTransform.inDoubles(transform));
    }

    /**
     * The inverse of a transform in arbitrary precision, which can reach any digits, and values deep in a tail.
     *
     * @param transform from s and a number of significant digits to F(s), right to those digits
     */
    public static LaplaceInversion precise(BiFunction<Apcomplex, Integer, Apcomplex> transform) {
        return precise(transform, s -> {
            Apcomplex value =
                    transform.apply(SpecialFunctions.number(Ball.complex(s.getReal(), s.getImaginary(), 128), 30), 18);
            return new Complex(value.real().doubleValue(), value.imag().doubleValue());
        });
    }

    /**
     * As {@link #precise(BiFunction)}, with a faster form of the transform for the search for singularities.
     *
     * @param transform from s and a number of significant digits to F(s), right to those digits
     * @param inDoubles F(s) in doubles, from which no digit of a result is taken
     */
    public static LaplaceInversion precise(
            BiFunction<Apcomplex, Integer, Apcomplex> transform, UnaryOperator<Complex> inDoubles) {
        return undelayed(SampledTransform.inApfloat(inDoubles, transform));
    }

    /**
     * The function that is 0 before the delay and f(t − delay) from then on, whose transform is e^{−delay s} F(s). A
     * delay is best given here: inside a transform it makes a jump or a kink, which a rule can hardly follow.
     *
     * @param delay 0 or more
     * @throws InvalidInputException if the delay is negative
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

    /**
     * As {@link #delay(Rational)}.
     *
     * @param delay 0 or more, read as {@link Rational#from(double)} does
     * @throws InvalidInputException if the delay is negative or not finite
     */
    public LaplaceInversion delay(double delay) {
        return delay(Rational.from(delay));
    }

    /**
     * The sum of two functions. Where they cancel, each is computed to more digits.
     *
     * @param that the other function, whose contour, digits and abscissa give way to those of this one
     */
    public LaplaceInversion plus(LaplaceInversion that) {
        return new LaplaceInversion(
                Stream.concat(parts.stream(), that.parts.stream()).toList(), contour, digits, abscissa);
    }

    /**
     * The same function, integrated along another path.
     *
     * @param path {@link Contour#BROMWICH} by default
     */
    public LaplaceInversion withContour(Contour path) {
        return new LaplaceInversion(parts, path, digits, abscissa);
    }

    /**
     * The same function, to another relative accuracy.
     *
     * @param count significant digits, from 1 to 1,000; 8 by default
     * @throws InvalidInputException if the count is outside that range
     */
    public LaplaceInversion withDigits(int count) {
        return new LaplaceInversion(parts, contour, Digits.checked(count), abscissa);
    }

    /**
     * The same function, with its abscissa of convergence given. Otherwise that is searched for from 0, with a margin
     * that costs a fast-growing function some of a double's digits.
     *
     * @param bound a real number to the right of which the transform has no singularity
     * @throws InvalidInputException if the bound is not finite
     */
    public LaplaceInversion withAbscissa(double bound) {
        return new LaplaceInversion(parts, contour, digits, Rational.from(bound).doubleValue());
    }

    /**
     * As {@link #at(Rational)}.
     *
     * @param t the time, finite and 0 or more, read as {@link Rational#from(double)} does
     */
    public Estimate at(double t) {
        return at(Rational.from(t));
    }

    /**
     * f(t), with its error. At 0 and at a delay it is the limit from the right.
     *
     * @param t the time, 0 or more
     * @throws InvalidInputException if the time is negative
     * @throws dev.lundberg.core.UnsupportedQuestionException if the function has no finite limit at 0, or at a delay,
     *     and t is that time
     * @throws AccuracyException if the digits are out of reach, as they are at a jump that was not given as a delay
     */
    public Estimate at(Rational t) {
        if (t.signum() < 0) {
            throw new InvalidInputException("the time must be 0 or more, not " + t);
        }
        // The rules' errors are already on the safe side, so one of the six spare bits is enough.
        int bits = Digits.toBits(digits) - 5;
        List<IntFunction<Ball>> begun = parts.stream()
                .filter(part -> part.delay.compareTo(t) <= 0)
                .<IntFunction<Ball>>map(part -> wanted ->
                        part.transform.inverse(t.minus(part.delay), contour == Contour.TALBOT, abscissa, wanted))
                .toList();
        return Rounding.estimate(Invertible.sum(begun, bits, Invertible.MOST_EXTRA_BITS), digits, Method.INVERSION);
    }
}
