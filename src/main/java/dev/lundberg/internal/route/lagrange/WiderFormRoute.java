package dev.lundberg.internal.route.lagrange;

import dev.lundberg.Derivation;
import dev.lundberg.core.Method;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.process.Feature;
import dev.lundberg.internal.question.ProcessQuestion;
import dev.lundberg.internal.route.Offer;
import dev.lundberg.internal.route.Plan;
import dev.lundberg.internal.route.Route;
import dev.lundberg.internal.route.exact.Confirmation;
import dev.lundberg.internal.route.layered.LayeredRoute;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Derives the {@link WiderForms}. It gives no values: its formulas are what is printed where they are shorter than
 * those of the layered closed form.
 */
public final class WiderFormRoute extends Route {
    public WiderFormRoute() {
        super(
                "wider product form",
                Method.EXACT,
                Feature.widerAnd().stream()
                        .filter(feature -> !feature.equals(Feature.SEVERAL_STATES))
                        .collect(Collectors.toUnmodifiableSet()),
                question -> false);
    }

    @Override
    public Offer offer(Plan plan) {
        return Offer.none();
    }

    @Override
    public Optional<Derivation> derivation(Plan plan) {
        if (!LayeredRoute.isAsked(plan.question()) || !plan.question().isRational()) {
            return Optional.empty();
        }
        ProcessQuestion question = (ProcessQuestion) plan.question();
        return Optional.of(new Derivation() {
            @Override
            public Formula inNames() {
                Formula form = WiderForms.of(question).stream()
                        .findFirst()
                        .orElseThrow(() -> new UnsupportedQuestionException("Lundberg derives no formula for "
                                + question.title() + " in this model; give every name and argument a value"));
                List<Expr> belowLevel = question.letters().contains("b")
                        ? List.of(Builtin.AT_LEAST.of(question.argument(1), question.argument(0)))
                        : List.of();
                return Confirmation.of(
                        plan, question, form.provided(question.netProfit()).provided(belowLevel));
            }

            @Override
            public List<Formula> shortForms(boolean fromZero) {
                return WiderForms.of(question);
            }
        });
    }
}
