package dev.lundberg.cli;

import dev.lundberg.RiskModel;
import dev.lundberg.RuinVariable;
import picocli.CommandLine.Command;

@Command(
        description = "The law of the number of claims up to and including ruin, given ruin.",
        footer = {
            "",
            "Example:",
            "  lundberg count --wait 'exp(1)' --claims 'erlang(2, 2)' --loading 0.2 --u 2 --pdf 1:10"
        })
final class CountCommand extends VariableCommand {
    @Override
    RuinVariable variable(RiskModel risk) {
        return risk.claimCount();
    }
}
