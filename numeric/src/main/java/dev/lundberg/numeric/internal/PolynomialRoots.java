package dev.lundberg.numeric.internal;

import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Exclusion;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The roots of a square-free polynomial with rational coefficients, certified to any accuracy. {@link BallRoots}
 * approximates them and {@link InclusionDiscs} proves them; the precision doubles until the proof succeeds.
 * Thread-safe.
 */
public final class PolynomialRoots {
    /**
     * About 20,000 digits. It ends the search for roots that are too close, and for a repeated one that was given by
     * mistake.
     */
    private static final int MAX_EXTRA_BITS = 1 << 16;

    private final List<Rational> coefficients;
    private final boolean rootAtZero;
    private final Exclusion refining = new Exclusion();
    private Ball[] points;
    private List<Ball> discs = List.of();
    private double certainBits;
    private int precision = 64;

    /** Takes the coefficients from the constant term up; the last must not be 0. */
    public PolynomialRoots(List<Rational> coefficients) {
        this.rootAtZero = coefficients.get(0).signum() == 0;
        this.coefficients = List.copyOf(coefficients.subList(rootAtZero ? 1 : 0, coefficients.size()));
        this.points = BallRoots.start(balls(64));
    }

    /** One disc for each root, with so many bits certain. A real root has its centre on the axis. */
    public List<Ball> discs(int bits) {
        return refining.run(() -> refined(bits));
    }

    private List<Ball> refined(int bits) {
        while (certainBits < bits) {
            if (precision > bits + MAX_EXTRA_BITS) {
                throw new AccuracyException("the roots of a polynomial of degree " + points.length
                        + " could not be told apart with " + precision + " bits");
            }
            // Once the roots are apart, the bits lost to their conditioning are known.
            int next = discs.isEmpty()
                    ? 2 * precision
                    : Math.min(4 * precision, precision + (int) (bits - certainBits) + 32);
            Ball[] balls = balls(next);
            Ball[] better = points.clone();
            BallRoots.improve(balls, better, next);
            Optional<List<Ball>> proved = InclusionDiscs.about(balls, better);
            // The state changes only here, so that an interrupt leaves it as it was.
            points = better;
            precision = next;
            if (proved.isPresent()) {
                discs = proved.get();
                certainBits =
                        discs.stream().mapToDouble(Ball::accurateBits).min().orElse(Double.POSITIVE_INFINITY);
            }
        }
        List<Ball> all = new ArrayList<>();
        discs.forEach(disc -> all.add(disc.withPrecision(bits + 8)));
        if (rootAtZero) {
            all.add(Ball.ZERO.withPrecision(bits + 8));
        }
        return all;
    }

    private Ball[] balls(int bits) {
        return coefficients.stream().map(c -> Ball.of(c, bits)).toArray(Ball[]::new);
    }
}
