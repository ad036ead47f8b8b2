package dev.lundberg.cli;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.symbolic.Expr;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.Collectors;

/**
 * One row of a sweep.
 *
 * @param names the values that --set gives
 * @param options the value of each option, which may still hold names
 * @param columns what tells this row from the others, by column heading
 */
record Point(Map<String, Rational> names, Map<String, Expr> options, Map<String, Rational> columns) {
    /** A row that has only columns. */
    static Point of(Map<String, Rational> columns) {
        return new Point(Map.of(), Map.of(), columns);
    }

    Expr get(String option) {
        return Objects.requireNonNull(options.get(option), option);
    }

    /** An option that has to be a whole number. */
    int whole(String option) {
        return get(option)
                .asNumber()
                .map(Rational::asInt)
                .orElseGet(OptionalInt::empty)
                .orElseThrow(() -> new InvalidInputException(option + " must be a whole number, up to the limit of "
                        + Integer.MAX_VALUE + ", not " + get(option)));
    }

    /** The values of --set, as a substitution. */
    Map<String, Expr> substitution() {
        Map<String, Expr> values = new HashMap<>();
        names.forEach((name, value) -> values.put(name, Expr.of(value)));
        return values;
    }

    String describe() {
        return columns.entrySet().stream()
                .map(entry -> entry.getKey() + " = " + new Cell.Exact(entry.getValue()).forPeople())
                .collect(Collectors.joining(", "));
    }
}
