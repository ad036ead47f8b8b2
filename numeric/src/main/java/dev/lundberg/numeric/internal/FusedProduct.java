package dev.lundberg.numeric.internal;

/**
 * a b + c with one rounding. All code takes it from here, because on a processor without the instruction
 * {@link Math#fma} computes in {@code BigDecimal}, hundreds of times slower. There the product is made exact by
 * Dekker's splitting (1971), and the sum is rounded once by way of a rounding to odd (Boldo and Melquiond 2008). Both
 * ways give the same double, but for the sign of a zero, so an error bound holds for both.
 */
public final class FusedProduct {
    /** Whether {@link Math#fma} is one instruction. The JIT compiler drops the branch that is not taken. */
    static final boolean IN_HARDWARE = isFast();

    /** Veltkamp's factor, 2^27 + 1, which splits a double into two halves of 26 bits. */
    private static final double SPLITTER = 0x1p27 + 1;

    /** Below this, neither the splitting nor a product of halves overflows. */
    private static final double LARGE = 0x1p995;

    /** The rounding error of a product above this does not underflow. */
    private static final double SMALL = 0x1p-960;

    private static final double SCALE = 0x1p120;

    private FusedProduct() {}

    /**
     * Times a sum whose exact value has 1,500 digits: the instruction takes nanoseconds even in the interpreter, and
     * {@code BigDecimal} microseconds. Asking the virtual machine for its flags would load its management classes at
     * every start, and only HotSpot has the flag. A wrong verdict would cost time, and change no result.
     */
    private static boolean isFast() {
        int calls = 4;
        for (int trial = 0; trial < 5; trial++) {
            long start = System.nanoTime();
            double sum = 1e-300;
            for (int i = 0; i < calls; i++) {
                sum = Math.fma(sum, 1e-300, 1e-300);
            }
            if (System.nanoTime() - start < 1500L * calls && sum > 0) {
                return true;
            }
        }
        return false;
    }

    /** a b + c, rounded once. */
    public static double multiplyAdd(double a, double b, double c) {
        return IN_HARDWARE ? Math.fma(a, b, c) : splitMultiplyAdd(a, b, c);
    }

    /** a b − product, where the product is a b rounded. It is exact unless it underflows. */
    public static double roundingError(double a, double b, double product) {
        return IN_HARDWARE ? Math.fma(a, b, -product) : splitRoundingError(a, b, product);
    }

    static double splitRoundingError(double a, double b, double product) {
        double size = Math.abs(product);
        return size > SMALL && Math.abs(a) + Math.abs(b) + size < LARGE
                ? dekker(a, b, product)
                : scaledRoundingError(a, b, product);
    }

    /** Near the ends of the range, powers of 2 move the factors to where Dekker's product is exact. */
    private static double scaledRoundingError(double a, double b, double product) {
        double size = Math.abs(product);
        if (size < Double.MIN_NORMAL) {
            // The error is at most half the least double.
            return 0;
        } else if (!Double.isFinite(product)) {
            return Double.isFinite(a) && Double.isFinite(b) ? -product : Double.NaN;
        }
        double greater = Math.abs(a) > Math.abs(b) ? a : b;
        double less = Math.abs(a) > Math.abs(b) ? b : a;
        return size <= SMALL
                ? dekker(greater, less * SCALE, product * SCALE) / SCALE
                : dekker(greater / SCALE, less, product / SCALE) * SCALE;
    }

    private static double dekker(double a, double b, double product) {
        double aHigh = upperHalf(a);
        double bHigh = upperHalf(b);
        double aLow = a - aHigh;
        double bLow = b - bHigh;
        return ((aHigh * bHigh - product) + aHigh * bLow + aLow * bHigh) + aLow * bLow;
    }

    private static double upperHalf(double x) {
        double stretched = SPLITTER * x;
        return stretched - (stretched - x);
    }

    static double splitMultiplyAdd(double a, double b, double c) {
        double product = a * b;
        if (a == 0 || b == 0) {
            return product + c;
        } else if (!(Math.abs(product) > SMALL && Math.abs(product) + Math.abs(c) < LARGE)) {
            // The slow way is right here too, and is rarely needed.
            return Math.fma(a, b, c);
        }
        double sum = product + c;
        return sum + sumRoundedToOdd(errorOfSum(product, c, sum), splitRoundingError(a, b, product));
    }

    /** x + y − sum, exactly (Knuth's two-sum). */
    private static double errorOfSum(double x, double y, double sum) {
        double part = sum - x;
        return (x - (sum - part)) + (y - part);
    }

    /** A sum that is not exact goes to the neighbour whose last bit is 1, so that a later rounding sees no tie. */
    private static double sumRoundedToOdd(double x, double y) {
        double sum = x + y;
        double error = errorOfSum(x, y, sum);
        if (error == 0 || (Double.doubleToRawLongBits(sum) & 1) == 1) {
            return sum;
        }
        return error > 0 ? Math.nextUp(sum) : Math.nextDown(sum);
    }
}
