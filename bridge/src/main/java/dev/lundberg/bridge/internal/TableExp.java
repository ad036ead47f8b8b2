package dev.lundberg.bridge.internal;

/**
 * e^t = 2^{k/2048} e^r, from a table and a cubic in r, within four roundings (after Tang 1989). Since |r| ≤
 * log(2)/4096, the cubic is off by r⁴/24, a third of a rounding. Unlike {@link Math#exp} it is inlined, and its parts
 * can be vectorized; a single call is measured to be twice as fast.
 */
final class TableExp {
    static final int STEPS = 2048;

    /** Adding this rounds to a whole number, which is then in the low bits. */
    static final double SHIFT = 0x1.8p52;

    private static final double STEPS_PER_UNIT = 0x1.71547652b82fep0 * STEPS;

    /** The step is split so that its head times any k in range is exact. */
    private static final double STEP_HEAD = 0x1.62e42feep-1 / STEPS;

    private static final double STEP_TAIL = 0x1.a39ef35793c76p-33 / STEPS;
    /** A double's 52 bits of fraction, less the 11 of a table index. */
    private static final int BITS_BELOW_STEP = 41;

    private static final long[] POWERS = powers();

    private TableExp() {}

    /**
     * The bits of each 2^{j/2048}, less j in the place where {@link #power} adds k. That one addition then restores the
     * entry and sets its exponent.
     */
    private static long[] powers() {
        long[] bits = new long[STEPS];
        for (int j = 0; j < STEPS; j++) {
            bits[j] = Double.doubleToRawLongBits(Math.pow(2, j / (double) STEPS)) - ((long) j << BITS_BELOW_STEP);
        }
        return bits;
    }

    static double exp(double t) {
        // Further out the result nears the ends of the range of a double, which the table does not check.
        if (!(Math.abs(t) < 620)) {
            return Math.exp(t);
        }
        double shifted = shifted(t);
        return corrected(power((int) Double.doubleToRawLongBits(shifted)), rest(t, shifted));
    }

    static double shifted(double t) {
        return t * STEPS_PER_UNIT + SHIFT;
    }

    static double rest(double t, double shifted) {
        return t - (shifted - SHIFT) * STEP_HEAD - (shifted - SHIFT) * STEP_TAIL;
    }

    static double power(int k) {
        return Double.longBitsToDouble(POWERS[k & (STEPS - 1)] + ((long) k << BITS_BELOW_STEP));
    }

    static double corrected(double power, double r) {
        return power + power * r * (1 + r * (0.5 + r * (1.0 / 6)));
    }
}
