package dev.lundberg.symbolic.internal.text;

import dev.lundberg.symbolic.internal.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Names in LaTeX: lambda and λ are Greek, R_1 and R1 have a subscript, and psi_hat has an accent. */
final class LatexNames {
    private static final Set<String> ACCENTS = Set.of("hat", "bar", "tilde", "dot", "ddot", "dddot", "ddddot");

    /** The mark of a divided difference, which is a function whose points stand in square brackets. */
    static final String DIFFERENCE = "_dd";

    /** The Greek letters that look Latin have no command. */
    private static final Map<String, String> LOOK_LATIN = new HashMap<>(Map.of("omicron", "o"));

    static {
        for (String pair : List.of(
                "Alpha A",
                "Beta B",
                "Epsilon E",
                "Zeta Z",
                "Eta H",
                "Iota I",
                "Kappa K",
                "Mu M",
                "Nu N",
                "Omicron O",
                "Rho P",
                "Tau T",
                "Chi X",
                "Varsigma S")) {
            LOOK_LATIN.put(pair.substring(0, pair.length() - 2), pair.substring(pair.length() - 1));
        }
    }

    private LatexNames() {}

    /** The name, with an index after its own subscripts if one is given. */
    static Box of(String name, Optional<Box> index) {
        if (name.endsWith("_") || name.contains("__")) {
            Box whole = word(name);
            return index.map(box -> whole.then(box.script('_'))).orElse(whole);
        }
        List<String> parts =
                List.of(name.replaceFirst("^(\\p{L}+)(\\d+)(_|$)", "$1_$2$3").split("_", -1));
        Box base = word(parts.get(0));
        List<Box> subscripts = new ArrayList<>();
        for (String part : parts.subList(1, parts.size())) {
            if (ACCENTS.contains(part)) {
                base = Box.of("\\" + part + "{" + base.tex() + "}", base.width());
            } else {
                subscripts.add(word(part));
            }
        }
        index.ifPresent(subscripts::add);
        return subscripts.isEmpty()
                ? base
                : base.then(Box.join(subscripts, Box.of(",", 3)).script('_'));
    }

    /** Whether the name prints as a word, which needs a space beside it in a product. */
    static boolean isWord(Box box) {
        return box.tex().contains("\\mathit");
    }

    private static Box word(String word) {
        if (word.equals(Names.INFINITY)) {
            return Box.of("\\infty", 10);
        }
        if (Names.spellsGreek(word)) {
            return Box.of(LOOK_LATIN.getOrDefault(word, "\\" + word), 6.4);
        }
        Box letters = Box.EMPTY;
        for (int i = 0; i < word.length(); i++) {
            char c = word.charAt(i);
            double width = "mwMW".indexOf(c) >= 0 ? 10 : Character.isUpperCase(c) ? 7.9 : 5.3;
            letters = letters.then(Names.greekName(c)
                    .map(LatexNames::word)
                    .orElseGet(() -> Box.of(c == '_' ? "\\_" : String.valueOf(c), width)));
        }
        return word.length() == 1 || word.chars().allMatch(Character::isDigit)
                ? letters
                : Box.of("\\mathit{" + letters.tex() + "}", letters.width());
    }
}
