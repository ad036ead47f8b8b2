package dev.lundberg.cli;

import dev.lundberg.Quantity;
import dev.lundberg.RiskModel;
import dev.lundberg.Treaty;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.Rational;
import dev.lundberg.symbolic.Expr;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/** The row of a question whose retention is {@code optimal}: that retention, and the quantity under it. */
final class BestTreaty {

    private BestTreaty() {}

    /** Takes the sign 1 if the quantity is best when it is least, and −1 if when it is greatest. */
    static void answer(
            ModelOptions model,
            Point point,
            Function<RiskModel, Quantity> quantity,
            List<Rational> at,
            int sign,
            Answer answer) {
        Treaty treaty = model.optimalTreaty().orElseThrow();
        Expr loading =
                Expr.parse(Objects.requireNonNull(model.reinsurerLoading)).substitute(point.substitution());
        RiskModel gross = model.at(point);
        Estimate best = gross.bestRetention(treaty, loading, net -> {
            Quantity measure = quantity.apply(net);
            Estimate value = measure.at(at);
            return Estimate.of(sign * value.value(), value.error(), value.method());
        });
        Cell.Value retention = new Cell.Value(best, 6);
        Estimate shown = Estimate.of(
                retention.rounded().doubleValue(),
                best.error() + Math.abs(retention.rounded().doubleValue() - best.value()),
                best.method());
        Quantity under = quantity.apply(gross.reinsured(treaty, Expr.of(Rational.from(retention.rounded())), loading));
        String name = treaty == Treaty.QUOTA_SHARE ? "quota" : "retention";
        Map<String, Cell> cells = new LinkedHashMap<>();
        cells.put(name, new Cell.Value(shown, 6));
        cells.put(name + "_error", new Cell.Uncertainty(new Cell.Value(shown, 6)));
        cells.putAll(Answer.cells(under.at(at), under.digits()));
        answer.row(point, cells);
    }
}
