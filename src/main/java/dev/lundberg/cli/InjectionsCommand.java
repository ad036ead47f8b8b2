package dev.lundberg.cli;

import dev.lundberg.Quantity;
import dev.lundberg.RiskModel;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        description = "The present value of making good every deficit.",
        footer = {
            "",
            "Example:",
            "  lundberg injections --wait 'exp(1)' --claims 'erlang(2, 2)' --loading 0.2 --delta 0.05 --u 0:5"
        })
final class InjectionsCommand extends InitialSurplusCommand {
    @Option(names = "--delta", order = 21, paramLabel = "VALUES", description = "The force of interest. Default: 0.")
    String delta = "0";

    @Option(names = "--first", order = 22, paramLabel = "N", description = "Only the first N deficits.")
    @Nullable
    String first;

    @Override
    void options(Sweep sweep) {
        sweep.option("--u", u);
        sweep.option("--delta", delta);
        sweep.optionIfGiven("--first");
    }

    @Override
    List<String> arguments() {
        return List.of("--u");
    }

    @Override
    Quantity quantity(RiskModel risk, Point point) {
        return first == null
                ? risk.discounted(point.get("--delta")).injections()
                : risk.discounted(point.get("--delta")).injections(point.get("--first"));
    }
}
