package dev.lundberg;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Spelling;
import dev.lundberg.internal.file.ClaimsFile;
import dev.lundberg.internal.file.TomlFile;
import dev.lundberg.internal.law.Distribution;
import dev.lundberg.internal.law.GivenParts;
import dev.lundberg.internal.law.LawText;
import dev.lundberg.internal.law.RealParameters;
import dev.lundberg.internal.process.Dynamics;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.process.Start;
import dev.lundberg.internal.process.Step;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A model as it was typed or saved, before its names have values. Immutable. */
public final class ModelText {
    /** A key replaces the others of its group. */
    static final List<List<String>> ALTERNATIVES = List.of(
            List.of("wait"),
            List.of("claims", "gains"),
            List.of("premium", "loading", "expense"),
            List.of("sigma", "variance"),
            List.of("grace", "observed"),
            List.of("retention", "quota"),
            List.of("reinsurer_loading"),
            List.of("time_unit"));

    private static final List<ChronoUnit> UNITS =
            List.of(ChronoUnit.HOURS, ChronoUnit.DAYS, ChronoUnit.WEEKS, ChronoUnit.MONTHS, ChronoUnit.YEARS);

    private static final List<String> KEYS =
            ALTERNATIVES.stream().flatMap(List::stream).toList();
    private static final List<String> STEP_LAWS = List.of("wait", "claims", "gains");
    static final List<String> LAWS = List.of("wait", "claims", "gains", "grace", "observed");
    private static final List<String> BRANCH_KEYS = List.of(
            "from", "to", "probability", "wait", "claims", "gains", "type", "premium", "expense", "sigma", "variance");

    private final ModelEntries top;
    private final List<ModelEntries> branches;
    private final List<ModelEntries> thresholds;
    private final GivenParts given;

    /** The file of claims that the model was fitted to, with the options by which it is read. */
    private final Map<String, TomlFile.Value> fit;

    private ModelText(
            Map<String, TomlFile.Value> top,
            List<ModelEntries> branches,
            List<ModelEntries> thresholds,
            GivenParts given,
            Map<String, TomlFile.Value> fit) {
        this.fit = fit;
        this.given = given;
        this.thresholds = thresholds;
        this.top = new ModelEntries(top, "the model has no KEY: give --KEY, or that key in the model file");
        this.branches = branches;
    }

    /** A model without any value, to be filled by {@link #with}. */
    public static ModelText empty() {
        return new ModelText(Map.of(), List.of(), List.of(), GivenParts.NONE, Map.of());
    }

    /**
     * Reads a TOML file with the keys of {@link #with}, and perhaps lists of [[branch]] and [[threshold]] tables. The
     * values are parsed only when they are used, and one that is missing can be given by {@link #with}.
     *
     * @throws InvalidInputException if the file cannot be read, is not TOML, has an unknown key, or gives both of two
     *     alternatives
     */
    public static ModelText read(Path file) {
        TomlFile toml = TomlFile.read(file);
        ModelEntries top =
                new ModelEntries(toml.values(KEYS, "branch", "threshold", "fit"), "").checked(file.toString());
        List<ModelEntries> branches = tables(toml, file, "branch", BRANCH_KEYS);
        if (!branches.isEmpty() && STEP_LAWS.stream().anyMatch(top::has)) {
            throw new InvalidInputException(
                    file + ": give wait and claims at the top, or in [[branch]] tables, not both");
        }
        return new ModelText(
                top.values(),
                branches,
                tables(toml, file, "threshold", List.of("level", "rate")),
                GivenParts.NONE,
                toml.table("fit")
                        .map(table -> table.values(Stream.concat(Stream.of("file"), ClaimsFile.options().stream())
                                .toList()))
                        .orElse(Map.of()));
    }

    private static List<ModelEntries> tables(TomlFile toml, Path file, String name, List<String> keys) {
        List<ModelEntries> tables = new ArrayList<>();
        for (TomlFile table : toml.tables(name)) {
            String place = file + ": " + name + " " + (tables.size() + 1);
            tables.add(new ModelEntries(table.values(keys), place + " has no KEY").checked(place));
        }
        return List.copyOf(tables);
    }

