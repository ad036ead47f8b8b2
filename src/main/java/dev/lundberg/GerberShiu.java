package dev.lundberg;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.law.RealParameters;
import dev.lundberg.internal.planner.Hypotheses;
import dev.lundberg.internal.planner.Planner;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.question.ExpectedPenalty;
import dev.lundberg.internal.question.Payoff;
import dev.lundberg.internal.question.PenaltyUnderBarrier;
import dev.lundberg.internal.question.PenaltyView;
import dev.lundberg.internal.route.exact.ExactRoute;
import dev.lundberg.internal.route.exact.GerberShiuForm;
import dev.lundberg.internal.route.lagrange.TheoremSteps;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import java.util.List;

/**
 * The Gerber-Shiu function φ(u) = E[r^N T^k e^{−δT} w; T &lt; ∞] of a model and a {@link Penalty}, and the objects of
 * its theory (Gerber and Shiu 1998, 2005). The renewal equation and the value at 0 are those of a model with one state
 * that starts just after a claim.
 *
 * <p>Each method throws an {@link InvalidInputException} if the penalty does not fit the model's types of claim or its
 * names, and an {@link UnsupportedQuestionException} if its mean is infinite.
 */
public final class GerberShiu {
    private final RiskProcess process;
    private final Discount discount;
    private final Payoff payoff;
    private final int timePower;

    GerberShiu(RiskProcess process, Discount discount, Payoff payoff, int timePower) {
        this.process = process;
        this.discount = discount;
        this.payoff = payoff;
        this.timePower = timePower;
    }

    /** It is made on demand, because its mean may be infinite where that under a barrier is not. */
    private ExpectedPenalty withoutBarrier() {
        return new ExpectedPenalty(process, discount, payoff, timePower);
    }

    private Quantity view(PenaltyView.Kind kind) {
        return new Quantity(new PenaltyView(withoutBarrier(), kind));
    }

    private GerberShiuForm equations() {
        Planner.requireKnownTo(new ExactRoute(), process);
        return new GerberShiuForm(withoutBarrier());
    }

    /** φ(u). It has a closed form if w is a sum of powers times exponentials, and a formula in ŵ for any w(y). */
    public Quantity function() {
        return new Quantity(withoutBarrier());
    }

    /** φ(u, b), when dividends hold the surplus at or below a barrier b. */
    public Quantity underBarrier() {
        return new Quantity(new PenaltyUnderBarrier(process, discount, payoff, timePower));
    }

    /** The Laplace transform of φ in u, as a function of s. */
    public Quantity transform() {
        return view(PenaltyView.Kind.TRANSFORM);
    }

    /** The term of φ(u) that decays slowest, whose ratio to φ(u) tends to 1. */
    public Quantity asymptotic() {
        return view(PenaltyView.Kind.ASYMPTOTIC);
    }

    /**
     * φ(u) = ∫₀ᵘ φ(u − y) g(y) dy + h(u), with g and h defined.
     *
     * @throws UnsupportedQuestionException if the waits are not rational, or the penalty has a power of the time
     */
    public Formula renewalEquation() {
        return withConditions(
                process.requirePlain().isRational()
                        ? equations().renewalEquation()
                        : RealParameters.revealed(
                                TheoremSteps.renewalEquation(Planner.plan(withoutBarrier()), withoutBarrier())));
    }

    private Formula withConditions(Formula formula) {
        return Hypotheses.of(formula, List.of(process), withoutBarrier().validity());
    }

    /** g(y), the discounted and defective density of the first drop below the start. */
    public Quantity ladderHeightDensity() {
        return view(PenaltyView.Kind.LADDER_HEIGHT);
    }

    /** h(u), the part of φ(u) from ruin at the first drop. */
    public Quantity forcingTerm() {
        return view(PenaltyView.Kind.FORCING_TERM);
    }

    /**
     * The integro-differential equation, one for each state of the model.
     *
     * @throws UnsupportedQuestionException if a law is not rational, or the penalty has z, v or a power of the time
     */
    public List<Formula> integroDifferentialEquations() {
        return equations().integroDifferentialEquations();
    }

    /**
     * φ(0), as a divided difference at the right roots of Lundberg's equation.
     *
     * @throws UnsupportedQuestionException if neither law is rational, or the penalty has z or v
     */
    public Formula atZero() {
        return process.isRational() && !process.isWider()
                ? withConditions(equations().atZero())
                : function().formula(List.of(Expr.ZERO));
    }
}
