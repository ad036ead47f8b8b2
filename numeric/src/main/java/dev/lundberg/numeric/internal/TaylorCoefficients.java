package dev.lundberg.numeric.internal;

import dev.lundberg.core.internal.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The coefficients of a real power series G(z) = Σ g_n z^n from its values at N points of a circle of radius r:
 *
 * <pre>g_n ≈ Σ_k G(r ω^k) ω^{−kn} / (N r^n),   ω = e^{2πi/N}</pre>
 *
 * (Abate and Whitt 1992). The error is the alias Σ_{j≥1} g_{n+jN} r^{jN}. It is taken to be at most 2^12 |G(r)|
 * r^{N−n}, which suits coefficients that do not grow, such as probabilities. The sums are a fast Fourier transform in
 * balls.
 */
public final class TaylorCoefficients {
    private TaylorCoefficients() {}

    /**
     * The first coefficients, from four times as many points with r^N = 2^{−bits}. Dividing by r^n then costs at most a
     * quarter of the bits.
     *
     * @param count a power of 2
     */
    public static List<Ball> of(UnaryOperator<Ball> series, int count, int bits) {
        int points = 4 * count;
        int precision = bits + 40;
        Ball radius = Ball.of(Math.pow(2, -(double) bits / points)).withPrecision(precision);
        Ball turn = Elementary.exp(Elementary.pi(precision).timesI().times(2).divide(points));
        Ball[] roots = new Ball[points];
        Ball[] values = new Ball[points];
        roots[0] = Ball.ONE.withPrecision(precision);
        for (int k = 1; k < points; k++) {
            roots[k] = roots[k - 1].times(turn).midpoint();
        }
        List<Ball> upper = Workers.map(
                Runtime.getRuntime().availableProcessors(),
                points / 2 + 1,
                k -> series.apply(roots[k].times(radius).midpoint()).withPrecision(precision),
                share -> {});
        Arrays.setAll(
                values,
                k -> k > 0 && k < points / 2
                        ? upper.get(k)
                        : upper.get((points - k) % points).conjugate());
        Ball noise = values[0].scaleByTwo(12 - bits);
        Ball[] sums = transform(values, roots, 1);
        return IntStream.range(0, count)
                .mapToObj(n -> sums[n].real().divide(points).widen(noise).divide(radius.pow(n)))
                .toList();
    }

    private static Ball[] transform(Ball[] values, Ball[] roots, int stride) {
        int half = values.length / 2;
        if (half == 0) {
            return values;
        }
        IntFunction<Ball[]> part = parity -> transform(
                IntStream.range(0, half).mapToObj(k -> values[2 * k + parity]).toArray(Ball[]::new), roots, 2 * stride);
        Ball[] even = part.apply(0);
        Ball[] odd = part.apply(1);
        Ball[] sums = new Ball[values.length];
        for (int k = 0; k < half; k++) {
            Ball turned = odd[k].times(roots[k * stride].conjugate());
            sums[k] = even[k].plus(turned);
            sums[k + half] = even[k].minus(turned);
        }
        return sums;
    }
}
