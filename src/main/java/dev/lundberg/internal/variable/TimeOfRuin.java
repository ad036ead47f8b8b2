package dev.lundberg.internal.variable;

import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.quantity.Problem;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;

/** The time of ruin, T. */
public record TimeOfRuin(RiskProcess model) implements Variable {
    @Override
    public Variable in(RiskProcess other) {
        return new TimeOfRuin(other);
    }

    @Override
    public String letter() {
        return "t";
    }

    @Override
    public Problem moment(int order) {
        return JointMoment.of(model, order, 0, 0);
    }

    @Override
    public Problem transform(Expr s) {
        return JointMoment.discounted(model, Discount.of(RationalFunction.from(s)));
    }

    @Override
    public double scale() {
        return model.timeScale();
    }

    @Override
    public Problem curve(Curve which) {
        return new RuinTimeCurve(this, which);
    }

    @Override
    public boolean canBeZero() {
        return model.hasInstantWaits();
    }
}
