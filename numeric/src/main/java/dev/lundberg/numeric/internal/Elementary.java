package dev.lundberg.numeric.internal;

import dev.lundberg.core.internal.Memo;

/**
 * The elementary functions of a ball, on their principal branches. A ball that meets a cut counts as just above it.
 *
 * <p>The exponential is its Taylor series after halving the argument; the logarithm and the square root are Newton's
 * iteration from a double. Each result is then widened by a bound on the remainder, or on the residual, so it holds the
 * true value.
 */
public final class Elementary {
    private static final Memo<Integer, Ball> PI =
            Memo.of(16, bits -> log(Ball.of(-1).withPrecision(bits)).imaginary());

    private Elementary() {}

    public static Ball pi(int precision) {
        return PI.apply(precision);
    }

    public static Ball exp(Ball z) {
        if (z.isZero()) {
            return Ball.ONE.withPrecision(z.precision());
        }
        // The result's binary exponent must fit a ball. Far to the left a bound will do; far to the right, nothing
        // does.
        if (z.real().plus(Ball.of(1L << 50)).sign() < 0) {
            return Ball.within(-0x1p50).withPrecision(z.precision());
        }
        if (z.real().log2Upper() > 52 || z.log2Radius() > 3) {
            throw new PrecisionLoss("an exponent is past the limit of 2^52, or is hardly known");
        }
        // Halve until the series is short, then square back: each squaring costs one bit.
        int small = (int) Math.sqrt(z.precision()) + 1;
        int halvings = (int) Math.max(0, Math.ceil(z.log2Upper()) + small);
        int bits = z.precision() + halvings + 20;
        Ball reduced = z.withPrecision(bits).scaleByTwo(-halvings);
        Ball term = reduced;
        Ball sum = Ball.ONE.plus(term);
        for (int k = 2; term.log2Upper() > -bits; k++) {
            term = term.times(reduced).divide(k);
            sum = sum.plus(term);
        }
        Ball result = sum.widen(term);
        for (int k = 0; k < halvings; k++) {
            result = result.times(result);
        }
        return result.withPrecision(z.precision());
    }

    public static Ball log(Ball z) {
        if (z.containsZero()) {
            throw new PrecisionLoss("the logarithm of a number that may be zero");
        }
        if (z.minus(Ball.ONE).isZero()) {
            return Ball.ZERO.withPrecision(z.precision());
        }
        int bits = z.precision() + 70;
        Ball y = Ball.complex(z.log2Modulus() * Math.log(2), argument(z), bits);
        // Each step doubles the bits, so the limit is met only if the radius of z prevents convergence.
        for (int step = 0; step < 60; step++) {
            Ball w = z.times(exp(y.negate())).minus(Ball.ONE);
            // log(1 + w) is within |w|^2 of w for |w| <= 1/2.
            if (w.log2Upper() < -1 && (w.containsZero() || 2 * w.log2Upper() < -bits)) {
                return y.plus(w).widen(w.times(w)).withPrecision(z.precision());
            }
            y = y.plus(w).midpoint();
        }
        throw new PrecisionLoss("the logarithm of a number that is hardly known");
    }

    private static double argument(Ball z) {
        Ball unit = z.scaleByTwo(-(long) z.log2Modulus());
        return Math.atan2(z.imaginary().containsZero() ? 0 : unit.imaginaryValue(), unit.doubleValue());
    }

    public static Ball sqrt(Ball z) {
        if (z.containsZero()) {
            return Ball.within(z.log2Upper() / 2).withPrecision(z.precision());
        }
        if (z.isReal() && z.sign() < 0) {
            return sqrt(z.negate()).timesI();
        }
        double log2 = z.log2Modulus() / 2;
        double size = Math.pow(2, log2 - Math.floor(log2));
        double angle = argument(z) / 2;
        Ball y = Ball.complex(size * Math.cos(angle), size * Math.sin(angle), z.precision() + 10)
                .scaleByTwo((long) Math.floor(log2));
        for (int good = 12; good < 2 * z.precision(); good *= 2) {
            y = y.plus(z.midpoint().divide(y)).scaleByTwo(-1).midpoint();
        }
        // The root nearest to y is within |z - y^2| / |y| of it.
        return y.widen(z.minus(y.times(y)).divide(y)).withPrecision(z.precision());
    }

    public static Ball pow(Ball base, Ball exponent) {
        if (base.isZero() && exponent.sign() > 0) {
            return base;
        }
        return exp(log(base.withPrecision(Math.max(base.precision(), exponent.precision())))
                .times(exponent));
    }

    public static Ball cos(Ball z) {
        Ball turn = exp(z.timesI());
        return z.isReal() && z.isExact()
                ? turn.real()
                : realIf(z, turn.plus(turn.inverse()).scaleByTwo(-1));
    }

    public static Ball sin(Ball z) {
        Ball turn = exp(z.timesI());
        return z.isReal() && z.isExact()
                ? turn.imaginary()
                : realIf(z, turn.inverse().minus(turn).timesI().scaleByTwo(-1));
    }

    public static Ball abs(Ball z) {
        if (z.isReal()) {
            return z.re.signum() < 0 ? z.negate() : z;
        }
        return sqrt(z.times(z.conjugate()).real());
    }

    private static Ball realIf(Ball argument, Ball value) {
        return argument.isReal() ? value.real() : value;
    }
}
