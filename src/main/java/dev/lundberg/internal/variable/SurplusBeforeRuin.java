package dev.lundberg.internal.variable;

import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.quantity.Problem;
import dev.lundberg.symbolic.Expr;

/** The surplus just before ruin, x. Its density jumps at x = u, where it takes the value from above. */
public record SurplusBeforeRuin(RiskProcess model) implements Variable {
    @Override
    public Variable in(RiskProcess other) {
        return new SurplusBeforeRuin(other);
    }

    @Override
    public String letter() {
        return "x";
    }

    @Override
    public Problem moment(int order) {
        return JointMoment.of(model, 0, order, 0);
    }

    @Override
    public Problem transform(Expr s) {
        return JointMoment.ofPenalty(model, s.times(Expr.name("x")).negate().exp(), s);
    }

    @Override
    public double scale() {
        return model.claimScale();
    }

    @Override
    public Problem curve(Curve which) {
        return new SurplusCurve(this, which);
    }

    @Override
    public boolean canBeZero() {
        return model.hasInstantWaits();
    }
}
