package dev.lundberg.internal.process;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.internal.law.Distribution;
import dev.lundberg.internal.law.RationalLaw;
import dev.lundberg.symbolic.internal.ExactMatrix;
import java.util.Optional;

/**
 * The laws of a rational process laid out as a Markov chain of phases. Without gains its generator is Q = [A, B; C, D].
 * Within a layer of levels, phase i moves the surplus with a drift μᵢ and a variance σᵢ², and its clock runs or stands.
 * Any expectation f with the discount δ solves
 *
 * <pre>½ σᵢ² fᵢ'' + μᵢ fᵢ' + (Q f)ᵢ − δ clockᵢ fᵢ = 0.</pre>
 *
 * A waiting phase moves by the process's {@link Dynamics}, and its clock runs. A claim phase has the drift −1 and a
 * gain phase the drift 1, and their clocks stand.
 *
 * @param entry row i is the law of the first waiting phase of a step from state i
 * @param waits the generators of the waiting laws, side by side
 * @param a the generator block from waiting phases to waiting phases
 */
public record PhaseForm(ExactMatrix entry, ExactMatrix waits, ExactMatrix a, Jumps claims, Jumps gains) {
    /**
     * The phases of the jumps in one direction.
     *
     * @param begin the generator block from waiting phases to these
     * @param within the block from these to these
     * @param ending from these to the state that follows the jump
     */
    public record Jumps(ExactMatrix begin, ExactMatrix within, ExactMatrix ending) {
        /** These and the phases of one more step's jump, if it has one. */
        private Jumps and(RationalLaw.Representation wait, Optional<Distribution> jump, ExactMatrix next) {
            if (jump.isEmpty()) {
                return new Jumps(
                        begin.over(ExactMatrix.zeros(wait.generator().rows(), begin.columns())), within, ending);
            }
            RationalLaw.Representation law = RationalLaw.require(jump.get()).representation();
            return new Jumps(
                    begin.diagonal(wait.exit().times(law.start())),
                    within.diagonal(law.generator()),
                    ending.over(law.exit().times(next)));
        }
    }

    private static final int MAX_PHASES = 2 * RationalLaw.MAX_PHASES;

    static PhaseForm of(RiskProcess model) {
        if (model.phases() > MAX_PHASES) {
            throw new InvalidInputException(
                    "a model with " + model.phases() + " phases is past the limit of " + MAX_PHASES);
        }
        int states = model.states();
        ExactMatrix entry = ExactMatrix.zeros(states, 0);
        ExactMatrix a = ExactMatrix.zeros(0, 0);
        ExactMatrix quiet = ExactMatrix.zeros(0, states);
        Jumps claims = new Jumps(a, a, quiet);
        Jumps gains = claims;
        for (Step step : model.steps()) {
            RationalLaw.Representation wait =
                    RationalLaw.require(step.waiting()).representation();
            ExactMatrix next = ExactMatrix.unit(1, states, step.to());
            entry = entry.beside(
                    ExactMatrix.unit(states, 1, -step.from()).times(wait.start().scale(step.probability())));
            a = a.diagonal(wait.generator());
            claims = claims.and(wait, step.claim(), next);
            gains = gains.and(wait, step.gain(), next);
            quiet = quiet.over(
                    step.jump().isPresent()
                            ? ExactMatrix.zeros(wait.generator().rows(), states)
                            : wait.exit().times(next));
        }
        return new PhaseForm(entry, a, a.plus(quiet.times(entry)), claims, gains);
    }

    /** The generator block from waiting phases to claim phases. */
    public ExactMatrix b() {
        return claims.begin;
    }

    /** The block from claim phases to waiting phases. */
    public ExactMatrix c() {
        return ending().times(entry);
    }

    /** The block from claim phases to claim phases. */
    public ExactMatrix d() {
        return claims.within;
    }

    /** From claim phases to the state that follows the claim. */
    public ExactMatrix ending() {
        return claims.ending;
    }

    public int waitingPhases() {
        return a.rows();
    }

    public int claimPhases() {
        return d().rows();
    }
}
