package dev.lundberg.internal.route.lagrange;

import dev.lundberg.bridge.internal.PreciseFormula;
import dev.lundberg.bridge.internal.Shortening;
import dev.lundberg.bridge.internal.TrialPoints;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.law.FamilyLaw;
import dev.lundberg.internal.law.OpenLaw;
import dev.lundberg.internal.law.RationalLaw;
import dev.lundberg.internal.law.RealParameters;
import dev.lundberg.internal.law.WrittenLaw;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.process.Step;
import dev.lundberg.internal.question.AtRuin;
import dev.lundberg.internal.question.Combination;
import dev.lundberg.internal.question.InitialSurplus;
import dev.lundberg.internal.question.JointDensity;
import dev.lundberg.internal.question.ProcessQuestion;
import dev.lundberg.internal.question.Question;
import dev.lundberg.internal.question.RecoveryTransform;
import dev.lundberg.internal.route.Plan;
import dev.lundberg.internal.route.Route;
import dev.lundberg.internal.route.composite.CompositeRoute;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.internal.Conditions;
import dev.lundberg.symbolic.internal.Scope;
import dev.lundberg.symbolic.internal.simplify.Antiderivatives;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The formula of a question about a renewal model, for any order or any law. A law without a rational transform is
 * taken as an unnamed one, and put in at the end. Before that, the formula is held against the matrix route on
 * {@link TrialModels}.
 */
final class Theorem implements Route.Derivation {
    /** The bits to which an instance must agree with the numerical routes. */
    private static final int BITS = 24;

    private final Plan plan;
    private final Question question;
    private final RiskProcess process;

    Theorem(Plan plan, RiskProcess process) {
        this.plan = plan;
        this.process = process;
        question = plan.question();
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
        Step step = process.steps().get(0);
        boolean inTime = question instanceof JointDensity joint && joint.has("t");
        try {
            try {
                return Optional.of(derived(GeneralSetting.of(question, process, inTime, false), at));
            } catch (UnsupportedQuestionException refusal) {
                // Claims with poles can still be taken as any claims, which the right roots serve.
                if (inTime
                        || !(step.claim().orElseThrow() instanceof RationalLaw
                                || step.claim().orElseThrow() instanceof FamilyLaw)
                        || !(step.waiting() instanceof RationalLaw || step.waiting() instanceof FamilyLaw)) {
                    throw refusal;
                }
                return Optional.of(derived(GeneralSetting.of(question, process, false, true), at));
            }
        } catch (UnsupportedQuestionException refusal) {
            throw new UnsupportedQuestionException(
                    String.valueOf(refusal.getMessage()).split("; ", 2)[0] + "; " + advice(), refusal);
        }
    }

    private String advice() {
        List<String> ways = process.steps()
                .get(0)
                .laws()
                .filter(OpenLaw.class::isInstance)
                .map(law -> ((OpenLaw) law).advice())
                .distinct()
                .toList();
        return ways.isEmpty()
                ? "for numbers, give every name and argument a value"
                : "for an instance, " + String.join(", and ", ways);
    }

    private Formula derived(GeneralSetting setting, List<Expr> at) {
        boolean fromZero = !at.isEmpty()
                && at.get(0).equals(Expr.ZERO)
                && question.letters().get(0).equals("u");
        List<Formula> forms = forms(question, setting, fromZero, false);
        if (Scope.anyMatch(forms.get(0), node -> node instanceof Expr.Over over && over.kind() == Expr.Over.Kind.ROOT)
                && process.claims().anyMatch(law -> new WrittenLaw(law).hasHeavyTail())) {
            throw new UnsupportedQuestionException(
                    "the claims have a heavy tail, so there is no adjustment coefficient");
        }
        // What cannot be put back is refused before the work of confirming.
        setting.restored(forms.get(0));
        Question general = question.with(each -> setting.process(), Map.of());
        TrialModels trials = new TrialModels(general, setting.process(), question.arguments());
        List<Expr> facts = Stream.concat(
                        question.arguments().stream().map(name -> Builtin.AT_LEAST.of(Expr.name(name), Expr.ZERO)),
                        setting.process().conditions().stream()
                                .filter(fact -> Conditions.isOrder(fact) && !RealParameters.standIn(fact.names())))
                .toList();
        Formula formula = Shortening.of(
                forms,
                trials.instances().stream().map(TrialModels.Instance::values).toList(),
                facts,
                trials::instanceAt);
        confirm(formula, trials, fromZero);
        return setting.restored(formula).substitute(question.byName(at));
    }

    private List<Formula> forms(Question asked, GeneralSetting setting, boolean fromZero, boolean part) {
        if (asked instanceof Combination combination) {
            boolean several = combination.parts().size() > 1;
            List<List<Formula>> parts = combination.parts().stream()
                    .map(each -> forms(each, setting, fromZero, part || several))
                    .toList();
            // The forms of each part come in the same order of sides, so like is joined with like.
            return IntStream.range(0, parts.get(0).size())
                    .mapToObj(i -> CompositeRoute.joined(
                            combination,
                            parts.stream()
                                    .map(each -> each.get(Math.max(
                                            0, each.size() - parts.get(0).size() + i)))
                                    .toList()))
                    .toList();
        } else if (asked instanceof InitialSurplus) {
            return List.of(Formula.of(fromZero ? Expr.ZERO : asked.argument(0)));
        }
        List<Formula> forms = List.of();
        if (asked instanceof ProcessQuestion own) {
            boolean drifts = own.discount().isNone()
                    || (own instanceof RecoveryTransform recovery && recovery.time() != AtRuin.RECOVERY);
            boolean inTime = own instanceof JointDensity joint && joint.has("t");
            if (drifts && !inTime && process.loadingSign() <= 0) {
                throw new UnsupportedQuestionException("without a discount the general forms need a positive loading");
            }
            forms = new OpenForms(own, setting.process(), setting.notation(question), fromZero, part)
                    .forms().stream()
                            .map(form -> form.provided(setting.finiteMean(own)))
                            .map(form -> setting.written(form.provided(
                                    drifts && !inTime && !process.names().isEmpty()
                                            ? setting.process().netProfit()
                                            : List.of())))
                            .toList();
        }
        if (forms.isEmpty()) {
            throw new UnsupportedQuestionException(
                    "Lundberg has no general form for " + asked.title() + " with these laws");
        }
        return forms;
    }

    private void confirm(Formula formula, TrialModels trials, boolean fromZero) {
        for (TrialModels.Instance instance : trials.instances()) {
            List<Rational> at = new ArrayList<>(instance.at());
            if (fromZero) {
                at.set(0, Rational.ZERO);
            }
            instance.confirm(plan, at, () -> {
                Formula special = instance.of(formula);
                return PreciseFormula.withLimits(
                                Antiderivatives.in(TrialPoints.withFunctions(special), special.functions()))
                        .roughly(instance.values(), BITS);
            });
        }
    }
}
