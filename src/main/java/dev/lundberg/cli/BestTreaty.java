package dev.lundberg.cli;

import dev.lundberg.Quantity;
import dev.lundberg.RiskModel;
import dev.lundberg.Treaty;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.Rational;
import dev.lundberg.symbolic.Expr;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/**
 * The model of a row whose retention is {@code optimal}. From here on, such a row goes the way of any other.
 *
 * @param net the model under the retention as it is printed
 * @param cells the columns of that retention, which stand before those of the quantity
 */
record BestTreaty(RiskModel net, Map<String, Cell> cells) {
    private static final int DIGITS = 6;

    /** Takes the sign 1 if the quantity is best when it is least, and −1 if when it is greatest. */
    static BestTreaty find(
            ModelOptions model, Point point, Function<RiskModel, Quantity> quantity, List<Rational> at, int sign) {
        Treaty treaty = model.optimalTreaty().orElseThrow();
        Expr loading =
                Expr.parse(Objects.requireNonNull(model.reinsurerLoading)).substitute(point.substitution());
        RiskModel gross = model.at(point);
        Estimate best = gross.bestRetention(treaty, loading, net -> {
            Estimate value = quantity.apply(net).at(at);
            return sign > 0 ? value : Estimate.of(value.decimalValue().negate(), value.decimalError(), value.method());
        });
        BigDecimal rounded = new Cell.Value(best, DIGITS).rounded();
        Cell.Value shown = new Cell.Value(
                Estimate.of(
                        rounded.doubleValue(),
                        best.error() + Math.abs(rounded.doubleValue() - best.value()),
                        best.method()),
                DIGITS);
        String name = treaty == Treaty.QUOTA_SHARE ? "quota" : "retention";
        Map<String, Cell> cells = new LinkedHashMap<>();
        cells.put(name, shown);
        cells.put(name + "_error", new Cell.Uncertainty(shown));
        return new BestTreaty(gross.reinsured(treaty, Expr.of(Rational.from(rounded)), loading), cells);
    }

    /** The row of a value under this treaty. */
    void answer(Point point, Estimate value, int digits, Answer answer) {
        Map<String, Cell> all = new LinkedHashMap<>(cells);
        all.putAll(Answer.cells(value, digits));
        answer.row(point, all);
    }
}
