package dev.lundberg.internal.route.integral;

import dev.lundberg.bridge.internal.BallEvaluation;
import dev.lundberg.bridge.internal.CertifiedRoots;
import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.core.internal.Interruption;
import dev.lundberg.core.internal.Memo;
import dev.lundberg.internal.law.Distribution;
import dev.lundberg.internal.law.RationalLaw;
import dev.lundberg.internal.question.Cause;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.Elementary;
import dev.lundberg.numeric.internal.InversionRules;
import dev.lundberg.numeric.internal.Sample;
import dev.lundberg.numeric.internal.piecewise.ExponentialIntegrals;
import dev.lundberg.numeric.internal.piecewise.Piecewise;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Delayed;
import dev.lundberg.symbolic.internal.Polynomial;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import org.hipparchus.complex.Complex;

/**
 * The probability of Parisian ruin for Poisson arrivals without gains, from ψ of the same process without a grace
 * period. For a fixed period r it is N(r)/D(r), with N(r) = E[ψ(u + X_r) X_r⁺]/r and D(r) = E[X_r⁺]/r for the change
 * X_r of the surplus in that time (Loeffen, Czarna and Palmowski 2013). By Kendall's identity their transforms in r are
 *
 * <pre>N̂(q) = ∫₀^∞ e^{−Φ(q) z} ψ(u + z) dz,   D̂(q) = 1/Φ(q),</pre>
 *
 * where Φ(q) is the root of κ(s) = q on the right. For a random period both are averaged over its law (Landriault,
 * Renaud and Zhou 2014): over atoms by an inversion at each, and over a rational law by the residues at its poles.
 * Thread-safe.
 */
final class ParisianRuin {
    /** The most atoms in the law of a grace period. */
    static final int MAX_ATOMS = 12;

    /** A circle about a pole has this share of the distance to the next singularity as its radius. */
    private static final double RADIUS = 0.6;

    /** With so many points, besides those for a multiple pole, the trapezoid rule on it is exact to the rounding. */
    private static final int POINTS = 64;

    /** The relative error of a transform. */
    private static final double NOISE = 2e-15;

    private final PoissonLadder ladder;
    private final Distribution grace;
    private final Memo<List<Double>, Complex> roots;

    ParisianRuin(PoissonLadder ladder, Distribution grace) {
        this.ladder = ladder;
        this.grace = grace;
        roots = Memo.of(4096, q -> ladder.root(new Complex(q.get(0), q.get(1))));
    }

    Sample at(double u, int digits) {
        // No inversion looks left of 2/r, and no circle left of this share of its pole.
        double slowest = grace instanceof RationalLaw law
                ? (1 - RADIUS) * law.slowestRate().doubleValue()
                : 2 / grace.numeric().end();
        double atStart = ladder.ruin(Cause.ANY, u);
        Piecewise ahead = Piecewise.of(
                z -> new double[] {ladder.ruin(Cause.ANY, u + z), 1e-6 * atStart},
                42 / ladder.root(slowest),
                new TreeSet<>(),
                ladder.scale,
                ladder.resolution);
        try {
            Sample above = mean(root -> ExponentialIntegrals.transform(ahead, root), digits);
            Sample below = mean(Complex::reciprocal, digits);
            double ratio = above.value() / below.value();
            return new Sample(ratio, (above.error() + Math.abs(ratio) * below.error()) / below.value());
        } catch (AccuracyException e) {
            Interruption.check();
            throw new AccuracyException("the inversion in the length of the grace period does not reach " + digits
                    + " digits; ask for fewer, or for a simulation");
        }
    }

    /** The mean over the grace period of the function whose transform is a given function of Φ(q). */
    private Sample mean(UnaryOperator<Complex> ofRoot, int digits) {
        UnaryOperator<Ball> transform = q -> {
            Complex value = ofRoot.apply(roots.apply(List.of(q.doubleValue(), q.imaginaryValue())));
            return Ball.complex(value.getReal(), value.getImaginary(), 96).widen(Ball.of(NOISE * value.norm()));
        };
        List<Ball> parts = new ArrayList<>();
        if (grace instanceof RationalLaw law) {
            parts.add(residues(law, transform));
        } else {
            InversionRules rules = new InversionRules((q, bits) -> transform.apply(q), InversionRules.DOUBLE_BITS);
            grace.numeric()
                    .atoms()
                    .forEachBetween(
                            0,
                            Double.POSITIVE_INFINITY,
                            (place, mass) ->
                                    parts.add(rules.bromwich(Rational.from(place), 0, 0, Digits.toBits(digits) - 3)
                                            .times(Ball.of(mass))));
        }
        Ball sum = parts.stream().reduce(Ball.ZERO, Ball::plus).real();
        return new Sample(sum.doubleValue(), sum.radius());
    }

    /** ∫ f(r) g(r) dr for a density g is minus the sum of the residues of f̂(q) ĝ(−q) at the poles of ĝ(−q). */
    private static Ball residues(RationalLaw law, UnaryOperator<Ball> transform) {
        RationalFunction mirrored =
                law.transform(RationalFunction.name(Delayed.S).negate());
        Expr density = mirrored.toExpr();
        List<CertifiedRoots.Root> poles = CertifiedRoots.of(Polynomial.from(mirrored.denominator(), Delayed.S))
                .distinct(96);
        Ball sum = Ball.ZERO;
        for (CertifiedRoots.Root pole : poles) {
            double radius = RADIUS
                    * poles.stream()
                            .filter(other -> !other.equals(pole))
                            .mapToDouble(other ->
                                    Math.pow(2, other.disc().minus(pole.disc()).log2Modulus()))
                            .reduce(pole.disc().doubleValue(), Math::min);
            int count = POINTS + 2 * pole.multiplicity();
            for (int k = 0; k < count; k++) {
                Ball offset = Elementary.exp(
                                Elementary.pi(96).timesI().times(2L * k + 1).divide(count))
                        .times(Ball.of(radius));
                Ball q = pole.disc().plus(offset);
                sum = sum.minus(transform
                        .apply(q)
                        .times(new BallEvaluation(Map.of(), name -> q, 96).of(density))
                        .times(offset)
                        .divide(count));
            }
        }
        return sum;
    }
}
