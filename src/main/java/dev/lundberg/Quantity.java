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
import dev.lundberg.internal.quantity.Problem;
import dev.lundberg.internal.quantity.Request;
import dev.lundberg.internal.quantity.RoundedProblem;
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

    private final RoundedProblem problem;
    private final Method method;
    private final OptionalInt digits;

    private final Simulation simulation;
    private final Duration timeLimit;

    Quantity(Problem problem) {
        this(new RoundedProblem(problem), Method.AUTO, OptionalInt.empty(), Simulation.standard(), Duration.ZERO);
    }

    private Quantity(
            RoundedProblem problem, Method method, OptionalInt digits, Simulation simulation, Duration timeLimit) {
        this.problem = problem;
        this.method = method;
        this.digits = digits;
        this.simulation = simulation;
        this.timeLimit = timeLimit;
    }

    /** Another quantity with the same settings. */
    Quantity map(UnaryOperator<Problem> change) {
        return new Quantity(new RoundedProblem(change.apply(problem.exact())), method, digits, simulation, timeLimit);
    }

    /** The names of the arguments, in the order that {@link #at} takes them. */
    public List<String> arguments() {
        return problem.exact().arguments();
    }

    /** The parameters that have no value yet. With any left, there is a formula but no number. */
    public Set<String> names() {
        return problem.names();
    }

    /** The value with its error. A double means its shortest decimal. */
    public Estimate at(double... arguments) {
        return at(Arrays.stream(arguments).mapToObj(Rational::from).toList());
    }

    /** The value with its error, at exact arguments. */
    public Estimate at(List<Rational> arguments) {
        return inTime(
                () -> problem.at(arguments, new Request(method, digits(), Optional.of(simulation.settings()))),
                () -> isSimulated()
                        ? "simulate fewer paths"
                        : digits.isPresent() ? "ask for fewer digits" : "ask for fewer digits, or simulate");
    }

    /** The same quantity with values for some of its names. */
    public Quantity with(Map<String, Rational> values) {
        RiskModel.requireAmong(values.keySet(), names());
        return inTime(() -> map(old -> old.with(values)), () -> "use laws with fewer phases");
    }

    public Quantity with(String name, double value) {
        return with(Map.of(name, Rational.from(value)));
    }

    /** The significant digits to which values are held. */
    public int digits() {
        return digits.orElseGet(() -> method == Method.INVERSION
                ? Math.min(INVERSION_DIGITS, problem.numeric().defaultDigits())
                : problem.numeric().defaultDigits());
    }

    /** The same quantity held to so many significant digits, from 1 to 1,000. Decimal forms show as many. */
    public Quantity withDigits(int count) {
        return new Quantity(problem, method, OptionalInt.of(Digits.checked(count)), simulation, timeLimit);
    }

    /** The same quantity, with its numbers computed by one route only. */
    public Quantity withMethod(Method route) {
        return new Quantity(problem, route, digits, simulation, timeLimit);
    }

    /** The same quantity with other settings for whenever it is simulated; {@link #withMethod} asks for that. */
    public Quantity withSimulation(Simulation settings) {
        return new Quantity(problem, method, digits, settings, timeLimit);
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
        return new Quantity(problem, method, digits, simulation, TimeLimit.checked(limit));
    }

    private <T> T inTime(Supplier<T> work, Supplier<String> advice) {
        return timeLimit.isZero()
                ? work.get()
                : new TimeLimit(timeLimit).get(work, () -> advice.get() + ", or allow more time");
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
                || (method == Method.AUTO
                        && names().isEmpty()
                        && problem.numeric().routes(digits()).get(0) == Method.SIMULATION);
    }

    /**
     * The closed form. It takes for granted that the laws are valid, and states every other condition.
     *
     * @throws UnsupportedQuestionException if there is none
     */
    public Formula formula() {
        return derivedInTime(() -> problem.formula(Problem::closedForm, digits.orElse(DECIMAL_FORM_DIGITS)));
    }

    /** The closed form at arguments that may be numbers, other names, or expressions. */
    public Formula formula(List<Expr> arguments) {
        return derivedInTime(
                () -> problem.formula(each -> each.closedFormAt(arguments), digits.orElse(DECIMAL_FORM_DIGITS)));
    }

    /**
     * A fast evaluator for a quantity with one argument: the closed form as bytecode. Where there is none, or another
     * route is set, it calls {@link #at}, and has that accuracy.
     */
    public Evaluator compile() {
        if (arguments().size() != 1) {
            throw new InvalidInputException("this quantity has the arguments " + arguments() + ", not one");
        }
        Evaluator plain = x -> at(x);
        return usesFormula() ? derivedInTime(() -> problem.numeric().compiled()).orElse(plain) : plain;
    }

    /**
     * A fast evaluator in all the arguments and names, in the order given. The formula is derived and compiled once,
     * and the roots are found anew at each call. At values where it does not hold, as with a negative loading, the
     * question is asked again with those values.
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
                usesFormula() ? derivedInTime(() -> problem.compiled(variables)) : Optional.empty());
    }

    private boolean usesFormula() {
        return method == Method.AUTO || method == Method.EXACT;
    }

    /** The steps that lead to the closed form, which is the last of them where there is one. */
    public Derivation explain() {
        return derivedInTime(() -> Derivation.of(steps -> {
            problem.explained().explain(steps);
            try {
                steps.add("The result is", formula());
            } catch (UnsupportedQuestionException noClosedForm) {
                steps.add("From here on the result is computed numerically.");
            }
        }));
    }

    /** What a user should know about the answer, such as that ruin is certain. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>(problem.numeric().notes());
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
}
