package dev.lundberg;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Spelling;
import dev.lundberg.internal.file.TomlFile;
import dev.lundberg.internal.law.Distribution;
import dev.lundberg.internal.law.LawText;
import dev.lundberg.internal.model.Model;
import dev.lundberg.internal.model.Start;
import dev.lundberg.internal.model.Step;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * A model as it was typed or saved, before its names have values. Unlike a {@link RiskModel}, it can leave the shape of
 * an Erlang law open. Immutable.
 */
public final class ModelText {
    private static final List<String> KEYS = List.of("wait", "claims", "premium", "loading");

    private final Map<String, Entry> entries;

    /** A value, and the option or line that it came from. */
    private record Entry(String text, String origin) {
        <T> T read(Function<String, T> reader) {
            try {
                return reader.apply(text);
            } catch (InvalidInputException e) {
                throw e.in(origin);
            }
        }
    }

    private ModelText(Map<String, Entry> entries) {
        this.entries = entries;
    }

    public static ModelText empty() {
        return new ModelText(Map.of());
    }

    /** Reads a TOML file with the keys wait, claims, and premium or loading. */
    public static ModelText read(Path file) {
        Map<String, Entry> entries = new LinkedHashMap<>();
        TomlFile.read(file)
                .values(KEYS)
                .forEach((key, value) -> entries.put(key, new Entry(value.text(), value.origin())));
        if (entries.containsKey("premium") && entries.containsKey("loading")) {
            throw new InvalidInputException(file + ": give the premium or the loading, not both");
        }
        return new ModelText(entries);
    }

    /**
     * The same with a new value for wait, claims, premium or loading. Either of the last two replaces the other.
     *
     * @param origin what a message about this value should call it
     */
    public ModelText with(String key, String value, String origin) {
        if (!KEYS.contains(key)) {
            throw new InvalidInputException("unknown key '" + key + "'; " + Spelling.hint(key, KEYS));
        }
        Map<String, Entry> changed = new LinkedHashMap<>(entries);
        changed.remove(key.equals("premium") ? "loading" : key.equals("loading") ? "premium" : key);
        changed.put(key, new Entry(value, origin));
        return new ModelText(changed);
    }

    /** The names that may be given values. */
    public Set<String> names() {
        Set<String> names = new LinkedHashSet<>();
        entries.forEach((key, entry) -> names.addAll(
                key.equals("wait") || key.equals("claims")
                        ? entry.read(LawText::parse).names()
                        : entry.read(Expr::parse).names()));
        return names;
    }

    /** Makes and checks the model, with values for some or all of its names. */
    public RiskModel toModel(Map<String, Rational> values) {
        List<Step> steps = List.of(Step.renewal(law("wait", values), law("claims", values)));
        boolean loaded = entries.containsKey("loading");
        String key = loaded ? "loading" : "premium";
        return new RiskModel(entry(key).read(text -> {
            RationalFunction number = Model.substitute(RiskModel.exact(key, Expr.parse(text)), values);
            return loaded ? Model.withLoading(steps, number, Start.usual()) : new Model(steps, number, Start.usual());
        }));
    }

    private Distribution law(String key, Map<String, Rational> values) {
        return entry(key).read(text -> LawText.parse(text).build(values));
    }

    private Entry entry(String key) {
        Entry entry = entries.get(key);
        if (entry == null) {
            throw new InvalidInputException(
                    key.equals("premium")
                            ? "the model has no premium: give --premium or --loading, or that key in the model file"
                            : "the model has no " + key + " law: give --" + key + ", or that key in the model file");
        }
        return entry;
    }
}
