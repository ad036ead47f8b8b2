package dev.lundberg.internal.law;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Spelling;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.internal.Trees;
import dev.lundberg.symbolic.internal.text.ExprParser;
import dev.lundberg.symbolic.internal.text.Tokens;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** A law as it was typed, before its names have values. Nothing is checked but the syntax. */
public record LawText(String family, List<Argument> arguments) {
    /** What an argument can be. */
    sealed interface Value {}

    record Scalar(Expr expr) implements Value {}

    record Items(List<Value> items) implements Value {}

    /** A law inside another, with its weight. */
    record Part(Expr weight, LawText law) implements Value {}

    /** The values of an index, as in j = 1..n. */
    record Range(Expr from, Expr to) implements Value {}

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
        if (family.equals("mix") && tokens.nameBefore("=").isEmpty()) {
            Expr weight = new ExprParser(tokens).sum();
            if (!tokens.accept(":")) {
                throw new InvalidInputException(
                        "mix: write each part as weight: law, as in mix(1/2: exp(1), 1/2: exp(2))");
            }
            return new Argument("", new Part(weight, law(tokens)));
        }
        if (family.equals("sum")
                || (List.of("limit", "deductible", "scaled", "truncated", "spliced")
                                .contains(family)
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
        if (tokens.accept("[")) {
            return new Items(tokens.list("]", () -> value(tokens)));
        }
        Expr first = ExprParser.requireKnownFunctions(new ExprParser(tokens).relation(), Set.of());
        return tokens.accept("..") ? new Range(first, new ExprParser(tokens).sum()) : new Scalar(first);
    }

    /** The names that may be given values. */
    public Set<String> names() {
        Set<String> names = new LinkedHashSet<>();
        arguments.forEach(argument -> addNames(argument.value, names));
        LawFamilies.ownVariable(family).ifPresent(names::remove);
        index().ifPresent(index -> names.remove(index.keyword));
        return names;
    }

    /** The last argument, if it is the range of an index. */
    Optional<Argument> index() {
        return arguments.stream()
                .skip(Math.max(0, arguments.size() - 1L))
                .filter(last -> last.value instanceof Range)
                .findFirst();
    }

    /** The last index of a family of parameters, such as n for lambda[j], if the law has that family. */
    public Optional<Expr> sizeOf(String name) {
        if (index().isPresent()
                && names().contains(name)
                && !((Range) index().get().value).to.names().contains(name)) {
            return Optional.of(((Range) index().get().value).to)
                    .filter(size -> FamilyLaw.families(this).contains(name));
        }
        return arguments.stream()
                .flatMap(argument ->
                        argument.value instanceof Part part ? part.law.sizeOf(name).stream() : Stream.empty())
                .findFirst();
    }

    /** The same with a list in the place of a name that is a whole argument of a phase-type law. */
    LawText withList(String name, Expr list) {
        return new LawText(
                family,
                arguments.stream()
                        .map(argument -> new Argument(
                                argument.keyword,
                                argument.value instanceof Part part
                                        ? new Part(part.weight, part.law.withList(name, list))
                                        : family.equals("ph") && argument.value.equals(new Scalar(Expr.name(name)))
                                                ? value(new Tokens(list.toString()))
                                                : argument.value))
                        .toList());
    }

    /** The same with a law in the place of any(name). */
    public LawText withLaw(String name, LawText law) {
        if (family.equals("any")) {
            return names().equals(Set.of(name)) ? law : this;
        }
        return new LawText(
                family,
                arguments.stream()
                        .map(argument -> argument.value instanceof Part part
                                ? new Argument(argument.keyword, new Part(part.weight, part.law.withLaw(name, law)))
                                : argument)
                        .toList());
    }

    private static void addNames(Expr expr, Set<String> names) {
        names.addAll(expr.names());
        Trees.forEach(expr, node -> {
            if (node instanceof Expr.Member member) {
                names.add(member.family());
            }
        });
    }

    private static void addNames(Value value, Set<String> names) {
        if (value instanceof Scalar scalar) {
            addNames(scalar.expr, names);
        } else if (value instanceof Range range) {
            names.addAll(range.to.names());
        } else if (value instanceof Items list) {
            list.items.forEach(item -> addNames(item, names));
        } else if (value instanceof Part part) {
            addNames(part.weight, names);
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
        return index().isPresent()
                ? FamilyLaw.of(this, values)
                : MatrixLaw.of(this, values).orElseGet(() -> LawFamilies.build(new LawArguments(this, values)));
    }
}
