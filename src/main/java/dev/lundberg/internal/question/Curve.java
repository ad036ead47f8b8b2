package dev.lundberg.internal.question;

import java.util.function.DoubleUnaryOperator;

/** A function of a point that describes a law. */
public enum Curve {
    /** The density, or for a whole number the probability. */
    DENSITY("f", "the density"),
    CDF("F", "the distribution function"),
    TAIL("F_bar", "the tail"),
    /** The mean excess over the point, E[(X − x)₊]. */
    STOP_LOSS("Pi", "the stop-loss transform");

    private final String letter;
    private final String title;

    Curve(String letter, String title) {
        this.letter = letter;
        this.title = title;
    }

    public String letter() {
        return letter;
    }

    public String title() {
        return title;
    }

    /**
     * How often the density is integrated from the point on, to give this or, for the distribution function, its
     * complement.
     */
    public int integrals() {
        return this == DENSITY ? 0 : this == STOP_LOSS ? 2 : 1;
    }

    /** The function of a value whose mean is the curve at a point. For the density the caller gives it. */
    public double weight(double value, double point, DoubleUnaryOperator ofDensity) {
        return switch (this) {
            case DENSITY -> ofDensity.applyAsDouble(value);
            case CDF -> value <= point ? 1 : 0;
            case TAIL -> value > point ? 1 : 0;
            case STOP_LOSS -> Math.max(0, value - point);
        };
    }
}
