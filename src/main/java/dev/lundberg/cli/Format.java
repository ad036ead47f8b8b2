package dev.lundberg.cli;

import dev.lundberg.symbolic.Language;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** How an answer is written. */
enum Format {
    TABLE,
    CSV,
    JSON,
    LATEX,
    TEXT,
    MATHEMATICA,
    PYTHON,
    R,
    JAVA;

    /** The language, if this is source code. */
    Optional<Language> language() {
        return Arrays.stream(Language.values())
                .filter(language -> language.name().equals(name()))
                .findFirst();
    }

    /** Whether a program reads the output, so that words meant for people must go elsewhere. */
    boolean isForPrograms() {
        return this != TABLE && this != LATEX && this != TEXT;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
