package dev.lundberg.numeric.internal;

import dev.lundberg.core.internal.Digits;
import dev.lundberg.core.internal.Workers;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apfloat.Apcomplex;
import org.apfloat.Apfloat;
import org.apfloat.ApfloatMath;
import org.apfloat.ApfloatRuntimeException;

/**
 * Lets Apfloat's special functions act on balls. Apfloat proves no bounds, so the radius is an estimate: the distance
 * to a second value, computed with fewer digits at arguments that are moved by more than their radii.
 */
public final class SpecialFunctions {
    /** An exponent from which on a number is scaled on its way through a BigDecimal. */
    private static final int FAR = 10_000;

    private SpecialFunctions() {}

    /**
     * The function's value. Each inexact argument is moved in turn; if there is none, the last is only given fewer
     * digits.
     */
    public static Ball apply(Function<List<Apcomplex>, Apcomplex> function, List<Ball> arguments, int precision) {
        int digits = (int) (precision * Math.log10(2)) + 12;
        try {
            Ball value = ball(call(function, arguments, digits), precision + 20);
            Ball spread = value.scaleByTwo(-precision);
            boolean moved = false;
            for (int i = 0; i < arguments.size(); i++) {
                if (!arguments.get(i).isExact() || (!moved && i == arguments.size() - 1)) {
                    List<Ball> others = new ArrayList<>(arguments);
                    others.set(
                            i,
                            others.get(i)
                                    .withPrecision(precision + 40)
                                    .midpoint()
                                    .plus(step(others.get(i))));
                    Apcomplex second = call(function, others, digits - 4);
                    spread = spread.widen(
                            ball(second, precision + 20).minus(value).times(2));
                    moved = true;
                }
            }
            return value.widen(spread).withPrecision(precision);
        } catch (ArithmeticException | ApfloatRuntimeException e) {
            throw new PrecisionLoss("a special function that has no value there (" + e.getMessage() + ")");
        }
    }

    private static Apcomplex call(Function<List<Apcomplex>, Apcomplex> function, List<Ball> arguments, int digits) {
        List<Apcomplex> numbers = arguments.stream().map(x -> number(x, digits)).toList();
        return Workers.detached(() -> function.apply(numbers));
    }

    private static Ball step(Ball x) {
        return x.isExact() ? Ball.ZERO : Ball.ONE.scaleByTwo((long) Math.ceil(x.log2Radius()) + 1);
    }

    public static Apcomplex number(Ball x, int digits) {
        return new Apcomplex(part(x.real(), digits), part(x.imaginary(), digits));
    }

    /** The exponents of a ball and of an Apfloat are longs, and that of a BigDecimal is an int, so they go apart. */
    private static Apfloat part(Ball x, int digits) {
        if (x.containsZero()) {
            return Apcomplex.ZERO;
        }
        long scale = Math.abs(x.log2Modulus()) < FAR ? 0 : (long) (x.log2Modulus() * Math.log10(2));
        Ball near = scale == 0 ? x : x.midpoint().times(powerOfTen(-scale, Digits.toBits(digits)));
        return ApfloatMath.scale(new Apfloat(Rounding.decimal(near, digits), digits), scale);
    }

    public static Ball ball(Apcomplex z, int precision) {
        Ball value = part(z.real(), precision).plus(part(z.imag(), precision).timesI());
        // Apfloat lowers the precision of a result that has lost digits.
        return z.precision() < precision ? value.widen(value.scaleByTwo(4 - (long) (z.precision() * 3.32))) : value;
    }

    private static Ball part(Apfloat x, int precision) {
        long scale = x.signum() == 0 || Math.abs(x.scale()) < FAR ? 0 : x.scale();
        Ball near = Rounding.ball(new BigDecimal(ApfloatMath.scale(x, -scale).toString()), precision);
        return scale == 0 ? near : near.times(powerOfTen(scale, precision)).withPrecision(precision);
    }

    /** Each of up to 63 squarings costs a bit. */
    private static Ball powerOfTen(long exponent, int precision) {
        return Ball.of(10).withPrecision(precision + 80).pow(exponent);
    }
}
