package dev.lundberg.internal.law;

import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;

/**
 * The families that actuaries fit to large losses, in the parameters of Klugman, Panjer and Willmot (2012), and the
 * generalized Pareto law of Pickands (1975). Each is given by its tail.
 */
public final class LossLaws {
    private LossLaws() {}

    private static Expr written(String formula, Expr a, Expr b, Expr c) {
        return Expr.parse(formula).substitute(Map.of("a", a, "b", b, "c", c, "x", Expr.name(ParametricLaws.X)));
    }

    private static Expr positive(Parameters parameters, String role, Expr value) {
        parameters.write(parameters.positiveReal(role, value));
        return value;
    }

    /** Pareto's law with one parameter: the tail is (minimum/x)^shape from the minimum on. */
    static Distribution singleParameterPareto(Expr shape, Expr minimum) {
        Parameters parameters = new Parameters("pareto1");
        positive(parameters, "shape", shape);
        positive(parameters, "minimum", minimum);
        return new GeneralLaw(
                parameters,
                () -> from(
                        ParametricLaws.number(minimum),
                        ParametricNumerics.pareto(ParametricLaws.number(shape), ParametricLaws.number(minimum))),
                shape.equals(Expr.ONE)
                        ? Optional.empty()
                        : Optional.of(written("a*b/(a - 1)", shape, minimum, Expr.ONE)),
                Optional.of(written("(x >= b)*a/x*(b/x)^a", shape, minimum, Expr.ONE)));
    }

    /** The tail is (1 + ξ (x − location)/scale)^(−1/ξ) from the location on. It ends if ξ is negative. */
    static Distribution generalizedPareto(Expr xi, Expr scale, Expr location) {
        Parameters parameters = new Parameters("gpd");
        parameters.write(parameters.real(xi));
        positive(parameters, "scale", scale);
        if (!location.equals(Expr.ZERO)) {
            positive(parameters, "location", location);
        }
        if (xi.names().isEmpty() && ParametricLaws.number(xi) < -1) {
            throw parameters.fault("xi must be -1 or more, or the density has a pole at its end; it is " + xi);
        }
        parameters.assumeOfNames(Builtin.AT_LEAST.of(xi, Expr.of(-1)));
        Supplier<NumericLaw> shape = () ->
                from(ParametricLaws.number(location), excess(ParametricLaws.number(xi), ParametricLaws.number(scale)));
        String density = xi.equals(Expr.ZERO) ? "exp(-(x - c)/b)/b" : "max(0, 1 + a*(x - c)/b)^(-1/a - 1)/b";
        return new GeneralLaw(
                parameters,
                shape,
                xi.equals(Expr.ONE) ? Optional.empty() : Optional.of(written("c + b/(1 - a)", xi, scale, location)),
                Optional.of(density)
                        .filter(formula -> !xi.equals(Expr.of(-1)))
                        .map(formula -> written(
                                (location.equals(Expr.ZERO) ? "" : "(x >= c)*") + formula, xi, scale, location)));
    }

    private static NumericLaw excess(double xi, double scale) {
        if (xi >= 0) {
            return xi == 0 ? ParametricNumerics.weibull(1, scale) : ParametricNumerics.pareto(1 / xi, scale / xi);
        }
        double end = -scale / xi;
        return NumericLaw.smooth(
                        x -> x >= end ? 0 : Math.exp((-1 / xi - 1) * Math.log1p(-x / end)) / scale,
                        x -> x >= end ? 0 : Math.exp(-Math.log1p(-x / end) / xi),
                        scale / (1 - xi),
                        TailOrder.THIN,
                        random -> -end * Math.expm1(xi * random.nextExponential()))
                .withBreaks(List.of(end));
    }

    /** A law with a density, moved to the right. */
    private static NumericLaw from(double start, NumericLaw law) {
        if (start == 0) {
            return law;
        }
        SortedSet<Double> breaks = new TreeSet<>(List.of(start));
        law.breaks().forEach(x -> breaks.add(start + x));
        double end = start + law.end();
        return new NumericLaw(
                x -> x < start || x >= end ? 0 : law.density().applyAsDouble(x - start),
                x -> x <= start ? 1 : x >= end ? 0 : law.smoothTail().applyAsDouble(x - start),
                Atoms.NONE,
                breaks,
                start + law.scale(),
                law.peaks(x -> start + x),
                law.order(),
                random -> start + law.sampler().applyAsDouble(random));
    }

    /** The tail is (1 + (x/scale)^power)^(−shape). */
    static Distribution burr(Expr shape, Expr power, Expr scale) {
        Parameters parameters = new Parameters("burr");
        return burr(
                parameters,
                positive(parameters, "shape", shape),
                positive(parameters, "power", power),
                positive(parameters, "scale", scale));
    }

    /** The tail is 1/(1 + (x/scale)^shape). */
    static Distribution logLogistic(Expr shape, Expr scale) {
        Parameters parameters = new Parameters("loglogistic");
        return burr(parameters, Expr.ONE, positive(parameters, "shape", shape), positive(parameters, "scale", scale));
    }

    private static Distribution burr(Parameters parameters, Expr shape, Expr power, Expr scale) {
        Expr index = shape.times(power);
        boolean finite = index.names().isEmpty() && ParametricLaws.number(index) > 1;
        return new GeneralLaw(
                parameters,
                () -> burr(ParametricLaws.number(shape), ParametricLaws.number(power), ParametricLaws.number(scale)),
                finite
                        ? Optional.of(written("c*gamma(1 + 1/b)*gamma(a - 1/b)/gamma(a)", shape, power, scale))
                        : Optional.empty(),
                Optional.of(written("a*b*(x/c)^b/(x*(1 + (x/c)^b)^(a + 1))", shape, power, scale)));
    }

    private static NumericLaw burr(double shape, double power, double scale) {
        DoubleUnaryOperator hazard = x -> shape * softPlus(power * Math.log(x / scale));
        DoubleUnaryOperator atHazard = h -> scale * Math.exp((h / shape + Math.log(-Math.expm1(-h / shape))) / power);
        return NumericLaw.smooth(
                x -> x <= 0
                        ? shape * power / scale * Math.pow(0, power - 1)
                        : shape
                                * power
                                / x
                                * Math.exp(-softPlus(-power * Math.log(x / scale)) - hazard.applyAsDouble(x)),
                x -> x <= 0 ? 1 : Math.exp(-hazard.applyAsDouble(x)),
                atHazard.applyAsDouble(1),
                TailOrder.power(shape * power),
                random -> atHazard.applyAsDouble(random.nextExponential()));
    }

    /** log(1 + e^y), without overflow. */
    public static double softPlus(double y) {
        return Math.max(y, 0) + Math.log1p(Math.exp(-Math.abs(y)));
    }
}
