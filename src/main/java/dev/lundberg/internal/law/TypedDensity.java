package dev.lundberg.internal.law;

import dev.lundberg.bridge.internal.BallEvaluation;
import dev.lundberg.bridge.internal.Breaks;
import dev.lundberg.bridge.internal.WideEvaluator;
import dev.lundberg.bridge.internal.asymptotic.GrowthOrder;
import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Delayed;
import dev.lundberg.symbolic.internal.TimeDomain;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.function.DoubleUnaryOperator;

/**
 * A law that is given by its density in x. An exponential polynomial is a rational law. For any other, how the tail
 * falls is decided from the expression, and a density for which that fails is refused.
 */
public final class TypedDensity {
    /** Jumps and peaks are looked for between the reciprocal of this and this. */
    private static final double RANGE = 1e38;

    private TypedDensity() {}

    public static Distribution of(Expr density) {
        Parameters parameters = new Parameters("density");
        Optional<RationalLaw> rational = rational(density);
        if (rational.isPresent()) {
            return rational.get();
        }
        density.names().stream().filter(name -> !name.equals("x")).forEach(name -> parameters.real(Expr.name(name)));
        parameters.write(density);
        if (!parameters.names().isEmpty()) {
            // No short condition makes a function a density, so each set of values is checked on its own.
            parameters.assume(Expr.ZERO);
        }
        GeneralLaw law = new GeneralLaw(
                parameters,
                () -> shape(parameters, density),
                Optional.empty(),
                Optional.of(density.substitute("x", Expr.name(ParametricLaws.X))));
        if (law.names().isEmpty()) {
            law.numeric();
        }
        return law;
    }

    private static Optional<RationalLaw> rational(Expr density) {
        Optional<RationalFunction> found = transform(density);
        if (found.isEmpty()) {
            return Optional.empty();
        }
        RationalFunction transform = found.get();
        Parameters parameters = new Parameters("transform");
        parameters.showAs("density(" + density + ")");
        RationalFunction below = transform.denominator().substitute(Delayed.S, RationalFunction.ZERO);
        if (below.isZero()) {
            throw parameters.fault("the density must integrate to 1 over x > 0, but it does not decay");
        }
        RationalFunction mass = transform.substitute(Delayed.S, RationalFunction.ZERO);
        Expr plainMass = RealParameters.revealed(mass.toExpr());
        if (plainMass.names().isEmpty()) {
            double value = BallEvaluation.constant(plainMass, 128).doubleValue();
            if (!(Math.abs(value - 1) <= DensityTail.MASS_TOLERANCE)) {
                throw parameters.fault(
                        "the density must decay, and integrate to 1 over x > 0" + (value > 0 ? ", not " + value : ""));
            }
        } else if (!mass.equals(RationalFunction.ONE)) {
            // Only some values of the names give a law, and it is made anew when they are given.
            return Optional.empty();
        }
        return Optional.of(TransformLaw.of(parameters, transform.divide(mass).toExpr(Delayed.S)));
    }

    /** The transform, if it is rational and within the limit on phases. A parameter named s could not be read back. */
    private static Optional<RationalFunction> transform(Expr density) {
        if (density.names().contains("s")) {
            return Optional.empty();
        }
        try {
            Map<RationalFunction, RationalFunction> parts = TimeDomain.transform(
                            Formula.of(RealParameters.hidden(density, Set.of("x"))), "x")
                    .parts();
            return Optional.ofNullable(parts.size() == 1 ? parts.get(RationalFunction.ZERO) : null)
                    .filter(transform -> transform.degree(Delayed.S)
                                    < transform.denominator().degree(Delayed.S)
                            && transform.denominator().degree(Delayed.S) <= RationalLaw.MAX_PHASES);
        } catch (UnsupportedQuestionException | InvalidInputException notRationalOrTooLong) {
            return Optional.empty();
        }
    }

    private static NumericLaw shape(Parameters parameters, Expr expression) {
        TailOrder order = order(parameters, expression);
        DoubleUnaryOperator wide = WideEvaluator.of(AsymptoticFactors.in(expression), "x");
        DoubleUnaryOperator density = x -> {
            double value = wide.applyAsDouble(x);
            if (Double.isNaN(value) && order.decay() == 0 && x > 1) {
                throw new AccuracyException(
                        "density: its exponentials are too large to evaluate at x = " + (float) x + "; cancel them");
            }
            // So far out a light tail has ended; if it had not, the check of the mass would fail.
            return Double.isNaN(value) ? 0 : value;
        };
        SortedSet<Double> breaks = new Breaks(expression).inX(1 / RANGE, RANGE);
        breaks.removeIf(x -> density.applyAsDouble(x * (1 - 1e-9)) == 0
                && density.applyAsDouble(x * (1 + 1e-9)) == 0
                && !isEdge(density, x));
        breaks.forEach(x -> requireBoundedBeside(density, x));
        return DensityTail.shape(
                parameters, density, breaks, order, (checked, scale) -> DensityTail.of(checked, breaks, scale));
    }

    /** Doubles lie too far apart, except at 0, to integrate up to a point at which a density is infinite. */
    private static void requireBoundedBeside(DoubleUnaryOperator density, double x) {
        for (int side = -1; side <= 1; side += 2) {
            double close = density.applyAsDouble(x * (1 + side * 1e-14));
            if (close * x * 1e-14 > DensityTail.MASS_TOLERANCE
                    && close > 10 * density.applyAsDouble(x * (1 + side * 1e-11))) {
                throw new UnsupportedQuestionException("density: it is infinite at x = " + (float) x
                        + ", and only a pole at 0 can be integrated; shift such a law with sum(fixed(a), ...)");
            }
        }
    }

    /** A density may run into the end of its support so flatly that it underflows just inside. */
    private static boolean isEdge(DoubleUnaryOperator density, double x) {
        return (density.applyAsDouble(0.8 * x) == 0) != (density.applyAsDouble(1.25 * x) == 0);
    }

    private static TailOrder order(Parameters parameters, Expr density) {
        GrowthOrder order = GrowthOrder.of(density, "x")
                .filter(found -> found.isSharp() || found.rate() == Double.NEGATIVE_INFINITY)
                .orElseThrow(() -> new UnsupportedQuestionException("density: how fast " + density
                        + " falls as x grows could not be decided, so its moments are not"
                        + " known; cut it off with a factor such as (x < 1000), or"
                        + " write it as a mix of simpler laws"));
        double index = -order.power() - 1;
        if (index < 0 || (index == 0 && !order.isSummable())) {
            throw parameters.fault(
                    "the density must integrate to 1 over x > 0, but it falls too slowly to have an integral");
        }
        // With a factor such as 1/log² x, the moment at the index itself is finite.
        return order.rate() < 0
                ? TailOrder.exponential(-order.rate())
                : TailOrder.power(order.isSummable() ? Math.nextUp(index) : index);
    }
}
