package dev.lundberg.internal.question;

import dev.lundberg.bridge.internal.Breaks;
import dev.lundberg.bridge.internal.PreciseFormula;
import dev.lundberg.bridge.internal.TapeEvaluator;
import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Interruption;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.process.Step;
import dev.lundberg.numeric.internal.Sample;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.internal.Trees;
import dev.lundberg.symbolic.internal.text.ExprParser;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.DoubleBinaryOperator;

/**
 * The penalty w that is paid at ruin: one expression in x, y, z and v, one for each type of claim, or a Java function
 * of x and y. A ruin without a claim has x = y = z = 0, and the type of the step in whose wait it comes.
 */
public final class Payoff {
    public static final Payoff ZERO = of(Expr.ZERO);
    public static final Payoff ONE = of(Expr.ONE);

    /** The one function that may stay unnamed, as w(y) or w(x, y). */
    public static final String UNNAMED = "w";

    private static final int MAX_POWER = 30;

    private final List<Expr> byType;
    private final Optional<DoubleBinaryOperator> function;
    private final Set<String> names = new LinkedHashSet<>();
    private final Set<String> variables = new HashSet<>();
    private final Lazy<Optional<List<PenaltyTerm>>> terms = Lazy.of(this::findTerms);

    private final Cause cause;

    public Payoff(List<Expr> byType, Optional<DoubleBinaryOperator> function) {
        this(byType, function, Cause.ANY);
    }

    private Payoff(List<Expr> byType, Optional<DoubleBinaryOperator> function, Cause cause) {
        this.cause = cause;
        this.byType = List.copyOf(byType);
        this.function = function;
        for (Expr w : byType) {
            ExprParser.requireKnownFunctions(w, Set.of(UNNAMED))
                    .names()
                    .forEach(name -> (PenaltyTerm.VARIABLES.contains(name) ? variables : names).add(name));
        }
    }

    public List<Expr> byType() {
        return byType;
    }

    public Optional<DoubleBinaryOperator> function() {
        return function;
    }

    public static Payoff of(Expr w) {
        return new Payoff(List.of(w), Optional.empty());
    }

    public Cause cause() {
        return cause;
    }

    /** The same penalty, paid only at a ruin of one cause. */
    public Payoff by(Cause other) {
        return other == cause ? this : new Payoff(byType, function, other);
    }

    /** The same penalty in a process. It keeps its cause only where that tells some ruins from others. */
    Payoff in(RiskProcess model) {
        Cause own = cause.in(model);
        return own.isImpossibleIn(model) ? ZERO : by(own);
    }

    public Expr at(Step step) {
        return byType.get(byType.size() == 1 ? 0 : step.type());
    }

    /** Its names other than the four variables. */
    public Set<String> names() {
        return Collections.unmodifiableSet(names);
    }

    public boolean uses(String variable) {
        return variables.contains(variable);
    }

    /**
     * Refuses a penalty that lacks one of the process's types of claim, or has a variable that is a name in the
     * process.
     */
    public void requireFitting(RiskProcess model, Discount discount) {
        int types = model.steps().stream().mapToInt(Step::type).max().orElseThrow() + 1;
        if (byType.size() != 1 && byType.size() != types) {
            throw new InvalidInputException(
                    "give one penalty, or one for each of the model's " + types + " type(s) of claim");
        }
        if (model.dynamics().late().isPresent() && !isOfDeficitAlone()) {
            throw new UnsupportedQuestionException(
                    "a late ruin is not brought by a claim, so its penalty can depend only on the deficit y");
        }
        for (String variable : PenaltyTerm.VARIABLES) {
            if (uses(variable)
                    && (model.names().contains(variable) || discount.names().contains(variable))) {
                throw new InvalidInputException(
                        variable + " is a variable of the penalty, so the model cannot use it as a name");
            }
        }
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

    /** Refuses a penalty that has no values. */
    public void requireNamed() {
        if (function.isEmpty() && isUnnamed()) {
            throw new InvalidInputException("the penalty w is unnamed, so there is only a formula; leave u as a name");
        }
        if (hasDiracTerm()) {
            throw new UnsupportedQuestionException("the mean of a Dirac term is a density; ask for the density of the"
                    + " deficit, of the surplus, or of both");
        }
    }

    /** The penalty w(x, y) for the claim of a step, with the error of its evaluation. */
    public BiFunction<Double, Double, Sample> inDoubles(Step step) {
        if (function.isPresent()) {
            return (x, y) -> Sample.of(function.get().applyAsDouble(x, y));
        }
        return new TapeEvaluator(new PreciseFormula(Formula.of(at(step))), List.of("x", "y"))::roughly;
    }

    /** w(0, 0), the penalty for a ruin without a claim in the wait of a step. */
    public Sample withoutClaim(Step step) {
        Sample value;
        try {
            value = function.isPresent()
                    ? inDoubles(step).apply(0.0, 0.0)
                    : new TapeEvaluator(new PreciseFormula(Formula.of(at(step))), List.of("x", "y", "z"))
                            .roughly(0, 0, 0);
        } catch (UnsupportedQuestionException | InvalidInputException | AccuracyException e) {
            Interruption.check();
            value = Sample.of(Double.NaN);
        }
        if (!Double.isFinite(value.value() + value.error())) {
            throw new UnsupportedQuestionException("the penalty has no value at x = y = 0, where a ruin without a claim"
                    + " pays it; count only ruin by a claim");
        }
        return value;
    }

    /** Where that penalty jumps, bends or peaks, as far as is known. */
    public Breaks breaks(Step step) {
        return new Breaks(function.isPresent() ? Expr.ONE : at(step));
    }

    public Payoff substitute(Map<String, Rational> values) {
        Map<String, Expr> numbers = new HashMap<>();
        names().stream()
                .filter(values::containsKey)
                .forEach(name -> numbers.put(name, Expr.of(Objects.requireNonNull(values.get(name)))));
        return new Payoff(byType.stream().map(w -> w.substitute(numbers)).toList(), function, cause);
    }

    /** Its terms, if it is a sum of powers times exponentials. */
    public Optional<List<PenaltyTerm>> terms() {
        return terms.get();
    }

    private Optional<List<PenaltyTerm>> findTerms() {
        List<PenaltyTerm> all = new ArrayList<>();
        for (int type = 0; type < byType.size(); type++) {
            Optional<List<PenaltyTerm>> own =
                    PenaltyTerm.of(byType.get(type), byType.size() == 1 ? OptionalInt.empty() : OptionalInt.of(type));
            if (own.isEmpty()) {
                return own;
            }
            all.addAll(own.get());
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
