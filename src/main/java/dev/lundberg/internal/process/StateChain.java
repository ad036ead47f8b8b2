package dev.lundberg.internal.process;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.internal.law.Distribution;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.ExactMatrix;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The Markov chain of the states in which the steps begin, and long-run means under it. */
public final class StateChain {
    private StateChain() {}

    static int states(List<Step> steps) {
        return steps.stream()
                        .mapToInt(step -> Math.max(step.from(), step.to()))
                        .max()
                        .orElseThrow()
                + 1;
    }

    /** The matrix whose entry (i, j) is the sum, over the steps from i to j, of the probability times a weight. */
    public static ExactMatrix byStates(List<Step> steps, Function<Step, RationalFunction> weight) {
        return ExactMatrix.of(
                states(steps),
                states(steps),
                (i, j) -> steps.stream()
                        .filter(step -> step.from() == i && step.to() == j)
                        .map(step -> step.probability().times(weight.apply(step)))
                        .reduce(RationalFunction.ZERO, RationalFunction::plus));
    }

    /** The share of the steps that start in each state, in the long run. */
    public static List<RationalFunction> stationaryStates(List<Step> steps) {
        int states = states(steps);
        ExactMatrix balance = ExactMatrix.identity(states)
                .minus(byStates(steps, step -> RationalFunction.ONE))
                .transpose();
        return ExactMatrix.ones(states)
                .transpose()
                .over(balance.block(1, 0, states - 1, states))
                .solve(ExactMatrix.unit(states, 1, 0))
                .orElseThrow(() -> new InvalidInputException("the chain of states is not irreducible"))
                .stream()
                .toList();
    }

    /** The long-run mean per unit of time of an amount whose mean in each step is given. */
    public static RationalFunction perTime(List<Step> steps, Function<Step, RationalFunction> amount) {
        if (steps.size() == 1) {
            return amount.apply(steps.get(0)).divide(steps.get(0).waiting().mean());
        }
        List<RationalFunction> shares = stationaryStates(steps);
        RationalFunction total = RationalFunction.ZERO;
        RationalFunction time = RationalFunction.ZERO;
        for (Step step : steps) {
            RationalFunction share = shares.get(step.from()).times(step.probability());
            time = time.plus(share.times(step.waiting().mean()));
            total = total.plus(share.times(amount.apply(step)));
        }
        return total.divide(time);
    }

    /** The long-run mean of the claims per unit of time. */
    static RationalFunction claimRate(List<Step> steps) {
        return perTime(steps, step -> mean(step.claim()));
    }

    static RationalFunction mean(Optional<Distribution> jump) {
        return jump.map(Distribution::mean).orElse(RationalFunction.ZERO);
    }
}
