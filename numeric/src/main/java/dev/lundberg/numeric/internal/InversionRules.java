package dev.lundberg.numeric.internal;

import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;

/**
 * The rules of numerical Laplace inversion, in ball arithmetic. On the line Re s = a, the trapezoid rule gives
 *
 * <pre>f(t) ≈ (e^{at}/t) (F(a)/2 + Σ_{k≥1} (−1)^k Re F(a + kπi/t)),</pre>
 *
 * whose error is the alias Σ_{j≥1} e^{−2jat} f((2j + 1)t). The alternating series is summed by Euler's binomial means
 * (Abate and Whitt 1995). Talbot's rule bends the line to s(θ) = rθ(cot θ + i), with r = 2M/(5t) for M points (Abate
 * and Valkó 2004).
 *
 * <p>A result's radius is an estimate: it holds the rounding, the errors of F, and twice the distance between two
 * orders of the rule.
 */
public final class InversionRules {
    /** The bits of a transform that is computed in doubles. */
    public static final int DOUBLE_BITS = 52;

    /** Ends a series that converges too slowly, as it does at a jump. What is left counts as error. */
    private static final int MAX_TERMS = 200_000;
    /** Enough for a value that is smaller than the function's others by more than the range of a double. */
    private static final int MAX_EXTRA_BITS = 1400;

    private static final double LOG_2 = Math.log(2);

    private final BiFunction<Ball, Integer, Ball> transform;
    private final int maxBits;

    /** The transform takes s and the bits wanted, of which it can give at most {@code maxBits}. */
    public InversionRules(BiFunction<Ball, Integer, Ball> transform, int maxBits) {
        this.transform = transform;
        this.maxBits = maxBits;
    }

    /**
     * The trapezoid rule on a vertical line right of {@code abscissa}, with at least so many terms before Euler's
     * summation.
     */
    public Ball bromwich(Rational t, double abscissa, int terms, int bits) {
        // Damping the alias by w bits magnifies the rounding by w/2 bits, or by w/4 with interleaved points. So a
        // transform of limited accuracy allows an order of at most 2/3, or 4/5, of its bits.
        int most = maxBits == Integer.MAX_VALUE
                ? bits + MAX_EXTRA_BITS + (int) (1.5 * abscissa * t.doubleValue())
                : isInterleaved() ? 4 * maxBits / 5 : 2 * maxBits / 3;
        return rising(bits, most, work -> euler(t, abscissa, terms, work));
    }

    /** The fixed Talbot contour, wide enough to hold singularities as high as so many terms of the line would reach. */
    public Ball talbot(Rational t, double abscissa, int terms, int bits) {
        int most = maxBits == Integer.MAX_VALUE
                ? bits + MAX_EXTRA_BITS + (int) (1.5 * abscissa * t.doubleValue())
                : 3 * maxBits / 4;
        return rising(
                bits, most, work -> talbot(t, abscissa, work / 2 + 1 + (maxBits == Integer.MAX_VALUE ? 6 * terms : 0)));
    }

    /**
     * Raises the order until two agree. A rule's order is the bits that it gets right of the function's overall size.
     */
    private static Ball rising(int bits, int most, IntFunction<Ball> rule) {
        int work = Math.min(bits + 9, most);
        double earlier = Double.POSITIVE_INFINITY;
        while (true) {
            Ball fine = rule.apply(work);
            Ball value = fine.widen(
                    fine.midpoint().minus(rule.apply(work - 4).midpoint()).times(2));
            // A ball about 0 that is below the least double stands for 0.
            if (value.accurateBits() >= bits || (value.containsZero() && value.log2Upper() < -1100)) {
                return value;
            }
            // More bits help only while the error is rounding or aliasing; at a jump it is neither.
            if (work >= most || value.log2Radius() > earlier - 2) {
                throw new AccuracyException(String.format(
                        Locale.ROOT,
                        "the inverse transform is %.3g with an error of %.1e, short of the digits asked"
                                + " for; it may have a jump or a kink near this time",
                        value.doubleValue(),
                        value.radius()));
            }
            earlier = value.log2Radius();
            work = Math.min(most, work + (value.accurateBits() > 3 ? bits - (int) value.accurateBits() + 6 : work));
        }
    }

    /**
     * Whether the points are half as far apart. That allows a line half as far out, which magnifies the rounding of F
     * far less (Abate, Choudhury and Whitt 1999). It is worth twice the points only in doubles, which are cheap and
     * short.
     */
    private boolean isInterleaved() {
        return maxBits <= DOUBLE_BITS;
    }

