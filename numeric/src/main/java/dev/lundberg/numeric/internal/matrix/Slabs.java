package dev.lundberg.numeric.internal.matrix;

import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Memo;
import java.util.function.Function;

/** The {@link Slab} of one matrix for any length, from the doublings of a short one. Thread-safe. */
public final class Slabs {
    /** A curve asks again and again for the few lengths between its barriers. */
    private static final int REMEMBERED = 8;

    private final Memo<Rational, Slab> recent;

    /** For f' = M f, with n components in f₊. */
    public Slabs(Matrix matrix, int n) {
        MatrixExponential exponential = new MatrixExponential(matrix);
        Function<Rational, Slab> thin = length -> Slab.of(exponential.at(length), n);
        Doublings<Slab> doublings =
                new Doublings<>(matrix.log2Norm(), matrix.arithmetic().bits(), thin, half -> half.under(half));
        recent = Memo.of(REMEMBERED, length -> doublings.compose(length, thin, (upper, lower) -> lower.under(upper)));
    }

    public Slab of(Rational length) {
        return recent.apply(length);
    }
}
