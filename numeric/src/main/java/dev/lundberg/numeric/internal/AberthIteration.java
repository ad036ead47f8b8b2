package dev.lundberg.numeric.internal;

import java.util.Arrays;

/** Approximates all roots of a polynomial at once (Aberth 1973). It proves nothing: {@link InclusionDiscs} does. */
final class AberthIteration {
    private AberthIteration() {}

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
        int degree = points.length;
        boolean[] settled = new boolean[degree];
        double[] re = new double[degree];
        double[] im = new double[degree];
        for (int i = 0; i < degree; i++) {
            points[i] = points[i].midpoint().withPrecision(precision);
            re[i] = points[i].doubleValue();
            im[i] = points[i].imaginaryValue();
        }
        int open = degree;
        for (int sweep = 0; open > 0 && sweep < 100 + precision + 2 * degree; sweep++) {
            for (int i = 0; i < degree; i++) {
                if (settled[i]) {
                    continue;
                }
                Ball step = step(coefficients, points, re, im, i);
                points[i] = points[i].minus(step).midpoint();
                re[i] = points[i].doubleValue();
                im[i] = points[i].imaginaryValue();
                if (step.log2Modulus() < points[i].log2Modulus() - precision + 8) {
                    settled[i] = true;
                    open--;
                }
            }
        }
    }

    private static Ball step(Ball[] coefficients, Ball[] points, double[] re, double[] im, int i) {
        Ball value = coefficients[points.length];
        Ball slope = Ball.ZERO;
        for (int k = points.length - 1; k >= 0; k--) {
            slope = slope.times(points[i]).plus(value).midpoint();
            value = value.times(points[i]).plus(coefficients[k]);
        }
        if (value.accurateBits() < 1 || value.isZero()) {
            return Ball.ZERO;
        }
        // The pull of far points only steers, so doubles will do for it.
        double x = 0;
        double y = 0;
        Ball near = Ball.ZERO;
        for (int j = 0; j < points.length; j++) {
            double dx = re[i] - re[j];
            double dy = im[i] - im[j];
            double square = dx * dx + dy * dy;
            if (square > 1e-12 * (re[i] * re[i] + im[i] * im[i]) && square > 1e-280 && square < 1e280) {
                x += dx / square;
                y -= dy / square;
            } else if (j != i) {
                Ball gap = points[i].minus(points[j]).midpoint().withPrecision(64);
                near = gap.containsZero() ? near : near.plus(gap.inverse());
            }
        }
        Ball pull = Ball.complex(x, y, 64).plus(near).midpoint();
        Ball divisor = slope.minus(value.midpoint().times(pull)).midpoint();
        return divisor.isZero()
                ? points[i].scaleByTwo(-20)
                : value.midpoint().divide(divisor).midpoint();
    }
}
