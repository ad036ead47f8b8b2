package dev.lundberg.internal.route.simulation;

import dev.lundberg.bridge.internal.BallEvaluation;
import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.Rational;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.question.JointDensity;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The weight of a ruined path in a joint density at a point: the product of a {@link Window} in each variable. */
final class DensityWindows {
    private DensityWindows() {}

    static ToDoubleFunction<Ruin> of(JointDensity question, List<Rational> at) {
        RiskProcess process = question.process();
        List<String> variables = question.variables();
        double u = at.get(0).doubleValue();
        double width = PathMeans.WINDOW
                * variables.stream().filter(variable -> !variable.equals("n")).count()
                * clearance(question, at);
        double infinity = Double.POSITIVE_INFINITY;
        List<ToDoubleFunction<Ruin>> weights = new ArrayList<>();
        for (int i = 0; i < variables.size(); i++) {
            double point = at.get(i + 1).doubleValue();
            Window whole = Window.of(
                    point,
                    width * (variables.get(i).equals("t") ? process.timeScale() : process.claimScale()),
                    0,
                    infinity);
            Window oneSideOfU = Window.ofSurplus(process, u, point, width * process.claimScale());
            weights.add(
                    switch (variables.get(i)) {
                        case "t" -> ruin -> whole.weight(ruin.time());
                        case "n" -> ruin -> ruin.claims() == point ? 1 : 0;
                        case "x" -> ruin -> oneSideOfU.weight(ruin.x());
                        case "y" -> ruin -> whole.weight(ruin.y());
                        default -> ruin -> ruin.claims() > 1 ? oneSideOfU.weight(ruin.v()) : 0;
                    });
        }
        return ruin -> question.isOfClaimsAlone() && ruin.y() == 0
                ? 0
                : weights.stream()
                        .mapToDouble(weight -> weight.applyAsDouble(ruin))
                        .reduce(1, (a, b) -> a * b);
    }

    /** By how much the windows must shrink to keep off the slanted edges x = v and x = u + ct. */
    private static double clearance(JointDensity question, List<Rational> at) {
        RiskProcess process = question.process();
        // A wider surplus has no one premium. Its fastest gives the edge that has the sharpest bend.
        double premium = process.steps().stream()
                .mapToDouble(
                        step -> BallEvaluation.doubleValue(process.dynamics().drift(step, 0)))
                .reduce(0, Math::max);
        Optional<Double> reach = question.value("t", at).map(t -> at.get(0).doubleValue() + premium * t.doubleValue());
        Optional<Double> x = question.value("x", at).map(Rational::doubleValue);
        Optional<Double> v = question.value("v", at).map(Rational::doubleValue);
        double span = PathMeans.WINDOW
                * question.variables().size()
                * (process.claimScale() + (reach.isPresent() ? premium * process.timeScale() : process.claimScale()));
        double gap = Stream.of(List.of(x, v), List.of(x, reach), List.of(v, reach))
                .filter(pair -> pair.stream().allMatch(Optional::isPresent))
                .mapToDouble(
                        pair -> Math.abs(pair.get(0).orElseThrow() - pair.get(1).orElseThrow()))
                .reduce(span, Math::min);
        if (gap == 0) {
            throw new AccuracyException("a density cannot be simulated on the edge x = v or x = u + ct");
        }
        return gap / span;
    }
}
