package dev.lundberg.internal.route.inversion;

import dev.lundberg.bridge.internal.BallEvaluation;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.core.internal.Memo;
import dev.lundberg.internal.process.LevyProcess;
import dev.lundberg.internal.question.Cause;
import dev.lundberg.internal.route.integral.RightRoot;
import dev.lundberg.numeric.internal.Sample;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.hipparchus.complex.Complex;
import org.hipparchus.transform.DftNormalization;
import org.hipparchus.transform.FastFourierTransformer;
import org.hipparchus.transform.TransformType;

/**
 * The law of the time of ruin at one time and at all surpluses, for Poisson arrivals and any claims. An
 * {@link EulerLine} inverts in the time while the surplus is still transformed, so one FFT then gives the whole curve,
 * however many claims come.
 *
 * <p>A surplus is read from a window of 6 to 24 times its size, whose n points are doubled until the curve holds. A
 * filter keeps the jump at 0, and each kink, from disturbing what is far from it. The kinks that the claims' atoms
 * leave are first taken out, as a multiple of their stop-loss transform.
 *
 * <p>The error is an estimate: twice the greatest distance nearby from the curve with half the points, three times that
 * from a shorter rule in the time, the {@link Ripple} that both rules miss, and the rounding, which is absolute. Where
 * that hides a tiny probability and the claims have a light tail, both lines move to where Chernoff's bound e^{κ(−γ)t −
 * γu} is least. Thread-safe.
 */
final class SurplusCurves {
    /** A window is damped by e to minus this, which bounds its alias. */
    private static final double DAMPING = 24;

    /** A window holds the surpluses up to its length over this. */
    private static final double MARGIN = 6;

    private static final int LEAST_POWER = 11;
    private static final int GREATEST_POWER = 19;

    /** A sharply peaked law of the time needs more terms. They are doubled so many times at most. */
    private static final int MOST_DOUBLINGS = 3;

    /** The terms of the finer rule in the time, before any doubling. */
    private static final int TERMS = 18;

    private static final int ORDERS = 12;

    /** A tilt is a multiple of this times a window's damping, so that no line passes through 0. */
    private static final double TILT_STEP = 0.7;

    /** The points of the interpolation, and the neighbours on each side whose errors count too. */
    private static final int STENCIL = 14;

    private static final int NEIGHBOURS = 6;

    private final ClaimRates claims;
    private final RightRoot roots;
    private final Lazy<Ripple> ripple;
    private final Lazy<SurplusCurves> density;
    private final EulerLine.Kind kind;
    private final Memo<Double, Double> shifts = Memo.of(1024, this::shift);
    private final Memo<Rule, List<EulerLine>> lines = Memo.of(64, this::findLines);
    private final Memo<Window, Exponent> exponents = Memo.of(24, this::findExponent);
    private final Memo<Place, double[][]> curves = Memo.of(96, this::findCurves);
    private final Memo<Place, double[][]> errors = Memo.of(96, this::findErrors);

    private record Rule(double t, double shift, int doublings) {}

    /**
     * The window for the surpluses up to 4^size typical claims, with 2^power points, and its line moved left by a tilt.
     */
    private record Window(int size, int power, double tilt) {}

    /** The ripple that a rule in the time misses, beside the value that it gives. */
    private interface Missed {
        double at(int doublings, double value);
    }

    private record Place(Rule rule, Window window) {}

    /** κ(s), the factor in the numerator, and the transform of the atoms' stop-loss, along a window's line. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared, and its arrays are too large to box.
    private record Exponent(double[][] kappa, double[][] factor, double[][] excess) {}

    SurplusCurves(LevyProcess process, EulerLine.Kind kind) {
        this(process, new ClaimRates(process), kind);
    }

    private SurplusCurves(LevyProcess process, ClaimRates claims, EulerLine.Kind kind) {
        this.kind = kind;
        this.claims = claims;
        ripple = Lazy.of(() -> new Ripple(
                claims,
                BallEvaluation.doubleValue(process.premium()),
                BallEvaluation.doubleValue(process.variance()) / 2));
        density = Lazy.of(() ->
                kind.cumulative() ? new SurplusCurves(process, claims, new EulerLine.Kind(false, kind.cause())) : this);
        roots = new RightRoot(
                BallEvaluation.doubleValue(process.premium()),
                BallEvaluation.doubleValue(process.variance()) / 2,
                claims.rate,
                claims::transform);
    }

    private List<EulerLine> findLines(Rule rule) {
        return List.of(
                new EulerLine(roots, kind, rule.t, rule.shift, 26, TERMS << rule.doublings, 14),
                new EulerLine(roots, kind, rule.t, rule.shift, 23, 12 << rule.doublings, 12));
    }

    private double length(int size) {
        return MARGIN * Math.scalb(claims.scale, 2 * size);
    }

    private double length(Window window) {
        return length(window.size);
    }

    private double abscissa(Window window) {
        return DAMPING / length(window) - window.tilt;
    }

    /** κ(−γ), or 0 if that is more. */
    private double shift(double tilt) {
        return tilt == 0
                ? 0
                : Math.max(
                        0,
                        tilt
                                * (roots.halfVariance() * tilt
                                        - roots.premium()
                                        + claims.transform(new Complex(-tilt, 0))
                                                .getReal()));
    }

