package dev.lundberg.internal.route.inversion;

import dev.lundberg.core.Rational;
import dev.lundberg.internal.process.LevyProcess;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.symbolic.RationalFunction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * What an inversion in time misses where the claims are nearly multiples of one size. The total claims then keep to a
 * lattice, and the density of the time of ruin rises and falls each time that u + ct passes one of its points. A series
 * that stops short of that frequency converges well, but to the smoothed curve.
 *
 * <p>With the claims' rate λ and characteristic function φ, a peak of φ at the frequency θ survives to the time t with
 * the weight e^{−λt} (e^{λt Re φ(θ)} − 1). Its ripple, as a share of the density, is taken as that weight times the
 * ratio of the period 2π/θ to a typical claim, or 1 if that is less. In the distribution function, it counts for half a
 * period. Against exact sums, this was about twice the true ripple or more. Immutable.
 */
final class Ripple {
    /** φ is scanned on a window of so many typical claims, at so many points. */
    private static final int WINDOW = 256;

    private static final int POINTS = 1 << 13;

    /** A density adds to a peak only where φ has come back above this. A slow decay of φ is no lattice. */
    private static final double RETURN = 0.1;

    /** Covers the height that a peak may have between two points. */
    private static final double SLACK = 0.002;

    private final double premium;
    private final double halfVariance;
    private final double rate;
    private final double scale;
    private final List<Peak> peaks = new ArrayList<>();

    /** A frequency, and λ Re φ there. */
    record Peak(double frequency, double height) {}

    Ripple(ClaimRates claims, double premium, double halfVariance) {
        this.premium = premium;
        this.halfVariance = halfVariance;
        rate = claims.rate;
        scale = claims.scale;
        double length = WINDOW * scale;
        double step = 2 * Math.PI / length;
        double[] atoms = heights(claims, length, true);
        double[] smooth = heights(claims, length, false);
        double[] heights = new double[atoms.length];
        boolean dipped = false;
        for (int k = 0; k < heights.length; k++) {
            double whole = atoms[k] + smooth[k];
            dipped |= whole < RETURN * rate;
            heights[k] = Math.max(atoms[k], dipped && whole > RETURN * rate ? whole : 0);
        }
        for (int k = 2; k < heights.length - 1; k++) {
            if (heights[k] > Math.max(heights[k - 1], 1e-9 * rate) && heights[k] >= heights[k + 1]) {
                peaks.add(new Peak(k * step, Math.min(rate, heights[k] * (1 + SLACK))));
            }
        }
        if (claims.hasAtoms()) {
            FineLattices fine = new FineLattices(claims.atoms());
            peaks.addAll(fine.above((heights.length - 2) * step));
            // The amounts may share a unit that is finer still. Two peaks stand for it and its multiples.
            peaks.addAll(Collections.nCopies(2, new Peak(Math.max(fine.reach(), heights.length * step), atoms[0])));
        }
    }

    /** The same for any waits, as if the claims came in a Poisson stream. */
    static Ripple of(RiskProcess process) {
        RationalFunction steps = RationalFunction.of(Rational.from(1 / (process.timeScale() * process.states())));
        List<LevyProcess.Jump> claims = process.steps().stream()
                .filter(step -> step.claim().isPresent() && !step.isNegative())
                .map(step -> new LevyProcess.Jump(
                        step.probability().times(steps), step.claim().orElseThrow()))
                .toList();
        return new Ripple(
                new ClaimRates(new LevyProcess(process.premium(), RationalFunction.ZERO, claims, List.of())),
                process.premiumRate(),
                0);
    }

    /** λ Re φ(θ) = Π̄(0) + θ Im ∫ e^{−iθx} Π̄(x) dx, for the atoms or for the densities. */
    private static double[] heights(ClaimRates claims, double length, boolean ofAtoms) {
        double[] heights = new double[POINTS / 2];
        if (ofAtoms ? claims.hasAtoms() : claims.hasDensity()) {
            double[] imaginary =
                    claims.cells(length / POINTS, length, 10, ofAtoms, !ofAtoms).onLine(0, POINTS)[1];
            double all = ofAtoms ? claims.rateOfAtoms() : claims.rate - claims.rateOfAtoms();
            Arrays.setAll(heights, k -> all + 2 * Math.PI * k / length * imaginary[k]);
        }
        return heights;
    }

    private double size(Peak peak, double t, boolean cumulative) {
        double period = 2 * Math.PI / peak.frequency;
        return Math.exp(t * (peak.height - rate - halfVariance * peak.frequency * peak.frequency))
                * -Math.expm1(-t * peak.height)
                * Math.min(1, period / scale)
                * (cumulative ? period / (2 * premium) : 1);
    }

    /** What a series misses that follows so many half periods in the time t, over the density of the time there. */
    double beyond(int terms, double t, boolean cumulative) {
        double sum = 0;
        for (Peak peak : peaks) {
            sum += peak.frequency * premium * t > terms * Math.PI ? size(peak, t, cumulative) : 0;
        }
        return sum;
    }

    /**
     * A generous value of t f(t)/F(t) for a probability F(t) of ruin. If ruin takes n claims, F grows as tⁿ, and is
     * then small enough for −log F to be about n or more.
     */
    static double steepness(double probability) {
        return 3 + Math.max(0, -Math.log(Math.abs(probability) + Double.MIN_NORMAL));
    }

    /** The same, unless the series follows most of the ripple, and so shows the rest by converging slowly. */
    double unseen(int terms, double t, boolean cumulative) {
        double missed = beyond(terms, t, cumulative);
        return missed > beyond(0, t, cumulative) / 2 ? missed : 0;
    }
}
