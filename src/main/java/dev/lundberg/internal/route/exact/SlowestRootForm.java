package dev.lundberg.internal.route.exact;

import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.question.AdjustmentCoefficient;
import dev.lundberg.internal.question.ExpectedPenalty;
import dev.lundberg.internal.question.PenaltyView;
import dev.lundberg.internal.route.Plan;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.internal.ExactMatrix;
import java.util.Optional;

/** The closed forms in the left root nearest 0: the adjustment coefficient R, K e^{−Ru} and C e^{−Ru}. */
final class SlowestRootForm {
    private SlowestRootForm() {}

    static Formula of(Plan plan, AdjustmentCoefficient question) {
        RiskProcess process = question.process();
        LadderHeight ladder = ExactRoute.ladder(question);
        Formula formula = switch (question.kind()) {
            case COEFFICIENT -> ladder.roots.nearest();
            case BOUND ->
                ladder.roots
                        .nearest()
                        .map(rate -> rate.times(question.argument(0)).negate().exp())
                        .combine(boundFactor(question, ladder), (decay, factor) -> factor.times(decay));
            case ASYMPTOTIC ->
                process.isOrdinary()
                        ? ladder.tail().firstMode().inTime(question.argument(0))
                        : plan.of(new PenaltyView(
                                        ExpectedPenalty.of(process, question.discount(), Expr.ONE),
                                        PenaltyView.Kind.ASYMPTOTIC))
                                .closedForm()
                                .inNames();
        };
        return formula.provided(question.netProfit()).provided(process.strictly());
    }

    /** The martingale e^{−RU} v(state) gives the factor v(start)/min v, over the states that a claim can lead to. */
    private static Formula boundFactor(AdjustmentCoefficient question, LadderHeight ladder) {
        if (question.process().isOrdinary()) {
            return Formula.of(Expr.ONE);
        }
        ModeBasis basis = new ModeBasis(ladder);
        Expr start = basis.startWeight();
        Expr ratio = question.statesAfterClaims()
                .mapToObj(state -> start.divide(basis.weight(
                                ExactMatrix.unit(1, question.process().states(), state)))
                        .substitute(ladder.variable, ladder.roots.values().get(0)))
                .reduce(Builtin.MAX::of)
                .orElseThrow();
        return ladder.finish(Formula.of(ratio), Optional.empty());
    }
}
