package dev.lundberg.numeric.internal.matrix;

import dev.lundberg.core.AccuracyException;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.PrecisionLoss;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * Gives a matrix computation an error by running it at two precisions. Their difference is the error of the coarser
 * run. The finer run's is smaller by the ratio of the precisions; a million times that is stated, and only when the
 * coarser run had three digits right. Otherwise the next precision is tried.
 */
public final class PrecisionLadder {
    /** With three digits right, the coarser run's error is of first order in its rounding, and so scales with it. */
    private static final int AGREEMENT_BITS = 10;
    /** Allows for a coarser run that was a million times more accurate than its due, by luck. */
    private static final int SAFETY_BITS = 20;

    /** The work allowed at one software precision, as (size of the matrices)³ × bits. */
    private static final double MAX_WORK = 4e8;

    private PrecisionLadder() {}

    /**
     * A ball with so many bits right, or a tiny one about 0.
     *
     * @param size the order of the matrices, which limits how far the precision can rise
     */
    public static Ball reach(int bits, int size, Function<Arithmetic, Ball> computation) {
        Ball coarse = null;
        int coarseBits = 0;
        for (Arithmetic numbers : rungs(bits, size)) {
            Ball fine;
            try {
                fine = computation.apply(numbers);
            } catch (PrecisionLoss e) {
                coarse = null;
                continue;
            }
            if (coarse != null && fine.isZero() && coarse.containsZero()) {
                // Software precision flushes to 0 only what is far below anything that can be printed.
                return Ball.within(-1e14);
            } else if (coarse != null) {
                Ball gap = fine.midpoint().minus(coarse.midpoint());
                Ball value = fine.widen(gap.scaleByTwo(coarseBits - numbers.bits() + SAFETY_BITS))
                        .widen(fine.scaleByTwo(SAFETY_BITS - numbers.bits()));
                if (gap.log2Upper() <= fine.log2Modulus() - AGREEMENT_BITS && value.accurateBits() >= bits) {
                    return value;
                }
                // A result that shrinks with the precision is all rounding: the value cancels exactly. Below 800 bits
                // it could still be a small value that the rounding hides.
                if (numbers.bits() >= 800
                        && fine.log2Upper() < coarse.log2Upper() - (numbers.bits() - coarseBits) / 2.0) {
                    return Ball.within(coarse.log2Upper());
                }
            }
            coarse = fine;
            coarseBits = numbers.bits();
        }
        throw new AccuracyException("the matrix route cannot reach the accuracy for these " + size
                + " phases; ask for fewer digits, or try the exact method");
    }

    /**
     * The precisions to try. Pairs of doubles have 104 bits, so after the safety margin and some loss they serve up to
     * 75.
     */
    private static List<Arithmetic> rungs(int bits, int size) {
        List<Arithmetic> rungs = new ArrayList<>();
        if (bits <= 75) {
            rungs.add(Arithmetic.doubles());
            rungs.add(Arithmetic.doubleDoubles());
        }
        int first = bits <= 75 ? 64 : (bits + 31) / 32 * 32;
        for (int extra : new int[] {bits <= 75 ? 128 : 32, 192, 448, 960, 1984, 4032}) {
            if (Math.pow(size, 3) * (first + extra) <= MAX_WORK) {
                rungs.add(Arithmetic.withBits(first + extra));
            }
        }
        return rungs;
    }
}
