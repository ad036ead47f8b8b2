package dev.lundberg.numeric.internal.renewal;

import dev.lundberg.core.Rational;
import dev.lundberg.numeric.internal.AberthIteration;
import dev.lundberg.numeric.internal.Registers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.numbers.core.DD;

/**
 * Lundberg's equation of a renewal model with the premium rate c and the discount δ:
 *
 * <pre>g(s) = 1,   where 1/g(s) = k̂(δ − cs) p̂(s),</pre>
 *
 * and k̂ and p̂ are the rational transforms of the waits and the claims. With g = A/B, all roots of the polynomial A −
 * B are found in doubles by {@link AberthIteration}, in a time that grows as the square of the phases.
 * {@link RuinModes} and {@link RuinTimeTransform} give their errors. Immutable.
 *
 * <p>A and B stay products of {@link LawFactor}s. Multiplied out, the roots for Erlang(20) waits and claims are
 * measured to keep only 7 digits in doubles, and for Erlang(10) balls take 180 times as long as this.
 */
public final class RenewalEquation {
    private static final int W = Registers.WIDTH;

    /** Far more than convergence takes; it ends the search where rounding keeps close roots from settling. */
    private static final int MAX_SWEEPS = 200;

    /** Up to this degree g cannot overflow near a root, and needs no logarithms. */
    private static final int PLAIN_DEGREE = 48;

    final LawFactor[] waits;
    final LawFactor[] claims;
    final DD premium;
    final int leftCount;
    final int degree;

    /** Each transform must be in lowest terms. */
    public RenewalEquation(List<LawFactor> waits, List<LawFactor> claims, Rational premium) {
        this.waits = waits.toArray(LawFactor[]::new);
        this.claims = claims.toArray(LawFactor[]::new);
        this.premium = DoubleDoubleComplex.of(premium);
        leftCount = poles(this.claims);
        degree = leftCount + poles(this.waits);
    }

    private static int poles(LawFactor[] law) {
        int count = 0;
        for (LawFactor factor : law) {
            count += Math.max(0, factor.power) * factor.degree();
        }
        return count;
    }

    /**
     * A'/A with {@code ofPoles}, since the zeros of A are the poles of the transforms, and else B'/B. Newton's step for
     * A − B is (g − 1)/(g A'/A − B'/B).
     */
    DoubleComplex logSlope(DoubleComplex s, DoubleComplex delta, boolean ofPoles) {
        DoubleComplex w = delta.minus(s.times(premium.hi()));
        DoubleComplex sum = DoubleComplex.ZERO;
        for (LawFactor factor : waits) {
            sum = factor.power > 0 == ofPoles ? sum.minus(factor.logSlope(w).times(premium.hi())) : sum;
        }
        for (LawFactor factor : claims) {
            sum = factor.power > 0 == ofPoles ? sum.plus(factor.logSlope(s)) : sum;
        }
        return ofPoles ? sum : sum.times(-1);
    }

    /** The relative error of g, in roundings. */
    double condition(DoubleComplex s, DoubleComplex delta) {
        DoubleComplex w = delta.minus(s.times(premium.hi()));
        double sum = 0;
        for (LawFactor factor : waits) {
            sum += factor.condition(w, delta.size() + premium.hi() * s.size());
        }
        for (LawFactor factor : claims) {
            sum += factor.condition(s, s.size());
        }
        return sum;
    }

    private static DoubleComplex log(LawFactor[] law, DoubleComplex z) {
        DoubleComplex sum = DoubleComplex.ZERO;
        for (LawFactor factor : law) {
            sum = sum.plus(factor.at(z).log().times(factor.power));
        }
        return sum;
    }

