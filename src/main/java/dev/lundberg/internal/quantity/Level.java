package dev.lundberg.internal.quantity;

import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.core.internal.Interruption;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.core.internal.Memo;
import dev.lundberg.internal.route.simulation.Batches;
import dev.lundberg.internal.route.simulation.Settings;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.Crossing;
import dev.lundberg.numeric.internal.Elementary;
import dev.lundberg.numeric.internal.Rounding;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.ExponentialTerms;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/**
 * The least x at which a falling tail, a function of some arguments and x, is at most a level: a quantile, or the
 * capital that a ruin probability needs. Its own arguments are the others, and then a probability.
 */
public class Level extends Problem {
    private static final int MAX_WHOLE = 1 << 30;

    /** Far from the level a few digits tell the side, and a numerical route gives those much sooner. */
    private static final int FIRST_DIGITS = 3;

    final Problem tail;
    private final Kind kind;
    private final Lazy<Double> scale;
    private final Function<Map<String, Rational>, Problem> again;

    /** What is searched. */
    public enum Kind {
        /** The tail's first argument, at which it falls to the probability. */
        CAPITAL,
        /** Its last argument, at which it falls to one minus the probability. */
        QUANTILE,
        /** The same among whole numbers. */
        WHOLE_QUANTILE
    }

    /** {@code scale} guesses the size of the answer, and {@code again} asks the question with values. */
    public Level(Problem tail, Kind kind, DoubleSupplier scale, Function<Map<String, Rational>, Problem> again) {
        super(tail.parameters(), names(tail, kind));
        this.tail = tail;
        this.kind = kind;
        this.scale = Lazy.of(scale::getAsDouble);
        this.again = again;
    }

    private static String[] names(Problem tail, Kind kind) {
        List<String> names = new ArrayList<>(tail.arguments());
        names.remove(kind == Kind.CAPITAL ? 0 : names.size() - 1);
        names.add(kind == Kind.CAPITAL ? 0 : names.size(), "p");
        return names.toArray(String[]::new);
    }

    private int place() {
        return kind == Kind.CAPITAL ? 0 : arguments().size() - 1;
    }

    private List<Rational> tailArguments(List<Rational> at, Rational x) {
        List<Rational> all = new ArrayList<>(at);
        all.set(place(), x);
        return all;
    }

    private Rational level(List<Rational> at) {
        return kind == Kind.CAPITAL ? at.get(place()) : Rational.ONE.minus(at.get(place()));
    }

    @Override
    public Expr label() {
        return Combination.named(kind == Kind.CAPITAL ? tail.arguments().get(0) : "q")
                .apply(arguments().stream().map(Expr::name).toList());
    }

    @Override
    public Problem with(Map<String, Rational> values) {
        return again.apply(values);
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
        super.check(at);
        if (level(at).signum() == 0) {
            throw new UnsupportedQuestionException(
                    kind == Kind.CAPITAL
                            ? "no finite capital makes ruin impossible; give a probability above 0"
                            : "the quantile at 1 is infinite; give a probability below 1");
        }
    }

    @Override
    protected Optional<Estimate> known(List<Rational> at) {
        return level(at).equals(Rational.ONE)
                ? Optional.of(Estimate.of(kind == Kind.WHOLE_QUANTILE ? 1 : 0, 0, Method.EXACT))
                : Optional.empty();
    }

    /** There is one where the tail is a single exponential. */
    @Override
    protected Formula derive() {
        Formula form = tail.closedForm();
        String x = tail.arguments().get(place());
        Optional<ExponentialTerms.Monomial> only = ExponentialTerms.of(form.body(), List.of(x))
                .filter(sum -> sum.terms().size() == 1 && kind != Kind.WHOLE_QUANTILE)
                .map(sum -> sum.terms().keySet().iterator().next())
                .filter(term ->
                        term.powers().get(0) == 0 && !term.rates().get(0).isZero());
        if (only.isEmpty()) {
            throw new UnsupportedQuestionException("there is a closed form only where the tail is one exponential; for"
                    + " numbers, give every name and argument a value");
        }
        Expr level = kind == Kind.CAPITAL ? argument(place()) : Expr.ONE.minus(argument(place()));
        Expr first = RationalFunction.from(form.body().substitute(x, Expr.ZERO)).toExpr();
        Expr crossing = only.get().rates().get(0).negate().pow(-1).toExpr().times(Builtin.LOG.of(first.divide(level)));
        return form.map(body -> first.equals(Expr.ONE) ? crossing : Builtin.MAX.of(Expr.ZERO, crossing));
    }

    @Override
    public boolean isRational() {
        return tail.isRational();
    }

    @Override
    public int defaultDigits() {
        return Math.min(
                Digits.DEFAULT, tail.defaultDigits() < Digits.DEFAULT ? tail.defaultDigits() - 1 : Digits.DEFAULT);
    }

