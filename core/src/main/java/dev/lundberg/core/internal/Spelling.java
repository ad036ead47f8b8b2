package dev.lundberg.core.internal;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** Finds the word that a user probably meant. */
public final class Spelling {
    private Spelling() {}

    /** The end of a message about an unknown word: the nearest known one, or else all of them. */
    public static String hint(String word, Collection<String> known) {
        return nearest(word, known)
                .map(candidate -> "did you mean '" + candidate + "'?")
                .orElseGet(() -> "the choices are " + String.join(", ", known));
    }

    /** The known word that is nearest, if any is near. */
    public static Optional<String> nearest(String word, Collection<String> known) {
        String lower = word.toLowerCase(Locale.ROOT);
        ToIntFunction<String> cost = candidate -> {
            String other = candidate.toLowerCase(Locale.ROOT);
            boolean prefix = Math.min(other.length(), lower.length()) >= 3
                    && (other.startsWith(lower) || lower.startsWith(other));
            return prefix ? 1 : distance(lower, other);
        };
        return known.stream()
                .filter(candidate -> cost.applyAsInt(candidate) <= Math.min(2, (lower.length() + 1) / 2))
                .min(Comparator.comparingInt(cost));
    }

    private static int distance(String a, String b) {
        int[] row = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= b.length(); j++) {
                int replace = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replace, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[b.length()];
    }
}
