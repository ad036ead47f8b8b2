package dev.lundberg.internal.route;

import dev.lundberg.core.UnsupportedQuestionException;

/**
 * The cause of a refusal that is about a route's own reach, and not about the quantity. Only after such a refusal does
 * the planner go on to simulation, which would give a number even for a quantity that is infinite.
 */
public final class PastLimit extends Exception {
    private static final long serialVersionUID = 1L;

    private PastLimit() {}

    public static UnsupportedQuestionException refusal(String reason) {
        return new UnsupportedQuestionException(reason, new PastLimit());
    }
}
