package dev.lundberg.internal.route.lagrange;

import dev.lundberg.bridge.internal.MatrixFormula;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.law.FamilyLaw;
import dev.lundberg.internal.law.MatrixLaw;
import dev.lundberg.internal.law.RealParameters;
import dev.lundberg.internal.process.ProcessDescription;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.process.Step;
import dev.lundberg.internal.question.Combination;
import dev.lundberg.internal.question.ProcessQuestion;
import dev.lundberg.internal.question.Question;
import dev.lundberg.internal.route.Explanation;
import dev.lundberg.internal.route.Plan;
import dev.lundberg.internal.route.Route;
import dev.lundberg.internal.route.composite.CompositeRoute;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.internal.MatrixNotation;
import dev.lundberg.symbolic.internal.Scope;
import dev.lundberg.symbolic.internal.Trees;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The formula of a question in {@link MatrixForms}, once it agrees with the numerical routes on instances. */
public final class MatrixTheorem implements Route.Derivation {
    private static final int BITS = 30;

    private final Plan plan;
    private final Question question;
    private final RiskProcess process;

    public MatrixTheorem(Plan plan) {
        this.plan = plan;
        question = plan.question();
        process = question.processes()
                .findFirst()
                .filter(first -> question.processes()
                                .map(ProcessDescription::of)
                                .distinct()
                                .count()
                        == 1)
                .orElseThrow(this::none);
    }

    /** Whether a law of the process is in named matrices, so that it has no other formulas. */
    public static boolean isNeededBy(RiskProcess process) {
        return process.steps().stream().flatMap(Step::laws).anyMatch(MatrixLaw.class::isInstance);
    }

    private UnsupportedQuestionException none() {
        return new UnsupportedQuestionException("Lundberg has no matrix form for " + question.title()
                + "; it has one for ruin, the deficit, passage, recovery, the law of the severity and"
                + " the mean of the dividends");
    }

    @Override
    public boolean isFinal() {
        return true;
    }

    @Override
    public Formula inNames() {
        return at(question.arguments().stream().map(Expr::name).toList()).orElseThrow();
    }

    @Override
    public Optional<Formula> at(List<Expr> at) {
        Question.requireCount(question.arguments(), at.size());
        process.requirePlain();
        Step step = process.steps().get(0);
        if (!process.isRational() && process.steps().size() > 1) {
            throw new UnsupportedQuestionException(
                    "with several branches the matrix form needs laws with rational transforms");
        }
        GeneralSetting setting = process.isRational()
                ? new GeneralSetting(process, Map.of())
                : GeneralSetting.of(
                        question,
                        process,
                        step.waiting() instanceof FamilyLaw,
                        step.claim().orElseThrow() instanceof FamilyLaw);
        Formula formula = form(question, setting);
        Question general = question.with(each -> setting.process(), Map.of());
        for (TrialModels.Instance instance :
                new TrialModels(general, setting.process(), question.arguments()).instances()) {
            instance.confirm(
                    plan, instance.at(), () -> MatrixFormula.value(instance.of(formula), instance.values(), BITS));
        }
        // At u = 0 an exponential is the identity, which no product shows.
        return Optional.of(Scope.map(
                setting.restored(formula).labelled(question.label()).substitute(question.byName(at)),
                part -> Trees.replaceAll(
                        part,
                        node -> MatrixNotation.isCall(node, MatrixNotation.PRODUCT)
                                ? MatrixNotation.dot(Trees.children(node).stream()
                                        .filter(factor -> !factor.equals(Expr.ONE))
                                        .toArray(Expr[]::new))
                                : node)));
    }

    private Formula form(Question asked, GeneralSetting setting) {
        if (asked instanceof Combination combination) {
            return CompositeRoute.joined(
                    combination,
                    combination.parts().stream()
                            .map(part -> form(part, setting))
                            .toList());
        }
        if (!(asked instanceof ProcessQuestion own)) {
            throw none();
        }
        // The least solutions are the right ones at any loading. Only v(x) is singular without one.
        return RealParameters.revealed(new MatrixForms(own, setting.process(), setting.notation(question))
                .form()
                .orElseThrow(this::none)
                .provided(setting.finiteMean(own)));
    }

    /** The steps before the result. */
    public static void steps(Explanation steps) {
        steps.add("Let a chain of phases run through each wait and each claim, with the surplus falling"
                + " at the rate 1 in a claim, while time stands.");
        steps.add("Seen at each new lowest level, the claim's phase is a Markov chain with the"
                + " generator U; seen at each new highest level, the"
                + " wait's phase is one with the generator -K. Conditioning on the first change of"
                + " phase gives their equations.");
        steps.add("Before it is printed, the result is held against the numerical routes on three instances.");
    }
}
