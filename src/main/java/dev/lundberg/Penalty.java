package dev.lundberg;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.internal.law.RealParameters;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.question.ExpectedPenalty;
import dev.lundberg.internal.question.Payoff;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import java.util.Collections;
import java.util.LinkedHashSet;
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

    /**
     * Reads a penalty.
     *
     * @param w such as {@code y^2*exp(-a*x)}, {@code max(2 - y, 0)} or an unnamed {@code w(y)}
     * @throws InvalidInputException if it is no expression, or calls an unknown function other than w
     */
    public static Penalty parse(String w) {
        return of(Expr.parse(w));
    }

    /**
     * The same penalty for every type of claim.
     *
     * @param w in x, y, z, v and any names
     * @throws InvalidInputException if it calls an unknown function other than w
     */
    public static Penalty of(Expr w) {
        return byType(List.of(w));
    }

    /**
     * A penalty that depends on the type of the claim that ruins.
     *
     * @param w one for each type of claim, in order
     * @throws InvalidInputException if one calls an unknown function other than w
     */
    public static Penalty byType(List<? extends Expr> w) {
        return new Penalty(new Payoff(List.copyOf(w), Optional.empty()), Discount.NONE, 0);
    }

    /**
     * A penalty given by Java code. It is integrated numerically, and a spike much narrower than the claims can be
     * missed; an expression has its jumps located instead.
     *
     * @param w a function of x and y that is safe to call from several threads
     */
    public static Penalty of(DoubleBinaryOperator w) {
        Expr unnamed = Expr.function(Payoff.UNNAMED, Expr.name("x"), Expr.name("y"));
        return new Penalty(new Payoff(List.of(unnamed), Optional.of(w)), Discount.NONE, 0);
    }

    /**
     * The same penalty with a factor for each claim until ruin.
     *
     * @param factor r, above 0 and at most 1
     * @throws InvalidInputException if it is outside that range
     */
    public Penalty withClaimFactor(Expr factor) {
        return new Penalty(
                payoff, new Discount(discount.delta(), RealParameters.of("claim factor", factor)), timePower);
    }

    /**
     * The same as {@link #withClaimFactor(Expr)}.
     *
     * @param factor above 0 and at most 1
     */
    public Penalty withClaimFactor(double factor) {
        return withClaimFactor(Expr.of(factor));
    }

    /**
     * The same penalty with the factor T^k.
     *
     * @param power k, from 0 to 30
     * @throws InvalidInputException if it is outside that range
     */
    public Penalty withTimePower(int power) {
        return new Penalty(payoff, discount, ExpectedPenalty.requireOrder("time power", power));
    }

    /**
     * The same penalty, paid only at a ruin of one cause. A ruin by oscillation has x = y = z = 0.
     *
     * @param cause a claim, or oscillation
     */
    public Penalty withCause(RuinCause cause) {
        return new Penalty(payoff.by(cause.cause()), discount, timePower);
    }

    /** Its names, other than x, y, z and v. */
    public Set<String> names() {
        Set<String> names = new LinkedHashSet<>(payoff.names());
        names.addAll(discount.names());
        return Collections.unmodifiableSet(names);
    }

    GerberShiu in(RiskProcess model, RationalFunction delta) {
        return new GerberShiu(model, new Discount(delta, discount.factor()), payoff, timePower);
    }
}
