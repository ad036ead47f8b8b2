package dev.lundberg.internal.question;

import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.process.RiskProcess;

/** Which ruins count: all, those by a claim, or those without one, whose deficit is 0 (Dufresne and Gerber 1991). */
public enum Cause {
    ANY,
    CLAIM,
    OSCILLATION;

    /** Whether a ruin counts that comes by a claim, or without one. */
    public boolean counts(boolean byClaim) {
        return this == ANY || (this == CLAIM) == byClaim;
    }

    /** The letter of Dufresne and Gerber (1991) after a name, as in psi_d. */
    public String marking(String name) {
        return this == ANY ? name : name + (this == CLAIM ? "_s" : "_d");
    }

    /** What follows the word ruin in a title. */
    public String words() {
        return this == ANY ? "" : this == CLAIM ? " by a claim" : " by oscillation";
    }

    /** This cause in a process: where every ruin is by a claim, that cause is any. */
    Cause in(RiskProcess process) {
        if (this != ANY && process.dynamics().late().isPresent()) {
            throw new UnsupportedQuestionException("a late ruin comes with the clock, so it has no cause to split by");
        }
        return this == CLAIM && !process.drift().creeps() ? ANY : this;
    }

    /** Whether no ruin in a process has this cause. */
    boolean isImpossibleIn(RiskProcess process) {
        return this == OSCILLATION
                ? !process.drift().creeps()
                : this == CLAIM && process.claims().findAny().isEmpty();
    }
}
