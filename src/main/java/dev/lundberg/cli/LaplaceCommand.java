package dev.lundberg.cli;

import dev.lundberg.Derivation;
import dev.lundberg.Law;
import dev.lundberg.Laws;
import dev.lundberg.bridge.Calculus;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        description = "The Laplace transform of a function of t (or u, or x), or of a law.",
        footer = {
            "",
            "Examples:",
            "  lundberg laplace 't*exp(-a*t)*cos(b*t)'",
            "  lundberg laplace --law 'ph([1, 0], [[-a, b], [0, -c]])'"
        })
final class LaplaceCommand extends AlgebraCommand {
    @Option(
            names = "--s",
            order = 20,
            paramLabel = "VALUES",
            description = "The argument of the transform. Default: the name s.")
    String argument = "s";

    @Option(names = "--law", order = 21, description = "Read the expression as a law.")
    boolean law;

    @Override
    Formula read(Sweep sweep, String typed) {
        if (law && chosen != null) {
            throw new InvalidInputException("a law has no variable to name; leave out --variable");
        }
        text = law ? sweep.constants().inLaw(typed) : typed;
        return law ? Laws.parse(text).transform().formula(List.of(Expr.name("s"))) : super.read(sweep, typed);
    }

    @Override
    List<String> usualVariables() {
        return law ? List.of("s") : List.of("t", "u", "x");
    }

    @Override
    String variable() {
        return "s";
    }

    @Override
    Formula result(Formula input, Map<String, Expr> values) {
        if (law) {
            Law whole = Laws.parse(text);
            Map<String, Rational> numbers = new HashMap<>();
            whole.names().stream()
                    .filter(values::containsKey)
                    .forEach(name -> numbers.put(
                            name,
                            Objects.requireNonNull(values.get(name)).asNumber().orElseThrow()));
            return whole.transform().with(numbers).formula(List.of(Expr.name("s")));
        }
        return Calculus.laplace(input, source(), "s").labelled(Expr.function("F", Expr.name("s")));
    }

    @Override
    void answer(Point point, Answer answer) {
        if (point.get("--s") instanceof Expr.Num) {
            answer.note(
                    "left of the transform's poles the integral diverges, and the value is that of its continuation");
        }
        super.answer(point, answer);
    }

    @Override
    List<Derivation.Step> steps(Formula input) {
        return List.of(step(
                "Each power times an exponential gives a pole, and each step a delay. Their sum is",
                law ? input : result(input, Map.of())));
    }
}
