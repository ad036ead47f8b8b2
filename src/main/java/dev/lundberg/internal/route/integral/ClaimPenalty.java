package dev.lundberg.internal.route.integral;

import dev.lundberg.bridge.internal.Breaks;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Memo;
import dev.lundberg.internal.law.NumericLaw;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.numeric.internal.Sample;
import dev.lundberg.numeric.internal.piecewise.Piecewise;
import dev.lundberg.numeric.internal.piecewise.Resolution;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleFunction;
import java.util.function.Function;

/**
 * ω(x) = E[w(x, X − x); X &gt; x], the mean penalty from a claim X that meets the surplus x, for any w.
 *
 * @param jumps where w may break
 * @param power the highest power of x that ω will be integrated against
 */
public record ClaimPenalty(NumericLaw claim, DoubleBinaryOperator w, Breaks jumps, int power) {
    /** A function of u, from one that is made for all u up to a bound. The bound depends on u alone. */
    public static Function<Rational, Sample> byBound(
            RiskProcess model, DoubleFunction<Function<Rational, Sample>> upTo) {
        Memo<Double, Function<Rational, Sample>> made = Memo.of(4, upTo::apply);
        return u -> {
            double bound = 16 * model.claimScale();
            while (bound < u.doubleValue()) {
                bound *= 8;
            }
            return made.apply(bound).apply(u);
        };
    }

    /** As far as it matters to an initial surplus up to a bound. Each value costs an integral, so it stops early. */
    public Piecewise upTo(double bound, Resolution resolution) {
        double farthest = claim.reach(resolution.deep(), power);
        NavigableSet<Double> edges =
                new TreeSet<>(jumps.inX(claim.scale() / 1024, Math.min(farthest, 1e9 * claim.scale())));
        claim.edges().limit(400).forEach(edges::add);
        double end = Math.max(bound, edges.isEmpty() ? 0 : 1.001 * edges.last());
        double level = Math.pow(10, -20 - 4 * resolution.level);
        double greatest = 0;
        // A small value may be a zero of the penalty, or come before a late peak; a run over a factor of 30 is neither.
        for (double x = end; x < Math.min(farthest, 30 * end); x *= 1.2) {
            double size = Math.abs(at(x)) * Math.pow(x / bound, power + 1);
            greatest = Math.max(greatest, size);
            end = size < level * greatest ? end : 1.2 * x;
        }
        return Piecewise.of(x -> new double[] {at(x)}, Math.min(end, farthest), edges, claim.scale(), resolution);
    }

    private double at(double x) {
        return claim.excessMean(y -> w.applyAsDouble(x, y), x, jumps.inY(x, claim.scale() / 1024, 1e4 * claim.scale()));
    }
}
