package dev.lundberg.numeric.internal;

import dev.lundberg.core.AccuracyException;
import java.util.function.UnaryOperator;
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
     * The rays start from {@code origin}. With {@code anyPrecision}, the line also steps clear of what may lie just
     * right of the axis.
     */
    public static Singularities of(UnaryOperator<Complex> transform, double t, double origin, boolean anyPrecision) {
        double right = Math.max(farthest(transform, t, origin, 0.01), farthest(transform, t, origin, 0.7));
        double high = farthest(transform, t, origin, 1.52);
        if (high > 0.9 * FARTHEST / t || high * t > 400_000) {
            throw new AccuracyException(
                    "the transform has singularities, or waves, too far up the imaginary axis to invert it at t = "
                            + t);
        }
        double margin = anyPrecision && high * t < 2000 ? 0.45 * high : 0;
        return new Singularities(origin + Math.max(right, margin), (int) (1.2 * high * t / Math.PI));
    }

    /** The greatest distance along a ray at which the function is not smooth, or 0. */
    private static double farthest(UnaryOperator<Complex> transform, double t, double origin, double angle) {
        int count = (int) (Math.log(FARTHEST) / STEP);
        double[] re = new double[count];
        double[] im = new double[count];
        double scale = 0;
        for (int k = 0; k < count; k++) {
            Complex offset = new Complex(Math.cos(angle), Math.sin(angle)).multiply(Math.exp(k * STEP) / t);
            Complex value = transform.apply(offset.add(origin)).multiply(offset);
            re[k] = value.getReal();
            im[k] = value.getImaginary();
            scale = Math.max(scale, Double.isFinite(value.norm()) ? value.norm() : 0);
        }
        for (int order = 1; order <= ORDER; order++) {
            for (int k = 0; k < count - order; k++) {
                re[k] = (re[k + 1] - re[k]) / 2;
                im[k] = (im[k + 1] - im[k]) / 2;
            }
        }
        for (int k = count - ORDER - 1; k >= 0; k--) {
            if (!(Math.hypot(re[k], im[k]) <= THRESHOLD * scale)) {
                return Math.exp((k + ORDER) * STEP) / t;
            }
        }
        return 0;
    }
}
