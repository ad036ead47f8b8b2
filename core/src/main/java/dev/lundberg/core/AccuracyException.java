package dev.lundberg.core;

/** The value exists, but could not be computed to the accuracy asked for. */
public final class AccuracyException extends LundbergException {
    private static final long serialVersionUID = 1L;

    public AccuracyException(String message) {
        super(message, null);
    }

    public AccuracyException(String message, Throwable cause) {
        super(message, cause);
    }

    @Override
    public AccuracyException in(String place) {
        return new AccuracyException(place + ": " + getMessage(), this);
    }
}
