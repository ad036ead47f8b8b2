package dev.lundberg.cli;

import dev.lundberg.Quantity;
import dev.lundberg.RiskModel;
import dev.lundberg.RuinVariable;
import dev.lundberg.core.InvalidInputException;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        description = "The law, given ruin, of the time at which the surplus is back at 0.",
        footer = {
            "",
            "Example:",
            "  lundberg recovery --wait 'erlang(2, 2)' --claims 'exp(1)' --premium 1.2 --u 1 --duration --mean"
        })
final class RecoveryCommand extends VariableCommand {
    @Option(
            names = "--duration",
            order = 30,
            description = "Count from ruin, not from 0: the time below zero until recovery.")
    boolean duration;

    @Option(names = "--total", order = 31, description = "All the time that is ever spent below zero.")
    boolean total;

    @Option(
            names = "--annuity",
            order = 32,
            description = "The present value of 1 a year from ruin to recovery, at --delta.")
    boolean annuity;

    @Option(
            names = "--delta",
            order = 33,
            paramLabel = "VALUES",
            description = "The force of interest of the annuity. Default: 0.")
    @Nullable
    String delta;

    @Override
    Map<String, Boolean> otherStatistics() {
        return Map.of("--annuity", annuity);
    }

    @Override
    void options(Sweep sweep) {
        super.options(sweep);
        atMostOne(Map.of("--duration", duration, "--total", total, "--annuity", annuity));
        if (delta != null && !annuity) {
            throw new InvalidInputException(
                    "--delta goes with --annuity; for the transform of the time, use --transform");
        }
        sweep.option("--delta", "0");
    }

    @Override
    boolean isTime() {
        return true;
    }

    @Override
    RuinVariable variable(RiskModel risk) {
        return total ? risk.totalTimeBelowZero() : duration ? risk.timeBelowZero() : risk.timeOfRecovery();
    }

    @Override
    Quantity quantity(RiskModel risk, Point point) {
        return annuity
                ? conditioned(risk, risk.discounted(point.get("--delta")).annuityUntilRecovery())
                : super.quantity(risk, point);
    }
}
