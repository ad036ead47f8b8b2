package dev.lundberg;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.law.RealParameters;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.question.Annuity;
import dev.lundberg.internal.question.FirstPassage;
import dev.lundberg.internal.question.Injections;
import dev.lundberg.internal.question.JointDensity;
import dev.lundberg.internal.question.ScaleFunction;
import dev.lundberg.internal.question.ThresholdDividends;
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

    /**
     * The expected discounted penalty at ruin.
     *
     * @param penalty what is paid at ruin
     */
    public GerberShiu gerberShiu(Penalty penalty) {
        return penalty.in(model, discount.delta());
    }

    /** Lundberg's equation at this force of interest. */
    public LundbergEquation lundbergEquation() {
        return new LundbergEquation(model, discount);
    }

    /**
     * The joint density at ruin of some of: the time t, the number of claims n, the surplus before ruin x, the deficit
     * y, and the surplus v after the last claim but one. Its arguments are u and then those, in this order.
     *
     * @param variables some of "t", "n", "x", "y" and "v"
     * @throws InvalidInputException if there are none, or others
     */
    public Quantity jointDensity(Set<String> variables) {
        return new Quantity(JointDensity.of(model, discount, variables));
    }

    /** The present value of making good every deficit, after each of which the surplus goes on from 0. */
    public Quantity injections() {
        return new Quantity(new Injections(model, discount, Optional.empty()));
    }

    /**
     * The present value of making good the first deficits only.
     *
     * @param first how many: a whole number, or a name
     * @throws InvalidInputException if it is a number of another kind
     */
    public Quantity injections(Expr first) {
        return new Quantity(
                new Injections(model, discount, Optional.of(RealParameters.of("number of deficits", first))));
    }

    /**
     * The same as {@link #injections(Expr)}.
     *
     * @param first how many deficits are made good
     */
    public Quantity injections(int first) {
        return injections(Expr.of(first));
    }

    /** The present value at time 0 of 1 a year from ruin to recovery. */
    public Quantity annuityUntilRecovery() {
        return new Quantity(Annuity.of(model, discount));
    }

    /** E[e^{−δ T_b}] for the time T_b at which the surplus, ruined or not, first reaches b; in u and b. */
    public Quantity passage() {
        return new Quantity(new FirstPassage(model, discount, FirstPassage.Kind.EVER));
    }

    /** The same over the paths that reach b before ruin. */
    public Quantity passageBeforeRuin() {
        return new Quantity(new FirstPassage(model, discount, FirstPassage.Kind.BEFORE_RUIN));
    }

    /**
     * E[e^{−δT}] over the paths that are ruined before they reach b. For δ = 0 it is the law of the greatest surplus
     * before ruin.
     */
    public Quantity ruinBeforePassage() {
        return new Quantity(new FirstPassage(model, discount, FirstPassage.Kind.RUIN_FIRST));
    }

    /** Dividends under a barrier, with those of any thresholds below it. */
    public DividendBarrier dividends() {
        return new DividendBarrier(model, discount, Optional.empty());
    }

    /**
     * The dividends that the model's thresholds pay, with no barrier.
     *
     * @throws InvalidInputException if the model has no threshold
     */
    public DividendThresholds thresholdDividends() {
        return new DividendThresholds(new ThresholdDividends(model, discount, 1));
    }

    /**
     * The scale function W(u), whose Laplace transform is 1/(κ(s) − δ) for the Laplace exponent κ of the surplus; or a
     * derivative of it from the right.
     *
     * @param derivative the order, from 0 to 30
     * @throws UnsupportedQuestionException unless the model has Poisson arrivals, and no gains, threshold or late ruin
     */
    public Quantity scaleFunctionW(int derivative) {
        return new Quantity(new ScaleFunction(model, discount, false, derivative));
    }

    /**
     * The same for Z(u) = 1 + δ ∫₀ᵘ W(x) dx.
     *
     * @param derivative the order, from 0 to 30
     */
    public Quantity scaleFunctionZ(int derivative) {
        return new Quantity(new ScaleFunction(model, discount, true, derivative));
    }

    /** K, the Lundberg matrix and the other matrices by phase. */
    public PhaseMatrices matrices() {
        return new PhaseMatrices(model, discount);
    }
}
