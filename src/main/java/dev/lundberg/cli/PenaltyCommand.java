package dev.lundberg.cli;

import dev.lundberg.GerberShiu;
import dev.lundberg.Penalty;
import dev.lundberg.Quantity;
import dev.lundberg.RiskModel;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.symbolic.Expr;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        description = "The Gerber-Shiu function E[r^N T^k exp(-delta T) w; ruin].",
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

    @Option(
            names = "--w",
            order = 22,
            paramLabel = "EXPRESSION",
            description = "The penalty, in x (surplus before ruin), y (deficit), z (least surplus) and v"
                    + " (surplus after the last claim but one). Default: 1. Repeat it for each type of claim.")
    List<String> penalties = new ArrayList<>();

    @Option(names = "--time-power", order = 23, paramLabel = "K", description = "The power of the time of ruin.")
    String timePower = "0";

    @Option(
            names = "--claim-factor",
            order = 24,
            paramLabel = "R",
            description = "A factor for each claim, above 0 and at most 1.")
    String claimFactor = "1";

    @Option(names = "--transform", order = 25, paramLabel = "S", description = "The Laplace transform in u.")
    @Nullable
    String transform;

    @Option(names = "--asymptotic", order = 26, description = "The approximation for large u.")
    boolean asymptotic;

    private final Lazy<List<Expr>> parsed = Lazy.of(() -> penalties.isEmpty()
            ? List.of(Expr.ONE)
            : penalties.stream().map(Expr::parse).toList());
    private final Lazy<Set<String>> names =
            Lazy.of(() -> Penalty.byType(parsed.get()).names());

    @Override
    void options(Sweep sweep) {
        atMostOne(Map.of("--transform", transform != null, "--asymptotic", asymptotic));
        atMostOne(Map.of("--transform", transform != null, "--u", u != null));
        sweep.option(arguments().get(0), "u");
        sweep.option("--delta", delta);
        sweep.option("--time-power", timePower);
        sweep.option("--claim-factor", claimFactor);
    }

    @Override
    Set<String> otherNames() {
        try {
            return names.get();
        } catch (InvalidInputException e) {
            throw e.in("--w");
        }
    }

    @Override
    List<String> arguments() {
        return List.of(transform == null ? "--u" : "--transform");
    }

    @Override
    Quantity quantity(RiskModel risk, Point point) {
        Map<String, Expr> values = point.substitution();
        values.keySet().retainAll(otherNames());
        GerberShiu theory = risk.gerberShiu(Penalty.byType(
                        parsed.get().stream().map(w -> w.substitute(values)).toList())
                .withDelta(point.get("--delta"))
                .withClaimFactor(point.get("--claim-factor"))
                .withTimePower(point.whole("--time-power")));
        return transform != null ? theory.transform() : asymptotic ? theory.asymptotic() : theory.function();
    }
}
