package dev.lundberg.internal.question;

import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.symbolic.Expr;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;

/** E[N^k; T &lt; ∞], for the number N of claims up to and including the one that ruins. */
public record CountMoment(RiskProcess process, int order) implements ProcessQuestion {
    public CountMoment {
        ExpectedPenalty.requireOrder("order", order);
        if (!AtRuin.COUNT.isAlwaysZero(process)) {
            if (order > 0 && process.loadingSign() == 0) {
                throw new UnsupportedQuestionException(
                        "at zero loading every moment of the number of claims is infinite");
            }
            Growth.requireMoments(process, Discount.NONE, order, PenaltyTerm.ONE);
        }
    }

    @Override
    public OptionalInt constant() {
        return order > 0 && AtRuin.COUNT.isAlwaysZero(process) ? OptionalInt.of(0) : OptionalInt.empty();
    }

    @Override
    public String title() {
        return "moment " + order + " of " + AtRuin.COUNT.title();
    }

    @Override
    public Expr label() {
        return called(AtRuin.COUNT.labelledMoment(order, false));
    }

    @Override
    public Question with(UnaryOperator<RiskProcess> change, Map<String, Rational> values) {
        return new CountMoment(change.apply(process), order);
    }
}
