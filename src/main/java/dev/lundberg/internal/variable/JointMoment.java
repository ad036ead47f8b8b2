package dev.lundberg.internal.variable;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.internal.penalty.GerberShiuFunction;
import dev.lundberg.internal.penalty.Payoff;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.quantity.Problem;
import dev.lundberg.internal.question.PenaltyTerm;
import dev.lundberg.symbolic.Expr;
import java.util.Collections;

/** E[T^k x^j y^l; T &lt; ∞], and other penalties by which the laws at ruin are described. */
public final class JointMoment {
    private JointMoment() {}

    public static Problem of(RiskProcess model, int time, int surplus, int deficit) {
        Expr w = Expr.name("x")
                .pow(GerberShiuFunction.requireOrder("order", surplus))
                .times(Expr.name("y").pow(GerberShiuFunction.requireOrder("order", deficit)));
        return new GerberShiuFunction(model, Discount.NONE, Payoff.of(w), time, GerberShiuFunction.View.FUNCTION);
    }

    /** The mean of a penalty that holds the argument s of a transform. */
    static Problem ofPenalty(RiskProcess model, Expr w, Expr s) {
        if (!Collections.disjoint(s.names(), PenaltyTerm.VARIABLES)) {
            throw new InvalidInputException(
                    "x, y, z and v are variables at ruin; give the transform's argument another name");
        }
        return new GerberShiuFunction(model, Discount.NONE, Payoff.of(w), 0, GerberShiuFunction.View.FUNCTION);
    }

    static Problem discounted(RiskProcess model, Discount discount) {
        return new GerberShiuFunction(model, discount, Payoff.of(Expr.ONE), 0, GerberShiuFunction.View.FUNCTION);
    }
}
