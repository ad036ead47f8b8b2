package dev.lundberg.bridge;

import dev.lundberg.core.Rational;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * The outcome of {@link Formulas#compare}.
 *
 * @param point for formulas that differ, values of the names at which they do; otherwise empty
 */
public record Comparison(Verdict verdict, Map<String, Rational> point) {
    /** How sure it is that two formulas are equal. */
    public enum Verdict {
        /** Their difference reduces to 0, by algebra and the equations of their roots. */
        PROVED,
        /** They agree at random points, in ball arithmetic, but no proof was found. */
        SAMPLED,
        /** Their values differ at a point, by more than the errors. */
        DIFFERENT
    }

    public Comparison {
        point = Collections.unmodifiableMap(new TreeMap<>(point));
    }

    private static String decimal(Rational value) {
        BigDecimal rounded = BigDecimal.valueOf(value.doubleValue()).stripTrailingZeros();
        return Rational.from(rounded).equals(value) ? rounded.toPlainString() : value.toString();
    }

    /** A sentence that says what was found. */
    @Override
    public String toString() {
        return switch (verdict) {
            case PROVED -> "equal: proved, by algebra and the equations of the roots";
            case SAMPLED -> "equal at random points, but not proved";
            case DIFFERENT ->
                point.isEmpty()
                        ? "different"
                        : point.entrySet().stream()
                                .map(entry -> entry.getKey() + " = " + decimal(entry.getValue()))
                                .collect(Collectors.joining(", ", "different at ", ""));
        };
    }
}
