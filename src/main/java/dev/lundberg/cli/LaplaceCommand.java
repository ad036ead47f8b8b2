package dev.lundberg.cli;

import dev.lundberg.Derivation;
import dev.lundberg.Law;
import dev.lundberg.Laws;
import dev.lundberg.bridge.Calculus;
import dev.lundberg.bridge.Formulas;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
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

    /** By the values of the names. That there is none is remembered too, since the search for one takes seconds. */
    private final Map<Map<String, Expr>, Optional<Formula>> formulas = new HashMap<>();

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
        if (law && point.get("--s") instanceof Expr.Num) {
            answer.note(
                    "left of the transform's poles the integral diverges, and the value is that of its continuation");
        }
        Formula function = typed().substitute(values(point));
        boolean numbers = !law
                && point.get("--s") instanceof Expr.Num
                && format.language().isEmpty()
                && Set.of(source()).containsAll(function.names())
                && function.functions().isEmpty();
        if (numbers && !hasFormulaAt(point)) {
            advice = "ask for fewer --digits";
            Expr t = Expr.name(source());
            Formula integral = Formula.of(new Expr.Over(
                            Expr.Over.Kind.INTEGRAL,
                            source(),
                            Expr.ZERO,
                            Expr.name("infinity"),
                            List.of(),
                            point.get("--s").times(t).negate().exp().times(function.body())))
                    .where(function.definitions());
            answer.value(point, Formulas.evaluate(integral, Map.of(), digits()), digits());
        } else {
            super.answer(point, answer);
        }
    }

    /** The conditions of a formula suffice and are not always needed, so outside them the integral itself decides. */
    private boolean hasFormulaAt(Point point) {
        return formulas.computeIfAbsent(values(point), values -> formulaAt(point))
                .filter(found -> found.conditions().stream()
                        .noneMatch(condition ->
                                condition.substitute("s", point.get("--s")).equals(Expr.ZERO)))
                .isPresent();
    }

    private Optional<Formula> formulaAt(Point point) {
        try {
            return Optional.of(resultAt(point));
        } catch (UnsupportedQuestionException none) {
            return Optional.empty();
        }
    }

    @Override
    List<Derivation.Step> steps(Formula input) {
        return List.of(step(
                "Each power times an exponential gives a pole, and each step a delay. Their sum is",
                law ? input : result(input, Map.of())));
    }
}
