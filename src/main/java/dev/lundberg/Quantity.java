package dev.lundberg;

import dev.lundberg.bridge.CompiledFormula;
import dev.lundberg.bridge.Evaluator;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.core.internal.TimeLimit;
import dev.lundberg.internal.planner.DerivationSteps;
import dev.lundberg.internal.planner.Fallback;
import dev.lundberg.internal.planner.Hypotheses;
import dev.lundberg.internal.planner.RoundedPlan;
import dev.lundberg.internal.planner.RouteReport;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.question.Question;
import dev.lundberg.internal.route.Effort;
import dev.lundberg.internal.route.Request;
import dev.lundberg.internal.route.lagrange.MatrixTheorem;
import dev.lundberg.internal.route.simulation.Walk;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * A function such as ψ(u), which gives numbers, its closed form, a compiled evaluator and its derivation. Nothing is
 * computed until it is asked for, and then only once. Immutable and safe to share between threads.
 *
 * <p>A question that cannot be answered throws a {@link dev.lundberg.core.LundbergException} with the reason; no call
 * returns NaN. If its thread is interrupted, a call throws an {@link dev.lundberg.core.AccuracyException} within a
 * second, and leaves the thread interrupted.
 */
public final class Quantity {
    private static final int DECIMAL_FORM_DIGITS = 4;
    private static final int INVERSION_DIGITS = 8;

    private final RoundedPlan plan;
    private final Method method;
    private final OptionalInt digits;
    private final Simulation simulation;
    private final Watch watch;
    private final Fallback fallback;

    /** How long a call, and an attempt at some digits within it, may take; and who is told of the routes. */
    private record Watch(Duration timeLimit, Duration patience, Consumer<String> routes) {}

    Quantity(Question question) {
        this(
                new RoundedPlan(question),
                Method.AUTO,
                OptionalInt.empty(),
                Simulation.standard(),
                new Watch(Duration.ZERO, Duration.ZERO, name -> {}));
    }

    private Quantity(RoundedPlan plan, Method method, OptionalInt digits, Simulation simulation, Watch watch) {
        this.plan = plan;
        this.method = method;
        this.digits = digits;
        this.simulation = simulation;
        this.watch = watch;
        fallback = new Fallback(plan, watch.patience);
    }

    /** Another quantity with the same settings. */
    Quantity map(UnaryOperator<Question> change) {
        return new Quantity(new RoundedPlan(change.apply(plan.exact().question())), method, digits, simulation, watch);
    }

    /** The names of the arguments, in the order that {@link #at(double...)} takes them. */
    public List<String> arguments() {
        return plan.exact().arguments();
    }

    /** The parameters that have no value yet. With any left, there is a formula but no number. */
    public Set<String> names() {
        return plan.names();
    }

    /**
     * The value with its error. Unless digits or a method were named, a value that misses the usual {@link #digits()}
     * is given with fewer, down to four, and a probability or a quantile is then simulated; its error and its method
     * say so.
     *
     * @param arguments one for each of {@link #arguments()}: 0 or more, and at most 1 for a probability. A double means
     *     its shortest decimal.
     * @throws InvalidInputException if an argument is missing or outside its domain, or a name has no value
     * @throws UnsupportedQuestionException if the value is infinite, or no route gives it
     * @throws dev.lundberg.core.AccuracyException if no route reaches the digits that were named, or four
     */
    public Estimate at(double... arguments) {
        return at(Arrays.stream(arguments).mapToObj(Rational::from).toList());
    }

    /**
     * The value with its error, as {@link #at(double...)} gives it.
     *
     * @param arguments exact ones
     */
    public Estimate at(List<Rational> arguments) {
        return inTime(
                () -> {
                    Request request = new Request(
                            method, digits(), Optional.of(simulation.settings()), Effort.any(watch.routes), 0);
                    return method == Method.AUTO && digits.isEmpty()
                            ? fallback.at(arguments, request)
                            : plan.at(arguments, request);
                },
                () -> isSimulated()
                        ? "simulate fewer paths"
                        : digits.isPresent() ? "ask for fewer digits" : "ask for fewer digits, or simulate");
    }

