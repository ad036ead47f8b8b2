package dev.lundberg.cli;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Reads times such as {@code 1y} or {@code 30d} in the unit of a model. A year has 365.25 days, and a month is a
 * twelfth of it.
 */
final class Times {
    private static final Pattern TIME = Pattern.compile("(?<![\\w.])(\\d+\\.?\\d*|\\.\\d+)"
            + " ?(h(?:ours?)?|d(?:ays?)?|w(?:eeks?)?|m(?:o|onths?)?|y(?:r|ears?)?)\\b");

    private static final Map<Character, Rational> DAYS = Map.of(
            'h',
            Rational.of(1, 24),
            'd',
            Rational.ONE,
            'w',
            Rational.of(7),
            'm',
            Rational.of(1461, 48),
            'y',
            Rational.of(1461, 4));

    private Times() {}

    /** As in "days". */
    static String plural(ChronoUnit unit) {
        return unit.name().toLowerCase(Locale.ROOT);
    }

    /** The text with each time that has a unit as a number. */
    static String in(Optional<ChronoUnit> unit, String text) {
        return TIME.matcher(text).replaceAll(time -> {
            ChronoUnit own = unit.orElseThrow(() -> new InvalidInputException("'" + time.group()
                    + "' needs the model's unit of time; give --time-unit, or time_unit in the model file"));
            Rational days = Rational.parse(time.group(1))
                    .times(Objects.requireNonNull(DAYS.get(time.group(2).charAt(0))));
            return "(" + days.divide(Objects.requireNonNull(DAYS.get(plural(own).charAt(0)))) + ")";
        });
    }
}