    private Ball euler(Rational t, double abscissa, int least, int work) {
        int wanted = Math.min(maxBits, 3 * work / 2 + 6);
        int precision = 3 * work / 2 + 80;
        Ball time = Ball.of(t, precision);
        int density = isInterleaved() ? 2 : 1;
        Ball line =
                Ball.of(abscissa + work * LOG_2 / 2 / density / t.doubleValue()).withPrecision(precision);
        Ball spacing = Elementary.pi(precision).divide(time).timesI();
        int averaged = work / 3 + 4 * density;
        List<Ball> sums = new ArrayList<>(
                List.of(transform.apply(line, wanted).real().scaleByTwo(-1).withPrecision(precision)));
        double greatest = sums.get(0).log2Upper();
        Ball before = null;
        for (int direct = Math.max(least, work / 2 + 2); ; direct += Math.max(4, direct / 3)) {
            for (int k = sums.size(); k <= direct + averaged; k++) {
                Ball term = transform.apply(line.plus(spacing.times(k)), wanted).real();
                if (density == 2) {
                    term = term.plus(transform
                            .apply(line.plus(spacing.times(2 * k - 1).scaleByTwo(-1)), wanted)
                            .imaginary());
                }
                greatest = Math.max(greatest, term.log2Upper());
                sums.add(sums.get(k - 1).plus(k % 2 == 0 ? term : term.negate()));
            }
            Ball mean = binomialMean(sums.subList(direct, direct + averaged + 1));
            Ball change = before == null ? mean : mean.midpoint().minus(before.midpoint());
            double enough = Math.max(Math.max(greatest - 1.5 * work, mean.log2Modulus() - work), mean.log2Radius());
            if (before != null
                    && (change.log2Upper() <= enough || direct > Math.min(MAX_TERMS, 12L * (least + work)))) {
                return mean.widen(change.times(2))
                        .times(Elementary.exp(line.times(time)))
                        .divide(time.times(density));
            }
            before = mean;
        }
    }

    private static Ball binomialMean(List<Ball> sums) {
        int order = sums.size() - 1;
        Ball total = Ball.ZERO;
        BigInteger weight = BigInteger.ONE;
        for (int k = 0; k <= order; k++) {
            total = total.plus(sums.get(k).times(Ball.of(Rational.of(weight, BigInteger.ONE), order + 8)));
            weight = weight.multiply(BigInteger.valueOf(order - k)).divide(BigInteger.valueOf(k + 1L));
        }
        return total.scaleByTwo(-order);
    }

    private Ball talbot(Rational t, double abscissa, int points) {
        int precision = 3 * points + 80;
        int wanted = Math.min(maxBits, 3 * points + 10);
        Ball time = Ball.of(t, precision);
        Ball radius = Ball.of(Rational.of(2L * points, 5), precision).divide(time);
        UnaryOperator<Ball> term = s -> transform.apply(s, wanted).times(Elementary.exp(s.times(time)));
        Ball sum = term.apply(radius.plus(Ball.of(abscissa))).real().scaleByTwo(-1);
        for (int k = 1; k < points; k++) {
            Ball angle = Elementary.pi(precision).times(k).divide(points);
            Ball cotangent = Elementary.cos(angle).divide(Elementary.sin(angle));
            Ball s = radius.times(angle).times(cotangent.plus(Ball.I)).plus(Ball.of(abscissa));
            Ball turn = angle.plus(angle.times(cotangent).minus(Ball.ONE).times(cotangent));
            sum = sum.plus(term.apply(s).times(Ball.ONE.plus(turn.timesI())).real());
        }
        return sum.times(radius).divide(points);
    }

    /**
     * f(0+), the limit of s F(s) as s grows. It is taken at s = 2^40, 2^80, …, until two values agree or they fall
     * towards 0. In doubles s ends at 2^320, whose cube is still finite.
     */
    public Ball initialValue(int bits) {
        Ball before = null;
        Ball first = null;
        for (int log2 = 40; log2 <= (maxBits == Integer.MAX_VALUE ? 640 + 16 * bits : 320); log2 *= 2) {
            Ball s = Ball.ONE.scaleByTwo(log2).withPrecision(bits + 80);
            Ball value = transform.apply(s, Math.min(maxBits, bits + 8)).real().times(s);
            if (before != null && value.widen(value.minus(before)).accurateBits() >= bits) {
                return value.widen(value.minus(before));
            }
            if (first != null
                    && before != null
                    && log2 > 100
                    && (value.log2Upper() < before.log2Upper() - 8 || value.isZero())
                    && before.log2Upper() <= first.log2Upper() - bits - 20) {
                return Ball.within(before.log2Upper());
            }
            first = first == null ? value : first;
            before = value;
        }
        throw new UnsupportedQuestionException("the function has no finite limit at time 0");
    }
}
