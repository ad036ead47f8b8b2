package dev.lundberg.symbolic.internal.text;

import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.internal.Conditions;
import dev.lundberg.symbolic.internal.Trees;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Writes conditions as a paper does: "λ, β, c &gt; 0", "0 ≤ q ≤ 1", "n = 1, 2, …" and "λ_j &gt; 0, j = 1, …, n". Only
 * neighbours are joined, so the text reads back as the same conditions in the same order.
 */
public final class ConditionPrinter {
    /** A longer list of names would not fit a line. */
    private static final int MOST_NAMES = 8;

    private static final Box COMMA = Box.of(", ", 5);

    private ConditionPrinter() {}

    /** One phrase in text and in LaTeX, with its condition if it is no more than that. */
    record Phrase(String text, Box latex, Optional<Expr> plain) {
        Phrase(String text, Box latex) {
            this(text, latex, Optional.empty());
        }
    }

    public static String text(List<Expr> conditions) {
        return phrases(conditions).stream().map(Phrase::text).collect(Collectors.joining(" and "));
    }

    static List<Phrase> phrases(List<Expr> conditions) {
        List<Phrase> phrases = new ArrayList<>();
        for (int first = 0, end; first < conditions.size(); first = end) {
            end = first + 1;
            if (isChain(conditions, first)) {
                phrases.add(chain(Trees.children(conditions.get(end++))));
                continue;
            }
            while (end < Math.min(conditions.size(), first + MOST_NAMES)
                    && haveOneRange(conditions.get(first), conditions.get(end))
                    && !isChain(conditions, end)) {
                end++;
            }
            phrases.add(end == first + 1 ? single(conditions.get(first)) : names(conditions.subList(first, end)));
        }
        return phrases;
    }

    private static boolean haveOneRange(Expr first, Expr second) {
        return Stream.<Function<Expr, Optional<?>>>of(
                        each -> Conditions.signed(each, Builtin.GREATER),
                        each -> Conditions.signed(each, Builtin.AT_LEAST),
                        each -> Conditions.wholeNumber(each).filter(Expr.Name.class::isInstance))
                .anyMatch(range ->
                        range.apply(first).isPresent() && range.apply(second).isPresent());
    }

    /** Whether x ≥ 0 is followed by a ≥ x for a number a. */
    private static boolean isChain(List<Expr> conditions, int first) {
        return first + 1 < conditions.size()
                && Conditions.signed(conditions.get(first), Builtin.AT_LEAST).isPresent()
                && Trees.isCall(conditions.get(first + 1), Builtin.AT_LEAST)
                && Trees.children(conditions.get(first + 1)).get(0) instanceof Expr.Num
                && Trees.children(conditions.get(first + 1))
                        .get(1)
                        .equals(Trees.children(conditions.get(first)).get(0));
    }

    private static Phrase chain(List<Expr> boundAndName) {
        Expr bound = boundAndName.get(0);
        Expr name = boundAndName.get(1);
        return new Phrase(
                "0 <= " + name + " <= " + bound,
                Box.of("0 \\le ", 19)
                        .then(LatexPrinter.print(name))
                        .then(" \\le ", 14)
                        .then(LatexPrinter.print(bound)));
    }

    /** All the names but the last stand before the last one's relation. */
    private static Phrase names(List<Expr> conditions) {
        List<Expr> names = conditions.subList(0, conditions.size() - 1).stream()
                .map(each -> Trees.children(each).get(0))
                .toList();
        Phrase last = single(conditions.get(names.size()));
        return new Phrase(
                names.stream().map(name -> name + ", ").collect(Collectors.joining()) + last.text(),
                Box.join(names.stream().map(LatexPrinter::print).toList(), COMMA)
                        .then(COMMA)
                        .then(last.latex()));
    }

    private static Phrase single(Expr condition) {
        String text = Conditions.text(condition);
        List<Expr> parts = Trees.children(condition);
        if (Conditions.isPhaseType(condition)) {
            Box pair = Box.join(parts.stream().map(LatexPrinter::print).toList(), COMMA);
            return new Phrase(text, pair.parenthesized().then("\\text{ is phase-type}", 62));
        } else if (Conditions.isUpperBound(condition)) {
            return new Phrase(
                    text,
                    LatexPrinter.print(parts.get(1))
                            .then(Trees.isCall(condition, Builtin.GREATER) ? " < " : " \\le ", 14)
                            .then(LatexPrinter.print(parts.get(0))));
        }
        return Conditions.wholeNumber(condition)
                .map(number -> LatexPrinter.print(number).then(" = 1, 2, \\dots", 46))
                .or(() -> Conditions.overRange(condition).map(ConditionPrinter::overRange))
                .map(latex -> new Phrase(text, latex))
                .orElseGet(() -> new Phrase(text, LatexPrinter.print(condition), Optional.of(condition)));
    }

    private static Box overRange(Expr.Over over) {
        return LatexPrinter.print(over.body())
                .then("\\text{ for }", 19)
                .then(LatexPrinter.print(Expr.name(over.index())))
                .then(" = ", 14)
                .then(LatexPrinter.print(over.from()))
                .then(", \\dots, ", 24)
                .then(LatexPrinter.print(over.to()));
    }
}