    /**
     * This model with one new value, which replaces those that it is an alternative to. A law of a step replaces that
     * of every branch that has one. A branch's own premium or volatility stays.
     *
     * @param key {@code wait}; {@code claims} or {@code gains}; {@code premium}, {@code loading} or {@code expense};
     *     {@code sigma} or {@code variance}; {@code grace} or {@code observed}; {@code retention} or {@code quota};
     *     {@code reinsurer_loading}; {@code time_unit}
     * @param value the text of a law or an expression, which is parsed only when it is used
     * @param origin what a message about this value should call it
     * @throws InvalidInputException for any other key, or if the branches leave the value without effect
     */
    public ModelText with(String key, String value, String origin) {
        if (!KEYS.contains(key)) {
            throw new InvalidInputException("unknown key '" + key + "'; " + Spelling.hint(key, KEYS));
        }
        List<String> group = ALTERNATIVES.stream()
                .filter(keys -> keys.contains(key))
                .findFirst()
                .orElseThrow();
        UnaryOperator<Map<String, TomlFile.Value>> put = old -> {
            Map<String, TomlFile.Value> changed = new LinkedHashMap<>(old);
            changed.keySet().removeAll(group);
            changed.put(key, new TomlFile.Value(value, origin, Path.of("")));
            return changed;
        };
        boolean inBranches = STEP_LAWS.contains(key);
        if (!branches.isEmpty()
                && branches.stream()
                        .allMatch(branch ->
                                inBranches ? !branch.has(key) : group.stream().anyMatch(branch::has))) {
            throw new InvalidInputException(origin + " would change nothing: "
                    + (inBranches ? "no branch has " + key : "every branch has a value of its own")
                    + "; change the file");
        }
        return branches.isEmpty() || !inBranches
                ? new ModelText(
                        put.apply(top.values()),
                        branches,
                        thresholds,
                        given,
                        inBranches && !key.equals("wait") ? Map.of() : fit)
                : new ModelText(
                        top.values(),
                        branches.stream()
                                .map(b -> b.has(key) ? new ModelEntries(put.apply(b.values()), b.missing()) : b)
                                .toList(),
                        thresholds,
                        given,
                        Map.of());
    }

    /**
     * This model with other thresholds in the place of all that it has.
     *
     * @param texts each as {@code LEVEL: RATE}
     * @param origin what a message about them should call them
     * @throws InvalidInputException if a text has not that form
     */
    public ModelText withThresholds(List<String> texts, String origin) {
        List<ModelEntries> others = new ArrayList<>();
        for (String text : texts) {
            String[] parts = text.split(":", -1);
            if (parts.length != 2) {
                throw new InvalidInputException(origin + ": write a threshold as 'LEVEL: RATE', not '" + text + "'");
            }
            Map<String, TomlFile.Value> values = new LinkedHashMap<>();
            values.put("level", new TomlFile.Value(parts[0].strip(), origin, Path.of("")));
            values.put("rate", new TomlFile.Value(parts[1].strip(), origin, Path.of("")));
            others.add(new ModelEntries(values, ""));
        }
        return new ModelText(top.values(), branches, List.copyOf(others), given, fit);
    }

    /**
     * The levels of the thresholds, as they were written.
     *
     * @throws InvalidInputException if a threshold has none
     */
    public List<String> thresholdLevels() {
        return thresholds.stream()
                .map(threshold -> threshold.read("level", String::strip))
                .toList();
    }

    /**
     * This model with a law for an unnamed one, or with the members of a family.
     *
     * @param name the p of {@code any(p)}, or the lambda of {@code lambda[j]}
     * @param value a law such as {@code erlang(2, 3)}, or numbers such as {@code [1, 2, 5]}, which give the family's
     *     size too
     * @throws InvalidInputException if the value is neither, or the model has no such law or family
     */
    public ModelText given(String name, String value) {
        GivenParts more = given.with(name, value);
        more.requireIn(name, laws());
        return new ModelText(top.values(), branches, thresholds, more, fit);
    }

    /**
     * The unit in which the model counts time, if it names one: an hour, a day, a week, a month or a year.
     *
     * @throws InvalidInputException if it names another
     */
    public Optional<ChronoUnit> timeUnit() {
        return Optional.of("time_unit")
                .filter(top::has)
                .map(key -> top.read(
                        key,
                        text -> UNITS.stream()
                                .filter(unit -> unit.name().matches("(?i)" + Pattern.quote(text.strip()) + "S?"))
                                .findFirst()
                                .orElseThrow(() -> new InvalidInputException("the unit of time must be hour, day, week,"
                                        + " month or year, not '" + text + "'"))));
    }

    /**
     * Reads the claims that the law of the claims was fitted to, if the file's table [fit] names them and that law has
     * not been replaced.
     *
     * @throws InvalidInputException if they cannot be read
     */
    public Optional<ClaimData> claimData() {
        Map<String, String> options = new HashMap<>();
        fit.forEach((key, value) -> options.put(key, value.text()));
        options.remove("file");
        return Optional.ofNullable(fit.get("file"))
                .map(file -> ClaimData.read(file.folder().resolve(file.text()), options));
    }

