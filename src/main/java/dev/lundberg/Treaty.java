package dev.lundberg;

/** A kind of reinsurance. The reinsurer's premium is 1 + its loading times the mean of what it pays. */
public enum Treaty {
    /** The insurer pays each claim up to a retention M, and so min(X, M). */
    EXCESS_OF_LOSS,

    /** The insurer pays a share a of each claim, and so aX. */
    QUOTA_SHARE
}
