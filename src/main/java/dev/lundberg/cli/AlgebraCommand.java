package dev.lundberg.cli;

import dev.lundberg.Derivation;
import dev.lundberg.bridge.Evaluator;
import dev.lundberg.bridge.Formulas;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.core.internal.Memo;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import picocli.CommandLine.Parameters;

/**
 * A command that turns one typed formula into another in some variable, and evaluates that if the variable has values.
 */
abstract class AlgebraCommand extends SweepCommand {
    @Parameters(
            index = "0",
            paramLabel = "EXPRESSION",
            description = "An expression, or a formula that Lundberg printed.")
    String text = "";

    private final Lazy<Formula> typed = Lazy.of(() -> read(text));
    private final Memo<Map<String, Expr>, Formula> results =
            Memo.of(64, values -> result(typed.get().substitute(values), values));
    private final Memo<Formula, Evaluator> compiled = Memo.of(64, formula -> Formulas.compile(formula, variable()));
    private final Set<Formula> explained = new HashSet<>();

    /** The variable of the typed formula. */
    abstract String source();

    /** The variable of the result. */
    abstract String variable();

    /** The option that gives that variable its values. */
    String option() {
        return "--" + variable();
    }

    /** The result, for the typed formula with these values put in. */
    abstract Formula result(Formula input, Map<String, Expr> values);

    /** The steps from the typed formula to the result. */
    abstract List<Derivation.Step> steps(Formula input);

    /** Whether the result is a function of its variable, rather than one value. */
    boolean hasVariable() {
        return true;
    }

    Formula read(String formula) {
        return Formula.parse(formula);
    }

    final Formula typed() {
        return typed.get();
    }

    /** The argument on the typed left-hand side; else the first of the usual variables that occurs. */
    final String guessSource(String... usual) {
        Optional<Expr> argument = typed().label()
                .filter(Expr.Applied.class::isInstance)
                .map(label -> ((Expr.Applied) label).arguments().get(0));
        return argument.filter(Expr.Name.class::isInstance)
                .map(Expr::toString)
                .orElseGet(() -> Arrays.stream(usual)
                        .filter(typed().names()::contains)
                        .findFirst()
                        .orElse(usual[0]));
    }

    @Override
    Set<String> declare(Sweep sweep) {
        sweep.signedOption(option(), variable());
        Set<String> names = new LinkedHashSet<>(typed().names());
        names.remove(source());
        return names;
    }

    final Map<String, Expr> values(Point point) {
        Map<String, Expr> values = point.substitution();
        values.remove(source());
        values.remove(variable());
        return values;
    }

    final Formula resultAt(Point point) {
        return results.apply(values(point));
    }

    @Override
    void answer(Point point, Answer answer) {
        Map<String, Expr> values = values(point);
        Formula result = results.apply(values);
        if (explain && explained.add(result)) {
            answer.derivation(point, new Derivation(steps(typed().substitute(values))));
        }
        Expr at = hasVariable() ? point.get(option()) : Expr.ZERO;
        Optional<Rational> number = at.asNumber()
                .filter(x -> Set.of(variable()).containsAll(result.names())
                        && result.functions().isEmpty()
                        && format.language().isEmpty());
        if (number.isEmpty()) {
            answer.formula(point, withDecimalForm(result.substitute(variable(), at)));
        } else if (digits() <= Digits.DEFAULT
                && Rational.from(Math.max(-1e300, Math.min(1e300, number.get().doubleValue())))
                        .equals(number.get())) {
            answer.value(point, compiled.apply(result).estimate(number.get().doubleValue()), digits());
        } else {
            answer.value(point, Formulas.evaluate(result, Map.of(variable(), number.get()), digits()), digits());
        }
    }

    private Formula withDecimalForm(Formula formula) {
        boolean named = formula.definitions().stream().anyMatch(Definition.Roots.class::isInstance);
        return named && formula.names().size() == 1
                ? Formulas.decimalForm(formula, formula.names().iterator().next(), digits == null ? 4 : digits)
                        .map(formula::approximately)
                        .orElse(formula)
                : formula;
    }

    static Derivation.Step step(String words, Formula formula) {
        return new Derivation.Step(words, List.of(formula));
    }
}
