package dev.lundberg.internal.process;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.internal.law.Distribution;
import dev.lundberg.internal.law.GeneralLaw;
import dev.lundberg.internal.law.RationalLaw;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.ExactMatrix;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Checks that a list of steps is a model, and names the branch at fault. Branches and states count from 1 in messages.
 */
public final class StepChecks {
    public static final int MAX_STEPS = 200;

    private StepChecks() {}

    static void check(List<Step> steps, Start start) {
        if (steps.isEmpty() || steps.size() > MAX_STEPS) {
            throw new InvalidInputException("a model needs from 1 to the limit of " + MAX_STEPS + " branches");
        }
        int states = StateChain.states(steps);
        if (steps.size() > 1 || !steps.get(0).probability().equals(RationalFunction.ONE) || states > 1) {
            for (int state = 0; state < states; state++) {
                checkSum(steps, state);
            }
            checkIrreducible(steps);
            checkSigns(steps);
        }

        steps.stream()
                .flatMap(Step::laws)
                .filter(law -> tail(law, 0) == 0)
                .findFirst()
                .ifPresent(law -> {
                    throw new InvalidInputException(law.text() + " is always 0, so it can only be a part of a mixture");
                });
        checkStart(steps, start, states);
    }

    /** The tail of a law that ends; 1 stands for any that does not, or has names. */
    private static double tail(Distribution law, double x) {
        return law instanceof GeneralLaw
                        && law.names().isEmpty()
                        && law.numeric().edges().anyMatch(edge -> edge <= x)
                        && law.numeric().decay() > 1e300
                ? law.numeric().tail(x)
                : 1;
    }

    private static String branches(List<Step> steps, Predicate<Step> which) {
        List<String> numbers = IntStream.range(0, steps.size())
                .filter(i -> which.test(steps.get(i)))
                .mapToObj(i -> String.valueOf(i + 1))
                .toList();
        return (numbers.size() == 1 ? "branch " : "branches ") + String.join(", ", numbers);
    }

    private static void checkSum(List<Step> steps, int state) {
        if (steps.stream().noneMatch(step -> step.from() == state)) {
            boolean reached = steps.stream().anyMatch(step -> step.to() == state);
            throw new InvalidInputException("no branch leaves state " + (state + 1)
                    + (reached
                            ? ", which " + branches(steps, step -> step.to() == state) + " can lead to"
                            : "; number the states 1, 2, 3 without gaps"));
        }
        RationalFunction sum = steps.stream()
                .filter(step -> step.from() == state)
                .map(Step::probability)
                .reduce(RationalFunction.ZERO, RationalFunction::plus);
        if (!sum.equals(RationalFunction.ONE)) {
            throw new InvalidInputException("the probabilities out of state " + (state + 1) + " ("
                    + branches(steps, step -> step.from() == state) + ") must sum to 1, not " + sum);
        }
    }

    private static void checkIrreducible(List<Step> steps) {
        ExactMatrix moves = StateChain.byStates(steps, step -> RationalFunction.ONE);
        for (int from = 0; from < moves.rows(); from++) {
            BitSet reached = new BitSet();
            Deque<Integer> open = new ArrayDeque<>(List.of(from));
            reached.set(from);
            while (!open.isEmpty()) {
                int state = open.remove();
                IntStream.range(0, moves.rows())
                        .filter(to -> !reached.get(to) && !moves.get(state, to).isZero())
                        .forEach(to -> {
                            reached.set(to);
                            open.add(to);
                        });
            }
            if (reached.cardinality() < moves.rows()) {
                throw new InvalidInputException("the chain of states is not irreducible: from state " + (from + 1)
                        + ", " + branches(steps, step -> reached.get(step.from())) + " never lead to state "
                        + (reached.nextClearBit(0) + 1));
            }
        }
    }

    private static void checkSigns(List<Step> steps) {
        for (Step negative : steps) {
            List<Step> group = steps.stream().filter(negative::hasOutcomeOf).toList();
            boolean numbers = group.stream()
                    .allMatch(step -> step.probability().names().isEmpty()
                            && step.laws().allMatch(law -> law.names().isEmpty()));
            boolean first = group.stream()
                    .filter(Step::isNegative)
                    .findFirst()
                    .filter(negative::equals)
                    .isPresent();
            if (first && negative.gain().isPresent()) {
                throw new InvalidInputException(branches(steps, negative::equals)
                        + ": the probability of a gain cannot be negative; put the negative weight in its law");
            }
            if (first && !group.stream().flatMap(Step::laws).allMatch(RationalLaw.class::isInstance)) {
                throw new InvalidInputException(branches(steps, negative::hasOutcomeOf)
                        + ": a probability can be negative only if these laws all have rational transforms");
            }
            if (numbers && first) {
                JointDensitySign.negativeAt(group).ifPresent(place -> {
                    throw new InvalidInputException(
                            branches(steps, negative::hasOutcomeOf) + ": the negative probability of "
                                    + branches(steps, step -> step.isNegative() && step.hasOutcomeOf(negative))
                                    + " makes the joint density negative " + place);
                });
            }
        }
    }

    private static void checkStart(List<Step> steps, Start start, int states) {
        if (start instanceof Start.InState in && (in.state() < 0 || in.state() >= states)) {
            throw new InvalidInputException(
                    "the starting state must be from 1 to " + states + ", not " + (in.state() + 1));
        }
        if (start instanceof Start.InState in
                && in.elapsed().asNumber().filter(time -> time.signum() < 0).isPresent()) {
            throw new InvalidInputException("the elapsed time must be 0 or more, not " + in.elapsed());
        }
        if (start instanceof Start.InState in
                && in.elapsed().asNumber().filter(time -> time.signum() > 0).isPresent()
                && steps.stream()
                        .filter(step -> step.from() == in.state())
                        .allMatch(step -> step.jump().isPresent()
                                && tail(
                                                step.waiting(),
                                                in.elapsed()
                                                        .asNumber()
                                                        .orElseThrow()
                                                        .doubleValue())
                                        == 0)) {
            throw new InvalidInputException("no wait lasts longer than the elapsed time, " + in.elapsed());
        }
        if (start instanceof Start.InPhase in) {
            int first = 0;
            for (Step step : steps) {
                RationalLaw wait = RationalLaw.require(step.waiting());
                if (in.phase() >= first && in.phase() < first + wait.phases() && !wait.hasTruePhases()) {
                    throw new InvalidInputException(
                            wait.text() + " is not built from a Markov chain, so it has no phase to start in");
                }
                first += wait.phases();
            }
            if (in.phase() < 0 || in.phase() >= first) {
                throw new InvalidInputException(
                        "the starting phase must be from 1 to " + first + ", not " + (in.phase() + 1));
            }
        }
    }
}