    /**
     * The value with its error, as {@link #at(double...)} gives it, for arguments that cannot be mixed up:
     * {@code at(Map.of("u", 1, "b", 5))}.
     *
     * @param arguments a value for each of {@link #arguments()}, which means the decimal that it prints as
     * @throws InvalidInputException if the keys are not exactly those names
     */
    public Estimate at(Map<String, ? extends Number> arguments) {
        if (!arguments.keySet().equals(Set.copyOf(arguments()))) {
            throw new InvalidInputException(
                    "this quantity takes the arguments " + arguments() + ", not " + new TreeSet<>(arguments.keySet()));
        }
        return at(arguments().stream()
                .map(name -> Rational.parse(String.valueOf(arguments.get(name))))
                .toList());
    }

    /**
     * The same quantity with values for some of its names.
     *
     * @param values by name
     * @throws InvalidInputException if a key is not among {@link #names()}, or a value makes the question invalid
     */
    public Quantity with(Map<String, Rational> values) {
        RiskModel.requireAmong(values.keySet(), names());
        return inTime(() -> map(old -> old.with(values)), () -> "use laws with fewer phases");
    }

    /**
     * The same quantity with a value for one name, as {@link #with(Map)} gives it.
     *
     * @param name one of {@link #names()}
     * @param value finite; it means its shortest decimal
     */
    public Quantity with(String name, double value) {
        return with(Map.of(name, Rational.from(value)));
    }

    /** The significant digits to which values are held. */
    public int digits() {
        return digits.orElseGet(() -> method == Method.INVERSION
                ? Math.min(INVERSION_DIGITS, plan.numeric().digits())
                : plan.numeric().digits());
    }

    /**
     * The same quantity held to so many significant digits. Decimal forms show as many.
     *
     * @param count from 1 to 1,000
     * @throws InvalidInputException if it is outside that range
     */
    public Quantity withDigits(int count) {
        return new Quantity(plan, method, OptionalInt.of(Digits.checked(count)), simulation, watch);
    }

    /**
     * The same quantity, with its numbers computed by one method only.
     *
     * @param route any; if it does not apply, {@link #at} says why
     */
    public Quantity withMethod(Method route) {
        return new Quantity(plan, route, digits, simulation, watch);
    }

    /**
     * The same quantity with other settings for whenever it is simulated; {@link #withMethod} asks for that.
     *
     * @param settings the seed, the paths and the threads
     */
    public Quantity withSimulation(Simulation settings) {
        return new Quantity(plan, method, digits, settings, watch);
    }

    /**
     * The same quantity, each of whose calls gives up after a time. A call that runs out of time throws an
     * {@link InvalidInputException} that says what would shorten it, and the quantity can still be used. Each call then
     * starts a thread, which costs about 0.1 ms; a compiled closed form runs without a limit.
     *
     * @param limit 0 for none, which is the default
     * @throws InvalidInputException if the limit is negative
     */
    public Quantity withTimeLimit(Duration limit) {
        return new Quantity(
                plan, method, digits, simulation, new Watch(TimeLimit.checked(limit), watch.patience, watch.routes));
    }

    /**
     * The same quantity, for which a route that is slow gives way: to four digits, and after as long again to
     * simulation. That happens only where neither digits nor a method were named. Which value is given then depends on
     * the machine.
     *
     * @param patience for how long the usual digits are tried; 0 for as long as they take, which is the default
     * @throws InvalidInputException if it is negative
     */
    public Quantity withPatience(Duration patience) {
        return new Quantity(
                plan,
                method,
                digits,
                simulation,
                new Watch(watch.timeLimit, TimeLimit.checked(patience), watch.routes));
    }

    /**
     * The same quantity, with a listener.
     *
     * @param routes is told the name of each route that begins to work on a value, on any thread; but not of one that
     *     takes microseconds
     */
    public Quantity withRouteListener(Consumer<String> routes) {
        return new Quantity(plan, method, digits, simulation, new Watch(watch.timeLimit, watch.patience, routes));
    }

    private <T> T inTime(Supplier<T> work, Supplier<String> advice) {
        return watch.timeLimit.isZero()
                ? work.get()
                : new TimeLimit(watch.timeLimit).get(work, () -> advice.get() + ", or allow more time");
    }

    private <T> T derivedInTime(Supplier<T> derivation) {
        return inTime(
                derivation,
                () -> names().isEmpty()
                        ? "ask for values in place of the formula"
                        : "give values to some of " + String.join(", ", names()));
    }

    private boolean isSimulated() {
        return method == Method.SIMULATION
                || (method == Method.AUTO && plan.numeric().isSimulated());
    }

    /**
     * The closed form, as short as it can be made. It states the conditions on its names, those that make the laws
     * valid among them.
     *
     * @throws UnsupportedQuestionException if there is none
     */
    public Formula formula() {
        return formula(arguments().stream().map(Expr::name).toList());
    }

