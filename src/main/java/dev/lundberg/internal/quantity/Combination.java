package dev.lundberg.internal.quantity;

import dev.lundberg.bridge.internal.BallEvaluation;
import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.core.internal.Interruption;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.route.simulation.Batches;
import dev.lundberg.internal.route.simulation.Settings;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.PrecisionLoss;
import dev.lundberg.numeric.internal.Rounding;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Trees;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A quantity that is a simple function of others, such as a ratio or a standard deviation. */
public final class Combination extends Problem {
    private final List<Problem> parts;
    private final Function<List<Expr>, Expr> function;
    private final Function<List<Expr>, Expr> label;

    /** The first part has all the arguments, and each other part has the leading ones. */
    public Combination(Function<List<Expr>, Expr> label, Function<List<Expr>, Expr> function, List<Problem> parts) {
        super(
                parts.stream()
                        .flatMap(part -> part.parameters().stream())
                        .collect(Collectors.toCollection(LinkedHashSet::new)),
                parts.get(0).arguments().toArray(String[]::new));
        this.parts = parts;
        this.function = function;
        this.label = label;
    }

    /** The same quantity under another name. */
    public static Problem labelled(String name, Problem problem) {
        return new Combination(named(name), values -> values.get(0), List.of(problem));
    }

    public static Problem standardDeviation(Problem mean, Problem meanSquare) {
        return new Combination(
                named("sigma"),
                moments -> moments.get(0).minus(moments.get(1).pow(2)).sqrt(),
                List.of(meanSquare, mean));
    }

    /** A mean over the ruined paths, given ruin. */
    public static Problem givenRuin(String name, Problem mean, RiskProcess model) {
        return new Combination(
                named(name),
                parts -> parts.get(0).divide(parts.get(1)),
                List.of(mean, new RuinProbability(model, false)));
    }

    public static Function<List<Expr>, Expr> named(String name) {
        return arguments -> new Expr.Applied(name, 0, arguments);
    }

    @Override
    public Expr label() {
        return label.apply(arguments().stream().map(Expr::name).toList());
    }

    @Override
    public Problem with(Map<String, Rational> values) {
        return new Combination(
                label, function, parts.stream().map(part -> part.with(values)).toList());
    }

    @Override
    public List<Expr> validity() {
        return parts.stream().flatMap(part -> part.validity().stream()).toList();
    }

    @Override
    public void check(List<Rational> at) {
        parts.forEach(part -> part.check(leading(part, at)));
    }

    private static List<Rational> leading(Problem part, List<Rational> at) {
        return at.subList(0, part.arguments().size());
    }

    @Override
    protected Formula derive() {
        return deriveAt(arguments().stream().map(Expr::name).toList());
    }

    @Override
    protected Formula deriveAt(List<Expr> at) {
        Formula all = Formula.of(Expr.function("parts", Expr.ZERO));
        for (Problem part : parts) {
            all = all.combine(
                    part.closedFormAt(at.subList(0, part.arguments().size())),
                    (list, body) -> new Expr.Applied(
                            "parts",
                            0,
                            Stream.concat(Trees.children(list).stream(), Stream.of(body))
                                    .toList()));
        }
        Formula formula = all.map(list -> function.apply(Trees.children(list).subList(1, parts.size() + 1)));
        boolean simple = parts.size() > 1
                && Trees.size(formula.body()) < 150
                && !Trees.anyMatch(
                        formula.body(),
                        node -> node instanceof Expr.Over
                                || node instanceof Expr.Decimal
                                || Trees.isCall(node, Builtin.IF));
        return (simple ? formula.map(Combination::shortest) : formula).labelled(label.apply(at));
    }

    private static Expr shortest(Expr body) {
        Expr reduced = body instanceof Expr.Power power
                ? shortest(power.base()).pow(power.exponent())
                : RationalFunction.from(body).toExpr();
        return reduced.toString().length() < body.toString().length() ? reduced : body;
    }

    @Override
    public boolean isRational() {
        return parts.stream().allMatch(Problem::isRational);
    }

    @Override
    public int defaultDigits() {
        return parts.stream().mapToInt(Problem::defaultDigits).min().orElseThrow();
    }

