package dev.lundberg;

/**
 * A classical approximation to the ruin probability (Grandell 2000). L is the greatest loss, so that ψ(u) = P(L &gt;
 * u). Each needs a positive loading.
 */
public enum Approximation {
    /**
     * ψ of the model with Poisson arrivals and exponential claims that has the same three cumulants (De Vylder 1978).
     */
    DE_VYLDER,

    /**
     * ψ(0) times the tail of the gamma law that gives L its first two moments (Beekman 1969, and Bowers' discussion).
     */
    BEEKMAN_BOWERS,

    /** ψ(0) times the tail of the exponential law that gives L its mean. */
    RENYI,

    /** The asymptotic form, plus the one exponential that gives ψ(0) and the mean of L (Tijms 1994). */
    TIJMS,

    /** ψ of the Brownian motion with the same drift and variance. */
    DIFFUSION
}
