package dev.lundberg.cli;

import java.util.Locale;

/** How an answer is written. */
enum Format {
    TABLE,
    CSV,
    JSON,
    LATEX,
    TEXT;

    /** Whether a program reads the output, so that words meant for people must go elsewhere. */
    boolean isForPrograms() {
        return this != TABLE && this != LATEX && this != TEXT;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
