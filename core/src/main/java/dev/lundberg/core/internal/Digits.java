package dev.lundberg.core.internal;

import dev.lundberg.core.InvalidInputException;

/** Accuracy, counted in significant decimal digits. */
public final class Digits {
    /** What a closed form is held to, unless the user says otherwise. */
    public static final int DEFAULT = 12;

    /** Up to here, a double holds the result. */
    public static final int DOUBLE = 15;

    public static final int MAX = 1000;

    private Digits() {}

    /** Returns its argument, and refuses one outside 1 to {@link #MAX}. */
    public static int checked(int digits) {
        if (digits < 1 || digits > MAX) {
            throw new InvalidInputException("digits must be from 1 to the limit of " + MAX + ", not " + digits);
        }
        return digits;
    }

    /** The bits that settle so many digits, with a few to spare. */
    public static int toBits(int digits) {
        return (int) Math.ceil(digits * 3.3219280949) + 6;
    }

    /** The relative error that so many digits allow. */
    public static double tolerance(int digits) {
        return Math.pow(10, -digits);
    }
}
