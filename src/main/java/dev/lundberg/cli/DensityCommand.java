package dev.lundberg.cli;

import dev.lundberg.Quantity;
import dev.lundberg.RiskModel;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        description = "The defective joint density at ruin of x and y; with --t, --n or --v, of the variables given.",
        footer = {
            "",
            "Example:",
            "  lundberg density --wait 'erlang(2, 1)' --claims 'exp(2)' --premium 1 --u 1 --t 3 --n 1:4"
        })
final class DensityCommand extends InitialSurplusCommand {
    @Option(names = "--x", order = 21, paramLabel = "VALUES", description = "The surplus before ruin.")
    @Nullable
    String x;

    @Option(names = "--y", order = 22, paramLabel = "VALUES", description = "The deficit.")
    @Nullable
    String y;

    @Option(names = "--t", order = 23, paramLabel = "VALUES", description = "The time of ruin.")
    @Nullable
    String t;

    @Option(names = "--n", order = 24, paramLabel = "VALUES", description = "The number of claims.")
    @Nullable
    String n;

    @Option(names = "--v", order = 25, paramLabel = "VALUES", description = "The surplus after the last claim but one.")
    @Nullable
    String v;

    @Option(names = "--delta", order = 26, paramLabel = "VALUES", description = "The force of interest. Default: 0.")
    String delta = "0";

    private List<String> variables() {
        boolean plain = t == null && n == null && v == null;
        Map<String, Boolean> used = Map.of(
                "t", t != null, "n", n != null, "x", plain || x != null, "y", plain || y != null, "v", v != null);
        return Stream.of("t", "n", "x", "y", "v").filter(used::get).toList();
    }

    @Override
    void options(Sweep sweep) {
        arguments().forEach(option -> sweep.option(option, option.substring(2)));
        sweep.option("--delta", delta);
    }

    @Override
    List<String> arguments() {
        return Stream.concat(Stream.of("u"), variables().stream())
                .map("--"::concat)
                .toList();
    }

    @Override
    Quantity quantity(RiskModel risk, Point point) {
        return risk.discounted(point.get("--delta")).jointDensity(Set.copyOf(variables()));
    }
}