    /**
     * The closed form at some arguments.
     *
     * @param arguments one for each of {@link #arguments()}: numbers, other names, or expressions
     * @throws InvalidInputException if one is missing, or the numbers are outside the domain
     * @throws UnsupportedQuestionException if there is no closed form
     */
    public Formula formula(List<Expr> arguments) {
        return derivedInTime(() -> plan.formula(arguments, digits.orElse(DECIMAL_FORM_DIGITS)));
    }

    /**
     * The formula in the matrices of the model's phases, such as α e^{−K(b−u)} 1, with the equations that define them.
     *
     * @param arguments one for each of {@link #arguments()}: numbers, other names, or expressions
     * @throws UnsupportedQuestionException if the quantity has none, or a law that it rests on has no phases
     */
    public Formula matrixFormula(List<Expr> arguments) {
        return derivedInTime(() -> Hypotheses.of(
                new MatrixTheorem(plan.exact()).at(arguments).orElseThrow(),
                plan.exact().question(),
                arguments));
    }

    /**
     * A fast evaluator for a quantity with one argument: the closed form as bytecode. Where there is none, or another
     * route is set, it calls {@link #at}, and has that accuracy.
     *
     * @throws InvalidInputException if the quantity has not exactly one argument, or a name has no value
     */
    public Evaluator compile() {
        if (arguments().size() != 1) {
            throw new InvalidInputException("this quantity has the arguments " + arguments() + ", not one");
        }
        Evaluator plain = x -> at(x);
        return usesFormula() ? derivedInTime(() -> plan.numeric().compiled()).orElse(plain) : plain;
    }

    /**
     * A fast evaluator in all the arguments and names, in the order given. The formula is derived and compiled once,
     * and the roots are found anew at each call. At values where it does not hold, as with a negative loading, the
     * question is asked again with those values.
     *
     * @param variables all of {@link #arguments()} and {@link #names()}, each once
     * @throws InvalidInputException if they are any others
     */
    public CompiledFormula compile(List<String> variables) {
        Set<String> all = new LinkedHashSet<>(arguments());
        all.addAll(names());
        if (variables.size() != all.size() || !all.containsAll(variables)) {
            throw new InvalidInputException("the variables must be " + all + " in any order, not " + variables);
        }
        return new CompiledQuantity(
                this,
                List.copyOf(variables),
                usesFormula() ? derivedInTime(() -> plan.compiled(variables)) : Optional.empty());
    }

    private boolean usesFormula() {
        return method == Method.AUTO || method == Method.EXACT;
    }

    /**
     * The route that values take and why not the others, if every name has a value; then the steps that lead to the
     * closed form, which is the last of them where there is one.
     */
    public Derivation explain() {
        return derivedInTime(() -> Derivation.of(steps -> {
            if (names().isEmpty()) {
                routes().forEach(steps::add);
            }
            DerivationSteps.of(plan.explained(), steps);
            try {
                steps.add("The result is", formula());
            } catch (UnsupportedQuestionException noClosedForm) {
                steps.add("From here on the result is computed numerically.");
            }
        }));
    }

    List<String> routes() {
        return RouteReport.of(plan.numeric(), method, digits());
    }

    /** What a user should know about the answer, such as that ruin is certain. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>(plan.numeric().question().notes());
        if (!names().isEmpty() && plan.exact().question().processes().anyMatch(RiskProcess::isValidOnTrust)) {
            notes.add("the formula holds where the densities are nowhere negative, which its conditions do not"
                    + " ensure; values that are given with the question are checked");
        }
        plan.numeric()
                .question()
                .processes()
                .flatMap(process -> process.laws().flatMap(law -> law.signature().notes().stream()))
                .distinct()
                .forEach(notes::add);
        if (inTime(this::isSimulated, () -> "use laws with fewer phases")) {
            notes.add((method == Method.AUTO ? "no other method applies, so this is simulated; " : "simulated: ")
                    + "the error is one standard error, from "
                    + simulation.settings().paths() + " paths with seed "
                    + simulation.settings().seed()
                    + ". A path still undecided after " + Walk.MAX_STEPS
                    + " steps is cut off, and its possible worth is added to the error");
        }
        return List.copyOf(notes);
    }

    /** What the quantity is, as in {@code psi(u): the probability of ruin}. Nothing is computed for it. */
    @Override
    public String toString() {
        Question question = plan.exact().question();
        return question.label() + ": " + question.title();
    }
}
