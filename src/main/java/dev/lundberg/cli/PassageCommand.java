package dev.lundberg.cli;

import dev.lundberg.DiscountedModel;
import dev.lundberg.Quantity;
import dev.lundberg.RiskModel;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        description = "The transform of the time to reach an upper barrier.",
        footer = {
            "",
            "Example:",
            "  lundberg passage --wait 'exp(lambda)' --claims 'exp(beta)' --premium c --delta delta --before-ruin"
        })
final class PassageCommand extends InitialSurplusCommand {
    @Option(
            names = "--barrier",
            order = 21,
            paramLabel = "VALUES",
            description = "The level to reach. Default: the name b.")
    String barrier = "b";

    @Option(names = "--delta", order = 22, paramLabel = "VALUES", description = "The force of interest. Default: 0.")
    String delta = "0";

    @Option(names = "--before-ruin", order = 23, description = "Count only the paths that are not ruined first.")
    boolean beforeRuin;

    @Option(
            names = "--ruin-first",
            order = 24,
            description = "Ruin before the barrier instead: the law of the greatest surplus before ruin.")
    boolean ruinFirst;

    @Override
    void options(Sweep sweep) {
        atMostOne(Map.of("--before-ruin", beforeRuin, "--ruin-first", ruinFirst));
        sweep.option("--u", u);
        sweep.option("--barrier", barrier);
        sweep.option("--delta", delta);
    }

    @Override
    List<String> arguments() {
        return List.of("--u", "--barrier");
    }

    @Override
    Quantity quantity(RiskModel risk, Point point) {
        DiscountedModel discounted = risk.discounted(point.get("--delta"));
        return ruinFirst
                ? discounted.ruinBeforePassage()
                : beforeRuin ? discounted.passageBeforeRuin() : discounted.passage();
    }
}