    private DoubleComplex g(DoubleComplex s, DoubleComplex delta) {
        DoubleComplex w = delta.minus(s.times(premium.hi()));
        if (degree > PLAIN_DEGREE) {
            DoubleComplex log = log(waits, w).plus(log(claims, s));
            // Far from a root the step hardly depends on the size of g, which is capped so that its square stays
            // finite.
            return DoubleComplex.polar(Math.exp(Math.min(log.re(), 200)), log.im());
        }
        DoubleComplex product = DoubleComplex.ONE;
        for (LawFactor factor : waits) {
            product = product.times(factor.at(w).power(factor.power));
        }
        for (LawFactor factor : claims) {
            product = product.times(factor.at(s).power(factor.power));
        }
        return product;
    }

    /**
     * Starting points on a circle around each pole. Near a pole of order m the equation reads (1 − s/pole)^m × rest =
     * 1, which gives the radius and the angles.
     */
    DoubleComplex[] guesses(DoubleComplex delta) {
        List<DoubleComplex> guesses = new ArrayList<>();
        double c = premium.hi();
        for (LawFactor factor : claims) {
            around(factor, log(waits, delta.minus(new DoubleComplex(c * factor.centre(), 0))), guesses::add);
        }
        for (LawFactor factor : waits) {
            DoubleComplex pole =
                    delta.minus(new DoubleComplex(factor.centre(), 0)).times(1 / c);
            around(factor, log(claims, pole), w -> guesses.add(delta.minus(w).times(1 / c)));
        }
        return guesses.toArray(DoubleComplex[]::new);
    }

    private static void around(LawFactor factor, DoubleComplex logOfRest, Consumer<DoubleComplex> guesses) {
        int count = factor.power * factor.degree();
        double radius = factor.reach() * (factor.degree() == 1 ? Math.min(1, Math.exp(-logOfRest.re() / count)) : 1);
        for (int k = 0; k < count; k++) {
            // The offset keeps the points from being symmetric about the real axis, which would slow them.
            guesses.accept(DoubleComplex.polar(radius, (2 * Math.PI * k + 0.3 - logOfRest.im()) / count)
                    .plus(new DoubleComplex(factor.centre(), 0)));
        }
    }

    /** Moves the points onto all the roots and sorts them from the left, or says that it could not. */
    boolean solve(DoubleComplex[] roots, DoubleComplex delta) {
        double[] points = new double[W * degree];
        for (int i = 0; i < degree; i++) {
            Registers.set(points, W * i, roots[i].re(), roots[i].im(), AberthIteration.UNSETTLED);
        }
        boolean found = AberthIteration.run(
                (w, first, count, at, re, im) -> move(w, at, re, im, delta), points, 0, degree, MAX_SWEEPS);
        for (int i = 0; i < degree; i++) {
            roots[i] = new DoubleComplex(points[W * i], points[W * i + 1]);
            found &= Double.isFinite(points[W * i + 2]);
        }
        Arrays.sort(roots, Comparator.comparingDouble(DoubleComplex::re));
        return found;
    }

    /**
     * Aberth's step. A settled point has the length of its last step as its error, which is infinite after an overflow.
     */
    private double move(double[] points, int at, double repulsionRe, double repulsionIm, DoubleComplex delta) {
        DoubleComplex s = new DoubleComplex(points[at], points[at + 1]);
        DoubleComplex g = g(s, delta);
        DoubleComplex poles = logSlope(s, delta, true);
        DoubleComplex residual = g.minus(DoubleComplex.ONE);
        DoubleComplex slope = g.times(poles).minus(logSlope(s, delta, false));
        double step = Math.sqrt(AberthIteration.correct(
                points, at, residual.re(), residual.im(), slope.re(), slope.im(), repulsionRe, repulsionIm));
        if (!Double.isFinite(step)) {
            return Double.POSITIVE_INFINITY;
        }
        // The next step would be shorter by at least the first of these factors, and so be lost in the rounding. The
        // residual
        // tells a root from a point that is merely stuck beside a pole.
        double contraction = step * (poles.size() + new DoubleComplex(repulsionRe, repulsionIm).size());
        return contraction < 1e-8 && residual.size() < 1e-3 ? step : AberthIteration.UNSETTLED;
    }
}
