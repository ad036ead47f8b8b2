package dev.lundberg.internal.quantity;

import dev.lundberg.bridge.Evaluator;
import dev.lundberg.bridge.Formulas;
import dev.lundberg.bridge.internal.Compilation;
import dev.lundberg.bridge.internal.PreciseFormula;
import dev.lundberg.bridge.internal.SumEvaluator;
import dev.lundberg.bridge.internal.TapeEvaluator;
import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.LundbergException;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.core.internal.Interruption;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.core.internal.Memo;
import dev.lundberg.internal.law.RealParameters;
import dev.lundberg.internal.route.simulation.Batches;
import dev.lundberg.internal.route.simulation.Settings;
import dev.lundberg.numeric.internal.PrecisionLoss;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.internal.Simplification;
import dev.lundberg.symbolic.internal.Symbols;
import dev.lundberg.symbolic.internal.Trees;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A quantity as a function of some arguments, with the routes that lead to it. A subclass gives its closed form, and
 * any other route that it has. Immutable but for what it remembers, and safe to share between threads.
 */
@SuppressWarnings("this-escape") // The lazy fields only hold on to this; none runs during construction.
public abstract class Problem {
    /** How hard a closed form may be to read before it gets a decimal form: the greatest denominator in it. */
    private static final int READABLE_DENOMINATOR = 9;

    private final Set<String> parameters;
    private final List<String> arguments;
    private final Lazy<Formula> closedForm = Lazy.of(() -> derive().labelled(label()));
    private final Lazy<PreciseFormula> precise = Lazy.of(() -> new PreciseFormula(bounded()));
    private final Lazy<Optional<Evaluator>> shortcut = Lazy.of(this::shortcut);
    private final Lazy<Evaluator> compiled = Lazy.of(() -> shortcut.get().orElseGet(this::compileFormula));
    private final Memo<Map.Entry<Method, Integer>, Solver> solvers =
            Memo.of(8, key -> solver(key.getKey(), key.getValue()));

    /** Takes the names that have no value yet, and a wish for the name of each argument. */
    protected Problem(Set<String> parameters, String... arguments) {
        this.parameters = Collections.unmodifiableSet(new LinkedHashSet<>(parameters));
        Symbols symbols = new Symbols(parameters);
        this.arguments = Arrays.stream(arguments).map(symbols::exactly).toList();
    }

    /** The left-hand side of the formula. */
    public abstract Expr label();

    /** The closed form, or a refusal that says why there is none. */
    protected abstract Formula derive();

    /** The same question with values for some of its parameters, checked anew. */
    public abstract Problem with(Map<String, Rational> values);

    /** Relations between the parameters that are enough for the question to be valid. */
    public List<Expr> validity() {
        return List.of();
    }

    /** The closed form as an evaluator, where its numbers can be had without deriving it. */
    protected Optional<Evaluator> shortcut() {
        return Optional.empty();
    }

    protected final boolean hasShortcut() {
        return shortcut.get().isPresent();
    }

    protected final Evaluator compileFormula() {
        return Compilation.of(precise.get(), arguments().get(0));
    }

    /** The routes that {@link Method#AUTO} tries, in order. */
    public List<Method> routes(int digits) {
        return List.of(Method.EXACT);
    }

    protected Solver solver(Method method, int digits) {
        if (method != Method.EXACT) {
            throw new UnsupportedQuestionException(
                    "the " + method + " method does not apply to this question; use auto");
        }
        if (dependsOnWholeArgument()) {
            return at -> Formulas.evaluate(deriveAt(at.stream().map(Expr::of).toList()), Map.of(), digits);
        }
        if (arguments.size() == 1 && digits <= Digits.DEFAULT) {
            Evaluator evaluator = compiled.get();
            return at -> {
                double x = at.get(0).doubleValue();
                boolean normal = at.get(0).signum() == 0 || (Math.abs(x) > 1e-300 && Math.abs(x) < 1e300);
                // A shortcut has a fallback of its own, which is cheaper than deriving a large formula.
                return normal && evaluator instanceof SumEvaluator sum
                        ? sum.quickly(x)
                                .orElseGet(
                                        () -> hasShortcut() && Rational.from(x).equals(at.get(0))
                                                ? sum.estimate(x)
                                                : precisely(at, digits))
                        : precisely(at, digits);
            };
        }
        return at -> precisely(at, digits);
    }

    /** Whether the closed form has to be derived anew for each value of an argument, such as a number of claims. */
    protected boolean dependsOnWholeArgument() {
        return false;
    }

    /** The closed form at whatever precision it takes. */
    private Estimate precisely(List<Rational> at, int digits) {
        Map<String, Rational> values = new HashMap<>();
        IntStream.range(0, at.size()).forEach(i -> values.put(arguments.get(i), at.get(i)));
        return precise.get().estimate(values, digits);
    }

    /** Refuses arguments outside the domain. */
    public void check(List<Rational> at) {
        for (int i = 0; i < at.size(); i++) {
            if (at.get(i).signum() < 0) {
                throw new InvalidInputException(arguments.get(i) + " must be 0 or more, not " + at.get(i));
            }
        }
    }

    /** Whether every law in the question has a rational transform. */
    public boolean isRational() {
        return true;
    }

    /** The accuracy that this quantity is held to when the user names none. */
    public int defaultDigits() {
        return Digits.DEFAULT;
    }

    /** What a user should know about the answer. */
    public List<String> notes() {
        return List.of();
    }

