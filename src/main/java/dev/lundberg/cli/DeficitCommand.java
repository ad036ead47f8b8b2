package dev.lundberg.cli;

import dev.lundberg.RiskModel;
import dev.lundberg.RuinVariable;
import picocli.CommandLine.Command;

@Command(
        description = "The law of the deficit at ruin, given ruin.",
        footer = {
            "",
            "Example:",
            "  lundberg deficit --wait 'exp(1)' --claims 'erlang(2, 2)' --loading 0.2 --u 5 --tvar 0.99"
        })
final class DeficitCommand extends VariableCommand {
    @Override
    RuinVariable variable(RiskModel risk) {
        return risk.deficit();
    }
}
