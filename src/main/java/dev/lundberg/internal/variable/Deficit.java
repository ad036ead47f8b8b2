package dev.lundberg.internal.variable;

import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.quantity.Problem;
import dev.lundberg.symbolic.Expr;

/** The deficit at ruin, y. */
public record Deficit(RiskProcess model) implements Variable {
    @Override
    public Variable in(RiskProcess other) {
        return new Deficit(other);
    }

    @Override
    public String letter() {
        return "y";
    }

    @Override
    public Problem moment(int order) {
        return JointMoment.of(model, 0, 0, order);
    }

    @Override
    public Problem transform(Expr s) {
        return JointMoment.ofPenalty(model, s.times(Expr.name("y")).negate().exp(), s);
    }

    @Override
    public double scale() {
        return model.claimScale();
    }

    @Override
    public Problem curve(Curve which) {
        return new DeficitCurve(this, which);
    }
}
