package dev.lundberg;

import dev.lundberg.internal.barrier.PenaltyUnderBarrier;
import dev.lundberg.internal.penalty.GerberShiuFunction;
import dev.lundberg.internal.penalty.PenaltyObjects;
import dev.lundberg.symbolic.Formula;
import java.util.List;

/**
 * The Gerber-Shiu function φ(u) = E[r^N T^k e^{−δT} w; T &lt; ∞] of a model and a {@link Penalty}, and the objects of
 * its theory (Gerber and Shiu 1998, 2005). The renewal equation and the value at 0 are those of a model with one state
 * that starts just after a claim.
 */
public final class GerberShiu {
    private final PenaltyObjects objects;

    GerberShiu(PenaltyObjects objects) {
        this.objects = objects;
    }

    /** φ(u). It has a closed form if w is a sum of powers times exponentials, and a formula in ŵ for any w(y). */
    public Quantity function() {
        return new Quantity(objects.view(GerberShiuFunction.View.FUNCTION));
    }

    /** φ(u, b), when dividends hold the surplus at or below a barrier b. */
    public Quantity underBarrier() {
        return new Quantity(
                new PenaltyUnderBarrier(objects.model(), objects.discount(), objects.payoff(), objects.timePower()));
    }

    /** The Laplace transform of φ in u, as a function of s. */
    public Quantity transform() {
        return new Quantity(objects.view(GerberShiuFunction.View.TRANSFORM));
    }

    /** The term of φ(u) that decays slowest, whose ratio to φ(u) tends to 1. */
    public Quantity asymptotic() {
        return new Quantity(objects.view(GerberShiuFunction.View.ASYMPTOTIC));
    }

    /** φ(u) = ∫₀ᵘ φ(u − y) g(y) dy + h(u), with g and h defined. */
    public Formula renewalEquation() {
        return objects.renewalEquation();
    }

    /** g(y), the discounted and defective density of the first drop below the start. */
    public Quantity ladderHeightDensity() {
        return new Quantity(objects.ladderHeightDensity());
    }

    /** h(u), the part of φ(u) from ruin at the first drop. */
    public Quantity forcingTerm() {
        return new Quantity(objects.forcingTerm());
    }

    /** The integro-differential equation, one for each state of the model. */
    public List<Formula> integroDifferentialEquations() {
        return objects.integroDifferentialEquations();
    }

    /** φ(0), as a divided difference at the right roots of Lundberg's equation. */
    public Formula atZero() {
        return objects.atZero();
    }
}
