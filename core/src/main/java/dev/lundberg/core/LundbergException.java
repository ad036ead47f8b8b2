package dev.lundberg.core;

import org.jspecify.annotations.Nullable;

/** A refusal. Its message names the cause and, where there is one, the way out. */
public abstract sealed class LundbergException extends RuntimeException
        permits InvalidInputException, UnsupportedQuestionException, AccuracyException {
    private static final long serialVersionUID = 1L;

    LundbergException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }

    /**
     * The refusal of the same kind with {@code place + ": "} before its message, and this as its cause.
     *
     * @param place the option, key, file or row at fault
     */
    public abstract LundbergException in(String place);

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
