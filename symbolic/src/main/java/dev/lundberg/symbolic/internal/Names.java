package dev.lundberg.symbolic.internal;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.symbolic.Expr;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** What a name may be. Every name passes through here, so no other text can reach LaTeX or generated code. */
public final class Names {
    /** The upper limit of an integral to infinity. */
    public static final String INFINITY = "infinity";

    /** A name that starts so stands for an expression that it spells out, and may be of any length. */
    public static final String RESERVED_REAL = "real__";

    /** The names of α to ω, in the order of Unicode. */
    private static final List<String> GREEK =
            List.of(("alpha beta gamma delta epsilon zeta eta theta iota kappa lambda "
                            + "mu nu xi omicron pi rho varsigma sigma tau upsilon phi chi psi omega")
                    .split(" "));

    /** LaTeX cannot break a name, and a longer one would leave no room on its line. */
    private static final int MAX_LENGTH = 40;

    /** A product over all other members, for each member, has four million factors at this limit. */
    static final int MAX_MEMBERS = 2000;

    private Names() {}

    public static boolean isLetter(char c) {
        return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || greekName(c).isPresent();
    }

    public static boolean isPart(char c) {
        return isLetter(c) || (c >= '0' && c <= '9') || c == '_';
    }

    /** The spelling of a Greek letter: "lambda" for λ, "Lambda" for Λ. */
    public static Optional<String> greekName(char c) {
        if (c >= 'α' && c <= 'ω') {
            return Optional.of(GREEK.get(c - 'α'));
        }
        if (c >= 'Α' && c <= 'Ω' && Character.isLetter(c)) {
            String lower = GREEK.get(c - 'Α');
            return Optional.of(Character.toUpperCase(lower.charAt(0)) + lower.substring(1));
        }
        return Optional.empty();
    }

    public static boolean spellsGreek(String word) {
        return !word.isEmpty() && GREEK.contains(Character.toLowerCase(word.charAt(0)) + word.substring(1));
    }

    /** Whether the name prints as a Greek letter, with or without a subscript. */
    public static boolean isGreek(String name) {
        return spellsGreek(stem(name));
    }

    public static void check(String name) {
        if (name.length() > MAX_LENGTH && !name.startsWith(RESERVED_REAL)) {
            throw new InvalidInputException("a name is past the limit of " + MAX_LENGTH + " characters");
        }
        boolean valid = !name.isEmpty() && isLetter(name.charAt(0));
        for (int i = 1; valid && i < name.length(); i++) {
            valid = isPart(name.charAt(i));
        }
        if (!valid) {
            throw new InvalidInputException(
                    "'" + name + "' is not a name: use a Latin or Greek letter, then letters, digits or underscores");
        }
    }

    /** Refuses two names that print alike, such as λ and lambda. */
    public static void requireDistinctInPrint(Collection<String> names) {
        Map<String, String> printed = new HashMap<>();
        for (String name : names.size() > 1 ? names : List.<String>of()) {
            String other = printed.put(Expr.name(name).toLatex(), name);
            if (other != null) {
                throw new InvalidInputException(
                        other + " and " + name + " are different names that print alike; rename one");
            }
        }
    }

    public static void checkRange(String family, int first, int last) {
        if (first < 1 || last < first || last > MAX_MEMBERS) {
            throw new InvalidInputException(
                    family + " must be numbered upwards from 1 or more, to the limit of " + MAX_MEMBERS);
        }
    }

    /** The first wish that no taken name could be mistaken for in print; failing that, the first with a number. */
    public static String fresh(Collection<String> taken, String... wishes) {
        Set<String> stems = taken.stream().map(Names::stem).collect(Collectors.toSet());
        for (String wish : wishes) {
            if (!taken.contains(wish) && !stems.contains(wish)) {
                return wish;
            }
        }
        int number = 0;
        while (taken.contains(wishes[0] + "_" + number) || taken.contains(wishes[0] + number)) {
            number++;
        }
        return wishes[0] + "_" + number;
    }

    /** The letter that a name prints as: "R" for R_1 or R2, "lambda" for λ. */
    static String stem(String name) {
        int end = 1;
        while (end < name.length() && isLetter(name.charAt(end))) {
            end++;
        }
        return end == 1 ? greekName(name.charAt(0)).orElse(name.substring(0, 1)) : name.substring(0, end);
    }
}
