package dev.lundberg.numeric.internal;

import java.util.Arrays;
import org.hipparchus.complex.Complex;

/**
 * {@link AberthIteration} in any precision, for a polynomial whose coefficients are balls from the constant term up.
 * The points are exact numbers, which {@link InclusionDiscs} turns into discs.
 */
final class BallRoots {
    private static final int W = Registers.WIDTH;

    /** The repulsion only steers a point and does not decide where it settles, so this many bits are enough for it. */
    private static final int STEERING_BITS = 64;

    private BallRoots() {}

    /** Starting points on the circles that the Newton polygon gives (Bini 1996). The constant term must not be 0. */
    static Ball[] start(Ball[] coefficients) {
        int degree = coefficients.length - 1;
        double[] heights =
                Arrays.stream(coefficients).mapToDouble(Ball::log2Modulus).toArray();
        Ball[] points = new Ball[degree];
        for (int from = 0; from < degree; ) {
            int to = degree;
            for (int k = degree - 1; k > from; k--) {
                if ((heights[k] - heights[from]) / (k - from) > (heights[to] - heights[from]) / (to - from)) {
                    to = k;
                }
            }
            double log2 = (heights[from] - heights[to]) / (to - from);
            double size = Math.pow(2, log2 - Math.floor(log2));
            for (int k = from; k < to; k++) {
                // The offset keeps the points off any line of symmetry, which they could not leave.
                double angle = 2 * Math.PI * ((k - from) / (double) (to - from) + from / (double) degree) + 0.7;
                points[k] = Ball.complex(size * Math.cos(angle), size * Math.sin(angle), 64)
                        .scaleByTwo((long) Math.floor(log2));
            }
            from = to;
        }
        return points;
    }

    /** Moves the points until the polynomial vanishes at each, as far as the precision can tell. */
    static void improve(Ball[] coefficients, Ball[] points, int precision) {
        double[] rounded = new double[W * points.length];
        for (int i = 0; i < points.length; i++) {
            points[i] = points[i].midpoint().withPrecision(precision);
            Registers.set(
                    rounded, W * i, points[i].doubleValue(), points[i].imaginaryValue(), AberthIteration.UNSETTLED);
        }
        AberthIteration.Step move = (w, first, degree, at, re, im) -> {
            int i = at / W;
            boolean apart = true;
            for (int other = 0; other < w.length; other += W) {
                apart &= other == at || isApartInDoubles(w, at, other);
            }
            Ball repulsion = apart ? Ball.complex(re, im, STEERING_BITS) : repulsionInCluster(points, w, i);
            Ball step = step(coefficients, points[i], repulsion.midpoint());
            points[i] = points[i].minus(step).midpoint();
            w[at] = points[i].doubleValue();
            w[at + 1] = points[i].imaginaryValue();
            return step.log2Modulus() < points[i].log2Modulus() - precision + 8 ? 0 : AberthIteration.UNSETTLED;
        };
        // Points close in on a cluster of roots only linearly, so the sweeps allowed grow with the precision.
        AberthIteration.run(move, rounded, 0, points.length, 100 + precision + 2 * points.length);
    }

    /** Whether doubles hold ten digits of the distance of two points, and its square without overflow or underflow. */
    private static boolean isApartInDoubles(double[] w, int at, int other) {
        double dx = w[at] - w[other];
        double dy = w[at + 1] - w[other + 1];
        double square = dx * dx + dy * dy;
        return square > 1e-12 * (w[at] * w[at] + w[at + 1] * w[at + 1]) && square > 1e-280 && square < 1e280;
    }

    /** The repulsion with balls for the terms that doubles do not hold. Balls for all would take twice as long. */
    private static Ball repulsionInCluster(Ball[] points, double[] w, int i) {
        Complex far = Complex.ZERO;
        Ball near = Ball.ZERO;
        for (int j = 0; j < points.length; j++) {
            if (isApartInDoubles(w, W * i, W * j)) {
                far = far.add(new Complex(w[W * i] - w[W * j], w[W * i + 1] - w[W * j + 1]).reciprocal());
            } else if (j != i) {
                Ball gap = points[i].minus(points[j]).midpoint().withPrecision(STEERING_BITS);
                near = gap.containsZero() ? near : near.plus(gap.inverse());
            }
        }
        return Ball.complex(far.getReal(), far.getImaginary(), STEERING_BITS).plus(near);
    }

    private static Ball step(Ball[] coefficients, Ball z, Ball repulsion) {
        Ball value = coefficients[coefficients.length - 1];
        Ball slope = Ball.ZERO;
        for (int k = coefficients.length - 2; k >= 0; k--) {
            slope = slope.times(z).plus(value).midpoint();
            value = value.times(z).plus(coefficients[k]);
        }
        if (value.accurateBits() < 1 || value.isZero()) {
            return Ball.ZERO;
        }
        Ball divisor = slope.minus(value.midpoint().times(repulsion)).midpoint();
        // Where the step is undefined, any small move leaves that point.
        return divisor.isZero()
                ? z.scaleByTwo(-20)
                : value.midpoint().divide(divisor).midpoint();
    }
}
