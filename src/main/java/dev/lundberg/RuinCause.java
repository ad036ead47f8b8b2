package dev.lundberg;

import dev.lundberg.internal.question.Cause;

/** How a ruin comes about (Dufresne and Gerber 1991). */
public enum RuinCause {
    /** A claim takes the surplus below 0. */
    CLAIM,

    /** The surplus reaches 0 without a jump, by its Brownian term or by an expense. The deficit is then 0. */
    OSCILLATION;

    Cause cause() {
        return this == CLAIM ? Cause.CLAIM : Cause.OSCILLATION;
    }
}
