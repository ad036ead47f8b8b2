package dev.lundberg.cli;

/**
 * The answer as a whole is past a limit on its size. No single row is to blame, so {@code --keep-going} does not pass
 * over it as it does over a row's refusal.
 */
final class OutputLimitException extends RuntimeException {
    private static final long serialVersionUID = 1;

    OutputLimitException(String message) {
        super(message);
    }
}
