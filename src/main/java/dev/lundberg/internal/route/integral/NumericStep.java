package dev.lundberg.internal.route.integral;

import dev.lundberg.bridge.internal.BallEvaluation;
import dev.lundberg.internal.law.NumericLaw;
import dev.lundberg.internal.law.Residuals;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.process.Start;
import dev.lundberg.internal.process.StateChain;
import dev.lundberg.internal.process.Step;
import dev.lundberg.numeric.internal.Sample;
import dev.lundberg.symbolic.RationalFunction;
import java.util.Collection;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * One way in which a step can go, in doubles. For a step that is under way at time 0, the wait is what is left of it,
 * and {@code from} is 0.
 *
 * <p>After the elapsed time a, step s is under way with a probability in proportion to p_s P(W_s &gt; a), and W_s − a
 * is left, given W_s &gt; a. From a stationary start the probability is in proportion to π_s p_s E[W_s], where π_s is
 * the stationary probability of the state that s leaves, and what is left has the density P(W_s &gt; w)/E[W_s].
 *
 * @param index the place of the step in its model
 * @param chance the probability of the step, given the state that it leaves
 */
record NumericStep(int index, Step step, int from, double chance, NumericLaw waiting) {
    /** Each atom of a wait is a jump in the density of what is left of it, and so costs a panel. */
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

    /**
     * Whether {@link #first} applies. An elapsed time needs a state whose steps all have a claim. It must be reached
     * with a probability above 1e-100, so that the steps which {@link #first} drops, at 1e-250, are negligible.
     */
    static boolean knowsFirst(RiskProcess model) {
        if (!model.names().isEmpty() || model.start().freshState().isPresent()) {
            return model.names().isEmpty();
        }
        if (model.start() instanceof Start.InState in) {
            List<NumericStep> steps = leaving(model, in.state());
            return steps.stream().allMatch(NumericStep::hasClaim)
                    && unfinished(steps, BallEvaluation.doubleValue(in.elapsed())) > 1e-100;
        }
        return model.start() instanceof Start.Stationary
                && later(model).stream().allMatch(step -> step.waiting.atoms().count() <= MAX_STATIONARY_ATOMS);
    }

    /** The steps that can be under way at time 0. */
    static List<NumericStep> first(RiskProcess model) {
        if (model.start() instanceof Start.InState in) {
            List<NumericStep> steps = leaving(model, in.state());
            double elapsed = BallEvaluation.doubleValue(in.elapsed());
            double total = unfinished(steps, elapsed);
            return elapsed == 0
                    ? steps.stream().map(step -> step.asFirst(1, step.waiting)).toList()
                    : steps.stream()
                            .filter(step -> step.waiting.tail(elapsed) > 1e-250)
                            .map(step -> step.asFirst(
                                    step.waiting.tail(elapsed) / total, Residuals.after(step.waiting, elapsed)))
                            .toList();
        }
        // A step covers time 0 in proportion to its length.
        List<RationalFunction> shares = StateChain.stationaryStates(model.steps());
        ToDoubleFunction<NumericStep> mean =
                step -> BallEvaluation.doubleValue(step.step.waiting().mean());
        ToDoubleFunction<NumericStep> weight =
                step -> BallEvaluation.doubleValue(shares.get(step.from)) * mean.applyAsDouble(step);
        double total = later(model).stream()
                .mapToDouble(step -> step.chance * weight.applyAsDouble(step))
                .sum();
        return later(model).stream()
                .map(step -> step.asFirst(
                        weight.applyAsDouble(step) / total,
                        Residuals.stationary(step.waiting, mean.applyAsDouble(step))))
                .toList();
    }

    private static List<NumericStep> leaving(RiskProcess model, int state) {
        return later(model).stream().filter(step -> step.from == state).toList();
    }

    /** The probability that the step lasts longer than the elapsed time. */
    private static double unfinished(List<NumericStep> steps, double elapsed) {
        return steps.stream()
                .mapToDouble(step -> step.chance * step.waiting.tail(elapsed))
                .sum();
    }

    private NumericStep asFirst(double factor, NumericLaw rest) {
        return new NumericStep(index, step, 0, chance * factor, rest);
    }

    /** The state in which the step ends. */
    int to() {
        return step.to();
    }

    boolean hasClaim() {
        return step.claim().isPresent();
    }

    NumericLaw claim() {
        return step.claim().orElseThrow().numeric();
    }

    /** The step's probability times E[f(W); W ≤ to], where f may break at some places. */
    Sample mean(DoubleUnaryOperator function, double to, Collection<Double> breaks, double tolerance) {
        return mean(function, w -> w <= to ? function.applyAsDouble(w) : 0, to, breaks, tolerance);
    }

    /** That mean with another function for the atoms of W, which applies to all of them, beyond {@code to} too. */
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
