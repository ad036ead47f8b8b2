package dev.lundberg.internal.question;

import dev.lundberg.bridge.internal.BallEvaluation;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.PrecisionLoss;
import dev.lundberg.numeric.internal.Rounding;
import dev.lundberg.symbolic.Expr;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A simple function of other quantities, such as a ratio or a standard deviation.
 *
 * @param name the name of the function in the label
 * @param parts the first has all the arguments, and each other has the leading ones
 */
public record Combination(String title, String name, Function<List<Expr>, Expr> function, List<Question> parts)
        implements Question {
    /** The same quantity under another name. */
    public static Question named(String name, String title, Question question) {
        return new Combination(title, name, values -> values.get(0), List.of(question));
    }

    public static Question standardDeviation(String name, String of, Question mean, Question meanSquare) {
        return new Combination(
                "the standard deviation of " + of,
                name,
                moments -> moments.get(0).minus(moments.get(1).pow(2)).sqrt(),
                List.of(meanSquare, mean));
    }

    /** A mean over the ruined paths, given ruin. */
    public static Question givenRuin(String name, String title, Question mean, RiskProcess process) {
        return new Combination(
                title + ", given ruin",
                name,
                parts -> parts.get(0).divide(parts.get(1)),
                List.of(mean, RuinProbability.of(process)));
    }

    /** The name of a function once it is divided by ψ: without its tilde, or else with the word ruin. */
    public static String nameGivenRuin(String name) {
        return name.contains("_tilde_") ? name.replace("_tilde_", "_") : name + "_ruin";
    }

    /** The arguments that a part takes. */
    public static <T> List<T> leading(Question part, List<T> at) {
        return at.subList(0, part.letters().size());
    }

    /** The function, in a name for each part. */
    private Expr body() {
        return function.apply(slots());
    }

    private List<Expr> slots() {
        return IntStream.range(0, parts.size())
                .mapToObj(i -> Expr.name("part" + i))
                .toList();
    }

    /** Whether this is its one part, under another name. */
    public boolean isRenaming() {
        return parts.size() == 1 && body() instanceof Expr.Name;
    }

    /** The function of some values of the parts, unless they are too little known to have one. */
    public Optional<Ball> of(IntFunction<Ball> values, int precision) {
        List<Expr> slots = slots();
        try {
            return Optional.of(
                    new BallEvaluation(Map.of(), slot -> values.apply(slots.indexOf(slot)), precision).of(body()));
        } catch (PrecisionLoss e) {
            return Optional.empty();
        }
    }

    @Override
    public Expr label() {
        return called(name);
    }

    @Override
    public Set<String> parameters() {
        return parts.stream()
                .flatMap(part -> part.parameters().stream())
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    @Override
    public List<String> letters() {
        return parts.get(0).letters();
    }

    @Override
    public Stream<RiskProcess> processes() {
        return parts.stream().flatMap(Question::processes).distinct();
    }

    @Override
    public Question with(UnaryOperator<RiskProcess> change, Map<String, Rational> values) {
        return new Combination(
                title,
                name,
                function,
                parts.stream().map(part -> part.with(change, values)).toList());
    }

    @Override
    public List<Expr> validity() {
        return parts.stream().flatMap(part -> part.validity().stream()).toList();
    }

    @Override
    public void check(List<Rational> at) {
        parts.forEach(part -> part.check(leading(part, at)));
    }

    /** It is 0 if the parts that are 0 make it so. */
    @Override
    public OptionalInt constant() {
        OptionalInt zero = OptionalInt.of(0);
        if (!parts.get(0).constant().equals(zero)) {
            return OptionalInt.empty();
        }
        Expr rest = body().substitute("part0", Expr.ZERO);
        for (int i = 1; i < parts.size(); i++) {
            rest = parts.get(i).constant().equals(zero) ? rest.substitute("part" + i, Expr.ZERO) : rest;
        }
        return rest.equals(Expr.ZERO) ? zero : OptionalInt.empty();
    }

    @Override
    public Optional<Estimate> known(List<Rational> at) {
        if (constant().isPresent()) {
            return Question.super.known(at);
        }
        Optional<Estimate> first = parts.get(0).known(at);
        if (first.isEmpty()
                || (first.get().decimalValue().signum() == 0
                        && body().substitute("part0", Expr.ZERO).equals(Expr.ZERO))) {
            return first;
        }
        List<Estimate> values = parts.stream()
                .flatMap(part -> part.known(leading(part, at)).stream())
                .toList();
        return values.size() < parts.size()
                ? Optional.empty()
                : of(i -> Rounding.ball(values.get(i), Digits.toBits(Digits.MAX)), Digits.toBits(Digits.MAX))
                        .map(ball -> Rounding.estimate(ball, Digits.DOUBLE, Method.EXACT));
    }

    @Override
    public List<String> notes() {
        return parts.get(0).notes();
    }
}