    @Override
    public List<Method> routes(int digits) {
        return tail.routes(digits).get(0) == Method.SIMULATION
                ? List.of(Method.SIMULATION)
                : tail.routes(digits).contains(Method.SIMULATION)
                        ? List.of(Method.AUTO, Method.SIMULATION)
                        : List.of(Method.AUTO);
    }

    @Override
    protected Solver solver(Method method, int digits) {
        boolean sharp = tail.defaultDigits() >= Digits.DEFAULT && method != Method.INVERSION;
        int target = sharp ? Math.max(digits + 1, Digits.DOUBLE - 1) : digits + 1;
        return at -> {
            AtomicReference<Method> used = new AtomicReference<>(Method.EXACT);
            BiFunction<Rational, Integer, Ball> excess = (x, wanted) -> {
                int bits = Digits.toBits(wanted) + 64;
                Estimate estimate = tailAt(tailArguments(at, x), method, wanted, sharp ? wanted : digits - 1);
                used.set(x.signum() > 0 ? estimate.method() : used.get());
                Ball value = Rounding.ball(estimate, bits);
                Ball bar = Ball.of(level(at), bits);
                // The logarithm of a tail is nearly a straight line, which is what the search assumes.
                return value.sign() > 0 && !value.overlaps(bar) ? Elementary.log(bar.divide(value)) : bar.minus(value);
            };
            if (kind == Kind.WHOLE_QUANTILE) {
                return Estimate.of(
                        leastWhole(n -> excess.apply(Rational.of(n), digits).sign() >= 0),
                        0,
                        Objects.requireNonNull(used.get()));
            }
            Ball point = Crossing.of(
                    excess,
                    scale.get(),
                    target,
                    sharp ? target + 2 : FIRST_DIGITS,
                    sharp ? target + 60 : Math.max(target, tail.defaultDigits()));
            if (!point.containsZero() && point.accurateBits() < Digits.toBits(digits) - 6) {
                throw new AccuracyException(
                        "the level is crossed too gently to give " + digits + " digits; ask for fewer");
            }
            return Rounding.estimate(point, digits, Objects.requireNonNull(used.get()));
        };
    }

    /** A tail with fewer digits than wanted may still place the level well enough. */
    private Estimate tailAt(List<Rational> at, Method method, int wanted, int fewest) {
        try {
            return tail.at(at, Request.of(method, wanted));
        } catch (AccuracyException e) {
            Interruption.check();
            if (wanted > Math.max(1, fewest)) {
                return tailAt(at, method, wanted - 1, fewest);
            }
            throw e.in("in the search for the level, the tail at "
                    + (float) at.get(place()).doubleValue());
        }
    }

    private static int leastWhole(IntPredicate reached) {
        int high = 1;
        while (high < MAX_WHOLE && !reached.test(high)) {
            high *= 2;
        }
        int low = high / 2;
        while (high - low > 1) {
            int middle = (low + high) >>> 1;
            if (reached.test(middle)) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }

    /** The error is how far the answer moves when the level moves by the tail's standard error (Woodruff 1952). */
    @Override
    protected Estimate bySimulation(List<Rational> at, Settings settings) {
        Memo<Double, Batches> tails = Memo.of(200, x -> tail.simulate(tailArguments(at, Rational.from(x)), settings));
        double level = level(at).doubleValue();
        double point = simulated(tails, level, kind == Kind.CAPITAL ? 12 : 30);
        double error = tails.apply(kind == Kind.WHOLE_QUANTILE ? point - 1 : point)
                .estimate()
                .error();
        if (kind == Kind.CAPITAL) {
            // Each capital needs paths of its own, so the slope of the logarithm stands in for two more searches.
            double step = Math.max(point / 4, scale.get());
            double slope = Math.log(tails.apply(point).mean()
                            / tails.apply(point + step).mean())
                    / step;
            return Estimate.of(
                    point, point == 0 ? 0 : Math.hypot(error / level / slope, point / 4096), Method.SIMULATION);
        }
        return Estimate.of(
                point,
                (simulated(tails, Math.max(level - error, level / 2), 30) - simulated(tails, level + error, 30)) / 2,
                Method.SIMULATION);
    }

    private double simulated(Function<Double, Batches> tails, double level, int halvings) {
        if (kind == Kind.WHOLE_QUANTILE) {
            return leastWhole(n -> tails.apply((double) n).mean() <= level);
        }
        if (tails.apply(0.0).mean() <= level) {
            return 0;
        }
        double low = 0;
        double high = scale.get();
        for (int k = 0; k < 200 && tails.apply(high).mean() > level; k++) {
            low = high;
            high *= 2;
        }
        for (int k = 0; k < halvings; k++) {
            double middle = (low + high) / 2;
            if (tails.apply(middle).mean() > level) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return (low + high) / 2;
    }

    @Override
    public void explain(Explanation steps) {
        tail.explain(steps);
        steps.addIfKnown(
                "The result is where this falls to the level given.",
                () -> List.of(tail.withDecimalForm(tail.closedForm(), 4)));
    }
}
