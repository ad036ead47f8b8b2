package dev.lundberg.internal.variable;

import dev.lundberg.internal.route.simulation.Window;

/** A function of a point that describes a law. */
public enum Curve {
    /** The density, or for a whole number the probability. */
    DENSITY("f"),
    CDF("F"),
    TAIL("F_bar"),
    /** The mean excess over the point, E[(X − x)₊]. */
    STOP_LOSS("Pi");

    private final String letter;

    Curve(String letter) {
        this.letter = letter;
    }

    public String letter() {
        return letter;
    }

    /** What a simulated value adds at a point; the window serves the density. */
    public double weight(double value, double point, Window window) {
        return switch (this) {
            case DENSITY -> window.weight(value);
            case CDF -> value <= point ? 1 : 0;
            case TAIL -> value > point ? 1 : 0;
            case STOP_LOSS -> Math.max(0, value - point);
        };
    }
}
