package dev.lundberg.core;

/** The question is sound, but has no answer here: the value is infinite, or no route leads to it. */
public final class UnsupportedQuestionException extends LundbergException {
    private static final long serialVersionUID = 1L;

    public UnsupportedQuestionException(String message) {
        super(message, null);
    }

    public UnsupportedQuestionException(String message, Throwable cause) {
        super(message, cause);
    }

    @Override
    public UnsupportedQuestionException in(String place) {
        return new UnsupportedQuestionException(place + ": " + getMessage(), this);
    }
}
