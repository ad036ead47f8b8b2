package dev.lundberg.cli;

import dev.lundberg.Quantity;
import dev.lundberg.RiskModel;
import dev.lundberg.RuinVariable;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        description = "The law, given ruin, of the greatest deficit before recovery.",
        footer = {
            "",
            "Example:",
            "  lundberg severity --wait 'erlang(3, 3)' --claims 'exp(1)' --premium 1.2 --u 0 --mean"
        })
final class SeverityCommand extends VariableCommand {
    @Option(names = "--at-ruin", order = 30, description = "The chance that the maximum is the deficit at ruin.")
    boolean atRuin;

    @Override
    Map<String, Boolean> otherStatistics() {
        return Map.of("--at-ruin", atRuin);
    }

    @Override
    RuinVariable variable(RiskModel risk) {
        return risk.maximumSeverity();
    }

    @Override
    Quantity quantity(RiskModel risk, Point point) {
        return atRuin ? conditioned(risk, risk.maximumSeverityAtRuin()) : super.quantity(risk, point);
    }
}
