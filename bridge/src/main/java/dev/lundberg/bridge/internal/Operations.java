package dev.lundberg.bridge.internal;

import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.PrecisionLoss;
import dev.lundberg.numeric.internal.RegisterAlgebra;
import dev.lundberg.numeric.internal.Registers;
import dev.lundberg.symbolic.Builtin;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.special.Erf;
import org.hipparchus.special.Gamma;

/** The operations of generated code that are not plain arithmetic. Their arguments are as in {@link Registers}. */
final class Operations {
    private static final int W = Registers.WIDTH;
    static final List<Builtin> FUNCTIONS = List.of(Builtin.values());
    /** Enough for a function in balls to fill a double, after losing some bits on the way. */
    private static final int SLOW_BITS = 80;

    private Operations() {}

    /** Any function of the consecutive registers from x on: from a library if real and common, else through balls. */
    static void call(double[] w, int to, int x, int index) {
        Builtin function = FUNCTIONS.get(index);
        if (w[x + 1] == 0 && real(w, to, w[x], w[x + 2], function)) {
            return;
        }
        try {
            List<Ball> arguments = new ArrayList<>();
            for (int at = x; at < x + W * function.arity(); at += W) {
                arguments.add(Ball.complex(w[at], w[at + 1], SLOW_BITS).widen(Ball.of(w[at + 2])));
            }
            store(w, to, BallFunctions.apply(function, arguments, SLOW_BITS));
        } catch (PrecisionLoss e) {
            Registers.set(w, to, 0, 0, Double.NaN);
        }
    }

    static void store(double[] w, int to, Ball value) {
        double re = value.doubleValue();
        double im = value.imaginary().containsZero() ? 0 : value.imaginaryValue();
        boolean finite = Double.isFinite(re) && Double.isFinite(im);
        Ball miss = finite ? value.minus(Ball.complex(re, im, 128)) : Ball.ONE;
        Registers.set(
                w,
                to,
                re,
                im,
                !finite ? Double.NaN : miss.isZero() ? 0 : Math.pow(2, miss.log2Upper()) * 1.001 + Double.MIN_VALUE);
    }

    /**
     * Puts a library's value in a register, and says whether its error bound holds. The bound is the slope times the
     * argument's error, plus an allowance of roundings for the library. It holds away from poles and branch points, for
     * an error so small that the slope does not change over it, and where the library neither overflows nor loses its
     * relative accuracy. For erfc this is measured to be 100 times faster than balls.
     */
    private static boolean real(double[] w, int to, double x, double error, Builtin function) {
        // The slope of erf, 2/√π e^{−x²}, rounded up.
        double bell = 1.13 * Math.exp(-x * x);
        return switch (function) {
            case TAN ->
                put(w, to, Math.tan(x), error / (Math.cos(x) * Math.cos(x)), 2, error < 1e-4 * Math.abs(Math.cos(x)));
            case ATAN -> put(w, to, Math.atan(x), error / (1 + x * x), 2, error < 1e-4 * (1 + Math.abs(x)));
            case ASIN -> put(w, to, Math.asin(x), error / Math.sqrt(1 - x * x), 2, Math.abs(x) < 0.999 && error < 1e-8);
            case ACOS -> put(w, to, Math.acos(x), error / Math.sqrt(1 - x * x), 2, Math.abs(x) < 0.999 && error < 1e-8);
            case SINH -> put(w, to, Math.sinh(x), error * Math.cosh(x), 5, error < 1e-4);
            case COSH -> put(w, to, Math.cosh(x), error * Math.cosh(x), 5, error < 1e-4);
            case TANH -> put(w, to, Math.tanh(x), error / Math.cosh(x), 5, error < 1e-4);
            case GAMMA ->
                x > 0
                        && x < 140
                        && put(
                                w,
                                to,
                                Gamma.gamma(x),
                                error * Gamma.gamma(x) * (1 / x + Math.log1p(x)),
                                40 + 8 * x,
                                error < 1e-6 * x);
            case ERF ->
                Math.abs(x) < 5 && Math.abs(x) > 1e-3 && put(w, to, Erf.erf(x), error * bell, 200, error < 1e-6);
            case ERFC -> Math.abs(x) < 20 && put(w, to, Erf.erfc(x), error * bell, 400 + 8 * x * x, error < 1e-6);
            default -> false;
        };
    }

    private static boolean put(double[] w, int to, double value, double carried, double roundings, boolean valid) {
        Registers.set(w, to, value, 0, 1.01 * carried + roundings * Registers.ROUNDING * Math.abs(value));
        return valid;
    }

    /**
     * Finds the roots as {@link RegisterAlgebra#roots} does, and adds those at 0. Their errors become NaN unless those
     * from index {@code cut} on are certainly left of those before it, and the wanted ones are on their side of the
     * axis.
     *
     * @param side 1 if the roots before the cut are wanted, −1 for those after it, 0 for all
     */
    static void roots(double[] w, int to, int degree, int zeros, int cut, int side) {
        if (degree > 0) {
            RegisterAlgebra.roots(w, to, degree);
        }
        int count = degree + zeros;
        for (int i = degree; i < count; i++) {
            int at = to + W * i;
            for (; at > to && w[at - W] < 0; at -= W) {
                Registers.copy(w, at, at - W);
            }
            Registers.set(w, at, 0, 0, 0);
        }
        int before = to + W * (cut - 1);
        int after = to + W * cut;
        boolean apart = cut == 0 || cut == count || w[before] - w[before + 2] > w[after] + w[after + 2];
        boolean placed = side == 0 || (side > 0 ? w[before] >= w[before + 2] : w[after] <= -w[after + 2]);
        for (int i = 0; i < count && !(apart && placed); i++) {
            w[to + W * i + 2] = Double.NaN;
        }
    }
}
