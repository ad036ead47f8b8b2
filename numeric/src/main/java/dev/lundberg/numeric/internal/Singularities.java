package dev.lundberg.numeric.internal;

import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.internal.Interruption;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * Where a transform has singularities that matter at some time. Along a ray, on a logarithmic scale, a function is
 * smooth unless one lies within about 25 degrees; high differences show that.
 *
 * @param abscissa a real number to the right of all that were seen
 * @param terms how many terms on a vertical line reach past the highest
 */
public record Singularities(double abscissa, int terms) {
    private static final int ORDER = 12;
    private static final double STEP = 0.02;
    private static final double FARTHEST = 1e7;
    private static final double THRESHOLD = 2e-11;

    /**
     * Differences over so many steps at once are tried first. They are larger, and still below the threshold where the
     * nearest singularity is a right angle away, so most of a ray needs only these points.
     */
    private static final int STRIDE = 3;

    /**
     * The rays start from {@code origin}. With {@code anyPrecision}, the line also steps clear of what may lie just
     * right of the axis.
     */
    public static Singularities of(UnaryOperator<Complex> transform, double t, double origin, boolean anyPrecision) {
        double right = Math.max(farthest(transform, t, origin, 0.01), farthest(transform, t, origin, 0.7));
        double high = farthest(transform, t, origin, 1.52);
        if (high > 0.9 * FARTHEST / t || high * t > 400_000) {
            throw new AccuracyException(
                    "the transform has singularities, or waves, too far up the imaginary axis to invert it at t = " + t
                            + "; the limit is 400,000/t");
        }
        double margin = anyPrecision && high * t < 2000 ? 0.45 * high : 0;
        return new Singularities(origin + Math.max(right, margin), (int) (1.2 * high * t / Math.PI));
    }

    /** The greatest distance along a ray at which the function is not smooth, or 0. */
    private static double farthest(UnaryOperator<Complex> transform, double t, double origin, double angle) {
        // The points do not depend on t, so that a transform that remembers its values serves many times with them.
        int first = STRIDE * (int) Math.floor(-Math.log(t) / STEP / STRIDE);
        int count = STRIDE * (int) (Math.log(FARTHEST) / STEP / STRIDE);
        Map<Integer, Complex> known = new HashMap<>();
        IntFunction<Complex> values = index -> known.computeIfAbsent(index, k -> {
            Interruption.check();
            Complex offset = new Complex(Math.cos(angle), Math.sin(angle)).multiply(Math.exp((first + k) * STEP));
            return transform.apply(offset.add(origin)).multiply(offset);
        });
        double noise = THRESHOLD
                * IntStream.rangeClosed(0, count / STRIDE)
                        .mapToDouble(k -> values.apply(STRIDE * k).norm())
                        .filter(Double::isFinite)
                        .max()
                        .orElse(0);
        int cleared = count - ORDER + 1;
        for (int from = count - STRIDE * ORDER; from >= 0; from -= STRIDE) {
            if (!(difference(values, from, STRIDE) <= noise / STRIDE)) {
                for (int k = Math.min(cleared - 1, from + (STRIDE - 1) * ORDER); k >= from; k--) {
                    if (!(difference(values, k, 1) <= noise)) {
                        return Math.exp((first + k + ORDER) * STEP);
                    }
                }
                cleared = from;
            }
        }
        return 0;
    }

    /** The size of the high difference that starts at an index, over 2 to its order. */
    private static double difference(IntFunction<Complex> values, int from, int stride) {
        double re = 0;
        double im = 0;
        double weight = Math.pow(0.5, ORDER);
        for (int j = 0; j <= ORDER; j++) {
            Complex value = values.apply(from + stride * j);
            re += weight * value.getReal();
            im += weight * value.getImaginary();
            weight *= (j - ORDER) / (j + 1.0);
        }
        return Math.hypot(re, im);
    }
}
