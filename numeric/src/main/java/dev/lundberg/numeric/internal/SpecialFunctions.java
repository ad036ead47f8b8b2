package dev.lundberg.numeric.internal;

import dev.lundberg.core.internal.Workers;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apfloat.Apcomplex;
import org.apfloat.Apfloat;
import org.apfloat.ApfloatRuntimeException;

/**
 * Lets Apfloat's special functions act on balls. Apfloat proves no bounds, so the radius is an estimate: the distance
 * to a second value, computed with fewer digits at arguments that are moved by more than their radii.
 */
public final class SpecialFunctions {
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
        Function<Ball, Apfloat> part =
                value -> value.containsZero() ? Apcomplex.ZERO : new Apfloat(Rounding.decimal(value, digits), digits);
        return new Apcomplex(part.apply(x.real()), part.apply(x.imaginary()));
    }

    public static Ball ball(Apcomplex z, int precision) {
        Ball value = Rounding.ball(new BigDecimal(z.real().toString()), precision)
                .plus(Rounding.ball(new BigDecimal(z.imag().toString()), precision)
                        .timesI());
        // Apfloat lowers the precision of a result that has lost digits.
        return z.precision() < precision ? value.widen(value.scaleByTwo(4 - (long) (z.precision() * 3.32))) : value;
    }
}
