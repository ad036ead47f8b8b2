package dev.lundberg.cli;

import dev.lundberg.ModelText;
import dev.lundberg.RiskModel;
import dev.lundberg.Treaty;
import dev.lundberg.bridge.Formulas;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.core.internal.Memo;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options that say which model is meant. */
final class ModelOptions {
    static final String OPTIMAL = "optimal";

    @Parameters(arity = "0..1", paramLabel = "MODEL.toml", description = "A model file, which the options override.")
    @Nullable
    Path file;

    @Option(
            names = "--wait",
            order = 1,
            paramLabel = "LAW",
            description = "The law of the waiting times, such as 'erlang(2, lambda)'.")
    @Nullable
    String waits;

    @Option(
            names = "--claims",
            order = 2,
            paramLabel = "LAW",
            description = "The law of the claim sizes, such as 'exp(mean=2500)'.")
    @Nullable
    String claims;

    @Option(names = "--premium", order = 3, paramLabel = "C", description = "The premium rate.")
    @Nullable
    String premium;

    @Option(
            names = "--loading",
            order = 4,
            paramLabel = "THETA",
            description = "The loading, in place of the premium rate.")
    @Nullable
    String loading;

    @Option(
            names = "--gains",
            order = 5,
            paramLabel = "LAW",
            description = "The law of jumps upward, in place of claims.")
    @Nullable
    String gains;

    @Option(
            names = "--expense",
            order = 6,
            paramLabel = "C",
            description = "A rate of expenses, in place of the premium.")
    @Nullable
    String expense;

    @Option(names = "--sigma", order = 7, paramLabel = "S", description = "Add S times a Brownian motion.")
    @Nullable
    String sigma;

    @Option(
            names = "--variance",
            order = 8,
            paramLabel = "V",
            description = "The same by its variance, the square of S.")
    @Nullable
    String variance;

    @Option(
            names = "--threshold",
            order = 9,
            paramLabel = "'LEVEL: RATE'",
            description = "Pay dividends at RATE from LEVEL up to the next threshold. Repeat it for each.")
    List<String> thresholds = new ArrayList<>();

    @Option(
            names = "--grace",
            order = 10,
            paramLabel = "LAW",
            description = "Parisian ruin: the law of a grace period.")
    @Nullable
    String grace;

    @Option(
            names = "--observed",
            order = 11,
            paramLabel = "LAW",
            description = "Ruin only at observations: the law of the gaps between them.")
    @Nullable
    String observed;

    @Option(names = "--state", order = 12, paramLabel = "I", description = "Start in this state. Default: 1.")
    @Nullable
    String state;

    @Option(names = "--phase", order = 13, paramLabel = "I", description = "Start in this waiting phase.")
    @Nullable
    String phase;

    @Option(names = "--elapsed", order = 14, paramLabel = "TAU", description = "Start this long after the last claim.")
    @Nullable
    String elapsed;

    @Option(
            names = "--stationary",
            order = 15,
            description = "Start at a random time after the process has run for ever.")
    boolean stationary;

    @Option(
            names = "--retention",
            order = 16,
            paramLabel = "M",
            description = "Reinsure what exceeds M in each claim. M may be optimal.")
    @Nullable
    String retention;

    @Option(
            names = "--quota",
            order = 17,
            paramLabel = "A",
            description = "Keep the share A of each claim. A may be optimal.")
    @Nullable
    String quota;

    @Option(
            names = "--reinsurer-loading",
            order = 18,
            paramLabel = "THETA",
            description = "The loading of the reinsurer's premium.")
    @Nullable
    String reinsurerLoading;

    @Option(
            names = "--time-unit",
            order = 19,
            paramLabel = "UNIT",
            description = "What the model counts time in: hour, day, week, month or year.")
    @Nullable
    String timeUnit;

    private final Memo<Origin, RiskModel> started = Memo.of(64, this::start);

    /** A model, and the values of the options that say how it starts. */
    private record Origin(RiskModel model, Point options) {}

    private TypedConstants constants = new TypedConstants(Set.of(), note -> {});
    private final Lazy<ModelText> text = Lazy.of(this::read);
    private final Lazy<Set<String>> names = Lazy.of(() -> text.get().names());
    private final Memo<Map<String, Rational>, RiskModel> models =
            Memo.of(64, values -> text.get().toModel(values));

    private Map<String, String> parts = Map.of();
    private boolean findsThreshold;
    private boolean findsTreaty;

    private ModelText read() {
        ModelText model = typed();
        for (Map.Entry<String, String> part : parts.entrySet()) {
            try {
                model = model.given(part.getKey(), part.getValue());
            } catch (InvalidInputException e) {
                throw e.in("--set " + part.getKey());
            }
        }
        return model;
    }

    /** Takes the laws and lists of --set. This comes before any other call. */
    void take(Sweep sweep) {
        constants = sweep.constants();
        parts = sweep.takeParts();
    }

