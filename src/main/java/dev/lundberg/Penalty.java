package dev.lundberg;

import dev.lundberg.internal.law.RealParameters;
import dev.lundberg.internal.penalty.GerberShiuFunction;
import dev.lundberg.internal.penalty.Payoff;
import dev.lundberg.internal.penalty.PenaltyObjects;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;

/**
 * What is paid at ruin: r^N T^k w, for ruin at time T with the N-th claim. In w, x is the surplus before ruin, y the
 * deficit, z the least surplus before ruin, and v the surplus after the last claim but one. Any of its numbers may be a
 * name. Immutable.
 */
public final class Penalty {
    private final Payoff payoff;
    private final Discount discount;
    private final int timePower;

    private Penalty(Payoff payoff, Discount discount, int timePower) {
        this.payoff = payoff;
        this.discount = discount;
        this.timePower = timePower;
    }

    /** The penalty w, such as {@code y^2*exp(-a*x)}, {@code max(2 - y, 0)} or an unnamed {@code w(y)}. */
    public static Penalty parse(String w) {
        return of(Expr.parse(w));
    }

    public static Penalty of(Expr w) {
        return byType(List.of(w));
    }

    /** One penalty for each type of claim, in order. The type of the claim that ruins decides which is paid. */
    public static Penalty byType(List<? extends Expr> w) {
        return new Penalty(new Payoff(List.copyOf(w), Optional.empty()), Discount.NONE, 0);
    }

    /**
     * A Java function of x and y, which must be safe to call from several threads. It is integrated numerically, and a
     * spike much narrower than the claims can be missed; an expression has its jumps located instead.
     */
    public static Penalty of(DoubleBinaryOperator w) {
        Expr unnamed = Expr.function(Payoff.UNNAMED, Expr.name("x"), Expr.name("y"));
        return new Penalty(new Payoff(List.of(unnamed), Optional.of(w)), Discount.NONE, 0);
    }

    /** With the factor 0 &lt; r ≤ 1 for each claim. */
    public Penalty withClaimFactor(Expr factor) {
        return new Penalty(
                payoff, new Discount(discount.delta(), RealParameters.of("claim factor", factor)), timePower);
    }

    public Penalty withClaimFactor(double factor) {
        return withClaimFactor(Expr.of(factor));
    }

    /** With the factor T^k, for k from 0 to 30. */
    public Penalty withTimePower(int power) {
        return new Penalty(payoff, discount, GerberShiuFunction.requireOrder("time power", power));
    }

    /** Its names, other than x, y, z and v. */
    public Set<String> names() {
        Set<String> names = payoff.names();
        names.addAll(discount.names());
        return Collections.unmodifiableSet(names);
    }

    PenaltyObjects in(RiskProcess model, RationalFunction delta) {
        return new PenaltyObjects(model, new Discount(delta, discount.factor()), payoff, timePower);
    }
}
