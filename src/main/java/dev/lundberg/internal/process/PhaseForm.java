package dev.lundberg.internal.process;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.internal.law.RationalLaw;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.ExactMatrix;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * A rational process laid out as a Markov chain of phases, with the generator Q = [A, B; C, D]. Within a layer of
 * levels, phase i moves the surplus with a drift μᵢ and a variance σᵢ², and its clock runs or stands. Any expectation f
 * with the discount δ solves
 *
 * <pre>½ σᵢ² fᵢ'' + μᵢ fᵢ' + (Q f)ᵢ − δ clockᵢ fᵢ = 0.</pre>
 *
 * A waiting phase has the premium rate as its drift, and its clock runs. A claim phase has the drift −1, and its clock
 * stands.
 *
 * @param entry row i is the law of the first waiting phase of a step from state i
 * @param waits the generators of the waiting laws, side by side
 * @param a the generator block from waiting phases to waiting phases
 * @param b from waiting phases to claim phases
 * @param ending from claim phases to the state that follows the claim
 * @param d from claim phases to claim phases
 * @param layers the layers from the level 0 up
 */
public record PhaseForm(
        ExactMatrix entry,
        ExactMatrix waits,
        ExactMatrix a,
        ExactMatrix b,
        ExactMatrix ending,
        ExactMatrix d,
        List<Layer> layers) {
    /** How the surplus and the time move in one phase. */
    public record Phase(RationalFunction drift, RationalFunction variance, boolean clockRuns) {}

    /** From a level up to the next layer: the waiting phases, and then the claim phases. */
    public record Layer(RationalFunction from, List<Phase> phases) {}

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
        List<Phase> phases =
                new ArrayList<>(Collections.nCopies(a.rows(), new Phase(model.premium(), RationalFunction.ZERO, true)));
        phases.addAll(Collections.nCopies(d.rows(), new Phase(RationalFunction.of(-1), RationalFunction.ZERO, false)));
        return new PhaseForm(
                entry,
                a,
                a.plus(quiet.times(entry)),
                b,
                ending,
                d,
                List.of(new Layer(RationalFunction.ZERO, List.copyOf(phases))));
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
