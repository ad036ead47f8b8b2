package dev.lundberg.symbolic;

/** A language that a formula can be exported to. */
public enum Language {
    MATHEMATICA,
    PYTHON,
    R,
    JAVA
}
