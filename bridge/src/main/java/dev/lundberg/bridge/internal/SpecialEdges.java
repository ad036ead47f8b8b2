package dev.lundberg.bridge.internal;

import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.Elementary;
import dev.lundberg.numeric.internal.PrecisionLoss;
import dev.lundberg.symbolic.Builtin;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The special functions where no series serves: at the argument 0, at a pole in a parameter, and past the range of a
 * ball (Abramowitz and Stegun 1964, 5.1.23, 9.1.7 to 9.1.9, 9.6.7 to 9.6.9, 13.5.6 to 13.5.12 and 23.2.13).
 */
final class SpecialEdges {
    /** e to the power of 2 to this power is past the range of a ball. */
    private static final int LOG2_LARGEST_EXPONENT = 53;

    private SpecialEdges() {}

    /**
     * The value, if the arguments are at such an edge.
     *
     * @throws PrecisionLoss where it is infinite, so that the formula around it may still have a limit
     */
    static Optional<Ball> apply(Builtin function, List<Ball> arguments, int precision) {
        Ball a = arguments.get(0);
        Ball z = arguments.get(arguments.size() - 1);
        if (function == Builtin.HYPERGEOMETRIC_1F1 || function == Builtin.HYPERGEOMETRIC_2F1) {
            List<Ball> above = arguments.subList(0, arguments.size() - 2);
            Ball below = arguments.get(arguments.size() - 2);
            if (isPole(below)
                    && above.stream().noneMatch(p -> isPole(p) && p.minus(below).sign() >= 0)) {
                throw new UnsupportedQuestionException(
                        function.text() + " has no value where its lower parameter is " + below.toRational());
            } else if (z.isZero() || above.stream().anyMatch(Ball::isZero)) {
                return Optional.of(Ball.ONE.withPrecision(precision));
            }
        }
        if ((function == Builtin.GAMMA || function == Builtin.LOG_GAMMA || function == Builtin.POLYGAMMA)
                && isPole(z)) {
            throw new PrecisionLoss("a pole of " + function.text());
        }
        boolean grows = function == Builtin.BESSEL_I
                || (z.sign() > 0 && (function == Builtin.EI || (function == Builtin.HYPERGEOMETRIC_1F1 && !isPole(a))));
        if (grows && z.sign() != 0 && z.real().log2Modulus() > LOG2_LARGEST_EXPONENT) {
            throw new PrecisionLoss("an exponent is too large");
        }
        Ball value = function == Builtin.ZETA
                ? zeta(z, precision)
                : z.isZero() && arguments.stream().allMatch(Ball::isReal)
                        ? atZero(function, arguments, precision)
                        : null;
        return Optional.ofNullable(value).map(ball -> ball.withPrecision(precision));
    }

    private static @Nullable Ball zeta(Ball s, int precision) {
        if (s.isZero()) {
            return Ball.of(-0.5);
        } else if (2 * s.log2Upper() < -precision) {
            Ball slope = Elementary.log(Elementary.pi(precision).times(2));
            return Ball.ONE
                    .plus(s.times(slope))
                    .scaleByTwo(-1)
                    .negate()
                    .widen(s.times(s).times(2));
        }
        return s.minus(Ball.of(precision + 4L)).sign() > 0
                ? Ball.ONE.withPrecision(precision).widen(Ball.within(-precision - 2.0))
                : null;
    }

    private static @Nullable Ball atZero(Builtin function, List<Ball> arguments, int precision) {
        Ball a = arguments.get(0).withPrecision(precision);
        return switch (function) {
            case ERF, SI, LAMBERT_W -> Ball.ZERO;
            case ERFC -> Ball.ONE;
            case UPPER_GAMMA -> finiteIf(a.sign() > 0).times(gamma(a, precision));
            case EXPINT -> finiteIf(a.minus(Ball.ONE).sign() > 0).divide(a.minus(Ball.ONE));
            case BESSEL_I, BESSEL_J ->
                a.isZero() ? Ball.ONE : finiteIf(a.sign() > 0 || isPole(a)).times(0);
            case BESSEL_Y -> finiteIf(isPole(a.plus(Ball.of(0.5)))).times(0);
            case HYPERGEOMETRIC_U -> tricomi(a, arguments.get(1), precision);
            case BESSEL_K, EI, CI -> finiteIf(false);
            default -> null;
        };
    }

    /** U(−m, b, 0) = (−1)^m (b)_m, and else U(a, b, 0) = Γ(1 − b) / Γ(a − b + 1) for b &lt; 1. */
    private static Ball tricomi(Ball a, Ball b, int precision) {
        if (isPole(a)) {
            return BinomialCoefficient.of(b.negate(), a.negate(), precision).times(gamma(Ball.ONE.minus(a), precision));
        }
        Ball top = Ball.ONE.withPrecision(precision).minus(b);
        Ball finite = finiteIf(top.sign() > 0);
        return isPole(a.plus(top))
                ? Ball.ZERO
                : finite.times(gamma(top, precision)).divide(gamma(a.plus(top), precision));
    }

    private static Ball gamma(Ball z, int precision) {
        return BallFunctions.apply(Builtin.GAMMA, List.of(z), precision);
    }

    private static Ball finiteIf(boolean finite) {
        if (!finite) {
            throw new PrecisionLoss("a special function that is infinite at 0");
        }
        return Ball.ONE;
    }

    /** Whether the ball is exactly one of 0, −1, −2, …. */
    private static boolean isPole(Ball p) {
        if (p.isZero() || !p.isExact() || !p.isReal() || p.sign() > 0 || p.log2Modulus() < -1) {
            return p.isZero();
        }
        return p.toRational().isInteger();
    }

    /** A library gives 0 for what is below its range, which a ball must still hold. */
    static Ball withUnderflow(Builtin function, List<Ball> arguments, Ball value) {
        boolean far = arguments.stream().anyMatch(each -> each.log2Modulus() > LOG2_LARGEST_EXPONENT);
        return value.isZero() && far && function != Builtin.ZETA
                ? Ball.within(-0x1p50).withPrecision(value.precision())
                : value;
    }
}
