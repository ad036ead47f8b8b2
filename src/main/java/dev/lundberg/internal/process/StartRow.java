package dev.lundberg.internal.process;

import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.ExponentialPolynomial;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Delayed;
import dev.lundberg.symbolic.internal.ExactMatrix;
import dev.lundberg.symbolic.internal.Renaming;
import dev.lundberg.symbolic.internal.Scope;
import dev.lundberg.symbolic.internal.Symbols;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** α, the law of the waiting phase at time 0. */
public final class StartRow {
    private StartRow() {}

    /** The exact row; for an elapsed time, the row at the moment when that time began. */
    public static ExactMatrix before(RiskProcess model) {
        PhaseForm form = model.phaseForm();
        if (model.start() instanceof Start.InState in) {
            return form.entry().block(in.state(), 0, 1, form.waitingPhases());
        } else if (model.start() instanceof Start.InPhase in) {
            return ExactMatrix.unit(1, form.waitingPhases(), in.phase());
        }
        // The mean time that a step from the long-run state spends in each phase.
        ExactMatrix entering =
                ExactMatrix.row(StateChain.stationaryStates(model.steps())).times(form.entry());
        return normalised(form.waits()
                .negate()
                .transpose()
                .solve(entering.transpose())
                .orElseThrow()
                .transpose());
    }

    /** The row in closed form. After an elapsed time τ its entries are sums of exponentials in τ. */
    public static ExactMatrix of(RiskProcess model) {
        List<Formula> chances = afterElapsed(model);
        return chances.isEmpty()
                ? before(model)
                : normalised(ExactMatrix.row(chances.stream()
                        .map(chance -> RationalFunction.from(chance.body()))
                        .toList()));
    }

    /** The named rates in that row. */
    public static List<Definition> definitions(RiskProcess model) {
        return afterElapsed(model).stream()
                .flatMap(chance -> chance.definitions().stream())
                .distinct()
                .toList();
    }

    private static List<Formula> afterElapsed(RiskProcess model) {
        if (!(model.start() instanceof Start.InState in) || in.elapsed().isZero()) {
            return List.of();
        }
        ExactMatrix row = before(model);
        Map<Expr, String> families = new HashMap<>();
        Symbols symbols = new Symbols(model.names());
        List<Formula> chances = new ArrayList<>();
        for (int phase = 0; phase < row.columns(); phase++) {
            RationalFunction transform =
                    model.phaseForm().a().resolvent(row, ExactMatrix.unit(row.columns(), 1, -phase), Delayed.S);
            Formula chance = ExponentialPolynomial.fromTransform(Formula.of(transform.toExpr()), Delayed.S)
                    .at(in.elapsed().toExpr());
            Map<String, String> names = new HashMap<>();
            chance.definitions()
                    .forEach(roots -> names.put(
                            Scope.symbol(roots),
                            families.computeIfAbsent(Scope.parts(roots).get(0), key -> symbols.fresh("mu", "omega"))));
            chances.add(Renaming.rename(chance, names));
        }
        return chances;
    }

    private static ExactMatrix normalised(ExactMatrix row) {
        return row.scale(row.times(ExactMatrix.ones(row.columns())).scalar().pow(-1));
    }
}
