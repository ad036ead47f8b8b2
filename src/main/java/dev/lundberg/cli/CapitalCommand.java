package dev.lundberg.cli;

import dev.lundberg.Quantity;
import dev.lundberg.RiskModel;
import dev.lundberg.core.Rational;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        description = "The least initial surplus that holds the probability of ruin to a given one.",
        footer = {
            "",
            "Example:",
            "  lundberg capital --wait 'exp(1)' --claims 'erlang(2, 2)' --loading 0.2 --probability 0.005"
        })
final class CapitalCommand extends QuantityCommand {
    @Option(
            names = "--probability",
            order = 20,
            required = true,
            paramLabel = "VALUES",
            description = "The probability of ruin to accept.")
    String probability = "";

    @Option(names = "--horizon", order = 21, paramLabel = "VALUES", description = "Count only ruin by this time.")
    @Nullable
    String horizon;

    @Override
    void options(Sweep sweep) {
        sweep.option("--probability", probability);
        sweep.optionIfGiven("--horizon");
    }

    @Override
    boolean measuresRisk() {
        return true;
    }

    @Override
    void answer(Point point, Answer answer) {
        point.get("--probability")
                .asNumber()
                .filter(level -> level.doubleValue() >= 0.9 && level.doubleValue() < 1)
                .ifPresent(level -> answer.note(
                        "--probability is that of ruin; for a confidence of " + new Cell.Exact(level).forPeople()
                                + ", give " + new Cell.Exact(Rational.ONE.minus(level)).forPeople()));
        super.answer(point, answer);
    }

    @Override
    void notesOn(RiskModel risk, Answer answer) {
        if (horizon != null
                && risk.ruinProbability().notes().stream().anyMatch(note -> note.contains("ruin is certain"))) {
            answer.note("in some rows the loading is not positive, so no capital would last for ever");
        }
    }

    @Override
    List<String> arguments() {
        return horizon == null ? List.of("--probability") : List.of("--probability", "--horizon");
    }

    @Override
    Quantity quantity(RiskModel risk, Point point) {
        return horizon == null ? risk.capital() : risk.capitalByHorizon();
    }
}
