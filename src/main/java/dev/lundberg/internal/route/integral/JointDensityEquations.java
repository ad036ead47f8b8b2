package dev.lundberg.internal.route.integral;

import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Memo;
import dev.lundberg.internal.law.NumericLaw;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.process.Step;
import dev.lundberg.internal.question.Curve;
import dev.lundberg.numeric.internal.Sample;
import dev.lundberg.numeric.internal.piecewise.Piecewise;
import dev.lundberg.numeric.internal.piecewise.Resolution;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** The joint density of some of n, x, y and v at one point, where one side of the model is not rational. */
record JointDensityEquations(
        RiskProcess model, IntegralEquations kernels, List<String> variables, List<Rational> point) {
    static boolean applies(RiskProcess model, List<String> variables) {
        return model.hasRationalWaits()
                || (lacksSurplus(variables)
                        ? IntegralEquations.applies(model)
                        : IntegralEquations.knowsSurplus(model)
                                // The density of the ends of steps is that of v only if each step ends with a claim.
                                && (!variables.contains("v")
                                        || model.steps().stream()
                                                .allMatch(step -> step.claim().isPresent())));
    }

    private static boolean lacksSurplus(List<String> variables) {
        return !variables.contains("x") && !variables.contains("v");
    }

    private OptionalDouble value(String variable) {
        return variables.contains(variable)
                ? OptionalDouble.of(point.get(variables.indexOf(variable)).doubleValue())
                : OptionalDouble.empty();
    }

    /** How likely a claim is to ruin from x, with the deficit asked for. */
    private double ruinous(NumericLaw claim, double x) {
        return variables.contains("y")
                ? claim.density().applyAsDouble(x + value("y").getAsDouble())
                : claim.tail(x);
    }

    Function<Rational, Sample> inSurplus(Resolution resolution) {
        if (lacksSurplus(variables)) {
            return variables.contains("y")
                    ? PenaltyEquationValues.deficit(
                            model, kernels, resolution, Curve.DENSITY, point.get(variables.indexOf("y")))
                    : u -> Sample.of(kernels.ofTerm(resolution, 0, u)[0]);
        }
        OptionalDouble x = value("x");
        OptionalDouble v = value("v");
        ToDoubleFunction<NumericLaw> atX = claim -> ruinous(claim, x.getAsDouble());
        if (model.hasRationalWaits()) {
            RationalWaitsSolver engine = kernels.withRationalWaits(resolution);
            return (v.isEmpty()
                            ? engine.atSurplus(x.getAsDouble(), atX)
                            : x.isEmpty()
                                    ? engine.atLastClaim(v.getAsDouble(), value("y"))
                                    : engine.atLastClaims(v.getAsDouble(), x.getAsDouble(), atX))::firstAt;
        }
        Memo<Step, Piecewise> omega = Memo.of(model.steps().size(), step -> {
            NumericLaw claim = step.claim().orElseThrow().numeric();
            return claim.tailPieces(resolution, 0).varied((level, tail) -> new double[] {ruinous(claim, level)});
        });
        return u -> {
            OccupationDensity ends = kernels.occupation(resolution, u);
            return v.isEmpty()
                    ? ends.atSurplus(x.getAsDouble(), atX)
                    : x.isEmpty()
                            ? ends.atLastClaim(v.getAsDouble(), omega)
                            : ends.atLastClaims(v.getAsDouble(), x.getAsDouble(), atX);
        };
    }
}
