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

/** The barrier b ≥ 0 that gives the most from u: in dividends, or with {@code net} in dividends less the deficit. */
public record OptimalBarrier(RiskProcess process, Discount discount, boolean net) implements ProcessQuestion {
    public OptimalBarrier {
        if (discount.isNone()) {
            throw new UnsupportedQuestionException("without interest no barrier is best; give a delta above 0");
        }
    }

    /** What is made greatest, as a function of u and b. */
    public Question value() {
        return net ? DividendMoment.net(process, discount) : new DividendMoment(process, discount, 1);
    }

    /** From a surplus that is ruined at once every barrier is worth the same, and the lowest is given. */
    @Override
    public Optional<Estimate> known(List<Rational> at) {
        return Question.exactly(at.get(0).signum() == 0 && process.isRuinedAtZero(), 0);
    }

    @Override
    public String title() {
        return "the barrier that is best for the " + (net ? "net value" : "dividends");
    }

    @Override
    public Expr label() {
        return called(net ? "b_tilde_L" : "b_tilde");
    }

    @Override
    public Question with(UnaryOperator<RiskProcess> change, Map<String, Rational> values) {
        return new OptimalBarrier(change.apply(process), discount.substitute(values), net);
    }
}
