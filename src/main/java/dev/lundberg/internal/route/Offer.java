package dev.lundberg.internal.route;

import dev.lundberg.bridge.Evaluator;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntFunction;

/** A route's answer to whether it gives the values of a question. */
public sealed interface Offer {
    /** What a first value costs, in rising order. The planner tries the cheapest route first. */
    enum Cost {
        MICROSECONDS("microseconds"),
        MILLISECONDS("milliseconds"),
        TENTHS("tenths of a second"),
        SECONDS("seconds"),
        /** Where the user names no digits, fewer digits from a cheaper route come before this. */
        MINUTES("up to minutes"),
        /** A few digits, and a standard error. It never replaces a route that missed the accuracy. */
        SAMPLING("only a few digits"),
        /** Another route is always better, so this one serves only as a second opinion. */
        ON_REQUEST("more than another route, so it runs only on request");

        private final String words;

        Cost(String words) {
            this.words = words;
        }

        @Override
        public String toString() {
            return words;
        }
    }

    /** Computes values. One solver serves all arguments and accuracies, and may keep what they share. */
    @FunctionalInterface
    interface Solver {
        /** The value; or nothing, if the next route should be tried at these arguments. */
        Optional<Estimate> at(List<Rational> arguments, Request request);

        /** A faster evaluator than that of the closed form, for a question with one argument. */
        default Optional<Evaluator> compiled() {
            return Optional.empty();
        }
    }

    /**
     * The route takes the question.
     *
     * @param digits what it holds values to if the user names no digits
     * @param cost as a function of the digits asked for
     * @param alias another method by which a user can ask for it
     */
    record Taken(int digits, IntFunction<Cost> cost, Optional<Method> alias, Solver solver) implements Offer {
        public Taken alsoAs(Method other) {
            return new Taken(digits, cost, Optional.of(other), solver);
        }
    }

    /**
     * The route does not take the question.
     *
     * @param reason a clause about the route, such as "it needs rational waits"; empty if it is for other questions
     */
    record Declined(String reason) implements Offer {}

    /** The answer of a route that is made for other kinds of question. */
    static Offer none() {
        return new Declined("");
    }

    static Taken of(int digits, Cost cost, Solver solver) {
        return new Taken(digits, wanted -> cost, Optional.empty(), solver);
    }

    /** The same for a solver that never passes on, and takes the arguments and the digits. */
    static Taken always(int digits, Cost cost, BiFunction<List<Rational>, Integer, Estimate> solver) {
        return of(digits, cost, (at, request) -> Optional.of(solver.apply(at, request.digits())));
    }
}
