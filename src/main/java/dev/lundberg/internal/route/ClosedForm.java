package dev.lundberg.internal.route;

import dev.lundberg.bridge.Evaluator;
import dev.lundberg.bridge.Formulas;
import dev.lundberg.bridge.internal.Compilation;
import dev.lundberg.bridge.internal.PreciseFormula;
import dev.lundberg.bridge.internal.SumEvaluator;
import dev.lundberg.bridge.internal.TapeEvaluator;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.internal.question.Question;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.internal.Simplification;
import dev.lundberg.symbolic.internal.Trees;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The formula of a question, derived once, with its evaluators. Thread-safe. */
public final class ClosedForm {
    /** A closed form with a greater denominator in it is hard to read, and gets a decimal form. */
    private static final BigInteger READABLE_DENOMINATOR = BigInteger.valueOf(9);

    private final Question question;
    private final Route.Derivation derivation;
    private final List<String> arguments;
    private final Lazy<Formula> formula;
    private final Lazy<PreciseFormula> precise = Lazy.of(() -> new PreciseFormula(inDomain()));
    private final Lazy<Evaluator> compiled;

    public ClosedForm(Question question, Route.Derivation derivation) {
        this.question = question;
        this.derivation = derivation;
        arguments = question.arguments();
        formula = Lazy.of(() -> derivation.inNames().labelled(question.label()));
        compiled = Lazy.of(() -> Compilation.of(precise.get(), arguments.get(0)));
    }

    /** The formula in the names of the arguments. */
    public Formula inNames() {
        return formula.get();
    }

    /** The formula at arguments that may be numbers, other names, or expressions. */
    public Formula at(List<Expr> at) {
        Question.requireCount(arguments, at.size());
        if (at.stream().allMatch(Expr.Num.class::isInstance)) {
            question.check(at.stream().map(Simplification::coefficient).toList());
        }
        return derivation
                .at(at)
                .map(own -> own.labelled(question.label().substitute(byName(at))))
                .orElseGet(() -> inNames().substitute(byName(at)));
    }

    private <T> Map<String, T> byName(List<T> at) {
        Map<String, T> values = new HashMap<>();
        IntStream.range(0, at.size()).forEach(i -> values.put(arguments.get(i), at.get(i)));
        return values;
    }

    private Formula inDomain() {
        return inNames()
                .provided(arguments.stream()
                        .map(name -> Builtin.AT_LEAST.of(Expr.name(name), Expr.ZERO))
                        .toList());
    }

    /** The value with a bound on its error: by compiled doubles where they suffice, and else in ball arithmetic. */
    public Estimate value(List<Rational> at, int digits) {
        return derivation
                .at(at.stream().map(Expr::of).toList())
                .map(own -> Formulas.evaluate(own, Map.of(), digits))
                .or(() -> at.size() == 1
                                && digits <= Digits.DEFAULT
                                && fitsDouble(at.get(0))
                                && compiled.get() instanceof SumEvaluator sum
                        ? sum.quickly(at.get(0).doubleValue())
                        : Optional.empty())
                .orElseGet(() -> precise.get().estimate(byName(at), digits));
    }

    /** Whether a number is 0, or far enough inside the range of the doubles to keep all their digits. */
    public static boolean fitsDouble(Rational x) {
        double size = Math.abs(x.doubleValue());
        return x.signum() == 0 || (size > 1e-300 && size < 1e300);
    }

    /** The formula as bytecode in its one argument, unless there is none or it holds what cannot be evaluated. */
    public Optional<Evaluator> compiled() {
        return isEvaluable() ? Optional.of(compiled.get()) : Optional.empty();
    }

    /** The same in the arguments and parameters given; it answers only where the question is certainly valid. */
    public Optional<TapeEvaluator> compiled(List<String> variables) {
        List<Expr> validity = question.validity();
        return isEvaluable() && !validity.contains(Expr.ZERO)
                ? Optional.of(new TapeEvaluator(new PreciseFormula(inDomain().provided(validity)), variables))
                : Optional.empty();
    }

    private boolean isEvaluable() {
        try {
            precise.get();
            return true;
        } catch (UnsupportedQuestionException e) {
            return false;
        }
    }

    /** A formula of this question with its decimal form beside it, if it has one name at most and is hard to read. */
    public Formula withDecimalForm(Formula exact, int digits) {
        boolean hard = !exact.definitions().isEmpty()
                || Trees.anyMatch(
                        exact.body(),
                        node -> (node instanceof Expr.Power power && power.base() instanceof Expr.Num)
                                || (node instanceof Expr.Num number
                                        && number.value().denominator().compareTo(READABLE_DENOMINATOR) > 0));
        if (!hard || exact.names().size() > 1 || !question.parameters().isEmpty()) {
            return exact;
        }
        try {
            return Formulas.decimalForm(
                            exact, exact.names().stream().findFirst().orElse("u"), digits)
                    .map(exact::approximately)
                    .orElse(exact);
        } catch (UnsupportedQuestionException holdsAnIntegral) {
            return exact;
        }
    }
}
