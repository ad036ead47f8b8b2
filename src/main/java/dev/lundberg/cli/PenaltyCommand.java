package dev.lundberg.cli;

import dev.lundberg.GerberShiu;
import dev.lundberg.Quantity;
import dev.lundberg.RiskModel;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description = "The Gerber-Shiu function E[r^N T^k exp(-delta T) w; ruin], with w = 1 by default.",
        footer = {
            "",
            "Example:",
            "  lundberg penalty --wait 'exp(1)' --claims 'erlang(2, 2)' --premium 1.2 --delta 0.05 --w 'x*y'"
        })
final class PenaltyCommand extends QuantityCommand {
    @Option(names = "--u", order = 20, paramLabel = "VALUES", description = "The initial surplus. Default: the name u.")
    @Nullable
    String u;

    @Option(names = "--delta", order = 21, paramLabel = "VALUES", description = "The force of interest. Default: 0.")
    String delta = "0";

    @Mixin
    PenaltyOptions penalty = new PenaltyOptions();

    @Option(names = "--transform", order = 30, paramLabel = "S", description = "The Laplace transform in u.")
    @Nullable
    String transform;

    @Option(names = "--asymptotic", order = 31, description = "The approximation for large u.")
    boolean asymptotic;

    @Option(
            names = "--barrier",
            order = 32,
            paramLabel = "VALUES",
            description = "A dividend barrier that holds the surplus down.")
    @Nullable
    String barrier;

    @Override
    void options(Sweep sweep) {
        atMostOne(Map.of("--transform", transform != null, "--asymptotic", asymptotic, "--barrier", barrier != null));
        atMostOne(Map.of("--transform", transform != null, "--u", u != null));
        arguments().forEach(option -> sweep.option(option, "u"));
        sweep.option("--delta", delta);
        penalty.declare(sweep);
    }

    @Override
    Set<String> otherNames() {
        return penalty.names();
    }

    @Override
    List<String> arguments() {
        return barrier != null ? List.of("--u", "--barrier") : List.of(transform == null ? "--u" : "--transform");
    }

    @Override
    Quantity quantity(RiskModel risk, Point point) {
        GerberShiu theory = penalty.in(risk, point);
        if (barrier != null) {
            return theory.underBarrier();
        }
        return transform != null ? theory.transform() : asymptotic ? theory.asymptotic() : theory.function();
    }
}
