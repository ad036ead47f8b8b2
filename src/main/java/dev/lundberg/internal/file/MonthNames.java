package dev.lundberg.internal.file;

import dev.lundberg.core.internal.Lazy;
import java.text.Normalizer;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** The names of the months in the languages of Europe, from the JDK's locales, whatever their case and accents. */
final class MonthNames {
    private static final Pattern ACCENT = Pattern.compile("\\p{M}");

    /** Spellings of spreadsheets, and of Austria, that those locales lack. */
    private static final Map<String, Integer> OTHER_SPELLINGS =
            Map.of("janner", 1, "jaenner", 1, "feber", 2, "mrz", 3, "maerz", 3, "mrt", 3, "setiembre", 9);

    /** A name in these languages may be cut after three letters or more. */
    private static final Supplier<Map<String, Integer>> WESTERN =
            Lazy.of(() -> names(List.of("en", "de", "fr", "es", "it", "nl", "pt"), true));

    /** Croatian is left out, since it has the Polish and Czech names for other months. */
    private static final Supplier<Map<String, Integer>> OTHERS = Lazy.of(() -> names(
            List.of("sv", "da", "nb", "fi", "pl", "cs", "sk", "sl", "hu", "ro", "ca", "tr", "el", "ru", "uk", "bg"),
            false));

    private MonthNames() {}

    /** From 1 to 12, or 0 for a word that names no month, or several. */
    static int number(String word) {
        String name = folded(word);
        int month = WESTERN.get().getOrDefault(name, 0);
        return month > 0 ? month : OTHERS.get().getOrDefault(name, 0);
    }

    /** In lower case, and without accents. */
    static String folded(String text) {
        return ACCENT.matcher(Normalizer.normalize(text, Normalizer.Form.NFD))
                .replaceAll("")
                .toLowerCase(Locale.ROOT)
                .replace('ı', 'i')
                .replace('ς', 'σ');
    }

    private static Map<String, Integer> names(List<String> languages, boolean mayBeCut) {
        Map<String, Integer> names = new HashMap<>();
        for (String language : languages) {
            for (Month month : Month.values()) {
                for (TextStyle style : List.of(
                        TextStyle.FULL, TextStyle.FULL_STANDALONE, TextStyle.SHORT, TextStyle.SHORT_STANDALONE)) {
                    String name = month.getDisplayName(style, Locale.forLanguageTag(language));
                    add(names, folded(name).replaceAll("^de |^d’|\\.", ""), month.getValue(), mayBeCut);
                }
            }
        }
        OTHER_SPELLINGS.forEach((name, month) -> add(names, name, month, mayBeCut));
        return Map.copyOf(names);
    }

    private static void add(Map<String, Integer> names, String name, int month, boolean mayBeCut) {
        for (int length = mayBeCut ? 3 : name.length(); length <= name.length(); length++) {
            names.merge(name.substring(0, length), month, (one, other) -> one.equals(other) ? one : 0);
        }
    }
}
