package dev.lundberg.numeric.internal.renewal;

import dev.lundberg.core.AccuracyException;
import dev.lundberg.numeric.internal.Ball;
import java.util.Arrays;

/**
 * The transform of the time of ruin T in a renewal model, for a complex δ right of the axis, in doubles:
 *
 * <pre>E[e^{−δT}; T &lt; ∞] = Σ_j e^{s_j u} q(s_j) Π_{i≠j} s_i/(s_i − s_j),</pre>
 *
 * with the s_j and q of {@link RuinModes}, at the discount δ. The error is an estimate to first order: a root is off by
 * the rounding of the equation over its slope, and each factor passes that on. Each call starts from the roots of the
 * one before, so an instance serves one inversion, on one thread.
 */
public final class RuinTimeTransform {
    private static final double ROUNDING = 0x1p-53;

    private final RenewalEquation equation;
    private final double u;
    private DoubleComplex[] roots = new DoubleComplex[0];
    private DoubleComplex last = DoubleComplex.ZERO;

    public RuinTimeTransform(RenewalEquation equation, double u) {
        this.equation = equation;
        this.u = u;
    }

    /** The value, or an {@link AccuracyException} where doubles do not hold it. */
    public Ball at(Ball discount) {
        Value value = at(new DoubleComplex(discount.doubleValue(), discount.imaginaryValue()));
        return Ball.complex(value.point.re(), value.point.im(), 64).widen(Ball.of(value.noise));
    }

    record Value(DoubleComplex point, double noise) {}

    Value at(DoubleComplex delta) {
        // The last roots are a good start only if δ has changed by less than half its size.
        if (!(delta.minus(last).size() < delta.size() / 2 && equation.solve(roots, delta))) {
            roots = equation.guesses(delta);
            require(equation.solve(roots, delta));
        }
        last = delta;
        int count = equation.leftCount;
        require(roots[count - 1].re() < 0 && roots[count].re() > 0);
        double[] errors = new double[count];
        Arrays.setAll(
                errors,
                j -> ROUNDING
                        * (roots[j].size()
                                + equation.condition(roots[j], delta)
                                        / 2
                                        / equation.logSlope(roots[j], delta, true)
                                                .minus(equation.logSlope(roots[j], delta, false))
                                                .size()));
        DoubleComplex sum = DoubleComplex.ZERO;
        double noise = 0;
        for (int j = 0; j < count; j++) {
            DoubleComplex term = roots[j].times(u).exp();
            double error = errors[j] * u + ROUNDING * 4 * count;
            for (LawFactor factor : equation.claims) {
                if (factor.power > 0) {
                    term = term.times(factor.at(roots[j]).power(factor.power));
                    error += errors[j] * factor.logSlope(roots[j]).size();
                }
            }
            for (int i = 0; i < count; i++) {
                if (i != j) {
                    DoubleComplex gap = roots[i].minus(roots[j]);
                    term = term.times(roots[i]).times(gap.inverse());
                    error += (errors[i] + errors[j]) / gap.size() + errors[i] / roots[i].size();
                }
            }
            sum = sum.plus(term);
            noise += error * term.size();
        }
        // An estimate to first order needs a small error, and below 1e-140 the squares in a modulus come near
        // underflow.
        require(noise < 1e-6 * sum.size() && sum.size() > 1e-140 && Double.isFinite(sum.size()));
        return new Value(sum, noise);
    }

    private static void require(boolean holds) {
        if (!holds) {
            throw new AccuracyException("doubles do not hold the roots of this model");
        }
    }
}
