package dev.lundberg.cli;

import dev.lundberg.Approximation;
import dev.lundberg.Penalty;
import dev.lundberg.Quantity;
import dev.lundberg.RiskModel;
import dev.lundberg.RuinCause;
import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Interruption;
import dev.lundberg.core.internal.Memo;
import dev.lundberg.core.internal.Spelling;
import dev.lundberg.symbolic.Expr;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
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

    @Option(
            names = "--cause",
            order = 25,
            paramLabel = "CAUSE",
            description = "Count only ruin by: claim, oscillation.")
    @Nullable
    RuinCause cause;

    @Option(
            names = "--approximation",
            order = 26,
            arity = "0..1",
            fallbackValue = "all",
            paramLabel = "NAMES",
            description = "Approximations, beside psi: de-vylder, beekman-bowers, renyi, tijms,"
                    + " diffusion. Default: all.")
    @Nullable
    String approximations;

    private final Memo<RiskModel, Quantity> exact = Memo.of(8, risk -> configured(risk.ruinProbability()));

    private static String word(Approximation approximation) {
        return approximation.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private static List<Approximation> chosen(String names) {
        Map<String, Approximation> known = new LinkedHashMap<>();
        Arrays.stream(Approximation.values()).forEach(each -> known.put(word(each), each));
        return names.equals("all")
                ? List.copyOf(known.values())
                : Arrays.stream(names.split(",", -1))
                        .map(name -> name.strip().toLowerCase(Locale.ROOT))
                        .map(name -> Optional.ofNullable(known.get(name))
                                .orElseThrow(() -> new InvalidInputException("--approximation: unknown name '" + name
                                        + "'; " + Spelling.hint(name, known.keySet()))))
                        .toList();
    }

    /** Each approximation is a row, or a formula, of its own. One that the model lacks is left out of all of them. */
    @Override
    void answer(Point point, Answer answer) {
        if (approximations == null) {
            super.answer(point, answer);
            return;
        }
        List<Approximation> all = chosen(approximations);
        List<String> refusals = new ArrayList<>();
        for (Approximation each : all) {
            Map<String, Expr> options = new HashMap<>(point.options());
            options.put("--approximation", Expr.name(each.name()));
            try {
                super.answer(new Point(point.names(), options, point.columns()), answer);
            } catch (UnsupportedQuestionException | AccuracyException e) {
                Interruption.check();
                refusals.add(String.valueOf(e.getMessage()));
                if (!approximations.equals("all")) {
                    throw e;
                } else if (refusals.size() == all.size()) {
                    throw new UnsupportedQuestionException(
                            refusals.stream().distinct().collect(Collectors.joining("; also ")), e);
                }
                answer.note(word(each) + " is left out: " + e.getMessage());
            }
        }
    }

    /** The row of an approximation has its name, and ψ with the difference from it where ψ is not simulated. */
    @Override
    void row(Point point, Quantity quantity, List<Rational> at, Answer answer) {
        if (approximations == null) {
            super.row(point, quantity, at, answer);
            return;
        }
        Estimate value = quantity.withMethod(Method.AUTO).at(at);
        Map<String, Cell> cells =
                new LinkedHashMap<>(Map.of("approximation", new Cell.Text(word(approximation(point)))));
        cells.putAll(Answer.cells(value, quantity.digits()));
        cells.put("psi", new Cell.Text(""));
        cells.put("distance", new Cell.Text(""));
        Quantity psi = exact.apply(model.at(point));
        try {
            if (method == Method.SIMULATION || psi.notes().stream().noneMatch(note -> note.contains("simulated"))) {
                Estimate truth = psi.at(at);
                cells.put("psi", new Cell.Value(truth, psi.digits()));
                BigDecimal distance = value.decimalValue().subtract(truth.decimalValue());
                BigDecimal error = value.decimalError().add(truth.decimalError());
                cells.put(
                        "distance",
                        distance.abs().compareTo(error) <= 0
                                ? new Cell.Exact(Rational.ZERO)
                                : new Cell.Value(Estimate.of(distance, error, truth.method()), 3));
            } else {
                answer.note("psi could only be simulated, so no distance is given; --method simulation gives it");
            }
        } catch (UnsupportedQuestionException | AccuracyException e) {
            Interruption.check();
            answer.note("psi and the distance from it are left out of some rows: " + e.getMessage());
        }
        answer.row(point, cells);
    }

    private static Approximation approximation(Point point) {
        return Approximation.valueOf(point.get("--approximation").toString());
    }

    @Override
    void options(Sweep sweep) {
        atMostOne(Map.of(
                "--approximation",
                approximations != null,
                "--cause",
                cause != null,
                "--survival",
                survival,
                "--bound",
                bound,
                "--asymptotic",
                asymptotic && cause == null));
        atMostOne(Map.of("--approximation", approximations != null, "--horizon", horizon != null));
        atMostOne(Map.of("--survival", survival, "--bound", bound, "--asymptotic", asymptotic));
        atMostOne(Map.of("--horizon", horizon != null, "--bound", bound, "--asymptotic", asymptotic));
        sweep.option("--u", u);
        sweep.optionIfGiven("--horizon");
    }

    @Override
    boolean measuresRisk() {
        return !survival && approximations == null;
    }

    @Override
    List<String> arguments() {
        return horizon == null ? List.of("--u") : List.of("--u", "--horizon");
    }

    @Override
    Quantity quantity(RiskModel risk, Point point) {
        if (approximations != null) {
            return risk.approximateRuinProbability(approximation(point));
        } else if (cause != null) {
            return asymptotic
                    ? risk.gerberShiu(Penalty.of(Expr.ONE).withCause(cause)).asymptotic()
                    : horizon == null ? risk.ruinProbability(cause) : risk.ruinProbabilityByHorizon(cause);
        } else if (horizon != null) {
            return survival ? risk.survivalProbabilityByHorizon() : risk.ruinProbabilityByHorizon();
        }
        if (bound || asymptotic) {
            return bound ? risk.lundbergBound() : risk.asymptoticRuinProbability();
        }
        return survival ? risk.survivalProbability() : risk.ruinProbability();
    }
}
