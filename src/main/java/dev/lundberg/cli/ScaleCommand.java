package dev.lundberg.cli;

import dev.lundberg.DiscountedModel;
import dev.lundberg.Quantity;
import dev.lundberg.RiskModel;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        description = "The scale function W or Z, for Poisson arrivals without gains.",
        footer = {
            "",
            "Example:",
            "  lundberg scale --wait 'exp(1)' --claims 'erlang(2, 2)' --premium 1.5 --sigma 0.7 --delta 0.05 --u 0:3"
        })
final class ScaleCommand extends InitialSurplusCommand {
    @Option(names = "--delta", order = 21, paramLabel = "VALUES", description = "The force of interest. Default: 0.")
    String delta = "0";

    @Option(names = "--z", order = 22, description = "Z in place of W.")
    boolean second;

    @Option(names = "--derivative", order = 23, paramLabel = "K", description = "The derivative of order K in u.")
    @Nullable
    String derivative;

    @Override
    void options(Sweep sweep) {
        sweep.option("--u", u);
        sweep.option("--delta", delta);
        sweep.option("--derivative", "0");
    }

    @Override
    List<String> arguments() {
        return List.of("--u");
    }

    @Override
    Quantity quantity(RiskModel risk, Point point) {
        DiscountedModel discounted = risk.discounted(point.get("--delta"));
        int order = point.whole("--derivative");
        return second ? discounted.scaleFunctionZ(order) : discounted.scaleFunctionW(order);
    }
}
