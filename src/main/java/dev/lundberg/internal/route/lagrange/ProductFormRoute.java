package dev.lundberg.internal.route.lagrange;

import dev.lundberg.Derivation;
import dev.lundberg.bridge.internal.TrialPoints;
import dev.lundberg.core.Method;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.process.Feature;
import dev.lundberg.internal.process.LundbergPolynomial;
import dev.lundberg.internal.question.ExpectedPenalty;
import dev.lundberg.internal.question.ProcessQuestion;
import dev.lundberg.internal.route.Offer;
import dev.lundberg.internal.route.Plan;
import dev.lundberg.internal.route.Route;
import dev.lundberg.internal.route.exact.Confirmation;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.internal.Scope;
import dev.lundberg.symbolic.internal.simplify.Antiderivatives;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Derives formulas as the papers do, for a rational model with one state: by interpolation at the roots of Lundberg's
 * equation, with no linear system. It gives no values. Its formulas are what is printed where they are shorter than
 * those of the {@link dev.lundberg.internal.route.exact.ExactRoute}, and they cover coinciding roots, a root on a rate,
 * any penalty in x and y, and the moments of the severity.
 */
public final class ProductFormRoute extends Route {
    public ProductFormRoute() {
        super(
                "product form",
                Method.EXACT,
                Set.of(Feature.SEVERAL_BRANCHES, Feature.MID_WAIT_START),
                question -> false);
    }

    @Override
    public Offer offer(Plan plan) {
        return Offer.none();
    }

    @Override
    public Optional<Derivation> derivation(Plan plan) {
        if (!(plan.question() instanceof ProcessQuestion question)
                || !RenewalForms.covers(question)
                || question.process().phases() > LundbergPolynomial.MAX_PHASES
                || (question.process().steps().size() > 1 && !question.process().isOrdinary())) {
            return Optional.empty();
        }
        return Optional.of(new Derivation() {
            @Override
            public Formula inNames() {
                Formula form = RenewalForms.of(question, false).stream()
                        .findFirst()
                        .orElseThrow(() -> new UnsupportedQuestionException("Lundberg derives no formula for "
                                + question.title() + " in this model; give every name and argument a value"));
                if (question instanceof ExpectedPenalty penalty
                        && penalty.payoff().terms().isEmpty()) {
                    confirmIntegral(plan, penalty);
                    return form;
                }
                return Confirmation.of(plan, question, form);
            }

            @Override
            public List<Formula> shortForms(boolean fromZero) {
                return RenewalForms.of(question, fromZero);
            }
        });
    }

    /** The penalty enters only through ω, so the integral is confirmed for a penalty whose ω has a closed form. */
    private static void confirmIntegral(Plan plan, ExpectedPenalty penalty) {
        ExpectedPenalty trial = ExpectedPenalty.of(
                penalty.process(),
                penalty.discount(),
                TrialPoints.standIn("w", List.of(Expr.name("x"), Expr.name("y"))));
        Confirmation.of(
                plan.of(trial),
                trial,
                Scope.map(
                        RenewalForms.inIntegrals(trial),
                        part -> part instanceof Expr.Over over
                                ? Antiderivatives.of(over).orElse(part)
                                : part));
    }
}
