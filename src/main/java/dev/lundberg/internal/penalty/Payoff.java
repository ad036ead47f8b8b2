package dev.lundberg.internal.penalty;

import dev.lundberg.bridge.internal.Breaks;
import dev.lundberg.bridge.internal.PreciseFormula;
import dev.lundberg.bridge.internal.TapeEvaluator;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.process.Step;
import dev.lundberg.internal.question.PenaltyTerm;
import dev.lundberg.internal.route.integral.ClaimPenalty;
import dev.lundberg.internal.route.simulation.Ruin;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.internal.Trees;
import dev.lundberg.symbolic.internal.text.ExprParser;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;

/**
 * The penalty w that is paid at ruin: one expression in x, y, z and v, one for each type of claim, or a Java function
 * of x and y.
 */
public record Payoff(List<Expr> byType, Optional<DoubleBinaryOperator> function) {
    /** The one function that may stay unnamed, as w(y) or w(x, y). */
    public static final String UNNAMED = "w";

    private static final int MAX_POWER = 30;

    public Payoff {
        byType = List.copyOf(byType);
        byType.forEach(w -> ExprParser.requireKnownFunctions(w, Set.of(UNNAMED)));
    }

    public static Payoff of(Expr w) {
        return new Payoff(List.of(w), Optional.empty());
    }

    public Expr at(Step step) {
        return byType.get(byType.size() == 1 ? 0 : step.type());
    }

    /** Its names other than the four variables. */
    public Set<String> names() {
        Set<String> names = new LinkedHashSet<>();
        byType.forEach(w -> names.addAll(w.names()));
        PenaltyTerm.VARIABLES.forEach(names::remove);
        return names;
    }

    public boolean uses(String variable) {
        return byType.stream().anyMatch(w -> w.names().contains(variable));
    }

    /**
     * This, if it has a penalty for each of the model's types of claim and no variable that the model uses as a name.
     */
    public Payoff fitting(RiskProcess model, Discount discount) {
        int types = model.steps().stream().mapToInt(Step::type).max().orElseThrow() + 1;
        if (byType.size() != 1 && byType.size() != types) {
            throw new InvalidInputException(
                    "give one penalty, or one for each of the model's " + types + " type(s) of claim");
        }
        for (String variable : PenaltyTerm.VARIABLES) {
            if (uses(variable)
                    && (model.names().contains(variable) || discount.names().contains(variable))) {
                throw new InvalidInputException(
                        variable + " is a variable of the penalty, so the model cannot use it as a name");
            }
        }
        return this;
    }

    public boolean isOfDeficitAlone() {
        return byType.size() == 1 && !uses("x") && !uses("z") && !uses("v");
    }

    /** Whether it is w(y), w(x, y) or a Java function, whose expression is not known. */
    boolean isUnnamed() {
        return function.isPresent() || byType.stream().anyMatch(w -> Trees.anyMatch(w, Expr.Applied.class::isInstance));
    }

    boolean hasDiracTerm() {
        return byType.stream().anyMatch(w -> Trees.anyMatch(w, node -> Trees.isCall(node, Builtin.DIRAC)));
    }

    void requireNamed() {
        if (function.isEmpty() && isUnnamed()) {
            throw new InvalidInputException("the penalty w is unnamed, so there is only a formula; leave u as a name");
        }
        if (hasDiracTerm()) {
            throw new UnsupportedQuestionException("the mean of a Dirac term is a density; ask for the density of the"
                    + " deficit, of the surplus, or of both");
        }
    }

    /** The mean of any w(x, y) over the claim of a step, for integrals against x^power. */
    ClaimPenalty overClaim(Step step, int power) {
        DoubleBinaryOperator w = function.orElseGet(() -> {
            TapeEvaluator compiled = new TapeEvaluator(new PreciseFormula(Formula.of(at(step))), List.of("x", "y"));
            return (x, y) -> compiled.roughly(x, y).value();
        });
        return new ClaimPenalty(
                step.claim().orElseThrow().numeric(), w, new Breaks(function.isPresent() ? Expr.ONE : at(step)), power);
    }

    /** What it pays on a simulated path. */
    public ToDoubleFunction<Ruin> onPaths() {
        requireNamed();
        if (function.isPresent()) {
            return ruin -> function.get().applyAsDouble(ruin.x(), ruin.y());
        }
        List<TapeEvaluator> compiled = byType.stream()
                .map(w -> new TapeEvaluator(new PreciseFormula(Formula.of(w)), PenaltyTerm.VARIABLES))
                .toList();
        return ruin -> compiled.get(compiled.size() == 1 ? 0 : ruin.type())
                .roughly(ruin.x(), ruin.y(), ruin.z(), ruin.v())
                .value();
    }

    public Payoff substitute(Map<String, Rational> values) {
        Map<String, Expr> numbers = new HashMap<>();
        names().stream()
                .filter(values::containsKey)
                .forEach(name -> numbers.put(name, Expr.of(Objects.requireNonNull(values.get(name)))));
        return new Payoff(byType.stream().map(w -> w.substitute(numbers)).toList(), function);
    }

    /** Its terms, if it is a sum of powers times exponentials. */
    public Optional<List<PenaltyTerm>> terms() {
        List<PenaltyTerm> all = new ArrayList<>();
        for (int type = 0; type < byType.size(); type++) {
            Optional<List<PenaltyTerm>> terms =
                    PenaltyTerm.of(byType.get(type), byType.size() == 1 ? OptionalInt.empty() : OptionalInt.of(type));
            if (terms.isEmpty()) {
                return terms;
            }
            all.addAll(terms.get());
        }
        if (all.stream()
                .anyMatch(term -> term.x().power()
                                + term.y().power()
                                + term.z().power()
                                + term.v().power()
                        > MAX_POWER)) {
            throw new InvalidInputException("the degree of the penalty is past the limit of " + MAX_POWER);
        }
        return Optional.of(all);
    }
}
