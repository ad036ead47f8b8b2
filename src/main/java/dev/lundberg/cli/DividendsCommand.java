package dev.lundberg.cli;

import dev.lundberg.DividendBarrier;
import dev.lundberg.Quantity;
import dev.lundberg.RiskModel;
import dev.lundberg.core.Estimate;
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
        description = "The present value of the dividends under a barrier.",
        footer = {
            "",
            "Example:",
            "  lundberg dividends --wait 'erlang(2, 2)' --claims 'erlang(2, 2)' --premium"
                    + " 1.1 --delta 0.03 --u 1 --barrier optimal"
        })
final class DividendsCommand extends InitialSurplusCommand {
    @Option(
            names = "--barrier",
            order = 21,
            paramLabel = "VALUES",
            description = "The barrier, or 'optimal'. Default: the name b.")
    String barrier = "b";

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

    @Mixin
    PenaltyOptions penalty = new PenaltyOptions();

    private boolean optimal() {
        return barrier.equals("optimal");
    }

    @Override
    void options(Sweep sweep) {
        atMostOne(Map.of("--moment", moment != null, "--sd", sd, "--net", net, "--w", penalty.isGiven()));
        sweep.option("--u", u);
        if (!optimal()) {
            sweep.option("--barrier", barrier);
        }
        sweep.option("--delta", delta);
        sweep.option("--moment", "1");
        penalty.declare(sweep);
    }

    @Override
    Set<String> otherNames() {
        return penalty.names();
    }

    @Override
    List<String> arguments() {
        return optimal() ? List.of("--u") : List.of("--u", "--barrier");
    }

    @Override
    Quantity quantity(RiskModel risk, Point point) {
        DividendBarrier dividends = risk.discounted(point.get("--delta")).dividends();
        if (optimal()) {
            return net ? dividends.optimalNetBarrier() : dividends.optimalBarrier();
        }
        return value(risk, point);
    }

    private Quantity value(RiskModel risk, Point point) {
        DividendBarrier dividends = risk.discounted(point.get("--delta")).dividends();
        if (penalty.isGiven()) {
            return penalty.in(risk, point).underBarrier();
        }
        return net ? dividends.net() : sd ? dividends.standardDeviation() : dividends.moment(point.whole("--moment"));
    }

    /** The row for the best barrier has that barrier among its arguments, and the value there. */
    @Override
    void row(Point point, Quantity quantity, List<Rational> at, Answer answer) {
        if (!optimal()) {
            super.row(point, quantity, at, answer);
            return;
        }
        Estimate best = quantity.withMethod(method == Method.SIMULATION ? Method.AUTO : method)
                .at(at);
        Quantity worth = configured(value(model.at(point), point));
        Cell.Value level = new Cell.Value(best, quantity.digits());
        Map<String, Cell> cells = new LinkedHashMap<>(Map.of("barrier", level));
        cells.putAll(Answer.cells(worth.at(List.of(at.get(0), Rational.from(best.decimalValue()))), worth.digits()));
        cells.put("barrier_error", new Cell.Uncertainty(level));
        answer.row(point, cells);
    }
}
