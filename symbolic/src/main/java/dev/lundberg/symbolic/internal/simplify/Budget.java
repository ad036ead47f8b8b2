package dev.lundberg.symbolic.internal.simplify;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Interruption;
import dev.lundberg.symbolic.internal.Fraction;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Bounds the algebra that is spent on one formula. It counts products of terms and not time, so that the same formula
 * always gets the same form.
 */
final class Budget {
    /** Thrown out of an attempt that has grown too large. The expression then stays as it was. */
    static final class Exceeded extends RuntimeException {
        private static final long serialVersionUID = 1;

        Exceeded() {
            super("the algebra is past its budget", null, false, false);
        }
    }

    /** Setting up one operation in Rings takes about as long as this many products of terms. */
    private static final int OVERHEAD = 12;

    private final int largest;
    private long left;

    /**
     * Takes the limits.
     *
     * @param largest the most terms in one fraction
     * @param work the products of terms in all
     */
    Budget(int largest, long work) {
        this.largest = largest;
        left = work;
    }

    boolean isSpent() {
        return left < 0;
    }

    void refill(long work) {
        left = work;
    }

    /** Pays for an operation on operands of these sizes, before it is done. */
    void spend(long first, long second) {
        Interruption.check();
        if (left < 0 || first * second > 12L * largest) {
            throw new Exceeded();
        }
        left -= OVERHEAD + first * second;
    }

    Fraction admit(Fraction fraction) {
        if (fraction.size() > largest) {
            throw new Exceeded();
        }
        return fraction;
    }

    /** The result of an attempt, unless it is past the budget, or divides by an expression that is identically 0. */
    static <T> Optional<T> attempt(Supplier<T> work) {
        try {
            return Optional.of(work.get());
        } catch (Exceeded | InvalidInputException | UnsupportedQuestionException e) {
            Interruption.check();
            return Optional.empty();
        }
    }
}
