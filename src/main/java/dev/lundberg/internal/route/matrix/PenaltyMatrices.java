package dev.lundberg.internal.route.matrix;

import dev.lundberg.core.Rational;
import dev.lundberg.internal.law.RationalLaw;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.question.PenaltyTerm;
import dev.lundberg.numeric.internal.matrix.Matrix;
import dev.lundberg.numeric.internal.matrix.MatrixFunction;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.ExactMatrix;

/** The Gerber-Shiu function of one term, by matrices, for every waiting phase. */
public final class PenaltyMatrices {
    private PenaltyMatrices() {}

    /**
     * Ruin comes with the claim that first falls below the lowest level z so far. Each line below moves one step back
     * in time from that claim, and applies the weight of the level that it has reached.
     */
    public static MatrixFunction of(PenaltyTerm term, RiskProcess model, PhaseSolution solution) {
        MatrixFunction claim = new MatrixFunction(solution.b(), solution.d(), ofDeficit(term, model, solution))
                .weighted(term.x().power(), term.x().rate());
        MatrixFunction fromLow = term.v().isNone()
                ? claim.ahead(solution.rising())
                : claim.ahead(solution.waiting())
                        .weighted(term.v().power(), term.v().rate())
                        .plusAhead(solution.rising(), solution.psi().times(solution.c()));
        return fromLow.weighted(term.z().power(), term.z().rate())
                .plusBehind(solution.psi(), solution.u(), solution.c());
    }

    /** The mean of the term's factor in y over the rest of a claim, from each claim phase. */
    public static Matrix ofDeficit(PenaltyTerm term, RiskProcess model, PhaseSolution solution) {
        if (term.y().isNone()) {
            return term.type().isEmpty()
                    ? solution.ones()
                    : solution.data(ofType(term, model)).times(solution.ones());
        }
        Matrix mean = solution.data(ofType(term, model)).times(solution.exit());
        Matrix resolvent = solution.d()
                .identity()
                .scale(term.y().rate())
                .minus(solution.d())
                .inverse();
        for (int k = 0; k <= term.y().power(); k++) {
            mean = resolvent.times(mean).scale(Rational.of(Math.max(1, k)));
        }
        return mean;
    }

    /** The diagonal matrix that keeps the claim phases of the steps to which the term applies. */
    private static ExactMatrix ofType(PenaltyTerm term, RiskProcess model) {
        return model.steps().stream()
                .filter(step -> step.claim().isPresent())
                .map(step -> ExactMatrix.identity(
                                RationalLaw.require(step.claim().orElseThrow()).phases())
                        .scale(RationalFunction.of(term.appliesTo(step) ? 1 : 0)))
                .reduce(ExactMatrix::diagonal)
                .orElseThrow();
    }
}
