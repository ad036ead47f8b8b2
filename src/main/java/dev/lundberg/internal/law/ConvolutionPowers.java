package dev.lundberg.internal.law;

import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.numeric.internal.Sample;
import dev.lundberg.symbolic.Expr;
import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.hipparchus.special.Gamma;

/**
 * The densities of sums of n independent copies of a law, in a family that is closed under such sums. The sum of gamma
 * laws has n times the shape. The sum of inverse Gaussian laws has n times the mean, and n² times the shape.
 *
 * <p>A density is computed as the exponential of a sum of terms, whose sizes give its error. The densities of Commons
 * Statistics come without one.
 */
public final class ConvolutionPowers {
    private final UnaryOperator<Expr> formula;
    private final Lazy<BiFunction<Integer, Double, double[]>> logTerms;

    private ConvolutionPowers(UnaryOperator<Expr> formula, Supplier<BiFunction<Integer, Double, double[]>> logTerms) {
        this.formula = formula;
        this.logTerms = Lazy.of(logTerms);
    }

    static ConvolutionPowers ofGamma(Expr shape, Expr rate) {
        return new ConvolutionPowers(n -> ParametricLaws.written(ParametricLaws.GAMMA, shape.times(n), rate), () -> {
            double a = ParametricLaws.number(shape);
            double b = ParametricLaws.number(rate);
            return (n, x) -> new double[] {
                Math.log(b), n * a == 1 ? 0 : (n * a - 1) * Math.log(b * x), -b * x, -Gamma.logGamma(n * a)
            };
        });
    }

    static ConvolutionPowers ofInverseGaussian(Expr mean, Expr shape) {
        return new ConvolutionPowers(
                n -> ParametricLaws.written(ParametricLaws.INVERSE_GAUSSIAN, mean.times(n), shape.times(n.pow(2))),
                () -> {
                    double a = ParametricLaws.number(mean);
                    double b = ParametricLaws.number(shape);
                    return (n, x) -> x == 0
                            ? new double[] {Double.NEGATIVE_INFINITY}
                            : new double[] {
                                Math.log(n * Math.sqrt(b / (2 * Math.PI))),
                                -1.5 * Math.log(x),
                                -b * x / (2 * a * a),
                                b * n / a,
                                -b * n * n / (2 * x)
                            };
                });
    }

    /** The density of the sum as a formula in a point. */
    public Expr density(Expr n, Expr point) {
        return formula.apply(n).substitute(ParametricLaws.X, point);
    }

    /**
     * The density of the sum at a point. Its relative error is some roundings of each term, and of the parameters, n
     * times over.
     */
    public Sample density(int n, double point) {
        double[] terms = logTerms.get().apply(n, point);
        double value = Math.exp(Arrays.stream(terms).sum());
        if (Double.isInfinite(value)) {
            throw new UnsupportedQuestionException("the density is infinite here, as that of the wait is at 0");
        }
        return new Sample(
                value,
                value == 0
                        ? 0
                        : 1e-15
                                * value
                                * (2 * n + Arrays.stream(terms).map(Math::abs).sum()));
    }
}
