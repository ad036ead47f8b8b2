package dev.lundberg.internal.question;

import dev.lundberg.core.Estimate;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.Dynamics;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.symbolic.Expr;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;

/**
 * A moment of the present value of the dividends that the thresholds pay until ruin. Moment k has the discount kδ, and
 * k times the rate times moment k − 1 as its income (Gerber and Shiu 2006).
 */
public record ThresholdDividends(RiskProcess process, Discount discount, int order) implements ProcessQuestion {
    public ThresholdDividends {
        ExpectedPenalty.requireOrder("order of a moment", order);
        Dynamics dynamics = process.dynamics();
        if (dynamics.top() == 0) {
            throw new InvalidInputException("the model has no threshold, so it pays dividends only at a barrier");
        }
        if (order > 0 && discount.isNone() && !dynamics.rate(dynamics.top()).isZero()) {
            if (process.loadingSign() >= 0) {
                throw new UnsupportedQuestionException("the value is infinite: there is no interest, and the surplus"
                        + " does not drift down above the last threshold; give a delta above 0");
            }
            Growth.requireMoments(process, discount, order, PenaltyTerm.ONE);
        }
    }

    @Override
    public String title() {
        return (order == 1 ? "the mean" : "moment " + order) + " of the present value of the thresholds' dividends";
    }

    @Override
    public Expr label() {
        return called(order == 1 ? "V" : "V_" + order);
    }

    @Override
    public Question with(UnaryOperator<RiskProcess> change, Map<String, Rational> values) {
        return new ThresholdDividends(change.apply(process), discount.substitute(values), order);
    }

    @Override
    public OptionalInt constant() {
        boolean pays = process.dynamics().thresholds().stream()
                .anyMatch(each -> !each.rate().isZero());
        return order == 0 ? OptionalInt.of(1) : pays ? OptionalInt.empty() : OptionalInt.of(0);
    }

    @Override
    public Optional<Estimate> known(List<Rational> at) {
        return ProcessQuestion.super
                .known(at)
                .or(() -> Question.exactly(at.get(0).signum() == 0 && process.isRuinedAtZero(), 0));
    }
}
