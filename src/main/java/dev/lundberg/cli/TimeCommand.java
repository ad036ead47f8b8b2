package dev.lundberg.cli;

import dev.lundberg.Quantity;
import dev.lundberg.RiskModel;
import dev.lundberg.RuinVariable;
import dev.lundberg.core.InvalidInputException;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        description = "The law of the time of ruin, given ruin.",
        footer = {
            "",
            "Example:",
            "  lundberg time --wait 'erlang(2, 1)' --claims 'exp(2)' --premium 1 --mean --defective"
        })
final class TimeCommand extends VariableCommand {
    /** What the time can be paired with. */
    enum Other {
        DEFICIT,
        SURPLUS;

        RuinVariable of(RiskModel risk) {
            return this == DEFICIT ? risk.deficit() : risk.surplusBeforeRuin();
        }
    }

    @Option(
            names = "--covariance",
            order = 30,
            paramLabel = "deficit|surplus",
            description = "The covariance with the deficit, or the surplus before ruin.")
    @Nullable
    Other covariance;

    @Option(
            names = "--deficit-power",
            order = 31,
            paramLabel = "K",
            description = "With --moment or --mean: times this power of the deficit.")
    @Nullable
    String deficitPower;

    @Option(
            names = "--surplus-power",
            order = 32,
            paramLabel = "K",
            description = "The same for the surplus before ruin.")
    @Nullable
    String surplusPower;

    @Override
    RuinVariable variable(RiskModel risk) {
        return risk.timeOfRuin();
    }

    @Override
    Map<String, Boolean> otherStatistics() {
        return Map.of("--covariance", covariance != null);
    }

    @Override
    boolean isTime() {
        return true;
    }

    @Override
    void options(Sweep sweep) {
        super.options(sweep);
        atMostOne(Map.of("--deficit-power", deficitPower != null, "--surplus-power", surplusPower != null));
        if ((deficitPower != null || surplusPower != null) && moment == null && !mean) {
            throw new InvalidInputException("--deficit-power and --surplus-power go with --moment or --mean");
        }
        Stream.of("--deficit-power", "--surplus-power").forEach(sweep::optionIfGiven);
    }

    @Override
    Quantity quantity(RiskModel risk, Point point) {
        if (covariance != null) {
            return chosenVariable(risk).covariance(covariance.of(risk));
        }
        if (deficitPower == null && surplusPower == null) {
            return super.quantity(risk, point);
        }
        Other other = deficitPower != null ? Other.DEFICIT : Other.SURPLUS;
        return chosenVariable(risk)
                .jointMoment(
                        mean ? 1 : point.whole("--moment"),
                        other.of(risk),
                        point.whole(deficitPower != null ? "--deficit-power" : "--surplus-power"));
    }
}
