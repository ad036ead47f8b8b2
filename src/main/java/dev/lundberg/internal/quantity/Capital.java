package dev.lundberg.internal.quantity;

import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.symbolic.Formula;
import java.util.List;

/** The least initial surplus at which the probability of ruin, ever, is at most a given one. */
public final class Capital extends Level {
    private final RiskProcess model;

    public Capital(RiskProcess model) {
        super(
                new RuinProbability(model, false),
                Kind.CAPITAL,
                model::claimScale,
                values -> new Capital(model.substitute(values)));
        this.model = model;
    }

    @Override
    public void check(List<Rational> at) {
        super.check(at);
        if (!at.get(0).equals(Rational.ONE)) {
            requireProfit();
        }
    }

    @Override
    protected Formula derive() {
        requireProfit();
        return super.derive();
    }

    private void requireProfit() {
        if (model.loadingSign() <= 0) {
            throw new UnsupportedQuestionException("no capital is enough: " + RuinProbability.CERTAIN);
        }
    }
}
