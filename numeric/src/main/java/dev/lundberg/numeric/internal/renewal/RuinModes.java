package dev.lundberg.numeric.internal.renewal;

import dev.lundberg.core.Rational;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.core.DD;

/**
 * The terms of ψ(u) = E[e^{−δT}; T &lt; ∞] in a renewal model with a positive loading or a positive δ:
 *
 * <pre>ψ(u) = Σ C_j e^{s_j u},   C_j = q(s_j) Π_{i≠j} s_i/(s_i − s_j),</pre>
 *
 * where the s_j are the left roots of the {@link RenewalEquation}, and q is the denominator of the claims' transform
 * with q(0) = 1. The roots are polished in pairs of doubles and proved by disjoint discs; there are as many as q has,
 * so none is missed. The error of C_j sums the relative errors of its factors.
 */
public final class RuinModes {
    /** A tenth of a rounding, so that a coefficient is as good as its double. */
    private static final double CLOSE_ENOUGH = 1e-17;

    /** The real part of (re + i im) e^{(a + ib)u}. The errors are absolute, and leave out the rounding to doubles. */
    public record Mode(double a, double b, double rateError, double re, double im, double error) {}

    private record Root(DoubleDoubleComplex fine, DoubleComplex point, double radius) {}

    /**
     * A product of hundreds of factors with an exponent of its own, since it would leave the range of a double on the
     * way.
     */
    private static final class Product {
        private DoubleDoubleComplex value = DoubleDoubleComplex.ONE;
        private int exponent;

        void multiply(DoubleDoubleComplex factor) {
            value = value.times(factor);
            int size = Math.getExponent(
                    Math.abs(value.re().hi()) + Math.abs(value.im().hi()));
            if (Math.abs(size) > 100) {
                value = new DoubleDoubleComplex(
                        value.re().scalb(-size), value.im().scalb(-size));
                exponent += size;
            }
        }
    }

    private RuinModes() {}

    /** One mode for each real root and each conjugate pair; none if roots are too close for this precision. */
    public static Optional<List<Mode>> of(RenewalEquation equation, Rational discount) {
        DoubleDoubleComplex delta = new DoubleDoubleComplex(DoubleDoubleComplex.of(discount), DD.ZERO);
        DoubleComplex[] rough = equation.guesses(delta.rounded());
        if (!equation.solve(rough, delta.rounded())) {
            return Optional.empty();
        }
        List<Root> roots = new ArrayList<>();
        for (int j = equation.leftCount - 1; j >= 0; j--) {
            // A root that is wrongly taken as real, or as complex, fails the proof or the count below.
            boolean real = Math.abs(rough[j].im()) < 1e-8 * rough[j].size();
            if (real || rough[j].im() > 0) {
                Root root = polished(equation, delta, real ? new DoubleComplex(rough[j].re(), 0) : rough[j]);
                roots.add(root);
                if (!real) {
                    roots.add(new Root(
                            root.fine.conjugate(), root.fine.conjugate().rounded(), root.radius));
                }
            }
        }
        List<Mode> modes = new ArrayList<>();
        DoubleDoubleComplex[] inverses =
                roots.stream().map(root -> root.fine.inverse()).toArray(DoubleDoubleComplex[]::new);
        for (int j = 0; j < roots.size(); j++) {
            if (roots.get(j).point.im() >= 0) {
                Mode mode = mode(equation, roots, inverses, j);
                // Discs that touch one another or the axis fail this test too, and so does a coefficient near
                // underflow.
                if (!(mode.error <= CLOSE_ENOUGH * Math.hypot(mode.re, mode.im)
                        && mode.error > 1e-280
                        && mode.a + 2 * mode.rateError < 0)) {
                    return Optional.empty();
                }
                modes.add(mode);
            }
        }
        return roots.size() == equation.leftCount ? Optional.of(modes) : Optional.empty();
    }

    /**
     * Two Newton steps in pairs of doubles. The radius is that of the second, for a polynomial of degree n has a root
     * within n Newton steps of any point.
     */
    private static Root polished(RenewalEquation equation, DoubleDoubleComplex delta, DoubleComplex rough) {
        DoubleDoubleComplex z = DoubleDoubleComplex.of(rough);
        double radius = 0;
        for (int round = 0; round < 2; round++) {
            DoubleComplex point = z.rounded();
            DoubleDoubleComplex g = DoubleDoubleComplex.ONE;
            DoubleDoubleComplex w = delta.minus(z.times(equation.premium));
            for (LawFactor factor : equation.waits) {
                g = g.times(factor.at(w).power(factor.power).inRange()).inRange();
            }
            for (LawFactor factor : equation.claims) {
                g = g.times(factor.at(z).power(factor.power).inRange()).inRange();
            }
            DoubleComplex slope = g.rounded()
                    .times(equation.logSlope(point, delta.rounded(), true))
                    .minus(equation.logSlope(point, delta.rounded(), false));
            DoubleComplex residual = g.minus(DoubleDoubleComplex.ONE).rounded();
            double noise = DoubleDoubleComplex.ROUNDING * equation.condition(point, delta.rounded());
            radius = 2 * (equation.degree + 1) * (residual.size() + noise) / slope.size();
            z = z.minus(DoubleDoubleComplex.of(residual.times(slope.inverse())));
        }
        return new Root(z, z.rounded(), radius);
    }

    private static Mode mode(RenewalEquation equation, List<Root> roots, DoubleDoubleComplex[] inverses, int j) {
        Root own = roots.get(j);
        Product product = new Product();
        double error = 0;
        for (LawFactor factor : equation.claims) {
            if (factor.power > 0) {
                DoubleDoubleComplex inverse = factor.at(own.fine).inverse();
                for (int k = 0; k < factor.power; k++) {
                    product.multiply(inverse);
                }
                error += DoubleDoubleComplex.ROUNDING * factor.condition(own.point, own.point.size())
                        + own.radius * factor.logSlope(own.point).size();
            }
        }

        for (int i = 0; i < roots.size(); i++) {
            Root other = roots.get(i);
            if (i != j) {
                product.multiply(other.fine.minus(own.fine).times(inverses[i]));
                error += (own.radius + other.radius)
                                / other.point.minus(own.point).size()
                        + other.radius / other.point.size()
                        + 4 * DoubleDoubleComplex.ROUNDING;
            }
        }
        DoubleComplex coefficient =
                product.value.inverse().rounded().times(Math.scalb(own.point.im() == 0 ? 1.0 : 2.0, -product.exponent));
        return new Mode(
                own.point.re(),
                own.point.im(),
                own.radius,
                coefficient.re(),
                coefficient.im(),
                2 * error * coefficient.size());
    }
}