    private Exponent findExponent(Window window) {
        int n = 1 << window.power;
        double length = length(window);
        double a = abscissa(window);
        Function<Boolean, double[][]> part = ofAtoms -> (ofAtoms ? claims.hasAtoms() : claims.hasDensity())
                ? claims.cells(length / n, length, ORDERS, ofAtoms, !ofAtoms).onLine(a, n)
                : new double[2][n / 2];
        double[][] atoms = part.apply(true);
        double[][] smooth = part.apply(false);
        Exponent result = new Exponent(new double[2][n / 2], new double[2][n / 2], new double[2][n / 2]);
        double half = roots.halfVariance();
        double whole = claims.excessOfAtoms(0);
        for (int k = 0; k < n / 2; k++) {
            double b = 2 * Math.PI * k / length;
            double re = roots.premium() + half * a - atoms[0][k] - smooth[0][k];
            double im = half * b - atoms[1][k] - smooth[1][k];
            result.kappa[0][k] = a * re - b * im;
            result.kappa[1][k] = a * im + b * re;
            result.factor[0][k] =
                    kind.cause() == Cause.ANY ? re : kind.cause() == Cause.CLAIM ? re - half * a : half * a;
            result.factor[1][k] =
                    kind.cause() == Cause.ANY ? im : kind.cause() == Cause.CLAIM ? im - half * b : half * b;
            result.excess[0][k] = ((whole - atoms[0][k]) * a - atoms[1][k] * b) / (a * a + b * b);
            result.excess[1][k] = (-atoms[1][k] * a - (whole - atoms[0][k]) * b) / (a * a + b * b);
        }
        return result;
    }

    /** The curves of both lines without their kinks, at the points of the window that are read. */
    private double[][] findCurves(Place place) {
        int n = 1 << place.window.power;
        Exponent exponent = exponents.apply(place.window);
        double[][] both = new double[2][n];
        for (int which = 0; which < 2; which++) {
            EulerLine line = lines.apply(place.rule).get(which);
            double[][] transform = line.at(exponent.kappa, exponent.factor);
            for (int k = 0; k < n / 2; k++) {
                double square = 4.0 * k * k / n / n;
                double filter = Math.exp(-36 * square * square * square * square) * n / length(place.window);
                double re = filter * (transform[0][k] - line.kinks * exponent.excess[0][k]);
                double im = filter * (transform[1][k] - line.kinks * exponent.excess[1][k]);
                // Each curve is real, so the second goes into the imaginary part of one FFT.
                both[which][k] += re;
                both[1 - which][k] += which == 0 ? im : -im;
                if (k > 0) {
                    both[which][n - k] += re;
                    both[1 - which][n - k] += which == 0 ? -im : im;
                }
            }
        }
        FastFourierTransformer.transformInPlace(both, DftNormalization.STANDARD, TransformType.INVERSE);
        double[][] values = new double[2][(int) (n / MARGIN) + 4 * STENCIL];
        for (int j = 0; j < values[0].length; j++) {
            double undamping = Math.exp(abscissa(place.window) * length(place.window) * j / n);
            values[0][j] = both[0][j] * undamping;
            values[1][j] = both[1][j] * undamping;
        }
        return values;
    }

    /** At every other point, the errors from the points and from the rule in the time. */
    private double[][] findErrors(Place place) {
        double[][] fine = curves.apply(place);
        double[] coarse = curves.apply(new Place(
                place.rule, new Window(place.window.size, place.window.power - 1, place.window.tilt)))[0];
        List<EulerLine> rules = lines.apply(place.rule);
        double step = 2 * length(place.window) / (1 << place.window.power);
        double[][] gaps = new double[2][fine[0].length / 2];
        for (int j = 0; j < gaps[0].length; j++) {
            gaps[0][j] = Math.abs(fine[0][2 * j] - coarse[j]);
            gaps[1][j] = Math.abs(fine[0][2 * j]
                    - fine[1][2 * j]
                    + (rules.get(0).kinks - rules.get(1).kinks) * claims.excessOfAtoms(j * step));
        }
        double[][] nearby = new double[2][gaps[0].length];
        for (int j = NEIGHBOURS; j < gaps[0].length - NEIGHBOURS; j++) {
            for (int i = j - NEIGHBOURS; i <= j + NEIGHBOURS; i++) {
                nearby[0][j] = Math.max(nearby[0][j], 2 * gaps[0][i]);
                nearby[1][j] = Math.max(nearby[1][j], 3 * gaps[1][i]);
            }
        }
        return nearby;
    }

