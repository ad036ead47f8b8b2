package dev.lundberg;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.LundbergException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Spelling;
import dev.lundberg.internal.file.TomlFile;
import dev.lundberg.internal.law.GivenParts;
import dev.lundberg.internal.law.LawText;
import dev.lundberg.internal.law.RealParameters;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.process.Start;
import dev.lundberg.internal.process.Step;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A model as it was typed or saved, before its names have values. Immutable. */
public final class ModelText {
    private static final List<String> KEYS = List.of("wait", "claims", "premium", "loading");
    private static final List<String> BRANCH_KEYS = List.of("from", "to", "probability", "wait", "claims", "type");

    private final Entries top;
    private final List<Entries> branches;
    private final GivenParts given;

    /** The values of the file's top level, or of one branch, each with the option or line that it came from. */
    private record Entries(Map<String, TomlFile.Value> values, String missing) {
        boolean has(String key) {
            return values.containsKey(key);
        }

        <T> T read(String key, Function<String, T> reader) {
            TomlFile.Value value = values.get(key);
            if (value == null) {
                throw new InvalidInputException(
                        missing.replace("KEY", key).replace("--premium", "--premium or --loading"));
            }
            try {
                return reader.apply(value.text());
            } catch (LundbergException e) {
                throw e.in(value.origin());
            }
        }

        Law law(String key, GivenParts given, Map<String, Rational> numbers) {
            return new Law(read(
                    key,
                    text -> given.in(LawText.parse(text)
                                    .relativeTo(Objects.requireNonNull(values.get(key))
                                            .folder()))
                            .build(numbers)));
        }

        Stream<LawText> laws() {
            return Stream.of("wait", "claims").filter(this::has).map(key -> read(key, LawText::parse));
        }

        RationalFunction number(String key, GivenParts given, Map<String, Rational> numbers) {
            return read(
                    key,
                    text -> RealParameters.substitute(
                            RealParameters.of(key, given.in(Expr.parse(text), numbers)), numbers));
        }

        int index(String key) {
            return has(key)
                    ? read(
                            key,
                            text -> Branch.index(
                                            key,
                                            Rational.parse(text)
                                                    .asInt()
                                                    .orElseThrow(() -> new InvalidInputException(
                                                            "expected a whole number, not " + text)))
                                    + 1)
                    : 1;
        }

        Stream<String> names() {
            return values.keySet().stream()
                    .flatMap(key -> (key.equals("wait") || key.equals("claims")
                                    ? read(key, LawText::parse).names()
                                    : read(key, Expr::parse).names())
                            .stream());
        }
    }

    private ModelText(Map<String, TomlFile.Value> top, List<Entries> branches) {
        this(top, branches, GivenParts.NONE);
    }

    private ModelText(Map<String, TomlFile.Value> top, List<Entries> branches, GivenParts given) {
        this.given = given;
        this.top = new Entries(top, "the model has no KEY: give --KEY, or that key in the model file");
        this.branches = branches;
    }

    /** A model without any value, to be filled by {@link #with}. */
    public static ModelText empty() {
        return new ModelText(Map.of(), List.of());
    }

    /**
     * Reads a TOML file with premium or loading, and either wait and claims or a list of [[branch]] tables. The values
     * are parsed only when they are used, and one that is missing can be given by {@link #with}.
     *
     * @throws InvalidInputException if the file cannot be read, is not TOML, has an unknown key, or gives both of two
     *     alternatives
     */
    public static ModelText read(Path file) {
        TomlFile toml = TomlFile.read(file);
        Map<String, TomlFile.Value> top = toml.values(KEYS, "branch");
        if (top.containsKey("premium") && top.containsKey("loading")) {
            throw new InvalidInputException(file + ": give the premium or the loading, not both");
        }
        List<Entries> branches = new ArrayList<>();
        for (TomlFile table : toml.tables("branch")) {
            branches.add(
                    new Entries(table.values(BRANCH_KEYS), file + ": branch " + (branches.size() + 1) + " has no KEY"));
        }
        if (!branches.isEmpty() && (top.containsKey("wait") || top.containsKey("claims"))) {
            throw new InvalidInputException(
                    file + ": give wait and claims at the top, or in [[branch]] tables, not both");
        }
        return new ModelText(top, List.copyOf(branches));
    }

    /**
     * This model with one new value. A premium replaces a loading, and the reverse. A law replaces that of every branch
     * that has one.
     *
     * @param key {@code wait}, {@code claims}, {@code premium} or {@code loading}
     * @param value the text of a law or an expression, which is parsed only when it is used
     * @param origin what a message about this value should call it
     * @throws InvalidInputException for any other key
     */
    public ModelText with(String key, String value, String origin) {
        if (!KEYS.contains(key)) {
            throw new InvalidInputException("unknown key '" + key + "'; " + Spelling.hint(key, KEYS));
        }
        UnaryOperator<Map<String, TomlFile.Value>> put = old -> {
            Map<String, TomlFile.Value> changed = new LinkedHashMap<>(old);
            changed.remove(key.equals("premium") ? "loading" : key.equals("loading") ? "premium" : key);
            changed.put(key, new TomlFile.Value(value, origin, Path.of("")));
            return changed;
        };
        return branches.isEmpty() || !BRANCH_KEYS.contains(key)
                ? new ModelText(put.apply(top.values), branches, given)
                : new ModelText(
                        top.values,
                        branches.stream()
                                .map(b -> b.has(key) ? new Entries(put.apply(b.values), b.missing) : b)
                                .toList(),
                        given);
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
        return new ModelText(top.values, branches, more);
    }

    private List<LawText> laws() {
        return Stream.concat(branches.stream(), Stream.of(top))
                .flatMap(Entries::laws)
                .map(given::in)
                .toList();
    }

    /**
     * The names that may be given values.
     *
     * @throws InvalidInputException if a value cannot be parsed
     */
    public Set<String> names() {
        return given.names(Stream.concat(branches.stream(), Stream.of(top))
                .flatMap(Entries::names)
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
        return built(given.withMembers(values, this::laws));
    }

    private RiskModel built(Map<String, Rational> values) {
        List<Step> steps = branches.isEmpty()
                ? List.of(Step.renewal(
                        top.law("wait", given, values).distribution(),
                        top.law("claims", given, values).distribution()))
                : branches.stream().map(branch -> step(branch, values)).toList();
        return new RiskModel(
                top.has("loading")
                        ? RiskProcess.withLoading(steps, top.number("loading", given, values), Start.usual())
                        : new RiskProcess(steps, top.number("premium", given, values), Start.usual()));
    }

    private Step step(Entries entries, Map<String, Rational> values) {
        Branch branch = Branch.of(
                        entries.number("probability", given, values).toExpr(), entries.law("wait", given, values))
                .between(entries.index("from"), entries.index("to"))
                .ofType(entries.index("type"));
        return (entries.has("claims") ? branch.withClaims(entries.law("claims", given, values)) : branch).step();
    }
}
