package dev.lundberg.internal.law;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Spelling;
import dev.lundberg.internal.file.ClaimsFile;
import dev.lundberg.symbolic.Expr;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Matches the arguments of a typed law to its parameters, by position or by keyword. */
final class LawArguments {
    private final LawText law;
    private final Map<String, Rational> values;
    private final Map<String, Expr> substitution = new HashMap<>();
    private final Map<String, LawText.Value> matched = new HashMap<>();

    LawArguments(LawText law, Map<String, Rational> values) {
        this.law = law;
        this.values = values;
        values.forEach((name, value) -> substitution.put(name, Expr.of(value)));
        LawFamilies.ownVariable(law.family()).ifPresent(substitution::remove);
    }

    String family() {
        return law.family();
    }

    /**
     * Declares the parameters in order. "rate|mean|scale" is one parameter with two stand-ins, and "high?" may be left
     * out.
     */
    LawArguments expect(String... parameters) {
        List<List<String>> choices = Arrays.stream(parameters)
                .map(p -> List.of(p.replace("?", "").split("\\|", -1)))
                .toList();
        String usage = family() + "(" + choices.stream().map(c -> c.get(0)).collect(Collectors.joining(", ")) + ")";
        List<LawText.Value> positional = new ArrayList<>();
        for (LawText.Argument argument : law.arguments()) {
            String keyword = argument.keyword();
            List<String> known = choices.stream().flatMap(List::stream).toList();
            if (keyword.isEmpty()) {
                positional.add(argument.value());
            } else if (!known.contains(keyword)) {
                throw fault("unknown argument '" + keyword + "'; " + Spelling.hint(keyword, known));
            } else if (matched.put(keyword, argument.value()) != null) {
                throw fault(keyword + " is given twice");
            }
        }
        for (List<String> choice : choices) {
            List<String> given = choice.stream().filter(matched::containsKey).toList();
            if (given.size() > 1) {
                throw fault("give only one of " + String.join(" and ", given));
            } else if (given.isEmpty() && positional.isEmpty()) {
                if (!List.of(parameters).contains(choice.get(0) + "?")) {
                    throw fault("the " + choice.get(0) + " is missing; write " + usage);
                }
            } else if (given.isEmpty()) {
                matched.put(choice.get(0), positional.remove(0));
            }
        }
        if (!positional.isEmpty()) {
            throw fault("too many arguments; write " + usage + ", and decimals with a point");
        }
        return this;
    }

    boolean has(String parameter) {
        return matched.containsKey(parameter);
    }

    Expr scalar(String parameter) {
        return scalar(parameter, matched.get(parameter));
    }

    Optional<Expr> optional(String parameter) {
        return has(parameter) ? Optional.of(scalar(parameter)) : Optional.empty();
    }

    /** The rate, or what its stand-in implies for a law whose mean is shape/rate. */
    Expr rate(Expr shape) {
        if (has("rate")) {
            return scalar("rate");
        }
        String other = has("mean") ? "mean" : "scale";
        new Parameters(family()).positive(other, scalar(other));
        return (has("mean") ? shape : Expr.ONE).divide(scalar(other));
    }

    /** The rate of an exponential law whose parameter may be a member of a family, and so is not checked here. */
    Expr plainRate() {
        return has("rate")
                ? scalar("rate")
                : scalar(has("mean") ? "mean" : "scale").pow(-1);
    }

    List<Expr> vector(String parameter) {
        return vector(parameter, matched.get(parameter));
    }

    List<List<Expr>> matrix(String parameter) {
        return items(parameter, matched.get(parameter)).stream()
                .map(row -> vector("row of the " + parameter, row))
                .toList();
    }

    /** Any number of rates, each of which may be given as a mean or scale; or one list of them. */
    List<Expr> rates() {
        if (law.arguments().size() == 1 && law.arguments().get(0).value() instanceof LawText.Items) {
            return expect("rates").vector("rates");
        }
        return law.arguments().stream()
                .map(argument -> new LawArguments(new LawText(family(), List.of(argument)), values)
                        .expect("rate|mean|scale")
                        .rate(Expr.ONE))
                .toList();
    }

    /** The law that is the first argument. */
    Distribution law() {
        return law("law");
    }

    Distribution law(String parameter) {
        if (matched.get(parameter) instanceof LawText.Part part) {
            return part.law().build(values);
        }
        throw fault("the " + (parameter.equals("law") ? "first argument" : parameter) + " must be a law");
    }

    /** data(file), perhaps with the options by which that file is read. */
    Distribution data() {
        Map<String, String> words = new LinkedHashMap<>();
        for (LawText.Argument argument : law.arguments()) {
            String key = argument.keyword().isEmpty() ? (words.isEmpty() ? "file" : "column") : argument.keyword();
            if (words.put(key, ((LawText.Words) argument.value()).text()) != null) {
                throw fault("the " + key + " is given twice; put a name with commas in quotes");
            }
        }
        String source = words.entrySet().stream()
                .map(entry -> entry.getKey() + "="
                        + (entry.getValue().contains("\"")
                                ? "'" + entry.getValue() + "'"
                                : "\"" + entry.getValue() + "\""))
                .collect(Collectors.joining(", "));
        String file = words.remove("file");
        if (file == null) {
            throw fault("the file is missing; write data(file.csv)");
        }
        ClaimsFile claims = ClaimsFile.read(Path.of(file), words, false);
        return ParametricLaws.empirical(
                claims.amounts(),
                source.replaceFirst("^file=", ""),
                claims.noteOnCounts().map(note -> file + ": " + note).stream().toArray(String[]::new));
    }

    List<Expr> weights() {
        return parts().map(part -> RealParameters.substitute(part.weight(), substitution))
                .toList();
    }

    List<Distribution> laws() {
        return parts().map(part -> part.law().build(values)).toList();
    }

    private Stream<LawText.Part> parts() {
        return law.arguments().stream()
                .map(LawText.Argument::value)
                .filter(LawText.Part.class::isInstance)
                .map(LawText.Part.class::cast);
    }

    private Expr scalar(String role, LawText.@Nullable Value value) {
        if (value instanceof LawText.Scalar scalar) {
            return RealParameters.substitute(scalar.expr(), substitution);
        }
        throw fault("the " + role + " must be a number or a name, not a list");
    }

    private List<Expr> vector(String role, LawText.@Nullable Value value) {
        return items(role, value).stream()
                .map(item -> scalar("entry of the " + role, item))
                .toList();
    }

    private List<LawText.Value> items(String role, LawText.@Nullable Value value) {
        if (value instanceof LawText.Items list) {
            return list.items();
        }
        throw fault("the " + role + " must be a list in square brackets");
    }

    private InvalidInputException fault(String message) {
        return new InvalidInputException(family() + ": " + message);
    }
}
