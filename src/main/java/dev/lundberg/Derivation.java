package dev.lundberg;

import dev.lundberg.internal.law.RealParameters;
import dev.lundberg.internal.route.Explanation;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.internal.text.LatexText;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The steps that lead to a result, for a reader. */
public record Derivation(List<Step> steps) {
    /** A sentence, and the formulas that it introduces. */
    public record Step(String words, List<Formula> formulas) {
        public Step {
            formulas = List.copyOf(formulas);
        }
    }

    public Derivation {
        steps = List.copyOf(steps);
    }

    static Derivation of(Consumer<Explanation> source) {
        List<Step> steps = new ArrayList<>();
        source.accept((words, formulas) -> steps.add(
                new Step(words, formulas.stream().map(RealParameters::revealed).toList())));
        return new Derivation(steps);
    }

    /** Paragraphs with displayed equations, for a document that loads amsmath. */
    public String toLatex() {
        return write(LatexText::escape, Formula::toLatex);
    }

    @Override
    public String toString() {
        return write(words -> words, formula -> formula.toString().indent(4).stripTrailing());
    }

    private String write(UnaryOperator<String> words, Function<Formula, String> formula) {
        return steps.stream()
                .map(step -> Stream.concat(
                                Stream.of(words.apply(step.words)),
                                step.formulas.stream().map(formula))
                        .collect(Collectors.joining("\n")))
                .collect(Collectors.joining("\n\n"));
    }
}