    private List<LawText> laws() {
        return Stream.concat(branches.stream(), Stream.of(top))
                .flatMap(ModelEntries::laws)
                .map(given::in)
                .toList();
    }

    /**
     * The names that may be given values.
     *
     * @throws InvalidInputException if a value cannot be parsed
     */
    public Set<String> names() {
        return given.names(Stream.of(branches, List.of(top), thresholds)
                .flatMap(List::stream)
                .flatMap(ModelEntries::names)
                .collect(Collectors.toCollection(LinkedHashSet::new)));
    }

    /**
     * Makes and checks the model.
     *
     * @param values for some or all of its names. Other entries are ignored
     * @throws InvalidInputException if a value is missing or invalid, or the branches make no model
     * @throws dev.lundberg.core.UnsupportedQuestionException if a loading is given and a mean is infinite, or for a
     *     density that {@link Laws#fromDensity} does not support
     */
    public RiskModel toModel(Map<String, Rational> values) {
        timeUnit();
        Map<String, Rational> all = given.withMembers(values, this::laws);
        Optional<String> treaty =
                Stream.of("retention", "quota").filter(top::has).findFirst();
        if (treaty.isPresent() != top.has("reinsurer_loading")) {
            throw new InvalidInputException("reinsurance needs both --reinsurer-loading and one of"
                    + " --retention and --quota, or those keys in the model file");
        }
        RiskModel gross = built(all);
        Function<String, Expr> number = key ->
                top.read(key, text -> RealParameters.substitute(given.in(Expr.parse(text), all), substitution(all)));
        return treaty.map(key -> gross.reinsured(
                        key.equals("quota") ? Treaty.QUOTA_SHARE : Treaty.EXCESS_OF_LOSS,
                        number.apply(key),
                        number.apply("reinsurer_loading")))
                .orElse(gross);
    }

    private static Map<String, Expr> substitution(Map<String, Rational> values) {
        return values.entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, value -> Expr.of(value.getValue())));
    }

    private RiskModel built(Map<String, Rational> values) {
        List<Step> steps = branches.isEmpty()
                ? List.of(renewal(values))
                : branches.stream().map(branch -> step(branch, values)).toList();
        RationalFunction premium;
        if (top.has("loading")) {
            RiskProcess loaded = RiskProcess.withLoading(steps, top.number("loading", given, values), Start.usual());
            steps = loaded.steps();
            premium = loaded.dynamics().premium();
        } else {
            // The file needs no premium of its own if each branch has one.
            boolean own =
                    steps.stream().allMatch(step -> step.motion().premium().isPresent());
            premium = top.premium(given, values)
                    .or(() -> own ? step(branches.get(0), values).motion().premium() : Optional.empty())
                    .orElseGet(() -> top.number("premium", given, values));
        }
        Dynamics dynamics = Dynamics.of(premium)
                .withVariance(top.variance(given, values).orElse(RationalFunction.ZERO))
                .withThresholds(thresholds.stream()
                        .map(each -> new Dynamics.Threshold(
                                each.number("level", given, values), each.number("rate", given, values)))
                        .toList())
                .withLateRuin(Stream.of("grace", "observed")
                        .filter(top::has)
                        .findFirst()
                        .map(key -> new Dynamics.LateRuin(
                                key.equals("grace"), top.law(key, given, values).distribution())));
        return new RiskModel(new RiskProcess(steps, dynamics, Start.usual()));
    }

    private Step renewal(Map<String, Rational> values) {
        Branch branch = Branch.of(1, top.law("wait", given, values));
        return (top.has("gains")
                        ? branch.withGains(top.law("gains", given, values))
                        : branch.withClaims(top.law("claims", given, values)))
                .step();
    }

    private Step step(ModelEntries entries, Map<String, Rational> values) {
        Function<String, Optional<Distribution>> jump = key ->
                entries.has(key) ? Optional.of(entries.law(key, given, values).distribution()) : Optional.empty();
        return Branch.of(entries.number("probability", given, values).toExpr(), entries.law("wait", given, values))
                .between(entries.index("from"), entries.index("to"))
                .ofType(entries.index("type"))
                .step()
                .endingIn(jump.apply("claims"), jump.apply("gains"))
                .moving(new Step.Motion(entries.premium(given, values), entries.variance(given, values)));
    }
}
