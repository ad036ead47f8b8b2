package dev.lundberg;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.internal.law.RealParameters;
import dev.lundberg.internal.process.Dynamics;
import dev.lundberg.internal.process.Step;
import dev.lundberg.internal.process.StepChecks;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import java.util.Optional;

/**
 * One way in which a step of the process can go: from a state, with some probability, a wait and then perhaps a claim
 * or a gain lead to a state. Several branches in one state make waits and claims dependent; several states make the
 * model Markovian. States and types count from 1. Immutable.
 *
 * <pre>{@code
 * Branch.of(0.25, Laws.exponential(1)).withClaims(Laws.erlang(2, 3)).between(1, 2)
 * }</pre>
 */
public final class Branch {
    private final Step step;

    private Branch(Step step) {
        this.step = step;
    }

    /**
     * A branch from state 1 to state 1 without a claim. {@link RiskModel#of} checks that the probabilities out of each
     * state sum to 1.
     *
     * @param probability a real number, or an expression in names. It may be negative where the joint density of wait
     *     and claim is not, and the laws are rational
     * @param waits the law of the wait
     * @throws InvalidInputException if the probability is a number that is not real
     */
    public static Branch of(Expr probability, Law waits) {
        return new Branch(new Step(
                0, 0, RealParameters.of("probability", probability), waits.distribution(), Optional.empty(), 0));
    }

    /**
     * As {@link #of(Expr, Law)}, with the short decimal or fraction that a double stands for.
     *
     * @throws InvalidInputException if the probability is not finite
     */
    public static Branch of(double probability, Law waits) {
        return of(Expr.of(probability), waits);
    }

    /**
     * This branch with a claim at the end of its wait.
     *
     * @param claims the law of the claim, which on this branch is independent of the wait
     */
    public Branch withClaims(Law claims) {
        return new Branch(step.endingIn(Optional.of(claims.distribution()), step.gain()));
    }

    /**
     * This branch with a jump upward at the end of its wait.
     *
     * @param gains the law of the gain, which on this branch is independent of the wait
     * @throws InvalidInputException if the branch has claims
     */
    public Branch withGains(Law gains) {
        return new Branch(step.endingIn(step.claim(), Optional.of(gains.distribution())));
    }

    /**
     * This branch with a premium rate of its own, which holds during its wait in place of the model's.
     *
     * @param premium of any sign, or an expression in names
     */
    public Branch withPremium(Expr premium) {
        return new Branch(step.moving(new Step.Motion(
                Optional.of(RealParameters.of("premium", premium)),
                step.motion().variance())));
    }

    /**
     * This branch with a Brownian term of its own, which holds during its wait in place of the model's.
     *
     * @param sigma the volatility: 0 or more, or an expression in names
     * @throws InvalidInputException if it is negative
     */
    public Branch withVolatility(Expr sigma) {
        RationalFunction variance = Dynamics.squared(RealParameters.of("volatility", sigma));
        return new Branch(step.moving(new Step.Motion(step.motion().premium(), Optional.of(variance))));
    }

    /**
     * This branch between two states.
     *
     * @param from the state that it leaves, from 1 to 200
     * @param to the state that it leads to, from 1 to 200
     * @throws InvalidInputException if a state is outside that range
     */
    public Branch between(int from, int to) {
        return new Branch(step.between(index("from", from), index("to", to)));
    }

    /**
     * This branch with a type of claim, which {@link Penalty#byType} can tell from the others. The default is 1.
     *
     * @param type from 1 to 200
     * @throws InvalidInputException if the type is outside that range
     */
    public Branch ofType(int type) {
        return new Branch(step.ofType(index("type", type)));
    }

    static int index(String role, int number) {
        if (number < 1 || number > StepChecks.MAX_STEPS) {
            throw new InvalidInputException(
                    role + " must be from 1 to the limit of " + StepChecks.MAX_STEPS + ", not " + number);
        }
        return number - 1;
    }

    Step step() {
        return step;
    }
}
