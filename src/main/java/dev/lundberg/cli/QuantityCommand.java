package dev.lundberg.cli;

import dev.lundberg.GeneralFormula;
import dev.lundberg.Quantity;
import dev.lundberg.RiskModel;
import dev.lundberg.Simulation;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A command whose answer is one quantity of a model: its values if only numbers are left, and else its formula. */
abstract class QuantityCommand extends SweepCommand {
    private static final int REMEMBERED = 64;

    /**
     * The usual digits are tried for the time limit over this, and so are four digits; the rest is left to simulation.
     */
    private static final int PATIENCE = 3;

    @Mixin
    ModelOptions model = new ModelOptions();

    @Option(names = "--method", order = 83, paramLabel = "METHOD", description = "One of ${COMPLETION-CANDIDATES}.")
    Method method = Method.AUTO;

    @Option(
            names = "--paths",
            order = 85,
            paramLabel = "N",
            description = "Paths of a simulation. Default: ${DEFAULT-VALUE}.")
    int paths = 200_000;

    @Option(
            names = "--seed",
            order = 86,
            paramLabel = "N",
            description = "Seed of a simulation. Default: ${DEFAULT-VALUE}.")
    long seed = 1;

    @Option(
            names = "--threads",
            order = 87,
            paramLabel = "N",
            description = "Threads of a simulation. Default: all cores.")
    int threads = Runtime.getRuntime().availableProcessors();

    @Option(names = "--matrix-form", order = 84, description = "Print the formula in the matrices of the phases.")
    boolean matrixForm;

    private final Lazy<Simulation> simulation = Lazy.of(() -> Simulation.standard()
            .withPaths(paths)
            .withSeed(seed)
            .withThreads(threads)
            .withProgress(progress()::done));
    private final Map<Setting, Quantity> recent = new LinkedHashMap<>();
    private final Set<Quantity> simulated = Collections.newSetFromMap(new java.util.WeakHashMap<>());
    private final Set<Setting> explained = new HashSet<>();

    /** That of the row at hand, if its retention is optimal. */
    private Optional<BestTreaty> treaty = Optional.empty();

    /** All of a point but the quantity's arguments. */
    private record Setting(RiskModel model, Map<String, Expr> options, Map<String, Rational> names) {}

    /** Declares the options that take values. */
    abstract void options(Sweep sweep);

    /** The options that give the quantity's arguments, in its order. */
    abstract List<String> arguments();

    abstract Quantity quantity(RiskModel risk, Point point);

    /** Whether the quantity is one that a retention should make least. */
    boolean measuresRisk() {
        return false;
    }

    /** Names that occur in neither the model nor an option with values. */
    Set<String> otherNames() {
        return Set.of();
    }

    @Override
    final Set<String> declare(Sweep sweep) {
        if (measuresRisk()) {
            model.allowOptimalTreaty();
        }
        model.declare(sweep);
        options(sweep);
        Set<String> names = new LinkedHashSet<>(model.names());
        names.addAll(otherNames());
        return names;
    }

    @Override
    void answer(Point point, Answer answer) {
        treaty = model.optimalTreaty().map(kind -> bestTreaty(point));
        RiskModel risk = treaty.map(BestTreaty::net).orElseGet(() -> model.at(point));
        Setting setting = new Setting(risk, new HashMap<>(point.options()), new HashMap<>(point.names()));
        arguments().forEach(setting.options::remove);
        setting.names.keySet().retainAll(otherNames());
        Quantity quantity = recent.get(setting);
        if (quantity == null) {
            quantity = prepare(setting, point, answer);
        }
        List<Expr> at = arguments().stream().map(point::get).toList();
        if (matrixForm) {
            answer.formula(point, quantity.matrixFormula(at));
        } else if (quantity.names().isEmpty()
                && format.language().isEmpty()
                && at.stream().allMatch(Expr.Num.class::isInstance)) {
            advice = method == Method.SIMULATION || simulated.contains(quantity)
                    ? "give fewer --paths"
                    : "ask for fewer --digits or --method simulation";
            row(
                    point,
                    quantity,
                    at.stream().map(value -> value.asNumber().orElseThrow()).toList(),
                    answer);
        } else if (method != Method.AUTO && method != Method.EXACT) {
            throw new InvalidInputException(
                    "the " + method + " method gives only numbers, so every name needs a value");
        } else {
            advice = adviceOnFormula(quantity, at);
            Formula formula = quantity.formula(at);
            GeneralFormula.of(formula).assumptions().forEach(answer::note);
            if (!explain || format.isForPrograms() || at.stream().anyMatch(value -> !(value instanceof Expr.Name))) {
                answer.formula(point, formula);
            }
        }
    }

