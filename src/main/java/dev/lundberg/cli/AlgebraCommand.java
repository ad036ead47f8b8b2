package dev.lundberg.cli;

import dev.lundberg.Derivation;
import dev.lundberg.bridge.Evaluator;
import dev.lundberg.bridge.Formulas;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.core.internal.Memo;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.internal.text.UnknownFunctions;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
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

    @Option(
            names = "--variable",
            order = 19,
            paramLabel = "NAME",
            description = "The variable of the expression, if it is not the usual one.")
    @Nullable
    String chosen;

    private Formula typed = Formula.of(Expr.ZERO);
    private String source = "";
    private final Memo<Map<String, Expr>, Formula> results =
            Memo.of(64, values -> result(typed.substitute(values), values));
    private final Memo<Formula, Evaluator> compiled = Memo.of(64, formula -> Formulas.compile(formula, variable()));
    private final Set<Formula> explained = new HashSet<>();

    /** The variables that the typed formula usually has, the likeliest first. */
    abstract List<String> usualVariables();

    /** The names that stand in another option, and so are not taken for the variable. */
    Set<String> otherNames() {
        return Set.of();
    }

    /** The variable of the typed formula. */
    final String source() {
        return source;
    }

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

    Formula read(Sweep sweep, String formula) {
        return Formula.parse("Pi".equals(chosen) ? formula : sweep.constants().withPi(formula));
    }

    final Formula typed() {
        return typed;
    }

    /**
     * The variable is the one named; the argument on the left-hand side; a usual one; or the one name without a value.
     */
    private String findSource(Formula formula, Sweep sweep) {
        if (chosen != null) {
            return requireName(chosen);
        }
        Optional<String> known = formula.label()
                .filter(Expr.Applied.class::isInstance)
                .map(label -> ((Expr.Applied) label).arguments().get(0))
                .filter(Expr.Name.class::isInstance)
                .map(Expr::toString)
                .or(() -> usualVariables().stream()
                        .filter(formula.names()::contains)
                        .filter(name -> name.equals(usualVariables().get(0)) || !sweep.sets(name))
                        .findFirst());
        if (known.isPresent()) {
            return known.get();
        }
        Set<String> free = new LinkedHashSet<>(formula.names());
        free.removeIf(sweep::sets);
        if (!otherNames().containsAll(free)) {
            free.removeAll(otherNames());
        }
        List<String> candidates = free.stream()
                .filter(name ->
                        free.stream().noneMatch(other -> sweep.constants().isExponential(formula, name, Set.of(other))))
                .toList();
        if (candidates.size() > 1) {
            throw new InvalidInputException(
                    "the expression has no " + usualVariables().get(0) + ", and any of " + String.join(", ", candidates)
                            + " could be its variable; name that with --variable");
        }
        candidates.forEach(name -> sweep.note("the expression has no "
                + usualVariables().get(0) + ", so " + name + " is taken for its variable; --variable names another"));
        return candidates.isEmpty() ? usualVariables().get(0) : candidates.get(0);
    }

    private static String requireName(String name) {
        try {
            Expr.name(name);
        } catch (InvalidInputException e) {
            throw e.in("--variable");
        }
        return name;
    }

    @Override
    Set<String> declare(Sweep sweep) {
        Formula formula = read(sweep, text);
        source = findSource(formula, sweep);
        if (!formula.names().isEmpty() && !formula.names().contains(source)) {
            sweep.note("the expression has no " + source + ", so it is taken for a constant");
        }
        typed = sweep.constants().withExponentials(formula, Set.of(source));
        UnknownFunctions.notes(formula).forEach(sweep::note);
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
        advice = adviceOnAlgebra(values);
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

    final String adviceOnAlgebra(Map<String, Expr> values) {
        List<String> left = typed.names().stream()
                .filter(name -> !name.equals(source) && !values.containsKey(name))
                .toList();
        return left.isEmpty()
                ? "give an expression of lower degree, or ask for fewer --digits"
                : "give values to " + (left.size() > 1 ? "some of " : "") + String.join(", ", left);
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
