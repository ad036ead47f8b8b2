package dev.lundberg.internal.process;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.internal.law.RationalLaw;
import dev.lundberg.symbolic.internal.ExactMatrix;

/**
 * A rational model laid out in phases. In a waiting phase the surplus rises at the premium rate and time runs; in a
 * claim phase it falls at rate 1 and time stands still.
 *
 * @param entry row i is the law of the first waiting phase of a step from state i
 * @param waits the generators of the waiting laws, side by side
 * @param a the generator block from waiting phases to waiting phases
 * @param b from waiting phases to claim phases
 * @param ending from claim phases to the state that follows the claim
 * @param d from claim phases to claim phases
 */
public record PhaseForm(
        ExactMatrix entry, ExactMatrix waits, ExactMatrix a, ExactMatrix b, ExactMatrix ending, ExactMatrix d) {
    private static final int MAX_PHASES = 2 * RationalLaw.MAX_PHASES;

    static PhaseForm of(RiskProcess model) {
        if (model.phases() > MAX_PHASES) {
            throw new InvalidInputException(
                    "a model with " + model.phases() + " phases is past the limit of " + MAX_PHASES);
        }
        int states = model.states();
        ExactMatrix entry = ExactMatrix.zeros(states, 0);
        ExactMatrix a = ExactMatrix.zeros(0, 0);
        ExactMatrix b = a;
        ExactMatrix d = a;
        ExactMatrix quiet = ExactMatrix.zeros(0, states);
        ExactMatrix ending = quiet;
        for (Step step : model.steps()) {
            RationalLaw.Representation wait =
                    RationalLaw.require(step.waiting()).representation();
            ExactMatrix next = ExactMatrix.unit(1, states, step.to());
            entry = entry.beside(
                    ExactMatrix.unit(states, 1, -step.from()).times(wait.start().scale(step.probability())));
            a = a.diagonal(wait.generator());
            if (step.claim().isPresent()) {
                RationalLaw.Representation claim =
                        RationalLaw.require(step.claim().get()).representation();
                b = b.diagonal(wait.exit().times(claim.start()));
                d = d.diagonal(claim.generator());
                ending = ending.over(claim.exit().times(next));
                quiet = quiet.over(ExactMatrix.zeros(wait.generator().rows(), states));
            } else {
                b = b.over(ExactMatrix.zeros(wait.generator().rows(), b.columns()));
                quiet = quiet.over(wait.exit().times(next));
            }
        }
        return new PhaseForm(entry, a, a.plus(quiet.times(entry)), b, ending, d);
    }

    /** The generator block from claim phases to waiting phases. */
    public ExactMatrix c() {
        return ending.times(entry);
    }

    public int waitingPhases() {
        return a.rows();
    }

    public int claimPhases() {
        return d.rows();
    }
}
