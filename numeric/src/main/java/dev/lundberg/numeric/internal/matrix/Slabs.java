package dev.lundberg.numeric.internal.matrix;

import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Exclusion;
import dev.lundberg.core.internal.Memo;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** The {@link Slab} of one matrix for any length, from the doublings of a short one. Thread-safe. */
public final class Slabs {
    private final Matrix matrix;
    private final int n;
    private final MatrixExponential exponential;
    private final Rational step;
    private final Exclusion doubling = new Exclusion();
    private final List<Slab> doublings = new ArrayList<>();
    private final Memo<Rational, Slab> recent = Memo.of(8, this::compose);

    public Slabs(Matrix matrix, int n) {
        this.matrix = matrix;
        this.n = n;
        exponential = new MatrixExponential(matrix);
        step = Rational.of(2).pow(-(int) Math.ceil(matrix.log2Norm()) - 2);
    }

    public Slab of(Rational length) {
        return recent.apply(length);
    }

    private Slab compose(Rational length) {
        BigInteger steps = MatrixExponential.steps(length, step, matrix);
        Slab slab = Slab.of(exponential.at(length.minus(step.times(Rational.of(steps, BigInteger.ONE)))), n);
        for (int k = 0; k < steps.bitLength(); k++) {
            slab = steps.testBit(k) ? slab.under(doubling(k)) : slab;
        }
        return slab;
    }

    private Slab doubling(int k) {
        return doubling.run(() -> {
            while (doublings.size() <= k) {
                int last = doublings.size() - 1;
                doublings.add(
                        last < 0
                                ? Slab.of(exponential.at(step), n)
                                : doublings.get(last).under(doublings.get(last)));
            }
            return doublings.get(k);
        });
    }
}
