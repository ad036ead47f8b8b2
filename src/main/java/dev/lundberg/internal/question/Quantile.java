package dev.lundberg.internal.question;

import dev.lundberg.core.Estimate;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * The least point at which a falling tail is at most a level. For a variable at ruin the point is the tail's last
 * argument, and the level is 1 − p. Without a variable this is a capital: the point is the initial surplus, and the
 * level is p. The probability p takes the place of the point among the arguments.
 */
public record Quantile(RiskProcess process, Question tail, Optional<AtRuin> variable) implements ProcessQuestion {
    public static Quantile capital(RiskProcess process, Question ruin) {
        return new Quantile(process, ruin, Optional.empty());
    }

    public boolean isCapital() {
        return variable.isEmpty();
    }

    public boolean isWhole() {
        return variable.equals(Optional.of(AtRuin.COUNT));
    }

    /** The least value that the variable can have. Only a ruin by a claim has a count above 0. */
    public int least() {
        return isWhole() && !process.drift().creeps() ? 1 : 0;
    }

    /** A guess at the size of the answer. */
    public double scale() {
        return variable.map(each -> each.scale(process)).orElseGet(process::claimScale);
    }

    /** The index of the point among the tail's arguments. */
    public int place() {
        return isCapital() ? 0 : tail.letters().size() - 1;
    }

    public List<Rational> tailArguments(List<Rational> at, Rational point) {
        List<Rational> all = new ArrayList<>(at);
        all.set(place(), point);
        return all;
    }

    public Rational level(List<Rational> at) {
        return isCapital() ? at.get(place()) : Rational.ONE.minus(at.get(place()));
    }

    /** Refuses a capital against a ruin that is certain. */
    public void requireProfit() {
        if (tail instanceof RuinProbability && process.loadingSign() <= 0) {
            throw new UnsupportedQuestionException("no capital is enough: " + RuinProbability.CERTAIN);
        }
    }

    @Override
    public String title() {
        return variable.map(each -> "the quantile of " + each.title() + ", given ruin")
                .orElseGet(() -> "the least initial surplus at which " + tail.title() + " is at most p");
    }

    @Override
    public List<String> letters() {
        List<String> letters = new ArrayList<>(tail.letters());
        letters.set(place(), "p");
        return letters;
    }

    @Override
    public Expr label() {
        return called(variable.map(each -> each.labelled("q", true))
                .orElseGet(() -> tail.arguments().get(0)));
    }

    @Override
    public Quantile with(UnaryOperator<RiskProcess> change, Map<String, Rational> values) {
        return new Quantile(change.apply(process), tail.with(change, values), variable);
    }

    @Override
    public List<Expr> validity() {
        return Stream.concat(tail.validity().stream(), Stream.of(Builtin.AT_LEAST.of(Expr.ONE, argument(place()))))
                .toList();
    }

    @Override
    public void check(List<Rational> at) {
        Rational probability = at.get(place());
        if (probability.signum() < 0 || probability.compareTo(Rational.ONE) > 0) {
            throw new InvalidInputException("the probability must be from 0 to 1, not " + probability);
        }
        ProcessQuestion.super.check(at);
        if (level(at).signum() == 0) {
            throw new UnsupportedQuestionException(
                    isCapital()
                            ? "no finite capital makes ruin impossible; give a probability above 0"
                            : "the quantile at 1 is infinite; give a probability below 1");
        } else if (!level(at).equals(Rational.ONE)) {
            requireProfit();
        }
    }

    @Override
    public Optional<Estimate> known(List<Rational> at) {
        return Question.exactly(level(at).equals(Rational.ONE), least());
    }
}
