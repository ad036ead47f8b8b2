package dev.lundberg.internal.law;

import dev.lundberg.bridge.internal.BallEvaluation;
import dev.lundberg.core.Rational;
import dev.lundberg.symbolic.Expr;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.special.Erf;
import org.hipparchus.special.Gamma;

/** The usual families without a rational transform. */
public final class ParametricLaws {
    /** The variable of stored densities. */
    static final String X = "point__x";

    static final String GAMMA = "b^a*x^(a - 1)*exp(-b*x)/gamma(a)";
    static final String INVERSE_GAUSSIAN = "sqrt(b/(2*pi*x^3))*exp(-b*(x - a)^2/(2*a^2*x))";

    private static final double INFINITY = NumericLaw.INFINITY;
    private static final double LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);

    private ParametricLaws() {}

    /** The parameters of one law, in which its density and mean are written as a and b. */
    private static final class Pair {
        private final Parameters parameters;
        private final Expr first;
        private final Expr second;

        Pair(String family, String firstRole, Expr first, String secondRole, Expr second) {
            parameters = new Parameters(family);
            this.first = (firstRole.isEmpty() ? parameters.real(first) : parameters.positiveReal(firstRole, first));
            this.second = parameters.positiveReal(secondRole, second);
            parameters.write(this.first);
            parameters.write(this.second);
        }

        GeneralLaw law(String density, String mean, BiFunction<Double, Double, NumericLaw> shape) {
            return law(density, mean, shape, Optional.empty(), Optional.empty());
        }

        GeneralLaw law(
                String density,
                String mean,
                BiFunction<Double, Double, NumericLaw> shape,
                Optional<DoubleFunction<Optional<Variates>>> tilting,
                Optional<ConvolutionPowers> powers) {
            boolean finite = !mean.contains("a - 1") || !first.equals(Expr.ONE);
            return new GeneralLaw(
                    parameters,
                    () -> shape.apply(number(first), number(second)),
                    finite ? Optional.of(written(mean, first, second)) : Optional.empty(),
                    Optional.of(written(density, first, second)),
                    tilting,
                    powers);
        }
    }

    /** A formula in a, b and x, with the parameters put in. */
    static Expr written(String formula, Expr a, Expr b) {
        return Expr.parse(formula).substitute(Map.of("a", a, "b", b, "x", Expr.name(X)));
    }

    static double number(Expr value) {
        return BallEvaluation.constant(value, 128).doubleValue();
    }

    /** A whole shape gives Erlang's law, which is rational. */
    public static Distribution gamma(Expr shape, Expr rate) {
        if (shape.asNumber()
                .filter(n -> n.signum() > 0 && n.asInt().orElse(Integer.MAX_VALUE) <= RationalLaw.MAX_PHASES)
                .isPresent()) {
            return ChainLaws.erlang(shape, rate);
        }
        DoubleFunction<Optional<Variates>> tilting = tilt -> tilt >= number(rate)
                ? Optional.empty()
                : Optional.of(Variates.of(
                        Math.pow(1 - tilt / number(rate), -number(shape)),
                        gammaShape(number(shape), number(rate) - tilt).sampler()));
        return new Pair("gamma", "shape", shape, "rate", rate)
                .law(
                        GAMMA,
                        "a/b",
                        ParametricLaws::gammaShape,
                        Optional.of(tilting),
                        Optional.of(ConvolutionPowers.ofGamma(shape, rate)));
    }

    private static NumericLaw gammaShape(double a, double b) {
        double logNorm = Gamma.logGamma(a);
        return NumericLaw.smooth(
                x -> b * Math.exp((a - 1) * Math.log(b * x) - b * x - logNorm),
                x -> Gamma.regularizedGammaQ(a, b * x, 1e-16, 100_000),
                a / b,
                TailOrder.exponential(b),
                random -> gammaVariate(a, random) / b);
    }

    /** Marsaglia and Tsang (2000). */
    private static double gammaVariate(double shape, SplittableRandom random) {
        if (shape < 1) {
            return gammaVariate(shape + 1, random) * Math.exp(-random.nextExponential() / shape);
        }
        double d = shape - 1.0 / 3;
        while (true) {
            double z = random.nextGaussian();
            double cube = Math.pow(1 + z / Math.sqrt(9 * d), 3);
            if (cube > 0 && -random.nextExponential() < z * z / 2 + d * (1 - cube + Math.log(cube))) {
                return d * cube;
            }
        }
    }

    public static Distribution lognormal(Expr mu, Expr sigma) {
        return new Pair("lognormal", "", mu, "sigma", sigma)
                .law(
                        "exp(-(log(x) - a)^2/(2*b^2))/(b*sqrt(2*pi)*x)",
                        "exp(a + b^2/2)",
                        (a, b) -> NumericLaw.smooth(
                                x -> x <= 0
                                        ? 0
                                        : Math.exp(-Math.pow((Math.log(x) - a) / b, 2) / 2 - LOG_ROOT_TWO_PI) / (b * x),
                                x -> x <= 0 ? 1 : Erf.erfc((Math.log(x) - a) / (b * Math.sqrt(2))) / 2,
                                Math.exp(a + Math.min(b * b / 2, 3)),
                                TailOrder.SUBEXPONENTIAL,
                                random -> Math.exp(a + b * random.nextGaussian())));
    }

    public static Distribution pareto(Expr shape, Expr scale) {
        return new Pair("pareto", "shape", shape, "scale", scale)
                .law(
                        "a*b^a/(x + b)^(a + 1)",
                        "b/(a - 1)",
                        (a, b) -> NumericLaw.smooth(
                                x -> a / b * Math.exp(-(a + 1) * Math.log1p(x / b)),
                                x -> a < 100 ? Math.pow(1 + x / b, -a) : Math.exp(-a * Math.log1p(x / b)),
                                b / Math.max(a - 1, 0.5),
                                TailOrder.power(a),
                                random -> b * Math.expm1(random.nextExponential() / a)));
    }

    public static Distribution weibull(Expr shape, Expr scale) {
        return new Pair("weibull", "shape", shape, "scale", scale)
                .law(
                        "a/b*(x/b)^(a - 1)*exp(-(x/b)^a)",
                        "b*gamma(1 + 1/a)",
                        (a, b) -> NumericLaw.smooth(
                                x -> a / b * Math.exp((a == 1 ? 0 : (a - 1) * Math.log(x / b)) - Math.pow(x / b, a)),
                                x -> Math.exp(-Math.pow(x / b, a)),
                                b,
                                TailOrder.exponential(a < 1 ? 0 : a == 1 ? 1 / b : INFINITY),
                                random -> b * Math.pow(random.nextExponential(), 1 / a)));
    }

    public static Distribution inverseGaussian(Expr mean, Expr shape) {
        return new Pair("invgauss", "mean", mean, "shape", shape)
                .law(
                        INVERSE_GAUSSIAN,
                        "a",
                        ParametricLaws::inverseGaussianShape,
                        Optional.empty(),
                        Optional.of(ConvolutionPowers.ofInverseGaussian(mean, shape)));
    }

    private static NumericLaw inverseGaussianShape(double a, double b) {
        DoubleUnaryOperator density = x -> x <= 0
                ? 0
                : Math.exp(0.5 * Math.log(b)
                        - 1.5 * Math.log(x)
                        - LOG_ROOT_TWO_PI
                        - b * (x / a - 1) * (1 / a - 1 / x) / 2);
        // The tail's closed form is a difference of two terms that agree far out, so it is integrated
        // instead.
        return NumericLaw.smooth(
                density,
                DensityTail.withMass(density, new TreeSet<>(), a, 1),
                a,
                TailOrder.exponential(b / (2 * a * a)),
                random -> {
                    // Michael, Schucany and Haas (1976).
                    double y = a * Math.pow(random.nextGaussian(), 2) / (2 * b);
                    double ratio = 1 + y + Math.sqrt(y * (y + 2));
                    return random.nextDouble() * (1 + ratio) < ratio ? a / ratio : a * ratio;
                });
    }

    public static Distribution uniform(Expr low, Expr high) {
        Pair pair = new Pair("uniform", "", low, "upper end", high);
        if (low.names().isEmpty() && high.names().isEmpty() && !(number(low) >= 0 && number(low) < number(high))) {
            throw pair.parameters.fault("the ends must have 0 <= low < high, not " + low + " and " + high);
        }
        return pair.law(
                "(a <= x <= b)/(b - a)",
                "(a + b)/2",
                (a, b) -> NumericLaw.smooth(
                                x -> x >= a && x <= b ? 1 / (b - a) : 0,
                                x -> Math.max(0, Math.min(1, (b - x) / (b - a))),
                                (a + b) / 2,
                                TailOrder.THIN,
                                random -> random.nextDouble(a, b))
                        .withBreaks(a > 0 ? List.of(a, b) : List.of(b)));
    }

    public static Distribution fixed(Expr value) {
        Parameters parameters = new Parameters("fixed");
        parameters.write(value.equals(Expr.ZERO) ? value : parameters.positiveReal("value", value));
        return new GeneralLaw(
                parameters,
                () -> NumericLaw.discrete(Atoms.of(new TreeMap<>(Map.of(number(value), 1.0)))),
                Optional.of(value),
                Optional.empty());
    }

    /** The law that gives each value of a sample the same mass. */
    public static Distribution empirical(double[] sample, String source) {
        Parameters parameters = new Parameters("data");
        parameters.write(source);
        NavigableMap<Double, Double> masses = new TreeMap<>();
        BigDecimal sum = BigDecimal.ZERO;
        for (double value : sample) {
            if (!(value >= 0 && value < INFINITY)) {
                throw parameters.fault("every value must be a finite number of 0 or more, not " + value);
            }
            masses.merge(value + 0.0, 1.0, Double::sum);
            sum = sum.add(BigDecimal.valueOf(value));
        }
        if (sum.signum() == 0) {
            throw parameters.fault("the sample has no positive value");
        }
        masses.replaceAll((value, count) -> count / sample.length);
        Expr mean = Expr.of(Rational.from(sum).divide(Rational.of(sample.length)));
        return new GeneralLaw(
                parameters, () -> NumericLaw.discrete(Atoms.of(masses)), Optional.of(mean), Optional.empty());
    }
}
