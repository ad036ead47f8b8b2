package dev.lundberg.internal.route.integral;

import dev.lundberg.bridge.internal.BallEvaluation;
import dev.lundberg.internal.law.NumericLaw;
import dev.lundberg.internal.law.Residuals;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.process.Start;
import dev.lundberg.internal.process.Step;
import dev.lundberg.numeric.internal.Sample;
import dev.lundberg.symbolic.RationalFunction;
import java.util.Collection;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * One way in which the next step can go, in numbers. For the step that is under way at time 0 the wait is what is left
 * of it, and {@code from} is 0.
 *
 * @param index the place of the step in its model
 */
record NumericStep(int index, Step step, int from, double chance, NumericLaw waiting) {
    private static final int MAX_STATIONARY_ATOMS = 400;

    /** The steps that begin after time 0. */
    static List<NumericStep> later(RiskProcess model) {
        return IntStream.range(0, model.steps().size())
                .mapToObj(i -> {
                    Step step = model.steps().get(i);
                    return new NumericStep(
                            i,
                            step,
                            step.from(),
                            BallEvaluation.doubleValue(step.probability()),
                            step.waiting().numeric());
                })
                .toList();
    }

    /** Whether the laws of the waits alone tell how the first step goes. */
    static boolean knowsFirst(RiskProcess model) {
        if (!model.names().isEmpty() || model.start().freshState().isPresent()) {
            return model.names().isEmpty();
        }
        if (model.start() instanceof Start.InState in) {
            List<NumericStep> legs = leaving(model, in.state());
            return legs.stream().allMatch(NumericStep::hasClaim)
                    && unfinished(legs, BallEvaluation.doubleValue(in.elapsed())) > 1e-100;
        }
        return model.start() instanceof Start.Stationary
                && later(model).stream().allMatch(leg -> leg.waiting.atoms().count() <= MAX_STATIONARY_ATOMS);
    }

    static List<NumericStep> first(RiskProcess model) {
        if (model.start() instanceof Start.InState in) {
            List<NumericStep> legs = leaving(model, in.state());
            double elapsed = BallEvaluation.doubleValue(in.elapsed());
            double total = unfinished(legs, elapsed);
            return elapsed == 0
                    ? legs.stream().map(leg -> leg.asFirst(1, leg.waiting)).toList()
                    : legs.stream()
                            .filter(leg -> leg.waiting.tail(elapsed) > 1e-250)
                            .map(leg -> leg.asFirst(
                                    leg.waiting.tail(elapsed) / total, Residuals.after(leg.waiting, elapsed)))
                            .toList();
        }
        // A step covers time 0 in proportion to its length.
        List<RationalFunction> shares = RiskProcess.stationaryStates(model.steps());
        ToDoubleFunction<NumericStep> mean =
                leg -> BallEvaluation.doubleValue(leg.step.waiting().mean());
        ToDoubleFunction<NumericStep> weight =
                leg -> BallEvaluation.doubleValue(shares.get(leg.from)) * mean.applyAsDouble(leg);
        double total = later(model).stream()
                .mapToDouble(leg -> leg.chance * weight.applyAsDouble(leg))
                .sum();
        return later(model).stream()
                .map(leg -> leg.asFirst(
                        weight.applyAsDouble(leg) / total, Residuals.stationary(leg.waiting, mean.applyAsDouble(leg))))
                .toList();
    }

    private static List<NumericStep> leaving(RiskProcess model, int state) {
        return later(model).stream().filter(leg -> leg.from == state).toList();
    }

    private static double unfinished(List<NumericStep> legs, double elapsed) {
        return legs.stream()
                .mapToDouble(leg -> leg.chance * leg.waiting.tail(elapsed))
                .sum();
    }

    private NumericStep asFirst(double factor, NumericLaw rest) {
        return new NumericStep(index, step, 0, chance * factor, rest);
    }

    boolean hasClaim() {
        return step.claim().isPresent();
    }

    NumericLaw claim() {
        return step.claim().orElseThrow().numeric();
    }

    /** The chance times E[f(W); W ≤ to], where f may break at some places. */
    Sample mean(DoubleUnaryOperator function, double to, Collection<Double> breaks, double tolerance) {
        return mean(function, w -> w <= to ? function.applyAsDouble(w) : 0, to, breaks, tolerance);
    }

    /** The same with another function for the atoms. */
    Sample mean(
            DoubleUnaryOperator function,
            DoubleUnaryOperator atAtoms,
            double to,
            Collection<Double> breaks,
            double tolerance) {
        return waiting.smoothMean(function, 0, to, breaks, tolerance)
                .plus(Sample.of(waiting.atoms().sum(-1, atAtoms)))
                .times(Sample.of(chance));
    }
}
