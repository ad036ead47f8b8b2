package dev.lundberg.internal.route.exact;

import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.question.Annuity;
import dev.lundberg.internal.question.AtRuin;
import dev.lundberg.internal.question.ExpectedPenalty;
import dev.lundberg.internal.question.LawAtRuin;
import dev.lundberg.internal.question.ProcessQuestion;
import dev.lundberg.internal.question.RecoveryTransform;
import dev.lundberg.internal.route.Plan;
import dev.lundberg.internal.route.Route;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import java.util.Optional;
import java.util.function.Function;

/**
 * The closed forms of what follows ruin (Li 2008). Each is a Gerber-Shiu function whose penalty solves a second
 * problem, below 0: the passage back up to 0, or for the maximum severity that passage before the level −z is reached.
 */
final class RecoveryForms {
    private RecoveryForms() {}

    static Optional<Route.Derivation> of(Plan plan, ProcessQuestion question) {
        if (question instanceof RecoveryTransform transform && transform.time() != AtRuin.TOTAL_TIME_BELOW) {
            return Optional.of(() -> Confirmation.of(plan, transform, transform(transform)));
        } else if (question instanceof LawAtRuin law && law.variable() == AtRuin.SEVERITY) {
            return Optional.of(() -> Confirmation.of(plan, law, severity(plan, law)));
        } else if (question instanceof Annuity annuity) {
            return Optional.of(() -> plan.of(ExpectedPenalty.of(annuity.process(), annuity.discount(), Expr.ONE))
                    .closedForm()
                    .inNames()
                    .combine(
                            plan.of(annuity.recovery()).closedForm().inNames(),
                            (ruin, back) -> ruin.minus(back)
                                    .divide(annuity.discount().delta().toExpr())));
        }
        return Optional.empty();
    }

    private static Formula transform(RecoveryTransform question) {
        RiskProcess process = question.process();
        boolean fromStart = question.time() == AtRuin.RECOVERY;
        Function<LadderHeight, Formula> form = ladder -> {
            StripForm strip = new StripForm(ladder, Expr.ZERO);
            return strip.afterRuin(
                    strip.passage(),
                    Expr.ZERO,
                    fromStart ? ladder : new LadderHeight(process, Discount.NONE, ladder.symbols),
                    question.argument(0));
        };
        return Moments.of(
                        Moments.Of.TIME,
                        question.order(),
                        process,
                        question.discount(),
                        question::symbols,
                        form,
                        Optional.of(question.arguments().get(0)))
                .provided(fromStart ? question.netProfit() : process.netProfit());
    }

    private static Formula severity(Plan plan, LawAtRuin question) {
        LadderHeight ladder = ExactRoute.ladder(question);
        StripForm strip = new StripForm(ladder, question.argument(1));
        Formula cdf = strip.afterRuin(
                        strip.solve(strip.ones(), false), question.argument(1), ladder, question.argument(0))
                .provided(question.netProfit());
        return switch (question.curve()) {
            case CDF -> cdf;
            case TAIL -> ExactRoute.complement(plan, question, cdf);
            default -> cdf.derivative(question.arguments().get(1));
        };
    }
}
