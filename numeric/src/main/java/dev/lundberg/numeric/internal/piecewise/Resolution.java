package dev.lundberg.numeric.internal.piecewise;

import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.internal.Interruption;
import dev.lundberg.core.internal.Lazy;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How finely functions are held: the Chebyshev nodes on a panel, and the relative size of the last two coefficients at
 * which a panel is split. A result is computed at two neighbouring resolutions, and their distance is its error. So
 * each has both more nodes and a lower tolerance than the one before.
 */
public final class Resolution {
    /** For smooth laws. The last tolerance is as near to the rounding of a coefficient as a test can safely be. */
    public static final List<Resolution> SMOOTH =
            List.of(new Resolution(13, 3e-11, 0), new Resolution(16, 1e-12, 1), new Resolution(20, 1e-13, 2));

    /** For laws with many atoms, whose solutions have so many kinks that short panels of low degree do better. */
    public static final List<Resolution> ROUGH = List.of(
            new Resolution(7, 3e-7, 0),
            new Resolution(8, 5e-8, 1),
            new Resolution(9, 1e-8, 2),
            new Resolution(10, 3e-9, 3));

    /** Whether a light tail is followed to the end of the doubles, which only a tiny value needs. */
    public final boolean isDeep;

    private final Resolution deep;

    public final int size;
    public final double tolerance;

    /** 0 for the coarsest of its kind. */
    public final int level;

    /** Chebyshev's nodes inside (−1, 1), rising. */
    final double[] nodes;

    final Lazy<Collocation> collocation;

    final double[] gaussNodes;
    final double[] gaussWeights;
    private final double[][] toCoefficients;

    private Resolution(int size, double tolerance, int level) {
        this(size, tolerance, level, false);
    }

    private Resolution(int size, double tolerance, int level, boolean isDeep) {
        this.isDeep = isDeep;
        this.size = size;
        this.tolerance = tolerance;
        this.level = level;
        nodes = IntStream.range(0, size)
                .mapToDouble(i -> -Math.cos(Math.PI * (i + 0.5) / size))
                .toArray();
        toCoefficients = new double[size][size];
        double[][] toEnd = new double[size][size];
        for (int k = 0; k < size; k++) {
            for (int j = 0; j < size; j++) {
                toCoefficients[k][j] = (k == 0 ? 1.0 : 2.0) / size * Math.cos(k * Math.acos(nodes[j]));
                for (int i = 0; i < size; i++) {
                    toEnd[i][j] += toCoefficients[k][j] * (primitive(k, 1) - primitive(k, nodes[i]));
                }
            }
        }
        collocation = Lazy.of(() -> new Collocation(toEnd));
        double[][] rule = Legendre.rule(size);
        gaussNodes = rule[0];
        gaussWeights = rule[1];
        deep = isDeep ? this : new Resolution(size, tolerance, level, true);
    }

    public Resolution deep() {
        return deep;
    }

    /**
     * A factor for probabilities: 1 at odd levels, and about 100 roundings less at even ones. Two resolutions round
     * their data alike, so without this their distance would not show how sensitive a result is to that rounding.
     */
    public double jitter() {
        return level % 2 == 1 ? 1 : 1 - 1e-14;
    }

    /** The coarsest resolution of this kind, for a function that is itself only known that well. */
    public Resolution coarsest() {
        return (size >= SMOOTH.get(0).size ? SMOOTH : ROUGH).get(0);
    }

    /** An antiderivative of T_k. */
    private static double primitive(int k, double x) {
        double angle = Math.acos(x);
        return k == 1 ? x * x / 2 : (Math.cos((k + 1) * angle) / (k + 1) - Math.cos((k - 1) * angle) / (k - 1)) / 2;
    }

    /** The Chebyshev coefficients, by component, of the values by node and component. */
    double[][] coefficients(double[][] values) {
        Interruption.check();
        double[][] result = new double[values[0].length][size];
        for (int c = 0; c < result.length; c++) {
            for (int k = 0; k < size; k++) {
                for (int j = 0; j < size; j++) {
                    result[c][k] += toCoefficients[k][j] * (values[j][c] - values[size / 2][c]);
                }
            }
            // Taken out first, a constant keeps all its digits.
            result[c][0] += values[size / 2][c];
        }
        return result;
    }

    /**
     * Whether a panel holds a function to the tolerance of its smallest value there, or as well as its noise allows.
     */
    boolean resolves(double[][] values, double[][] coefficients) {
        return resolves(values, coefficients, 0);
    }

    /**
     * Whether a panel holds a function, where values below the floor need only the absolute accuracy of one at the
     * floor.
     */
    boolean resolves(double[][] values, double[][] coefficients, double floor) {
        double least = Double.POSITIVE_INFINITY;
        double most = 0;
        for (double[] value : values) {
            double norm = 0;
            for (double component : value) {
                norm += Math.abs(component);
            }
            least = Math.min(least, norm);
            most = Math.max(most, norm);
        }
        if (!Double.isFinite(most)) {
            throw new AccuracyException("a function in the integral equation is not finite");
        }
        // A function that passes through 0 has no relative accuracy there, so its least value counts as at least 1/50
        // of its greatest. Below 1e-305, underflow takes the digits.
        return tail(coefficients) <= tolerance * Math.max(floor, Math.max(least, most / 50)) + 1e-305;
    }

    /** The size of the last coefficients. */
    static double tail(double[][] coefficients) {
        double sum = 0;
        for (double[] series : coefficients) {
            sum += Math.abs(series[series.length - 1]) + Math.abs(series[series.length - 2]);
        }
        return sum;
    }

    /** Whether a panel is so short that what it misses cannot matter to an integral. */
    static boolean isLeast(double from, double to, double scale) {
        return to - from <= Math.max(1e-11 * scale, 1e-9 * to);
    }

    /** T_0(x), T_1(x), … */
    static void basis(double x, double[] into) {
        into[0] = 1;
        into[1] = x;
        for (int k = 2; k < into.length; k++) {
            into[k] = 2 * x * into[k - 1] - into[k - 2];
        }
    }
}
