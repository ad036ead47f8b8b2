package dev.lundberg.cli;

import dev.lundberg.DividendBarrier;
import dev.lundberg.DividendThresholds;
import dev.lundberg.Quantity;
import dev.lundberg.RiskModel;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description = "The present value of the dividends under a barrier, or under thresholds.",
        footer = {
            "",
            "Example:",
            "  lundberg dividends --wait 'erlang(2, 2)' --claims 'erlang(2, 2)' --premium 1.1 --delta 0.03 --u 1"
                    + " --barrier optimal"
        })
final class DividendsCommand extends InitialSurplusCommand {
    @Option(
            names = "--barrier",
            order = 21,
            paramLabel = "VALUES",
            description = "The barrier, or 'optimal'. Default: the name b; with thresholds, no barrier.")
    @Nullable
    String barrier;

    @Option(
            names = "--delta",
            order = 22,
            required = true,
            paramLabel = "VALUES",
            description = "The force of interest.")
    String delta = "";

    @Option(names = "--moment", order = 23, paramLabel = "K", description = "The moment of order K. Default: 1.")
    @Nullable
    String moment;

    @Option(names = "--sd", order = 24, description = "The standard deviation.")
    boolean sd;

    @Option(names = "--net", order = 25, description = "Less u, and less the present value of the deficit at ruin.")
    boolean net;

    @Option(
            names = "--inject",
            order = 30,
            paramLabel = "COST",
            description = "No ruin: take off COST times the capital that keeps the surplus at 0 or more.")
    @Nullable
    String inject;

    @Mixin
    PenaltyOptions penalty = new PenaltyOptions();

    DividendsCommand() {
        model.allowOptimalThreshold();
    }

    private boolean hasBarrier() {
        return barrier != null || inject != null || !model.hasThresholds();
    }

    private boolean optimalBarrier() {
        return ModelOptions.OPTIMAL.equals(barrier);
    }

    @Override
    void options(Sweep sweep) {
        atMostOne(Map.of("--moment", moment != null, "--sd", sd, "--net", net, "--w", penalty.isGiven()));
        atMostOne(Map.of("--inject", inject != null, "--net", net, "--w", penalty.isGiven()));
        if (model.hasOptimalThreshold() && (hasBarrier() || net)) {
            throw new InvalidInputException(
                    "the optimal threshold is found for the mean of the dividends, with no barrier");
        }
        sweep.option("--u", u);
        if (hasBarrier() && !optimalBarrier()) {
            sweep.option("--barrier", "b");
        }
        sweep.option("--delta", delta);
        sweep.option("--moment", "1");
        sweep.optionIfGiven("--inject");
        penalty.declare(sweep);
    }

    @Override
    Set<String> otherNames() {
        return penalty.names();
    }

    @Override
    List<String> arguments() {
        return hasBarrier() && !optimalBarrier() ? List.of("--u", "--barrier") : List.of("--u");
    }

    @Override
    Quantity quantity(RiskModel risk, Point point) {
        if (model.hasOptimalThreshold()) {
            return risk.discounted(point.get("--delta")).thresholdDividends().optimalThreshold();
        } else if (optimalBarrier()) {
            return net
                    ? underBarrier(risk, point).optimalNetBarrier()
                    : underBarrier(risk, point).optimalBarrier();
        }
        return value(risk, point);
    }

    private DividendBarrier underBarrier(RiskModel risk, Point point) {
        DividendBarrier dividends = risk.discounted(point.get("--delta")).dividends();
        return inject == null ? dividends : dividends.withInjections(point.get("--inject"));
    }

    private Quantity value(RiskModel risk, Point point) {
        if (penalty.isGiven()) {
            return hasBarrier()
                    ? penalty.in(risk, point).underBarrier()
                    : penalty.in(risk, point).function();
        } else if (!hasBarrier()) {
            DividendThresholds dividends = risk.discounted(point.get("--delta")).thresholdDividends();
            return net
                    ? dividends.net()
                    : sd ? dividends.standardDeviation() : dividends.moment(point.whole("--moment"));
        }
        DividendBarrier dividends = underBarrier(risk, point);
        return net ? dividends.net() : sd ? dividends.standardDeviation() : dividends.moment(point.whole("--moment"));
    }

    /** The row for the best level has that level among its arguments, and the value there. */
    @Override
    void row(Point point, Quantity quantity, List<Rational> at, Answer answer) {
        boolean threshold = model.hasOptimalThreshold();
        if (!threshold && !optimalBarrier()) {
            super.row(point, quantity, at, answer);
            return;
        }
        Estimate best = noted(method == Method.SIMULATION ? quantity.withMethod(Method.AUTO) : quantity, at, answer);
        Rational found = Rational.from(best.decimalValue());
        RiskModel risk = threshold ? model.at(point).with(Map.of(ModelOptions.OPTIMAL, found)) : model.at(point);
        Quantity worth = configured(value(risk, point));
        takeNotes(worth, answer);
        String column = threshold ? "threshold" : "barrier";
        Cell.Value level = new Cell.Value(best, quantity.digits());
        Map<String, Cell> cells = new LinkedHashMap<>(Map.of(column, level));
        cells.putAll(Answer.cells(noted(worth, threshold ? at : List.of(at.get(0), found), answer), worth.digits()));
        cells.put(column + "_error", new Cell.Uncertainty(level));
        answer.row(point, cells);
    }
}
