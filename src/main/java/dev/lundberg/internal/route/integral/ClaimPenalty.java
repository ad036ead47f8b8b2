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
 * The mean penalty from a claim X that meets the surplus x, for any penalty w(x, y):
 *
 * <pre>
 * ω(x) = E[w(x, X − x); X &gt; x].
 * </pre>
 *
 * This is the ω of Gerber and Shiu (1998). Each value is a quadrature, which is refused if it does not converge, and ω
 * is held on panels. Each resolution cuts it off elsewhere, so that {@link Resolutions} sees what the cut costs.
 *
 * @param jumps where w or a derivative may jump
 * @param power the highest power of x that ω will be integrated against
 */
public record ClaimPenalty(NumericLaw claim, DoubleBinaryOperator w, Breaks jumps, int power) {
    /**
     * A function of u, from one that is made for all u up to a bound. The bounds are 16, 128, 1024, … typical claims,
     * so that few are needed, and a value never depends on what was asked before it.
     */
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

    /** ω on panels, as far out as it matters to an initial surplus up to a bound. */
    public Piecewise upTo(double bound, Resolution resolution) {
        double farthest = claim.reach(resolution.deep(), power);
        // The penalty's jumps are searched for over twelve decades, and at most 400 of the law's become edges. Panels
        // find any others by halving.
        NavigableSet<Double> edges =
                new TreeSet<>(jumps.inX(claim.scale() / 1024, Math.min(farthest, 1e9 * claim.scale())));
        claim.edges().limit(400).forEach(edges::add);
        double end = Math.max(bound, edges.isEmpty() ? 0 : 1.001 * edges.last());
        double level = Math.pow(10, -20 - 4 * resolution.level);
        double greatest = 0;
        // Each value costs a quadrature, so ω ends once its share of the integral is negligible. One small value may be
        // a zero of the penalty, or come before a late peak, so it must stay small while x grows 30-fold.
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
