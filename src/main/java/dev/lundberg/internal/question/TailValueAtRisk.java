package dev.lundberg.internal.question;

import dev.lundberg.core.Rational;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.symbolic.Expr;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** The mean of the quantiles from p to 1, which is q + E[(X − q)₊]/(1 − p) at the quantile q. */
public record TailValueAtRisk(Quantile quantile, Question stopLoss) implements ProcessQuestion {
    @Override
    public RiskProcess process() {
        return quantile.process();
    }

    @Override
    public String title() {
        return "the tail value at risk of " + quantile.variable().orElseThrow().title() + ", given ruin";
    }

    @Override
    public List<String> letters() {
        return quantile.letters();
    }

    @Override
    public Expr label() {
        return called(quantile.variable().orElseThrow().labelled("TVaR", true));
    }

    @Override
    public Question with(UnaryOperator<RiskProcess> change, Map<String, Rational> values) {
        return new TailValueAtRisk(quantile.with(change, values), stopLoss.with(change, values));
    }

    @Override
    public List<Expr> validity() {
        return quantile.validity();
    }

    @Override
    public void check(List<Rational> at) {
        quantile.check(at);
        stopLoss.check(at);
    }
}
