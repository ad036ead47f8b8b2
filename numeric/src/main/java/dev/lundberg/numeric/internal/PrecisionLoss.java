package dev.lundberg.numeric.internal;

/** The working precision was too low to go on. Whoever chose the precision catches this and tries a higher one. */
public final class PrecisionLoss extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public PrecisionLoss(String message) {
        super(message, null, false, false);
    }
}
