package dev.lundberg.numeric.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Proves where the roots of a real polynomial are. With W_i = p(z_i) / (a_n ∏(z_i − z_j)), the discs about the z_i of
 * radius n |W_i| hold all roots, and each holds exactly one if they are disjoint (Braess and Hadeler 1973).
 */
final class InclusionDiscs {
    private InclusionDiscs() {}

    /** One disc a root, real roots centred on the axis and pairs exactly conjugate; empty if that is not yet proved. */
    static Optional<List<Ball>> about(Ball[] coefficients, Ball[] points) {
        int degree = points.length;
        double[] nearest = new double[degree];
        double[] product = new double[degree];
        Arrays.fill(nearest, Double.POSITIVE_INFINITY);
        for (int i = 0; i < degree; i++) {
            for (int j = 0; j < i; j++) {
                Ball gap = points[i].minus(points[j]);
                // With 20 bits of a gap certain, its logarithm is off by less than the 1e-5 that is taken from it.
                if (gap.isZero() || gap.accurateBits() < 20) {
                    return Optional.empty();
                }
                double log2 = gap.log2Modulus() - 1e-5;
                product[i] += log2;
                product[j] += log2;
                nearest[i] = Math.min(nearest[i], log2);
                nearest[j] = Math.min(nearest[j], log2);
            }
        }
        List<Ball> discs = new ArrayList<>();
        for (int i = 0; i < degree; i++) {
            Ball value = Ball.ZERO;
            for (int k = degree; k >= 0; k--) {
                value = value.times(points[i]).plus(coefficients[k]);
            }
            double log2 = value.times(degree).divide(coefficients[degree]).log2Upper() - product[i];
            // With radii under an eighth of the gaps, a disc that meets the axis has a mirror image that meets
            // no other disc, so its root is its own conjugate.
            if (!(log2 < nearest[i] - 3)) {
                return Optional.empty();
            }
            Ball disc = points[i].plus(Ball.within(log2));
            if (disc.imaginary().containsZero()) {
                discs.add(disc.real());
            } else if (disc.imaginary().sign() > 0) {
                discs.add(disc);
                discs.add(disc.conjugate());
            }
        }
        return discs.size() == degree ? Optional.of(discs) : Optional.empty();
    }
}