    private BestTreaty bestTreaty(Point point) {
        if (matrixForm || format.language().isPresent()) {
            throw new InvalidInputException(
                    "an optimal retention is found as a number; ask for a table, and give its value for the formula");
        }
        List<Rational> at = arguments().stream()
                .map(option -> point.get(option)
                        .asNumber()
                        .orElseThrow(
                                () -> new InvalidInputException("an optimal retention needs a number for " + option)))
                .toList();
        return BestTreaty.find(model, point, net -> configured(quantity(net, point)), at, 1);
    }

    @Override
    Optional<Quantity> ofSurplus(Point point) {
        return digits == null
                        && !matrixForm
                        && treaty.isEmpty()
                        && arguments().equals(List.of("--u"))
                        && recent.size() == 1
                        && measuresRisk()
                ? recent.values().stream().findFirst()
                : Optional.empty();
    }

    private static String adviceOnFormula(Quantity quantity, List<Expr> at) {
        Set<String> names = new LinkedHashSet<>(quantity.names());
        if (names.isEmpty()) {
            at.forEach(argument -> names.addAll(argument.names()));
        }
        return names.isEmpty()
                ? "ask for a table in place of the formula"
                : "give values to " + (names.size() > 1 ? "some of " : "") + String.join(", ", names);
    }

    void row(Point point, Quantity quantity, List<Rational> at, Answer answer) {
        Estimate value = noted(quantity, at, answer);
        treaty.ifPresentOrElse(
                best -> best.answer(point, value, quantity.digits(), answer),
                () -> answer.value(point, value, quantity.digits()));
    }

    /** A value, with a note if it was simulated or has fewer digits than usual. */
    final Estimate noted(Quantity quantity, List<Rational> at, Answer answer) {
        Estimate value = quantity.at(at);
        if (value.method() == Method.SIMULATION && method == Method.AUTO && !simulated.contains(quantity)) {
            answer.note("no other method gave some rows in time, or at all, so they are simulated, and"
                    + " their error is one standard error");
        } else if (digits == null
                && value.method() != Method.SIMULATION
                && value.fitsDouble()
                && value.error() > 2 * Digits.tolerance(quantity.digits()) * Math.abs(value.value())
                && value.value() != 0) {
            answer.note("some rows have fewer than the usual " + quantity.digits() + " digits, as their"
                    + " error shows; --digits insists on more");
        }
        return value;
    }

    /** Adds what a user should know about a model, beside the notes of its quantity. */
    void notesOn(RiskModel risk, Answer answer) {}

    /** The quantity with the route, the digits and the simulation that the options ask for. */
    final Quantity configured(Quantity quantity) {
        Quantity plain = quantity.withMethod(method)
                .withSimulation(simulation.get())
                .withPatience(Duration.ofSeconds(timeLimit).dividedBy(PATIENCE))
                .withRouteListener(progress()::byRoute);
        return digits == null ? plain : plain.withDigits(digits);
    }

    final void takeNotes(Quantity quantity, Answer answer) {
        List<String> notes = quantity.notes();
        notes.forEach(answer::note);
        if (notes.stream().anyMatch(note -> note.contains("simulated"))) {
            simulated.add(quantity);
        }
    }

    private Quantity prepare(Setting setting, Point point, Answer answer) {
        Quantity quantity = configured(quantity(setting.model, point));
        ArgumentNames.requireApart(quantity, arguments(), point, model.text().thresholdLevels());
        takeNotes(quantity, answer);
        notesOn(setting.model, answer);
        if (explain && explained.add(setting)) {
            advice = "leave out --explain";
            Map<String, Rational> columns = new LinkedHashMap<>(point.columns());
            arguments().forEach(option -> columns.remove(option.substring(2)));
            answer.derivation(new Point(point.names(), point.options(), columns), quantity.explain());
        }
        if (recent.size() == REMEMBERED) {
            recent.remove(recent.keySet().iterator().next());
        }
        recent.put(setting, quantity);
        return quantity;
    }

    /** Refuses more than one of some options, given as name and whether it was used. */
    static void atMostOne(Map<String, Boolean> options) {
        List<String> used =
                options.keySet().stream().filter(options::get).sorted().toList();
        if (used.size() > 1) {
            throw new InvalidInputException("give only one of " + String.join(" and ", used));
        }
    }
}
