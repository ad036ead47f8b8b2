package dev.lundberg.bridge.internal;

import org.jspecify.annotations.Nullable;

/**
 * A sum that gets its bytecode only once it has been called often. Making the class is measured at 0.1 ms, which is
 * several times what solving a small model takes.
 */
final class WarmingSum extends SumEvaluator {
    /** Bytecode saves some nanoseconds on each term, so it pays for itself only after thousands of calls. */
    private static final int CALLS_BEFORE_COMPILING = 5000;

    // Threads may race on these. At worst the bytecode comes later or twice, and its fields are final.
    private int calls;
    private @Nullable SumEvaluator compiled;

    WarmingSum(DoubleSum plain, Fallback fallback) {
        super(plain, fallback);
    }

    @Override
    double direct(double x) {
        SumEvaluator fast = compiled;
        if (fast != null) {
            return fast.direct(x);
        }
        if (++calls >= CALLS_BEFORE_COMPILING) {
            compiled = SumBytecode.compile(plain, fallback);
        }
        return plain.value(x);
    }
}
