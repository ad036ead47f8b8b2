package dev.lundberg.core;

import java.util.Locale;

/** A route to a number. */
public enum Method {
    /** The cheapest route that meets the accuracy. A result names the route that was taken, never this. */
    AUTO,
    /** A closed form, evaluated with a bound on its error. */
    EXACT,
    /** Matrix equations and functions, with the error estimated from runs at two precisions. */
    MATRIX,
    /** Numerical integration over a density from the matrix route, with the error estimated panel by panel. */
    QUADRATURE,
    /** Numerical inversion, with the error estimated from a second method or order. */
    INVERSION,
    /** Monte Carlo. The error is a standard error, not a bound. */
    SIMULATION;

    /** The name on the command line. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
