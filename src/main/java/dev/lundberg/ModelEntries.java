package dev.lundberg;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.LundbergException;
import dev.lundberg.core.Rational;
import dev.lundberg.internal.file.TomlFile;
import dev.lundberg.internal.law.GivenParts;
import dev.lundberg.internal.law.LawText;
import dev.lundberg.internal.law.RealParameters;
import dev.lundberg.internal.process.Dynamics;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The values of the file's top level, or of one branch or threshold, each with the option or line that it came from.
 */
record ModelEntries(Map<String, TomlFile.Value> values, String missing) {
    boolean has(String key) {
        return values.containsKey(key);
    }

    <T> T read(String key, Function<String, T> reader) {
        TomlFile.Value value = values.get(key);
        if (value == null) {
            throw new InvalidInputException(missing.replace("KEY", key).replace("--premium", "--premium or --loading"));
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
                                .relativeTo(
                                        Objects.requireNonNull(values.get(key)).folder()))
                        .build(numbers)));
    }

    Stream<LawText> laws() {
        return ModelText.LAWS.stream().filter(this::has).map(key -> read(key, LawText::parse));
    }

    RationalFunction number(String key, GivenParts given, Map<String, Rational> numbers) {
        return read(
                key,
                text -> RealParameters.substitute(
                        RealParameters.of(key, given.in(Expr.parse(text), numbers)), numbers));
    }

    /** The premium rate, which an expense gives with the other sign. */
    Optional<RationalFunction> premium(GivenParts given, Map<String, Rational> numbers) {
        if (!has("expense")) {
            return has("premium") ? Optional.of(number("premium", given, numbers)) : Optional.empty();
        }
        RationalFunction expense = number("expense", given, numbers);
        return Optional.of(read("expense", text -> {
            if (RealParameters.sign(expense).orElse(0) < 0) {
                throw new InvalidInputException("an expense must be 0 or more, not " + text);
            }
            return expense.negate();
        }));
    }

    Optional<RationalFunction> variance(GivenParts given, Map<String, Rational> numbers) {
        if (!has("sigma")) {
            return has("variance") ? Optional.of(number("variance", given, numbers)) : Optional.empty();
        }
        RationalFunction sigma = number("sigma", given, numbers);
        return Optional.of(read("sigma", text -> Dynamics.squared(sigma)));
    }

    /** Refuses two keys of one group. */
    ModelEntries checked(String place) {
        for (List<String> group : ModelText.ALTERNATIVES) {
            List<String> both = group.stream().filter(this::has).limit(2).toList();
            if (both.size() > 1) {
                throw new InvalidInputException(
                        place + ": give the " + both.get(0) + " or the " + both.get(1) + ", not both"
                                + (both.contains("gains") ? "; for jumps both ways, give each a [[branch]]" : ""));
            }
        }
        return this;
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
                .filter(key -> !key.equals("time_unit"))
                .flatMap(key -> (ModelText.LAWS.contains(key)
                                ? read(key, LawText::parse).names()
                                : read(key, Expr::parse).names())
                        .stream());
    }
}