    @Override
    public List<Method> routes(int digits) {
        return parts.stream().anyMatch(part -> part.routes(digits).get(0) == Method.SIMULATION)
                ? List.of(Method.SIMULATION)
                : parts.stream().anyMatch(part -> part.routes(digits).contains(Method.SIMULATION))
                        ? List.of(Method.AUTO, Method.SIMULATION)
                        : List.of(Method.AUTO);
    }

    /** Asks the parts for a few more digits, and for more again where they cancel. */
    @Override
    protected Solver solver(Method method, int digits) {
        return at -> {
            if (parts.size() == 1 && function.apply(List.of(Expr.name("p"))).equals(Expr.name("p"))) {
                return parts.get(0).at(at, Request.of(method, digits));
            }
            for (int extra : defaultDigits() < Digits.DEFAULT || method == Method.INVERSION
                    ? new int[] {0, 1, 2}
                    : new int[] {2, 8, 30, 100}) {
                Request request = Request.of(method, digits + extra);
                List<Estimate> values =
                        parts.stream().map(part -> ofPart(part, at, request)).toList();

                Optional<Ball> result = evaluate(values, Digits.toBits(digits + extra) + 64);
                if (result.isPresent()
                        && (result.get().accurateBits() >= Digits.toBits(digits) - 6
                                || result.get().log2Upper()
                                        < (extra == 2
                                                        && defaultDigits() < Digits.DEFAULT
                                                        && result.get().containsZero()
                                                ? -100
                                                : -1000)
                                || (extra == 100 && result.get().containsZero()))) {
                    return Rounding.estimate(result.get(), digits, values.get(0).method());
                }
            }
            throw new AccuracyException(
                    "the parts of this quantity cancel too much to give " + digits + " digits; ask for fewer");
        };
    }

    private static Estimate ofPart(Problem part, List<Rational> at, Request request) {
        try {
            return part.at(leading(part, at), request);
        } catch (AccuracyException e) {
            Interruption.check();
            throw part instanceof Combination ? e : e.in("in a part of this quantity");
        }
    }

    private Optional<Ball> evaluate(List<Estimate> values, int precision) {
        List<Expr> slots = slots();
        try {
            return Optional.of(new BallEvaluation(
                            Map.of(), slot -> Rounding.ball(values.get(slots.indexOf(slot)), precision), precision)
                    .of(function.apply(slots)));
        } catch (PrecisionLoss e) {
            return Optional.empty();
        }
    }

    private List<Expr> slots() {
        return IntStream.range(0, parts.size())
                .mapToObj(i -> Expr.name("part" + i))
                .toList();
    }

    @Override
    public Batches simulate(List<Rational> at, Settings settings) {
        List<Expr> slots = slots();
        Expr body = function.apply(slots);
        return Batches.combine(
                parts.stream()
                        .map(part -> part.simulate(leading(part, at), settings))
                        .toList(),
                means -> {
                    try {
                        return new BallEvaluation(Map.of(), slot -> Ball.of(means[slots.indexOf(slot)]), 64)
                                .of(body)
                                .doubleValue();
                    } catch (PrecisionLoss e) {
                        throw new AccuracyException("too few simulated paths met the event; give more paths", e);
                    }
                });
    }

    @Override
    protected Optional<Estimate> known(List<Rational> at) {
        List<Estimate> values = parts.stream()
                .flatMap(part -> part.known(leading(part, at)).stream())
                .toList();
        boolean nothing = parts.get(0)
                        .known(at)
                        .filter(value -> value.decimalValue().signum() == 0)
                        .isPresent()
                && function.apply(Stream.concat(
                                        Stream.of(Expr.ZERO), slots().stream().skip(1))
                                .toList())
                        .equals(Expr.ZERO);
        return nothing
                ? parts.get(0).known(at)
                : values.size() < parts.size()
                        ? Optional.empty()
                        : evaluate(values, 4000).map(ball -> Rounding.estimate(ball, Digits.DOUBLE, Method.EXACT));
    }

    @Override
    public List<String> notes() {
        return parts.get(0).notes();
    }

    @Override
    public void explain(Explanation steps) {
        parts.get(0).explain(steps);
        if (parts.size() > 1) {
            steps.addIfKnown(
                    "The result is made of these parts, each taken over the paths that are ruined.",
                    () -> parts.stream().map(Problem::closedForm).toList());
        }
    }
}
