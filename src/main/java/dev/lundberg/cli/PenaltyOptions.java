package dev.lundberg.cli;

import dev.lundberg.GerberShiu;
import dev.lundberg.Penalty;
import dev.lundberg.RiskModel;
import dev.lundberg.RuinCause;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what is paid at ruin. */
final class PenaltyOptions {
    @Option(
            names = "--w",
            order = 26,
            paramLabel = "EXPRESSION",
            description = "The penalty, in x (surplus before ruin), y (deficit), z (least surplus) and v"
                    + " (surplus after the last claim but one). Repeat it for each type of claim.")
    List<String> penalties = new ArrayList<>();

    @Option(
            names = "--time-power",
            order = 27,
            paramLabel = "K",
            description = "The power of the time of ruin in the penalty.")
    @Nullable
    String timePower;

    @Option(
            names = "--claim-factor",
            order = 28,
            paramLabel = "R",
            description = "A factor in the penalty for each claim, above 0 and at most 1.")
    @Nullable
    String claimFactor;

    @Option(
            names = "--cause",
            order = 29,
            paramLabel = "CAUSE",
            description = "Count only ruin by: claim, oscillation.")
    @Nullable
    RuinCause cause;

    private TypedConstants constants = new TypedConstants(Set.of(), note -> {});
    private final Lazy<List<Expr>> parsed = Lazy.of(() -> penalties.isEmpty()
            ? List.of(Expr.ONE)
            : penalties.stream().map(this::read).toList());
    private final Lazy<Set<String>> names =
            Lazy.of(() -> Penalty.byType(parsed.get()).names());

    boolean isGiven() {
        return !penalties.isEmpty() || timePower != null || claimFactor != null || cause != null;
    }

    private Expr read(String penalty) {
        return constants
                .withExponentials(Formula.of(Expr.parse(constants.withPi(penalty))), Set.of("x", "y", "z", "v"))
                .body();
    }

    void declare(Sweep sweep) {
        constants = sweep.constants();
        sweep.option("--time-power", "0");
        sweep.option("--claim-factor", "1");
    }

    Set<String> names() {
        try {
            return names.get();
        } catch (InvalidInputException e) {
            throw e.in("--w");
        }
    }

    /** The theory of the penalty, discounted by --delta. */
    GerberShiu in(RiskModel risk, Point point) {
        return risk.discounted(point.get("--delta"))
                .gerberShiu(cause == null ? at(point) : at(point).withCause(cause));
    }

    private Penalty at(Point point) {
        Map<String, Expr> values = point.substitution();
        values.keySet().retainAll(names());
        return Penalty.byType(
                        parsed.get().stream().map(w -> w.substitute(values)).toList())
                .withClaimFactor(point.get("--claim-factor"))
                .withTimePower(point.whole("--time-power"));
    }
}
