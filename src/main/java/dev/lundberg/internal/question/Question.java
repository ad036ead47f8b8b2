package dev.lundberg.internal.question;

import dev.lundberg.core.Estimate;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.internal.Symbols;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A quantity as a function of some arguments: what it is, where it is defined, and where its value follows from the
 * definition alone. How it is computed is the business of the routes.
 */
public interface Question {
    /** What it is, as a noun phrase. */
    String title();

    /** The left-hand side of its formula. */
    Expr label();

    /** The names that have no value yet. */
    Set<String> parameters();

    /** The usual letters of the arguments. */
    List<String> letters();

    /** The processes that it is about. */
    Stream<RiskProcess> processes();

    /** The same question with values for some of its parameters, checked anew. */
    default Question with(Map<String, Rational> values) {
        return with(process -> process.substitute(values), values);
    }

    /** The same question about changed processes, with values for some of its own parameters. */
    Question with(UnaryOperator<RiskProcess> change, Map<String, Rational> values);

    /** Relations between the parameters that are enough for the question to be valid. */
    default List<Expr> validity() {
        return List.of();
    }

    /** Refuses arguments outside the domain. */
    default void check(List<Rational> at) {
        for (int i = 0; i < at.size(); i++) {
            if (at.get(i).signum() < 0) {
                throw new InvalidInputException(arguments().get(i) + " must be 0 or more, not " + at.get(i));
            }
        }
    }

    /** The value, if the definition shows it to be the same at all arguments. */
    default OptionalInt constant() {
        return OptionalInt.empty();
    }

    /** The value where it follows from the definition alone. */
    default Optional<Estimate> known(List<Rational> at) {
        return exactly(constant().isPresent(), constant().orElse(0));
    }

    /** What a user should know about the answer. */
    default List<String> notes() {
        return List.of();
    }

    /** The names of the arguments: their letters, unless a parameter has taken one. */
    default List<String> arguments() {
        Symbols symbols = new Symbols(parameters());
        return letters().stream().map(symbols::exactly).toList();
    }

    default Expr argument(int index) {
        return Expr.name(arguments().get(index));
    }

    /** Values for the arguments, in their order, by the arguments' names. */
    default <T> Map<String, T> byName(List<T> at) {
        List<String> names = arguments();
        Map<String, T> values = new HashMap<>();
        IntStream.range(0, at.size()).forEach(i -> values.put(names.get(i), at.get(i)));
        return values;
    }

    /** The label of a function of all the arguments. */
    default Expr called(String name) {
        return new Expr.Applied(name, 0, arguments().stream().map(Expr::name).toList());
    }

    /** A source of names that clash with no parameter or argument. */
    default Symbols symbols() {
        return new Symbols(
                Stream.concat(parameters().stream(), arguments().stream()).toList());
    }

    default boolean isRational() {
        return processes().allMatch(RiskProcess::isRational);
    }

    static void requireCount(List<String> arguments, int count) {
        if (count != arguments.size()) {
            throw new InvalidInputException(
                    "this quantity takes the arguments " + arguments + ", not " + count + " of them");
        }
    }

    /** A whole value without an error, if a condition holds. */
    static Optional<Estimate> exactly(boolean holds, int value) {
        return holds ? Optional.of(Estimate.of(value, 0, Method.EXACT)) : Optional.empty();
    }
}
