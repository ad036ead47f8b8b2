package dev.lundberg.internal.question;

import dev.lundberg.core.Estimate;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.symbolic.Expr;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** E[τ^order e^{−δτ}; ruin, τ &lt; ∞], for the time τ of recovery or a time spent below 0 (Li 2008). */
public record RecoveryTransform(RiskProcess process, AtRuin time, Discount discount, int order)
        implements ProcessQuestion {
    public RecoveryTransform {
        time.requireDefinedIn(process);
        // The way back is below all thresholds. The way to ruin, and to a later fall below 0, may lead above them.
        boolean endless = process.drift().sign(0) <= 0
                || (time == AtRuin.RECOVERY
                        ? process.loadingSign() == 0
                        : time != AtRuin.TIME_BELOW && process.loadingSign() <= 0);
        if (ExpectedPenalty.requireOrder("order of a moment", order) > 0 && endless) {
            throw new UnsupportedQuestionException(
                    "without a positive loading every moment of the time of recovery is infinite");
        }
        Growth.requireMoments(process, Discount.NONE, order, PenaltyTerm.ONE);
    }

    @Override
    public String title() {
        return (order == 0 ? "the transform" : "moment " + order) + " of " + time.title();
    }

    @Override
    public Expr label() {
        return called(order == 0 ? time.labelled("phi", false) : time.labelledMoment(order, false));
    }

    @Override
    public Question with(UnaryOperator<RiskProcess> change, Map<String, Rational> values) {
        return new RecoveryTransform(change.apply(process), time, discount.substitute(values), order);
    }

    @Override
    public Optional<Estimate> known(List<Rational> at) {
        boolean backAtOnce = at.get(0).signum() == 0 && process.steps().stream().allMatch(process.dynamics()::diffuses);
        return time == AtRuin.TOTAL_TIME_BELOW
                ? Question.exactly(process.loadingSign() <= 0, 0)
                : Question.exactly(backAtOnce, order == 0 ? 1 : 0);
    }
}