    /** Adds the steps that lead to the closed form. */
    public void explain(Explanation steps) {
        steps.add("The definition gives the result directly.");
    }

    public final List<String> arguments() {
        return arguments;
    }

    protected final Expr argument(int index) {
        return Expr.name(arguments.get(index));
    }

    public final Set<String> parameters() {
        return parameters;
    }

    /** A source of names that clash with no parameter or argument. */
    public final Symbols symbols() {
        return new Symbols(
                Stream.concat(parameters.stream(), arguments.stream()).toList());
    }

    public final Formula closedForm() {
        return closedForm.get();
    }

    public final Formula closedFormAt(List<Expr> at) {
        requireCount(at.size());
        if (at.stream().allMatch(Expr.Num.class::isInstance)) {
            check(at.stream().map(Simplification::coefficient).toList());
        }
        return deriveAt(at);
    }

    /** The closed form at some arguments. A quantity whose formula depends on a whole argument derives it here. */
    protected Formula deriveAt(List<Expr> at) {
        Map<String, Expr> values = new HashMap<>();
        IntStream.range(0, at.size()).forEach(i -> values.put(arguments.get(i), at.get(i)));
        return closedForm().substitute(values);
    }

    private void requireCount(int count) {
        if (count != arguments.size()) {
            throw new InvalidInputException(
                    "this quantity takes the arguments " + arguments + ", not " + count + " of them");
        }
    }

    private Formula bounded() {
        return closedForm()
                .provided(arguments.stream()
                        .map(name -> Builtin.AT_LEAST.of(Expr.name(name), Expr.ZERO))
                        .toList());
    }

    /** A formula in the first argument alone, with its decimal form if it is hard to read. */
    public final Formula withDecimalForm(Formula formula, int digits) {
        boolean hard = !formula.definitions().isEmpty()
                || Trees.anyMatch(
                        formula.body(),
                        node -> (node instanceof Expr.Power power && power.base() instanceof Expr.Num)
                                || (node instanceof Expr.Num number
                                        && number.value()
                                                        .denominator()
                                                        .compareTo(BigInteger.valueOf(READABLE_DENOMINATOR))
                                                > 0));
        if (!hard || formula.names().size() > 1 || !parameters.isEmpty()) {
            return formula;
        }
        try {
            return Formulas.decimalForm(
                            formula, formula.names().stream().findFirst().orElse("u"), digits)
                    .map(formula::approximately)
                    .orElse(formula);
        } catch (UnsupportedQuestionException holdsAnIntegral) {
            return formula;
        }
    }

    /** The closed form as bytecode, where there is one that can be evaluated. */
    public final Optional<Evaluator> compiled() {
        requireNumbers();
        return hasShortcut() || isCompilable() ? Optional.of(compiled.get()) : Optional.empty();
    }

    /** The same in the arguments and parameters given; it answers only where the question is certainly valid. */
    public final Optional<TapeEvaluator> compiled(List<String> variables) {
        List<Expr> validity = validity();
        return isCompilable() && !validity.contains(Expr.ZERO)
                ? Optional.of(new TapeEvaluator(new PreciseFormula(bounded().provided(validity)), variables))
                : Optional.empty();
    }

    /** Whether the closed form exists, is within the limits, and holds nothing that cannot be evaluated. */
    protected boolean isCompilable() {
        try {
            precise.get();
            return true;
        } catch (UnsupportedQuestionException e) {
            return false;
        }
    }

    /** An estimate from each block of simulated paths. */
    public Batches simulate(List<Rational> at, Settings settings) {
        throw new UnsupportedQuestionException("this is no mean over paths, so it cannot be simulated; use auto");
    }

    /** The simulated value with its standard error. */
    protected Estimate bySimulation(List<Rational> at, Settings settings) {
        return simulate(at, settings).estimate();
    }

    /** The value where it follows from the definition alone, whatever the route. */
    protected Optional<Estimate> known(List<Rational> at) {
        return Optional.empty();
    }

    public final Estimate at(List<Rational> at, Request request) {
        Interruption.check();
        requireNumbers();
        requireCount(at.size());
        check(at);
        Optional<Estimate> known = known(at);
        if (known.isPresent()) {
            return known.get();
        }
        LundbergException first = null;
        for (Method route : request.method() == Method.AUTO ? routes(request.digits()) : List.of(request.method())) {
            try {
                return route == Method.SIMULATION
                        ? bySimulation(
                                at,
                                request.simulation()
                                        .orElseThrow(() -> new UnsupportedQuestionException(
                                                "a part of this quantity can only be simulated")))
                        : solvers.apply(Map.entry(route, request.digits())).at(at);
            } catch (UnsupportedQuestionException | AccuracyException e) {
                Interruption.check();
                // A route that applies but misses the accuracy is not replaced by one with three digits.
                if (e instanceof AccuracyException && (route == Method.INVERSION || route == Method.AUTO)) {
                    throw e;
                }
                first = first == null ? e : first;
            } catch (PrecisionLoss e) {
                first = first == null
                        ? new AccuracyException(
                                "the " + route + " method lost all its digits here: " + e.getMessage(), e)
                        : first;
            }
        }
        throw Objects.requireNonNull(first);
    }

    private void requireNumbers() {
        if (!parameters.isEmpty()) {
            throw new InvalidInputException(
                    "a number needs values for " + String.join(", ", RealParameters.visible(parameters)));
        }
    }
}