    /** The value to a relative tolerance or an absolute error, if a resolution and a tilt meet either. */
    Sample at(double u, double t, double tolerance, double enough) {
        Lazy<Double> height = Lazy.of(() -> {
            Sample smoothed = density.get().at(u, t, 0.3, 0, (doublings, value) -> 0.0);
            return Math.abs(smoothed.value()) + smoothed.error();
        });
        return at(u, t, tolerance, enough, (doublings, value) -> {
            double share = ripple.get().beyond(TERMS << doublings, t, kind.cumulative());
            // Most models have next to no ripple, and then a rough bound on the density serves.
            double rough = share * (kind.cumulative() ? Ripple.steepness(value) / t : 1);
            return rough < tolerance / 10 ? rough * Math.abs(value) : share * height.get();
        });
    }

    private Sample at(double u, double t, double tolerance, double enough, Missed missed) {
        int size = Math.floorDiv(Math.getExponent(Math.nextDown(u / claims.scale)) + 2, 2);
        DoubleUnaryOperator allowed = value -> Math.max(enough, tolerance * value);
        Sample plain = tilted(u, t, size, 0, allowed, missed);
        if (plain.error() <= allowed.applyAsDouble(Math.abs(plain.value())) || u == 0) {
            return plain;
        }
        // The tilts are multiples of one step, so that the surpluses of a window share a few.
        double step = TILT_STEP * DAMPING / length(size);
        double best = 0;
        DoubleUnaryOperator logBound = tilt -> shifts.apply(tilt) * t - tilt * u;
        while (best + step <= claims.greatestTilt
                && logBound.applyAsDouble(best + step) < logBound.applyAsDouble(best)
                && (best + step) * u < 500) {
            best += step;
        }
        return best == 0 ? plain : tilted(u, t, size, best, allowed, missed);
    }

    /** The value at the first resolution whose error is allowed, or else at the last that can gain anything. */
    private Sample tilted(double u, double t, int size, double tilt, DoubleUnaryOperator allowed, Missed missed) {
        double shift = shifts.apply(tilt);
        double unit = kind.cumulative() ? 1 : 10 / t + shift;
        int power = LEAST_POWER;
        int doublings = 0;
        while (true) {
            Rule rule = new Rule(t, shift, doublings);
            EulerLine line = lines.apply(rule).get(0);
            double value = line.atZero;
            double ofPoints = 0;
            double ofTime = 3 * Math.abs(value - lines.apply(rule).get(1).atZero);
            double rounding = 4e-16 * line.magnification * unit;
            if (u > 0) {
                Place place = new Place(rule, new Window(size, power, tilt));
                double position = Math.scalb(u / length(place.window), power);
                double[][] nearby = errors.apply(place);
                value = interpolated(curves.apply(place)[0], position) + line.kinks * claims.excessOfAtoms(u);
                ofPoints = nearby[0][(int) (position / 2)];
                ofTime = nearby[1][(int) (position / 2)];
                rounding *= Math.exp(abscissa(place.window) * u);
            }
            ofTime += missed.at(doublings, value);
            // Only an untilted distribution function is sure to be smaller a window further on.
            double alias = kind.cumulative() && tilt == 0 ? 0 : Math.exp(shift * t - tilt * u - DAMPING) * unit;
            double rest = rounding + alias + 1e-10 * Math.abs(value);
            double error = ofPoints + ofTime + rest;
            boolean hopeless = rest > allowed.applyAsDouble(Math.abs(value) + ofPoints + ofTime);
            if (error <= allowed.applyAsDouble(Math.abs(value))
                    || hopeless
                    || (ofPoints > ofTime ? power == GREATEST_POWER : doublings == MOST_DOUBLINGS)) {
                return new Sample(value, error);
            }
            power += ofPoints > ofTime ? 1 : 0;
            doublings += ofPoints > ofTime ? 0 : 1;
        }
    }

    /** By Lagrange's polynomial through the nearest points, in its barycentric form. */
    private static double interpolated(double[] values, double position) {
        int first = (int) position - STENCIL / 2 + 1;
        double above = 0;
        double below = 0;
        double weight = 1;
        for (int j = 0; j < STENCIL; j++) {
            double distance = position - first - j;
            if (distance == 0) {
                return values[first + j];
            }
            above += weight * values[first + j] / distance;
            below += weight / distance;
            weight *= -(STENCIL - 1.0 - j) / (j + 1);
        }
        return above / below;
    }
}
