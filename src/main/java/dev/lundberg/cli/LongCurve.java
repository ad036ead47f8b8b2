package dev.lundberg.cli;

import dev.lundberg.Quantity;
import dev.lundberg.core.LundbergException;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.core.internal.Interruption;
import dev.lundberg.core.internal.Workers;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntToLongFunction;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;

/**
 * Writes a long CSV table of one quantity against u, a block of rows at a time on all cores. A row then needs none of
 * the maps of a {@link Point}.
 */
final class LongCurve {
    /** A shorter table is over before the threads have paid for themselves. */
    static final int FEWEST_ROWS = 20_000;

    private static final int BLOCK = 4096;
    private static final int BLOCKS_AT_ONCE = 8;

    private final Quantity quantity;
    private final String before;
    private final String after;

    /** Takes the first row, whose other columns all rows share. */
    LongCurve(Quantity quantity, Point first) {
        // With its digits named, a value is not tried again with fewer, which the plain way does for it.
        this.quantity = quantity.withDigits(quantity.digits());
        List<String> cells = first.columns().values().stream()
                .map(value -> new Cell.Exact(value).forPrograms() + ",")
                .toList();
        int place = List.copyOf(first.columns().keySet()).indexOf("u");
        before = String.join("", cells.subList(0, place));
        after = "," + String.join("", cells.subList(place + 1, cells.size()));
    }

    /** Writes the rows after the first. A block with a value that is not exact goes to {@code plainly}, row by row. */
    void write(Values surpluses, Answer answer, Consumer<Rational> plainly, LongConsumer rowsDone) {
        long size = surpluses.size();
        for (long first = 1; first < size; first += BLOCK * BLOCKS_AT_ONCE) {
            long start = first;
            IntToLongFunction from = block -> Math.min(size, start + (long) block * BLOCK);
            List<Optional<String>> blocks = Workers.map(
                    Runtime.getRuntime().availableProcessors(),
                    BLOCKS_AT_ONCE,
                    block -> lines(surpluses, from.applyAsLong(block), from.applyAsLong(block + 1)),
                    share -> {});
            for (int block = 0; block < BLOCKS_AT_ONCE; block++) {
                LongStream rows = LongStream.range(from.applyAsLong(block), from.applyAsLong(block + 1));
                long count = from.applyAsLong(block + 1) - from.applyAsLong(block);
                blocks.get(block)
                        .ifPresentOrElse(
                                lines -> answer.csvLines(lines, count),
                                () -> rows.mapToObj(surpluses::get).forEach(plainly));
            }
            rowsDone.accept(from.applyAsLong(BLOCKS_AT_ONCE));
        }
    }

    private Optional<String> lines(Values surpluses, long from, long to) {
        StringBuilder text = new StringBuilder(48 * BLOCK);
        String method = "," + Method.EXACT + "\n";
        try {
            for (long row = from; row < to; row++) {
                Rational u = surpluses.get(row);
                Cell.Value value = new Cell.Value(quantity.at(List.of(u)), Digits.DEFAULT);
                if (value.estimate().method() != Method.EXACT) {
                    return Optional.empty();
                }
                text.append(before)
                        .append(new Cell.Exact(u).forPrograms())
                        .append(after)
                        .append(value.forPrograms())
                        .append(',')
                        .append(new Cell.Uncertainty(value).forPrograms())
                        .append(method);
            }
        } catch (LundbergException toldWithItsRow) {
            Interruption.check();
            return Optional.empty();
        }
        return Optional.of(text.toString());
    }
}
