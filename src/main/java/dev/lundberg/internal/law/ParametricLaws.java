package dev.lundberg.internal.law;

import dev.lundberg.bridge.internal.BallEvaluation;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;

/**
 * The usual families without a rational transform: their parameters, their means, and their densities as formulas.
 * {@link ParametricNumerics} has them in doubles.
 */
public final class ParametricLaws {
    /** The variable of stored densities. */
    static final String X = "point__x";

    static final String GAMMA = "b^a*x^(a - 1)*exp(-b*x)/gamma(a)";
    static final String INVERSE_GAUSSIAN = "sqrt(b/(2*pi*x^3))*exp(-b*(x - a)^2/(2*a^2*x))";

    private ParametricLaws() {}

    /** The parameters of one law, in which its density and mean are written as a and b. */
    private static final class Pair {
        private final Parameters parameters;
        private final Expr first;
        private final Expr second;

        /** The first parameter may be any real number if it has no role. The second must be positive. */
        Pair(String family, String firstRole, Expr first, String secondRole, Expr second) {
            parameters = new Parameters(family);
            this.first = (firstRole.isEmpty() ? parameters.real(first) : parameters.positiveReal(firstRole, first));
            this.second = parameters.positiveReal(secondRole, second);
            parameters.write(this.first);
            parameters.write(this.second);
        }

        GeneralLaw law(String density, String mean, BiFunction<Double, Double, NumericLaw> numeric) {
            return law(density, mean, numeric, Optional.empty(), Optional.empty());
        }

        GeneralLaw law(
                String density,
                String mean,
                BiFunction<Double, Double, NumericLaw> numeric,
                Optional<DoubleFunction<Optional<Variates>>> tilting,
                Optional<ConvolutionPowers> powers) {
            // The mean of Pareto's law has a pole at the shape 1, where it cannot be written.
            boolean finite = !mean.contains("a - 1") || !first.equals(Expr.ONE);
            return new GeneralLaw(
                    parameters,
                    () -> numeric.apply(number(first), number(second)),
                    finite ? Optional.of(written(mean, first, second)) : Optional.empty(),
                    densityFormula(density),
                    tilting,
                    powers);
        }

        /** A whole shape such as 10⁶ raises the other parameter to a power that is too long to write out. */
        private Optional<Expr> densityFormula(String density) {
            try {
                return Optional.of(written(density, first, second));
            } catch (InvalidInputException tooLong) {
                return Optional.empty();
            }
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
        // Under the tilt e^{θx}, a gamma law keeps its shape and its rate falls by θ.
        DoubleFunction<Optional<Variates>> tilting = tilt -> tilt >= number(rate)
                ? Optional.empty()
                : Optional.of(Variates.of(
                        Math.pow(1 - tilt / number(rate), -number(shape)),
                        ParametricNumerics.gamma(number(shape), number(rate) - tilt)
                                .sampler()));
        return new Pair("gamma", "shape", shape, "rate", rate)
                .law(
                        GAMMA,
                        "a/b",
                        ParametricNumerics::gamma,
                        Optional.of(tilting),
                        Optional.of(ConvolutionPowers.ofGamma(shape, rate)));
    }

    public static Distribution lognormal(Expr mu, Expr sigma) {
        return new Pair("lognormal", "", mu, "sigma", sigma)
                .law("exp(-(log(x) - a)^2/(2*b^2))/(b*sqrt(2*pi)*x)", "exp(a + b^2/2)", ParametricNumerics::lognormal);
    }

    public static Distribution pareto(Expr shape, Expr scale) {
        return new Pair("pareto", "shape", shape, "scale", scale)
                .law("a*b^a/(x + b)^(a + 1)", "b/(a - 1)", ParametricNumerics::pareto);
    }

    public static Distribution weibull(Expr shape, Expr scale) {
        return new Pair("weibull", "shape", shape, "scale", scale)
                .law("a/b*(x/b)^(a - 1)*exp(-(x/b)^a)", "b*gamma(1 + 1/a)", ParametricNumerics::weibull);
    }

    public static Distribution inverseGaussian(Expr mean, Expr shape) {
        return new Pair("invgauss", "mean", mean, "shape", shape)
                .law(
                        INVERSE_GAUSSIAN,
                        "a",
                        ParametricNumerics::inverseGaussian,
                        Optional.empty(),
                        Optional.of(ConvolutionPowers.ofInverseGaussian(mean, shape)));
    }

    public static Distribution uniform(Expr low, Expr high) {
        Pair pair = new Pair("uniform", "", low, "upper end", high);
        if (low.names().isEmpty() && high.names().isEmpty() && !(number(low) >= 0 && number(low) < number(high))) {
            throw pair.parameters.fault("the ends must have 0 <= low < high, not " + low + " and " + high);
        }
        pair.parameters.assumeOfNames(Builtin.AT_LEAST.of(low, Expr.ZERO));
        pair.parameters.assumeOfNames(Builtin.GREATER.of(high, low));
        return pair.law("(a <= x <= b)/(b - a)", "(a + b)/2", ParametricNumerics::uniform);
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
    public static Distribution empirical(double[] sample, String source, String... notes) {
        Parameters parameters = new Parameters("data");
        parameters.write(source);
        Arrays.stream(notes).forEach(parameters::note);
        NavigableMap<Double, Double> masses = new TreeMap<>();
        for (double value : sample) {
            if (!(value >= 0 && value < Double.POSITIVE_INFINITY)) {
                throw parameters.fault("every value must be a finite number of 0 or more, not " + value);
            }
            masses.merge(value + 0.0, 1.0, Double::sum);
        }
        BigDecimal sum = masses.entrySet().stream()
                .map(atom -> BigDecimal.valueOf(atom.getKey()).multiply(BigDecimal.valueOf(atom.getValue())))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
        if (sum.signum() == 0) {
            throw parameters.fault("the sample has no positive value");
        }
        masses.replaceAll((value, count) -> count / sample.length);
        Expr mean = Expr.of(Rational.from(sum).divide(Rational.of(sample.length)));
        return new GeneralLaw(
                parameters, () -> NumericLaw.discrete(Atoms.of(masses)), Optional.of(mean), Optional.empty());
    }
}
