package dev.lundberg.core;

import org.jspecify.annotations.Nullable;

/** A refusal. Its message names the cause and, where there is one, the way out. */
public abstract sealed class LundbergException extends RuntimeException
        permits InvalidInputException, UnsupportedQuestionException, AccuracyException {
    private static final long serialVersionUID = 1L;

    LundbergException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }

    /** The same refusal, told as one at the named option, key, file or row. */
    public abstract LundbergException in(String place);

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
