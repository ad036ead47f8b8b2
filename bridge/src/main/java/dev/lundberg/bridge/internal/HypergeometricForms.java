package dev.lundberg.bridge.internal;

import static dev.lundberg.numeric.internal.special.ConfluentHypergeometric.kummer;
import static dev.lundberg.numeric.internal.special.ConfluentHypergeometric.power;
import static dev.lundberg.numeric.internal.special.ConfluentHypergeometric.reciprocalGamma;
import static dev.lundberg.numeric.internal.special.ConfluentHypergeometric.tricomi;

import dev.lundberg.core.Rational;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.Elementary;
import dev.lundberg.numeric.internal.special.GammaFunction;
import dev.lundberg.symbolic.Builtin;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The special functions that are Γ, Kummer's M or Tricomi's U in another form (Abramowitz and Stegun 1964, 13.6). These
 * are the ones in tables of Laplace transforms, where Apfloat takes seconds or minutes at the large arguments that an
 * inversion needs. What is left out here goes to Apfloat.
 */
final class HypergeometricForms {
    private static final Rational HALF = Rational.of(1, 2);
    private static final Rational THREE_HALVES = Rational.of(3, 2);
    private static final int MAX_PARAMETER = 2000;

    /** Below 2 to this power, Si is too small beside the π/2 from which it is taken. */
    private static final int LOG2_LEAST_SINE = -30;

    /** Above this, Bernoulli's numbers cost more than Apfloat's methods do. */
    private static final int MAX_BITS = 4000;

    private HypergeometricForms() {}

    /** The value, for real parameters of moderate size and an argument that is clear of 0. */
    static Optional<Ball> apply(Builtin function, List<Ball> arguments, int precision) {
        Ball z = arguments.get(arguments.size() - 1).withPrecision(precision + 4);
        List<Ball> parameters = arguments.subList(0, arguments.size() - 1);
        if (z.containsZero()
                || precision > MAX_BITS
                || parameters.stream().anyMatch(p -> !p.isReal() || Math.abs(p.doubleValue()) > MAX_PARAMETER)) {
            return Optional.empty();
        }
        List<Rational> centres = parameters.stream().map(Ball::toRational).toList();
        Optional<Ball> value = at(function, centres, z);
        for (int i = 0; i < centres.size() && value.isPresent(); i++) {
            // A parameter such as 1/3 is known only within its ball; a second value shows what that costs.
            if (!parameters.get(i).isExact()) {
                List<Rational> moved = new ArrayList<>(centres);
                moved.set(
                        i,
                        centres.get(i)
                                .plus(Rational.of(2)
                                        .pow((int) Math.ceil(parameters.get(i).log2Radius()) + 1)));
                Ball first = value.get();
                value = at(function, moved, z).map(second -> first.widen(second.minus(first)));
            }
        }
        return value.map(ball -> ball.withPrecision(precision));
    }

    private static Optional<Ball> at(Builtin function, List<Rational> parameters, Ball z) {
        Rational a = parameters.isEmpty() ? Rational.ZERO : parameters.get(0);
        Rational b = parameters.isEmpty() ? Rational.ZERO : parameters.get(parameters.size() - 1);
        boolean inReach = z.doubleValue() > -GammaFunction.REACH;
        return Optional.ofNullable(
                switch (function) {
                    case GAMMA -> inReach ? GammaFunction.reciprocal(z).inverse() : null;
                    case LOG_GAMMA -> inReach ? GammaFunction.logarithm(z, 0) : null;
                    case POLYGAMMA ->
                        inReach && a.isInteger() && a.signum() >= 0
                                ? GammaFunction.logarithm(z, a.asInt().orElseThrow() + 1)
                                : null;
                    case UPPER_GAMMA -> power(z, a).times(expint(Rational.ONE.minus(a), z));
                    case EXPINT -> expint(a, z);
                    case EI -> ei(z);
                    case SI -> z.sign() != 0 && z.log2Modulus() > LOG2_LEAST_SINE ? si(z) : null;
                    case CI -> z.sign() != 0 ? ci(z) : null;
                    case ERF ->
                        z.times(2)
                                .times(kummer(HALF, THREE_HALVES, z.times(z).negate()))
                                .divide(rootOfPi(z));
                    case ERFC -> erfc(z);
                    case BESSEL_K -> besselK(a.abs(), z);
                    case BESSEL_I -> besselI(a, z);
                    case BESSEL_J -> besselJ(a, z);
                    case BESSEL_Y -> besselY(a, z);
                    case HYPERGEOMETRIC_1F1 -> isPole(b) ? null : kummer(a, b, z);
                    case HYPERGEOMETRIC_U -> tricomi(a, b, z);
                    default -> null;
                });
    }

    private static boolean isPole(Rational b) {
        return b.isInteger() && b.signum() <= 0;
    }

    private static Ball rootOfPi(Ball z) {
        return Elementary.sqrt(Elementary.pi(z.precision()));
    }

    private static Ball expint(Rational order, Ball z) {
        return Elementary.exp(z.negate())
                .times(tricomi(Rational.ONE, Rational.of(2).minus(order), z));
    }

    private static Ball si(Ball z) {
        if (z.sign() < 0) {
            return si(z.negate()).negate();
        }
        Ball x = z.withPrecision(z.precision() + (int) Math.max(0, -z.log2Modulus()));
        return Elementary.pi(x.precision()).minus(ofBothTurns(x, -1).timesI()).scaleByTwo(-1);
    }

