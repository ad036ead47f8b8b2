package dev.lundberg.bridge.internal;

/**
 * e^t = 2^{k/2048} e^r, from a table and a cubic, within four roundings. Unlike {@link Math#exp} it is inlined, and its
 * parts can be vectorized.
 */
final class TableExp {
    static final int STEPS = 2048;

    /** Adding this rounds to a whole number, which is then in the low bits. */
    static final double SHIFT = 0x1.8p52;

    private static final double STEPS_PER_UNIT = 0x1.71547652b82fep0 * STEPS;

    /** The step is split so that its head times any k in range is exact. */
    private static final double STEP_HEAD = 0x1.62e42feep-1 / STEPS;

    private static final double STEP_TAIL = 0x1.a39ef35793c76p-33 / STEPS;
    private static final int BITS_BELOW_STEP = 41;
    private static final long[] POWERS = powers();

    private TableExp() {}

    /** Each entry lacks its own index, which adding k to the exponent brings back. */
    private static long[] powers() {
        long[] bits = new long[STEPS];
        for (int j = 0; j < STEPS; j++) {
            bits[j] = Double.doubleToRawLongBits(Math.pow(2, j / (double) STEPS)) - ((long) j << BITS_BELOW_STEP);
        }
        return bits;
    }

    static double exp(double t) {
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
