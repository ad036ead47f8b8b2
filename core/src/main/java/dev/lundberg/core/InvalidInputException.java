package dev.lundberg.core;

/** The input is malformed, describes no valid object, or is past a stated limit. */
public final class InvalidInputException extends LundbergException {
    private static final long serialVersionUID = 1L;

    public InvalidInputException(String message) {
        super(message, null);
    }

    public InvalidInputException(String message, Throwable cause) {
        super(message, cause);
    }

    @Override
    public InvalidInputException in(String place) {
        return new InvalidInputException(place + ": " + getMessage(), this);
    }
}
