package dev.lundberg;

import dev.lundberg.internal.barrier.Passage;
import dev.lundberg.internal.barrier.Recovery;
import dev.lundberg.internal.law.RealParameters;
import dev.lundberg.internal.penalty.Injections;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.variable.JointDensity;
import dev.lundberg.symbolic.Expr;
import java.util.Optional;
import java.util.Set;

/**
 * The quantities of a model that depend on a force of interest δ ≥ 0, which may be a name. Those at ruin are means over
 * the ruined paths, and count the others as 0; {@link RiskModel#givenRuin} divides them by ψ(u). Immutable.
 *
 * <pre>{@code
 * model.discounted(0.03).dividends().mean().at(2, 10);
 * }</pre>
 */
public final class DiscountedModel {
    private final RiskProcess model;
    private final Discount discount;

    DiscountedModel(RiskProcess model, Discount discount) {
        this.model = model;
        this.discount = discount;
    }

    /** The expected discounted penalty at ruin. */
    public GerberShiu gerberShiu(Penalty penalty) {
        return new GerberShiu(penalty.in(model, discount.delta()));
    }

    public LundbergEquation lundbergEquation() {
        return new LundbergEquation(model, discount);
    }

    /**
     * The joint density at ruin of some of: the time t, the number of claims n, the surplus before ruin x, the deficit
     * y, and the surplus v after the last claim but one. Its arguments are u and then those, in this order.
     */
    public Quantity jointDensity(Set<String> variables) {
        return new Quantity(JointDensity.of(model, discount, variables));
    }

    /** The present value of making good every deficit, after each of which the surplus goes on from 0. */
    public Quantity injections() {
        return new Quantity(new Injections(model, discount, Optional.empty()));
    }

    /** The same for the first so many deficits. */
    public Quantity injections(Expr first) {
        return new Quantity(
                new Injections(model, discount, Optional.of(RealParameters.of("number of deficits", first))));
    }

    public Quantity injections(int first) {
        return injections(Expr.of(first));
    }

    /** The present value at time 0 of 1 a year from ruin to recovery. */
    public Quantity annuityUntilRecovery() {
        return new Quantity(Recovery.annuity(model, discount.delta().toExpr()));
    }

    /** E[e^{−δ T_b}] for the time T_b at which the surplus, ruined or not, first reaches b; in u and b. */
    public Quantity passage() {
        return new Quantity(new Passage(model, discount, Passage.Kind.EVER));
    }

    /** The same over the paths that reach b before ruin. */
    public Quantity passageBeforeRuin() {
        return new Quantity(new Passage(model, discount, Passage.Kind.BEFORE_RUIN));
    }

    /**
     * E[e^{−δT}] over the paths that are ruined before they reach b. For δ = 0 it is the law of the greatest surplus
     * before ruin.
     */
    public Quantity ruinBeforePassage() {
        return new Quantity(new Passage(model, discount, Passage.Kind.RUIN_FIRST));
    }

    /** Dividends under a barrier. */
    public DividendBarrier dividends() {
        return new DividendBarrier(model, discount);
    }

    /** K, the Lundberg matrix and the other matrices by phase. */
    public PhaseMatrices matrices() {
        return new PhaseMatrices(model, discount);
    }
}