    /** Ci(z) − log z is even. */
    private static Ball ci(Ball z) {
        return z.sign() > 0
                ? ofBothTurns(z, 1).negate().scaleByTwo(-1)
                : ci(z.negate())
                        .plus(Elementary.pi(z.precision())
                                .timesI()
                                .times(z.imaginary().sign() < 0 ? -1 : 1));
    }

    /** E_1(iz) ± E_1(−iz). */
    private static Ball ofBothTurns(Ball z, int sign) {
        return expint(Rational.ONE, z.timesI())
                .plus(expint(Rational.ONE, z.timesI().negate()).times(sign));
    }

    /** Ei(z) = −E_1(−z) ± πi, with the sign of the imaginary part of z; it is real on the real axis. */
    private static Ball ei(Ball z) {
        Ball value = expint(Rational.ONE, z.negate()).negate();
        int side = z.imaginary().sign();
        return side == 0
                ? value.real()
                : value.plus(Elementary.pi(z.precision()).timesI().times(side));
    }

    private static Ball erfc(Ball z) {
        Ball square = z.times(z);
        if (z.sign() < 0) {
            return Ball.of(2).minus(erfc(z.negate()));
        } else if (square.sign() < 0 && square.imaginary().containsZero()) {
            // On the imaginary axis the square lies on the cut of U.
            return Ball.ONE.minus(at(Builtin.ERF, List.of(), z).orElseThrow());
        }
        return z.times(Elementary.exp(square.negate()))
                .times(tricomi(Rational.ONE, THREE_HALVES, square))
                .divide(rootOfPi(z));
    }

    private static Ball besselK(Rational order, Ball z) {
        return rootOfPi(z)
                .times(power(z.times(2), order))
                .times(Elementary.exp(z.negate()))
                .times(tricomi(order.plus(HALF), order.plus(order).plus(Rational.ONE), z.times(2)));
    }

    /** Kummer's form has a pole at each negative multiple ν of ½. There I_ν = I_{−ν} − (2/π) sin(πν) K_ν. */
    private static Ball besselI(Rational order, Ball z) {
        if (!isPole(order.plus(order).plus(Rational.ONE))) {
            return bessel(order, z, z);
        }
        Ball mirrored = bessel(order.negate(), z, z);
        return order.isInteger()
                ? mirrored
                : mirrored.plus(besselK(order.negate(), z)
                        .times(order.floor().testBit(0) ? 2 : -2)
                        .divide(Elementary.pi(z.precision())));
    }

    private static @Nullable Ball besselJ(Rational order, Ball z) {
        if (!isPole(order.plus(order).plus(Rational.ONE))) {
            return bessel(order, z, z.timesI());
        } else if (order.isInteger()) {
            return bessel(order.negate(), z, z.timesI()).times(order.floor().testBit(0) ? -1 : 1);
        }
        if (z.sign() < 0) {
            // J_ν(z)/z^ν is even.
            return fromHankel(order, z.negate(), 1).times(power(z, order)).divide(power(z.negate(), order));
        }
        return z.sign() > 0 ? fromHankel(order, z, 1) : null;
    }

    /** Y_{−m−½} = (−1)^m J_{m+½}, and Y_ν(z e^{±πi}) = e^{∓πiν} Y_ν(z) ± 2i cos(πν) J_ν(z). */
    private static @Nullable Ball besselY(Rational order, Ball z) {
        if (isPole(order.plus(HALF))) {
            return bessel(order.negate(), z, z.timesI()).times(order.floor().testBit(0) ? 1 : -1);
        } else if (z.sign() >= 0) {
            return z.sign() > 0 ? fromHankel(order, z, -1) : null;
        }
        int side = z.imaginary().sign() < 0 ? -1 : 1;
        Ball angle = Elementary.pi(z.precision()).times(Ball.of(order, z.precision()));
        return Elementary.exp(angle.timesI().times(-side))
                .times(fromHankel(order, z.negate(), -1))
                .plus(Elementary.cos(angle)
                        .times(fromHankel(order, z.negate(), 1))
                        .timesI()
                        .times(2L * side));
    }

    /**
     * J for the sign 1 and Y for −1, on the right half plane. Hankel's functions J ± iY are ∓(2i/π) e^{∓iπν/2} K(∓iz)
     * (Abramowitz and Stegun 1964, 9.6.4).
     */
    private static Ball fromHankel(Rational order, Ball z, int sign) {
        Ball pi = Elementary.pi(z.precision());
        Ball turn = Elementary.exp(
                pi.times(Ball.of(order.times(HALF), z.precision())).timesI());
        Ball second = besselK(order.abs(), z.timesI()).times(turn);
        Ball first = z.isReal()
                ? second.conjugate()
                : besselK(order.abs(), z.timesI().negate()).divide(turn);
        Ball value =
                (sign > 0 ? second.minus(first).timesI() : second.plus(first).negate()).divide(pi);
        return z.isReal() ? value.real() : value;
    }

    /** I for w = z, and J for w = iz. */
    private static Ball bessel(Rational order, Ball z, Ball w) {
        Ball entire = Elementary.exp(w.negate())
                .times(kummer(order.plus(HALF), order.plus(order).plus(Rational.ONE), w.times(2)));
        return power(z.scaleByTwo(-1), order)
                .times(z.isReal() ? entire.real() : entire)
                .times(reciprocalGamma(order.plus(Rational.ONE), z.precision()));
    }
}
