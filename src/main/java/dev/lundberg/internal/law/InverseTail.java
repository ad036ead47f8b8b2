package dev.lundberg.internal.law;

import dev.lundberg.core.internal.Lazy;
import dev.lundberg.numeric.internal.piecewise.Piecewise;
import dev.lundberg.numeric.internal.piecewise.Resolution;
import java.util.SortedSet;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.hipparchus.analysis.solvers.BrentSolver;

/**
 * Draws from a law with a density by solving P(X &gt; x) = U for a uniform U. The tail is first held on panels, so that
 * a draw costs a few polynomial values however dear the tail is. They hold it to about 1e-10, which no simulation can
 * see.
 */
final class InverseTail implements ToDoubleFunction<SplittableRandom> {
    /** Below the least uniform variate. */
    private static final double LEAST_TAIL = 0x1p-54;

    private static final double TOLERANCE = 1e-10;

    private final double scale;
    private final Lazy<Piecewise> tail;

    private InverseTail(DoubleUnaryOperator given, SortedSet<Double> breaks, double scale) {
        this.scale = scale;
        tail = Lazy.of(() -> {
            double end = scale;
            while (end < 1e250 && given.applyAsDouble(end) > LEAST_TAIL) {
                end *= end > 1e6 * scale ? 2 : 1.1;
            }
            // Beside the floor, a tail far below it need not be held to its own digits.
            return Piecewise.of(
                            x -> new double[] {given.applyAsDouble(x), 1e-7},
                            end,
                            breaks,
                            scale,
                            Resolution.SMOOTH.get(0))
                    .map(both -> new double[] {both[0]});
        });
    }

    static ToDoubleFunction<SplittableRandom> of(DoubleUnaryOperator tail, SortedSet<Double> breaks, double scale) {
        return new InverseTail(tail, breaks, scale);
    }

    @Override
    public double applyAsDouble(SplittableRandom random) {
        Piecewise pieces = tail.get();
        double level = 1 - random.nextDouble();
        if (pieces.at(0)[0] <= level) {
            return TOLERANCE * scale;
        }
        double low = 0;
        double high = scale;
        for (; pieces.at(high)[0] > level; high *= 2) {
            low = high;
        }
        return new BrentSolver(TOLERANCE, TOLERANCE * scale, 0).solve(1000, x -> pieces.at(x)[0] - level, low, high);
    }
}