    private ModelText typed() {
        if (premium != null && loading != null) {
            throw new InvalidInputException("give --premium or --loading, not both");
        }
        QuantityCommand.atMostOne(
                Map.of("--premium", premium != null, "--loading", loading != null, "--expense", expense != null));
        QuantityCommand.atMostOne(Map.of("--sigma", sigma != null, "--variance", variance != null));
        QuantityCommand.atMostOne(Map.of("--grace", grace != null, "--observed", observed != null));
        QuantityCommand.atMostOne(Map.of("--retention", retention != null, "--quota", quota != null));
        if (claims != null && gains != null && file == null) {
            throw new InvalidInputException(
                    "give --claims or --gains; for jumps both ways, write a model file with a [[branch]] for each");
        }
        ModelText saved = file == null ? ModelText.empty() : ModelText.read(file);
        ModelText typed = overridden(saved, UnaryOperator.identity());
        if (saved.timeUnit().isPresent() && !saved.timeUnit().equals(typed.timeUnit())) {
            throw new InvalidInputException("the model file counts"
                    + " time in " + Times.plural(saved.timeUnit().get()) + ", and --time-unit converts"
                    + " nothing; write a time with its unit, as in --horizon 1y");
        }
        // The constants are read as such only if that leaves none of them as a name, here or in the file.
        Set<String> left = overridden(saved, new TypedConstants(Set.of(), note -> {})::inLaw)
                .names();
        return left.equals(typed.names()) ? typed : overridden(saved, constants.beside(left)::inLaw);
    }

    private ModelText overridden(ModelText saved, UnaryOperator<String> reading) {
        ModelText model = override(override(saved, "wait", waits, reading), "claims", claims, reading);
        model = override(override(model, "premium", premium, reading), "loading", loading, reading);
        model = override(override(model, "gains", gains, reading), "expense", expense, reading);
        model = override(override(model, "sigma", sigma, reading), "variance", variance, reading);
        model = override(override(model, "grace", grace, reading), "observed", observed, reading);
        model = override(
                override(model, "reinsurer_loading", reinsurerLoading, reading),
                "time_unit",
                timeUnit,
                UnaryOperator.identity());
        // While the best treaty is sought, the model is the one that cedes nothing.
        model = optimalTreaty().isPresent()
                ? override(model, "quota", "1", reading)
                : override(override(model, "retention", retention, reading), "quota", quota, reading);
        return thresholds.isEmpty()
                ? model
                : model.withThresholds(thresholds.stream().map(reading).toList(), "--threshold");
    }

    ModelText text() {
        return text.get();
    }

    /** The kind of treaty whose retention is left to be found. */
    Optional<Treaty> optimalTreaty() {
        return OPTIMAL.equals(retention)
                ? Optional.of(Treaty.EXCESS_OF_LOSS)
                : OPTIMAL.equals(quota) ? Optional.of(Treaty.QUOTA_SHARE) : Optional.empty();
    }

    /** Lets the command find that retention. */
    void allowOptimalTreaty() {
        findsTreaty = true;
    }

    boolean hasThresholds() {
        return !text.get().thresholdLevels().isEmpty();
    }

    /** The levels of the thresholds in a row, as far as they are numbers. */
    List<Double> thresholdLevels(Point point) {
        return text.get().thresholdLevels().stream()
                .map(level -> Formula.of(Expr.parse(level)).substitute(point.substitution()))
                .filter(level -> level.names().isEmpty())
                .map(level -> Formulas.evaluate(level, Map.of(), Digits.DEFAULT).value())
                .toList();
    }

    /** Whether the level of a threshold is left to be found. The model then has {@link #OPTIMAL} as a name. */
    boolean hasOptimalThreshold() {
        return text.get().thresholdLevels().contains(OPTIMAL);
    }

    /** Lets the command find that level. */
    void allowOptimalThreshold() {
        findsThreshold = true;
    }

    private static ModelText override(
            ModelText model, String key, @Nullable String value, UnaryOperator<String> reading) {
        return value == null ? model : model.with(key, reading.apply(value), "--" + key.replace('_', '-'));
    }

    Set<String> names() {
        return names.get();
    }

    RiskModel at(Point point) {
        Map<String, Rational> values = new HashMap<>(point.names());
        values.keySet().retainAll(names());
        return started(models.apply(values), point);
    }

    /** The same for a changed text. */
    RiskModel at(ModelText changed, Point point) {
        return started(changed.toModel(point.names()), point);
    }

    private RiskModel started(RiskModel model, Point point) {
        Map<String, Expr> start = new HashMap<>(point.options());
        start.keySet().retainAll(List.of("--state", "--phase", "--elapsed"));
        return start.isEmpty() && !stationary
                ? model
                : started.apply(new Origin(model, new Point(Map.of(), start, Map.of())));
    }

    /** Declares the options of the start, which may be swept. */
    void declare(Sweep sweep) {
        take(sweep);
        QuantityCommand.atMostOne(
                Map.of("--state", state != null, "--phase", phase != null, "--stationary", stationary));
        QuantityCommand.atMostOne(
                Map.of("--elapsed", elapsed != null, "--phase", phase != null, "--stationary", stationary));
        if (hasOptimalThreshold() && !findsThreshold) {
            throw new InvalidInputException("the optimal threshold is the one that is best for the"
                    + " dividends; find it with"
                    + " the command dividends, and give its level here");
        }
        if (optimalTreaty().isPresent() && !findsTreaty) {
            throw new InvalidInputException("a retention can be optimal for ruin, for capital, or for"
                    + " roots --adjustment; find it there, and give its value here");
        } else if (optimalTreaty().isPresent() && reinsurerLoading == null) {
            throw new InvalidInputException("an optimal retention needs --reinsurer-loading");
        }
        sweep.countTimeIn(text.get().timeUnit());
        sweep.reserve(names());
        Stream.of("--state", "--phase", "--elapsed").forEach(sweep::optionIfGiven);
    }

    private RiskModel start(Origin origin) {
        if (stationary || phase != null) {
            return stationary
                    ? origin.model.startingStationary()
                    : origin.model.startingInPhase(origin.options.whole("--phase"));
        }
        RiskModel model = state == null ? origin.model : origin.model.startingInState(origin.options.whole("--state"));
        return elapsed == null ? model : model.startingAfter(origin.options.get("--elapsed"));
    }
}
