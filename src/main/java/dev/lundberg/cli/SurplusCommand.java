package dev.lundberg.cli;

import dev.lundberg.RiskModel;
import dev.lundberg.RuinVariable;
import picocli.CommandLine.Command;

@Command(
        description = "The law of the surplus just before ruin, given ruin.",
        footer = {
            "",
            "Example:",
            "  lundberg surplus --wait 'exp(1)' --claims 'erlang(2, 2)' --loading 0.2 --u 2 --pdf 0:4"
        })
final class SurplusCommand extends VariableCommand {
    @Override
    RuinVariable variable(RiskModel risk) {
        return risk.surplusBeforeRuin();
    }
}
