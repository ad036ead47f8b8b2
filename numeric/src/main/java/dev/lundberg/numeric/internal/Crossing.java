package dev.lundberg.numeric.internal;

import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Digits;
import java.util.function.BiFunction;

/**
 * Finds where an increasing function f on [0, ∞) reaches 0, by the Illinois variant of regula falsi (Dowell and Jarratt
 * 1971) with bisection as a guard. The result is a bracket at whose ends the balls of f have opposite signs, so it is
 * as sure as those balls are.
 */
public final class Crossing {
    /** The steps allowed beyond two for each bit, which are for a crossing that lies far below the first guess. */
    private static final int MAX_STEPS = 600;

    private final BiFunction<Rational, Integer, Ball> function;
    private final int bits;
    private final int maxDigits;
    private int digits;

    private Crossing(BiFunction<Rational, Integer, Ball> function, int target, int firstDigits, int maxDigits) {
        this.function = function;
        this.bits = Digits.toBits(target);
        this.digits = firstDigits;
        this.maxDigits = maxDigits;
    }

    /**
     * The least x with f(x) ≥ 0, to so many digits or as many as the function's own error allows.
     *
     * @param function from x and the digits wanted of its terms to f(x)
     * @param scale a guess at the size of the answer
     * @param firstDigits the digits to ask for as long as they decide the sign
     * @param maxDigits the most digits that the function can give
     */
    public static Ball of(
            BiFunction<Rational, Integer, Ball> function, double scale, int digits, int firstDigits, int maxDigits) {
        return new Crossing(function, digits, Math.min(firstDigits, maxDigits), maxDigits).find(scale);
    }

    /** The crossing between a point where f is known to be negative and a later one where it is not. */
    public static Ball between(BiFunction<Rational, Integer, Ball> function, double from, double to, int digits) {
        Crossing search = new Crossing(function, digits, digits, digits);
        Ball low = Ball.of(from).withPrecision(search.bits + 40);
        Ball high = Ball.of(to).withPrecision(search.bits + 40);
        Ball atHigh = search.value(high);
        return atHigh.sign() == 0
                ? search.doubtful(high, high)
                : search.narrow(low, search.value(low).midpoint(), high, atHigh.midpoint());
    }

    private Ball find(double scale) {
        Ball low = Ball.ZERO.withPrecision(bits + 40);
        Ball atLow = value(low);
        if (atLow.sign() >= 0) {
            return atLow.isZero() || atLow.sign() > 0 ? low : doubtful(low, Ball.of(scale));
        }
        Ball high = Ball.of(scale).withPrecision(bits + 40);
        Ball atHigh = value(high);
        for (int step = 1; atHigh.sign() <= 0; step++) {
            // The factors below multiply to more than 1e500 in so many steps.
            if (step > 120) {
                throw new AccuracyException("the level is not reached below 1e500");
            }
            if (atHigh.sign() < 0) {
                low = high;
                atLow = atHigh;
            }
            high = high.scaleByTwo(1 + step / 4);
            atHigh = value(high);
        }
        return narrow(low, atLow.midpoint(), high, atHigh.midpoint());
    }

    /** Regula falsi with the Illinois rule, and a bisection whenever three steps fail to halve the bracket. */
    private Ball narrow(Ball from, Ball atFrom, Ball to, Ball atTo) {
        Ball[] end = {from, to};
        Ball[] height = {atFrom, atTo};
        int lastSide = -1;
        double earlier = Double.POSITIVE_INFINITY;
        for (int step = 0; step < MAX_STEPS + 2 * bits; step++) {
            Ball width = end[1].minus(end[0]).midpoint();
            if (width.log2Modulus() < end[1].log2Modulus() - bits) {
                return end[0].plus(end[1]).scaleByTwo(-1).widen(width.scaleByTwo(-1));
            }
            Ball share = height[0].divide(height[0].minus(height[1]).midpoint());
            if (step % 3 == 2) {
                share = width.log2Modulus() > earlier - 1 ? Ball.of(0.5) : share;
                earlier = width.log2Modulus();
            }
            Ball x = inside(end[0].plus(width.times(share)).midpoint(), end);
            Ball at = value(x);
            if (at.sign() == 0) {
                return doubtful(x, width);
            }
            int side = at.sign() > 0 ? 1 : 0;
            end[side] = x;
            height[side] = at.midpoint();
            if (side == lastSide) {
                height[1 - side] = height[1 - side].scaleByTwo(-1);
            }
            lastSide = side;
        }
        throw new AccuracyException("the search for the level did not converge");
    }

    /** Keeps a point a little away from the ends, so that the bracket closes from both sides. */
    private Ball inside(Ball x, Ball[] end) {
        Ball margin = x.scaleByTwo(-bits - 2);
        if (x.minus(end[0]).minus(margin).sign() <= 0) {
            return end[0].plus(margin).midpoint();
        }
        return end[1].minus(x).minus(margin).sign() <= 0 ? end[1].minus(margin).midpoint() : x;
    }

    /** For an x at which the sign of f is in doubt: the narrowest bracket about it whose ends have certain signs. */
    private Ball doubtful(Ball x, Ball reach) {
        Ball size = x.isZero() ? reach : x;
        for (int shift = bits; shift > 0; shift -= 2) {
            Ball gap = size.scaleByTwo(-shift);
            if (value(x.plus(gap)).sign() > 0
                    && (x.isZero() || value(x.minus(gap)).sign() < 0)) {
                return x.widen(gap);
            }
        }
        throw new AccuracyException("the function is too flat at the level to say where it crosses");
    }

    /**
     * f(x). A doubtful sign raises the digits for good, but only twice at one point, which may be the crossing itself.
     */
    private Ball value(Ball x) {
        Ball value = function.apply(x.toRational(), digits);
        for (int tries = 0; tries < 2 && value.sign() == 0 && !value.isZero() && digits < maxDigits; tries++) {
            digits = Math.min(maxDigits, digits + Math.max(12, digits / 4));
            value = function.apply(x.toRational(), digits);
        }
        return value.withPrecision(bits + 40);
    }
}
