package dev.lundberg.cli;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * An axis of a chart: where each value lies on it, and the round numbers that are written along it. XChart's own log
 * axis numbers the powers of ten alone, and all of them, which is none within one decade and too many across hundreds.
 */
record Axis(double least, double greatest, boolean logarithmic) {
    /** Values that differ by less than this share of their size differ by their rounding, and count as one. */
    private static final double NARROWEST = 1e-14;

    private static final int FEWEST_TICKS = 3;
    private static final int MOST_TICKS = 9;
    private static final int[] ROUND = {1, 2, 5};

    /** A number on the axis. Its position is 0 at the least value, and 1 at the greatest. */
    record Tick(double position, String label) {}

    /** The axis for the values in a range. A single value gets some room on either side. */
    static Axis covering(double least, double greatest, boolean logarithmic) {
        double size = Math.max(Math.abs(least), Math.abs(greatest));
        if (greatest - least > Math.max(NARROWEST * size, 100 * Double.MIN_VALUE)) {
            return new Axis(least, greatest, logarithmic);
        }
        double room = size < 100 * Double.MIN_VALUE ? 1 : size / 10;
        return new Axis(
                Math.max(least - room, logarithmic ? Double.MIN_VALUE : -Double.MAX_VALUE),
                Math.min(greatest + room, Double.MAX_VALUE),
                logarithmic);
    }

    double position(double value) {
        return distance(value) / distance(greatest);
    }

    /** From the least value, in a form that neither cancels on a narrow range nor overflows on a wide one. */
    private double distance(double value) {
        if (!logarithmic) {
            return value / 2 - least / 2;
        }
        return greatest < 2 * least ? Math.log1p((value - least) / least) : Math.log(value) - Math.log(least);
    }

    /** As many round numbers as fit, and two at least. */
    List<Tick> ticks(Predicate<List<Tick>> fit) {
        List<Tick> ticks = labelled(roundNumbers(MOST_TICKS));
        for (int most = MOST_TICKS - 1; most > 1 && !fit.test(ticks); most--) {
            List<Tick> fewer = labelled(roundNumbers(most));
            ticks = fewer.size() > 1 ? fewer : ticks;
        }
        return ticks;
    }

    /** A log axis has powers of ten; within a few decades 1, 2 and 5 times them; and within less, even steps. */
    private List<BigDecimal> roundNumbers(int most) {
        if (!logarithmic) {
            return evenSteps(most);
        }
        List<BigDecimal> finer = inDecades(1, ROUND);
        if (finer.size() <= most) {
            return finer.size() > FEWEST_TICKS ? finer : evenSteps(Math.min(most, 7));
        }
        return IntStream.of(1, 2, 5, 10, 20, 50, 100, 200, 500)
                .mapToObj(stride -> inDecades(stride, 1))
                .filter(powers -> powers.size() <= most)
                .findFirst()
                .orElseThrow();
    }

    /** The factors times those powers of ten whose exponents are multiples of the stride. */
    private List<BigDecimal> inDecades(int stride, int... factors) {
        return IntStream.rangeClosed((int) Math.floor(Math.log10(least)), (int) Math.ceil(Math.log10(greatest)))
                .filter(exponent -> exponent % stride == 0)
                .boxed()
                .flatMap(exponent -> IntStream.of(factors).mapToObj(factor -> BigDecimal.valueOf(factor, -exponent)))
                .filter(this::holds)
                .toList();
    }

    /** The multiples of the least round step that has no more than so many. */
    private List<BigDecimal> evenSteps(int most) {
        BigDecimal from = new BigDecimal(least);
        BigDecimal length = new BigDecimal(greatest).subtract(from, MathContext.DECIMAL32);
        int exponent = length.precision() - length.scale() - 2;
        for (int i = 0; ; i++) {
            BigDecimal step = BigDecimal.valueOf(ROUND[i % ROUND.length], -exponent - i / ROUND.length);
            BigDecimal first = from.divide(step, 0, RoundingMode.FLOOR).multiply(step);
            List<BigDecimal> multiples = new ArrayList<>();
            for (BigDecimal at = first; at.compareTo(from) < 0 || holds(at); at = at.add(step)) {
                if (holds(at)) {
                    multiples.add(at);
                }
            }
            if (multiples.size() <= most) {
                return multiples;
            }
        }
    }

    /** A number just outside the range still lies in the chart's margin. */
    private boolean holds(BigDecimal number) {
        double position = position(number.doubleValue());
        return position > -Chart.MARGIN && position < 1 + Chart.MARGIN;
    }

    private List<Tick> labelled(List<BigDecimal> numbers) {
        double size = Math.max(Math.abs(least), Math.abs(greatest));
        boolean plain = size >= 1e-3 && size < 1e6 && (!logarithmic || least > 1e-5);
        return numbers.stream()
                .map(BigDecimal::stripTrailingZeros)
                .map(number -> new Tick(position(number.doubleValue()), label(number, plain)))
                .toList();
    }

    private static String label(BigDecimal number, boolean plain) {
        int exponent = number.precision() - number.scale() - 1;
        return plain || exponent == 0
                ? number.toPlainString()
                : number.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }
}
