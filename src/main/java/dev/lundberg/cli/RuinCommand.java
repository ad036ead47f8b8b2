package dev.lundberg.cli;

import dev.lundberg.Quantity;
import dev.lundberg.RiskModel;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        description = "The probability of ruin.",
        footer = {"", "Example:", "  lundberg ruin --wait 'erlang(2, 2)' --claims 'erlang(2, 2)' --premium 1.1 --u 0:10"
        })
final class RuinCommand extends InitialSurplusCommand {
    @Option(names = "--survival", order = 21, description = "One minus the probability of ruin.")
    boolean survival;

    @Option(names = "--bound", order = 22, description = "Lundberg's upper bound.")
    boolean bound;

    @Option(names = "--asymptotic", order = 23, description = "The approximation for large u.")
    boolean asymptotic;

    @Option(names = "--horizon", order = 24, paramLabel = "VALUES", description = "Count only ruin by this time.")
    @Nullable
    String horizon;

    @Override
    void options(Sweep sweep) {
        atMostOne(Map.of("--survival", survival, "--bound", bound, "--asymptotic", asymptotic));
        atMostOne(Map.of("--horizon", horizon != null, "--bound", bound, "--asymptotic", asymptotic));
        sweep.option("--u", u);
        sweep.optionIfGiven("--horizon");
    }

    @Override
    List<String> arguments() {
        return horizon == null ? List.of("--u") : List.of("--u", "--horizon");
    }

    @Override
    Quantity quantity(RiskModel risk, Point point) {
        if (horizon != null) {
            return survival ? risk.survivalProbabilityByHorizon() : risk.ruinProbabilityByHorizon();
        }
        if (bound || asymptotic) {
            return bound ? risk.lundbergBound() : risk.asymptoticRuinProbability();
        }
        return survival ? risk.survivalProbability() : risk.ruinProbability();
    }
}
