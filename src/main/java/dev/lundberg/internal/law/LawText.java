package dev.lundberg.internal.law;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Spelling;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.internal.text.ExprParser;
import dev.lundberg.symbolic.internal.text.Tokens;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** A law as it was typed, before its names have values. Nothing is checked but the syntax. */
public record LawText(String family, List<Argument> arguments) {
    /** What an argument can be. */
    sealed interface Value {}

    record Scalar(Expr expr) implements Value {}

    record Items(List<Value> items) implements Value {}

    /** A law inside another, with its weight. */
    record Part(Expr weight, LawText law) implements Value {}

    /** Text that is no mathematics, such as the name of a file. */
    record Words(String text) implements Value {}

    /** An argument, with its keyword or "". */
    record Argument(String keyword, Value value) {}

    public static LawText parse(String text) {
        Tokens tokens = new Tokens(text);
        LawText law = law(tokens);
        tokens.expectEnd();
        return law;
    }

    private static LawText law(Tokens tokens) {
        if (!tokens.seesName()) {
            throw tokens.unexpected("a law, such as exp(2),");
        }
        String family = tokens.name();
        if (family.toLowerCase(Locale.ROOT).matches("pois(son)?(distribution|process)?")) {
            String rate = (tokens.accept("(") || tokens.accept("["))
                    ? tokens.words().replaceAll("^\\w+\\s*=\\s*|]$", "")
                    : "";
            throw new InvalidInputException(family
                    + " counts claims, and is no law of a wait or a claim size; Poisson arrivals have the waits exp("
                    + (rate.isEmpty() || rate.contains("(") ? "rate" : rate) + ")");
        }
        if (!LawFamilies.names().contains(family)) {
            throw new InvalidInputException(
                    "unknown law '" + family + "'; " + Spelling.hint(family, LawFamilies.names()));
        }
        tokens.expect("(");
        return new LawText(family, tokens.list(")", () -> argument(family, tokens)));
    }

    private static Argument argument(String family, Tokens tokens) {
        if (family.equals("mix")) {
            Expr weight = new ExprParser(tokens).sum();
            if (!tokens.accept(":")) {
                throw new InvalidInputException(
                        "mix: write each part as weight: law, as in mix(1/2: exp(1), 1/2: exp(2))");
            }
            return new Argument("", new Part(weight, law(tokens)));
        }
        if (family.equals("sum")
                || (List.of("limit", "deductible", "scaled").contains(family)
                        && tokens.nameBefore("(")
                                .filter(LawFamilies.names()::contains)
                                .isPresent())) {
            return new Argument("", new Part(Expr.ONE, law(tokens)));
        }
        String keyword = tokens.nameBefore("=").orElse("");
        if (!keyword.isEmpty()) {
            tokens.expect(keyword);
            tokens.expect("=");
        }
        return new Argument(keyword, family.equals("data") ? new Words(tokens.words()) : value(tokens));
    }

    private static Value value(Tokens tokens) {
        return tokens.accept("[")
                ? new Items(tokens.list("]", () -> value(tokens)))
                : new Scalar(ExprParser.requireKnownFunctions(new ExprParser(tokens).relation(), Set.of()));
    }

    /** The names that may be given values. */
    public Set<String> names() {
        Set<String> names = new LinkedHashSet<>();
        arguments.forEach(argument -> addNames(argument.value, names));
        LawFamilies.ownVariable(family).ifPresent(names::remove);
        return names;
    }

    private static void addNames(Value value, Set<String> names) {
        if (value instanceof Scalar scalar) {
            names.addAll(scalar.expr.names());
        } else if (value instanceof Items list) {
            list.items.forEach(item -> addNames(item, names));
        } else if (value instanceof Part part) {
            names.addAll(part.weight.names());
            names.addAll(part.law.names());
        }
    }

    /** The same with each file that it names taken from a folder, as those in a model file are. */
    public LawText relativeTo(Path folder) {
        return new LawText(
                family,
                arguments.stream()
                        .map(argument -> new Argument(
                                argument.keyword,
                                argument.value instanceof Part part
                                        ? new Part(part.weight, part.law.relativeTo(folder))
                                        : argument.value instanceof Words file && argument.equals(arguments.get(0))
                                                ? new Words(folder.resolve(file.text)
                                                        .toString())
                                                : argument.value))
                        .toList());
    }

    /** Makes and checks the law, with values for some or all of its names. */
    public Distribution build(Map<String, Rational> values) {
        return LawFamilies.build(new LawArguments(this, values));
    }
}
