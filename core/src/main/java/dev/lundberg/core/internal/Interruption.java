package dev.lundberg.core.internal;

import dev.lundberg.core.AccuracyException;

/**
 * Lets {@link Thread#interrupt} stop a computation. The operations that all long work is made of call {@link #check}.
 * The thread stays interrupted, so code that catches a refusal in order to try another way calls it too, and never
 * takes a stop for a fact about the question.
 */
public final class Interruption {
    private Interruption() {}

    /** Throws an {@link AccuracyException} if this thread has been interrupted. */
    public static void check() {
        if (Thread.currentThread().isInterrupted() && !isInitializingAClass()) {
            throw refusal();
        }
    }

    /** The refusal for a wait that was interrupted. It leaves the thread interrupted. */
    static AccuracyException of(InterruptedException cause) {
        Thread.currentThread().interrupt();
        AccuracyException refusal = refusal();
        refusal.addSuppressed(cause);
        return refusal;
    }

    private static AccuracyException refusal() {
        return new AccuracyException("the computation was interrupted");
    }

    /** A class whose initializer throws can never be used again. */
    private static boolean isInitializingAClass() {
        return StackWalker.getInstance()
                .walk(frames -> frames.anyMatch(frame -> frame.getMethodName().equals("<clinit>")));
    }
}
