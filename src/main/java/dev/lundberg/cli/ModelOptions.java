package dev.lundberg.cli;

import dev.lundberg.ModelText;
import dev.lundberg.RiskModel;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.core.internal.Memo;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options that say which model is meant. */
final class ModelOptions {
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

    private final Lazy<ModelText> text = Lazy.of(this::read);
    private final Lazy<Set<String>> names = Lazy.of(() -> text.get().names());
    private final Memo<Map<String, Rational>, RiskModel> models =
            Memo.of(64, values -> text.get().toModel(values));

    private ModelText read() {
        if (premium != null && loading != null) {
            throw new InvalidInputException("give --premium or --loading, not both");
        }
        ModelText model = file == null ? ModelText.empty() : ModelText.read(file);
        return override(
                override(override(override(model, "wait", waits), "claims", claims), "premium", premium),
                "loading",
                loading);
    }

    private static ModelText override(ModelText model, String key, @Nullable String value) {
        return value == null ? model : model.with(key, value, "--" + key);
    }

    Set<String> names() {
        return names.get();
    }

    RiskModel at(Point point) {
        Map<String, Rational> values = new HashMap<>(point.names());
        values.keySet().retainAll(names());
        return models.apply(values);
    }
}
