package dev.lundberg.internal.model;

import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.symbolic.ExponentialPolynomial;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Delayed;
import dev.lundberg.symbolic.internal.ExactMatrix;

/** α, the law of the waiting phase at time 0. */
public final class StartRow {
    private StartRow() {}

    /** The exact row; for an elapsed time, the row at the moment when that time began. */
    static ExactMatrix before(Model model) {
        PhaseForm form = model.phaseForm();
        if (model.start() instanceof Start.InState in) {
            return form.entry().block(in.state(), 0, 1, form.waitingPhases());
        } else if (model.start() instanceof Start.InPhase in) {
            return ExactMatrix.unit(1, form.waitingPhases(), in.phase());
        }
        // The mean time that a step from the long-run state spends in each phase.
        ExactMatrix entering =
                ExactMatrix.row(Model.stationaryStates(model.steps())).times(form.entry());
        return normalised(form.waits()
                .negate()
                .transpose()
                .solve(entering.transpose())
                .orElseThrow()
                .transpose());
    }

    /** The row in closed form. After an elapsed time τ its entries are sums of exponentials in τ. */
    public static ExactMatrix of(Model model) {
        ExactMatrix row = before(model);
        if (!(model.start() instanceof Start.InState in) || in.elapsed().isZero()) {
            return row;
        }
        int size = row.columns();
        return normalised(ExactMatrix.of(1, size, (i, j) -> {
            RationalFunction transform = model.phaseForm().a().resolvent(row, ExactMatrix.unit(size, 1, -j), Delayed.S);
            Formula chance = ExponentialPolynomial.fromTransform(Formula.of(transform.toExpr()), Delayed.S)
                    .at(in.elapsed().toExpr());
            if (!chance.definitions().isEmpty()) {
                throw new UnsupportedQuestionException(
                        "after an elapsed time there is a formula only if the rates of the waits can be written out");
            }
            return RationalFunction.from(chance.body());
        }));
    }

    private static ExactMatrix normalised(ExactMatrix row) {
        return row.scale(row.times(ExactMatrix.ones(row.columns())).scalar().pow(-1));
    }
}
