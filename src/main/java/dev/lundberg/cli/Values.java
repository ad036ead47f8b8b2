package dev.lundberg.cli;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.symbolic.Expr;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The numbers of an option: {@code 0,1,5}, {@code 0:10}, {@code 0:10:0.5}, or several of these with commas. */
final class Values {
    static final long MAX_ROWS = 20_000_000;

    private final List<Range> ranges;

    private record Range(Rational from, Rational step, long count) {
        Rational get(long index) {
            // One reduction to lowest terms is enough.
            return Rational.of(
                    from.numerator()
                            .multiply(step.denominator())
                            .add(step.numerator().multiply(from.denominator()).multiply(BigInteger.valueOf(index))),
                    from.denominator().multiply(step.denominator()));
        }
    }

    private Values(List<Range> ranges) {
        this.ranges = ranges;
    }

    /** Whether the text is a list or a range, rather than one expression. */
    static boolean isSeveral(String text) {
        return split(text, ',').size() > 1 || text.contains(":");
    }

    static Values parse(String text) {
        List<Range> ranges = new ArrayList<>();
        for (String item : split(text, ',')) {
            List<Rational> parts = split(item, ':').stream().map(Values::number).toList();
            if (parts.size() > 3) {
                throw new InvalidInputException("a range is from:to or from:to:step, not " + item);
            }
            Rational step = parts.size() == 3 ? parts.get(2) : Rational.ONE;
            Rational length = parts.get(parts.size() == 1 ? 0 : 1).minus(parts.get(0));
            if (step.signum() == 0 || length.signum() * step.signum() < 0) {
                throw new InvalidInputException("the range " + item + " never reaches its end; write from:to:step");
            }
            BigInteger count = length.divide(step).floor().add(BigInteger.ONE);
            ranges.add(new Range(parts.get(0), step, requireRows(count)));
        }
        return new Values(ranges);
    }

    static long requireRows(BigInteger count) {
        if (count.compareTo(BigInteger.valueOf(MAX_ROWS)) > 0) {
            throw new InvalidInputException(count + " rows are past the limit of " + MAX_ROWS);
        }
        return count.longValue();
    }

    private static Rational number(String text) {
        if (text.isBlank()) {
            throw new InvalidInputException("a value is missing; write 0,1,5 or 0:10 or 0:10:0.5");
        }
        return Expr.parse(text)
                .asNumber()
                .orElseThrow(() -> new InvalidInputException("'" + text.strip() + "' is not a decimal or a fraction"));
    }

    /** The parts between the separators that stand outside all brackets. */
    static List<String> split(String text, char separator) {
        List<String> parts = new ArrayList<>();
        int depth = 0;
        int start = 0;
        for (int i = 0; i < text.length(); i++) {
            depth += text.charAt(i) == '(' ? 1 : text.charAt(i) == ')' ? -1 : 0;
            if (text.charAt(i) == separator && depth == 0) {
                parts.add(text.substring(start, i));
                start = i + 1;
            }
        }
        parts.add(text.substring(start));
        return parts;
    }

    long size() {
        return ranges.stream().mapToLong(Range::count).sum();
    }

    /** How many of the values differ. It lists them all. */
    long distinct() {
        return LongStream.range(0, size()).mapToObj(this::get).distinct().count();
    }

    Rational get(long index) {
        long left = index;
        for (Range range : ranges) {
            if (left < range.count) {
                return range.get(left);
            }
            left -= range.count;
        }
        throw new IndexOutOfBoundsException(index);
    }

    Rational least() {
        return ranges.stream()
                .flatMap(range -> Stream.of(range.from, range.get(range.count - 1)))
                .min(Comparator.naturalOrder())
                .orElseThrow();
    }

    void forEach(Consumer<Rational> action) {
        for (Range range : ranges) {
            for (long i = 0; i < range.count; i++) {
                action.accept(range.get(i));
            }
        }
    }
}
