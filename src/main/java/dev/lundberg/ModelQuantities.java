package dev.lundberg;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.law.RealParameters;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.question.AdjustmentCoefficient;
import dev.lundberg.internal.question.AtRuin;
import dev.lundberg.internal.question.Combination;
import dev.lundberg.internal.question.Curve;
import dev.lundberg.internal.question.ExpectedPenalty;
import dev.lundberg.internal.question.LawAtRuin;
import dev.lundberg.internal.question.Quantile;
import dev.lundberg.internal.question.Question;
import dev.lundberg.internal.question.RuinApproximation;
import dev.lundberg.internal.question.RuinProbability;
import dev.lundberg.internal.question.SeverityIntegral;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import java.util.List;

/** What can be asked of a {@link RiskModel}. That class says how one is built. */
abstract sealed class ModelQuantities permits RiskModel {
    final RiskProcess model;

    ModelQuantities(RiskProcess model) {
        this.model = model;
    }

    /** ψ(u), the probability that the surplus ever falls below 0 from u. It is 1 unless the loading is positive. */
    public Quantity ruinProbability() {
        return new Quantity(new RuinProbability(model, false));
    }

    /**
     * ψ(u, t), the probability of ruin by the time t, for a loading of any sign. A small one keeps its relative
     * accuracy.
     */
    public Quantity ruinProbabilityByHorizon() {
        return new Quantity(byHorizon());
    }

    /**
     * The probability of a ruin that has one cause. The two add up to ψ(u).
     *
     * @param cause a claim, or oscillation
     * @throws UnsupportedQuestionException with late ruin, which has no cause
     */
    public Quantity ruinProbability(RuinCause cause) {
        return new Quantity(ExpectedPenalty.ruinBy(model, cause.cause()));
    }

    /**
     * The same by the time t.
     *
     * @param cause a claim, or oscillation
     */
    public Quantity ruinProbabilityByHorizon(RuinCause cause) {
        return new Quantity(new LawAtRuin(model, AtRuin.TIME, Curve.CDF, cause.cause()));
    }

    /**
     * An approximation to ψ(u). The error of a value is that of its arithmetic, and not its distance from ψ.
     *
     * @param approximation whose
     * @throws UnsupportedQuestionException if the loading is not positive
     */
    public Quantity approximateRuinProbability(Approximation approximation) {
        return new Quantity(new RuinApproximation(model, RuinApproximation.Kind.valueOf(approximation.name())));
    }

    /** 1 − ψ(u, t). */
    public Quantity survivalProbabilityByHorizon() {
        return new Quantity(new Combination(
                "the probability of survival until the time t",
                "psi_bar",
                ruin -> Expr.ONE.minus(ruin.get(0)),
                List.of(byHorizon())));
    }

    /** The least u with ψ(u, t) ≤ p, as a function of p and t. */
    public Quantity capitalByHorizon() {
        return new Quantity(Quantile.capital(model, byHorizon()));
    }

    private Question byHorizon() {
        return AtRuin.TIME.curve(model, Curve.CDF);
    }

    /** 1 − ψ(u), with its full relative accuracy however small it is. */
    public Quantity survivalProbability() {
        return new Quantity(new RuinProbability(model, true));
    }

    /**
     * Lundberg's upper bound K e^{−Ru} on ψ(u). K is 1 for a model with one state that starts just after a claim.
     *
     * @throws UnsupportedQuestionException if the loading is not positive
     */
    public Quantity lundbergBound() {
        return new Quantity(new AdjustmentCoefficient(model, Discount.NONE, AdjustmentCoefficient.Kind.BOUND));
    }

    /**
     * The Cramér-Lundberg approximation C e^{−Ru}, whose ratio to ψ(u) tends to 1.
     *
     * @throws UnsupportedQuestionException if the loading is not positive
     */
    public Quantity asymptoticRuinProbability() {
        return new Quantity(new AdjustmentCoefficient(model, Discount.NONE, AdjustmentCoefficient.Kind.ASYMPTOTIC));
    }

    /** The least u with ψ(u) ≤ p, as a function of p. */
    public Quantity capital() {
        return new Quantity(Quantile.capital(model, RuinProbability.of(model)));
    }

    /** The time T at which the surplus first falls below 0. */
    public RuinVariable timeOfRuin() {
        return variable(AtRuin.TIME);
    }

    /** By how much the surplus is below 0 at ruin. */
    public RuinVariable deficit() {
        return variable(AtRuin.DEFICIT);
    }

    /** The surplus just before the claim that ruins. */
    public RuinVariable surplusBeforeRuin() {
        return variable(AtRuin.SURPLUS);
    }

    /** The number of claims up to and including the one that ruins. */
    public RuinVariable claimCount() {
        return variable(AtRuin.COUNT);
    }

    /** The time, from 0, at which the surplus is first back at 0 after ruin. */
    public RuinVariable timeOfRecovery() {
        return variable(AtRuin.RECOVERY);
    }

    /** The time from ruin to that recovery. */
    public RuinVariable timeBelowZero() {
        return variable(AtRuin.TIME_BELOW);
    }

    /** All the time that the surplus ever spends below 0, if it goes on for ever. */
    public RuinVariable totalTimeBelowZero() {
        return variable(AtRuin.TOTAL_TIME_BELOW);
    }

    /** The greatest deficit between ruin and the first recovery. */
    public RuinVariable maximumSeverity() {
        return variable(AtRuin.SEVERITY);
    }

    private RuinVariable variable(AtRuin which) {
        return new RuinVariable(model, which, true);
    }

    /** The probability of a ruin whose deficit is the maximum severity; see {@link #givenRuin}. */
    public Quantity maximumSeverityAtRuin() {
        return new Quantity(new SeverityIntegral(model, SeverityIntegral.Kind.AT_RUIN, RationalFunction.ZERO));
    }

    /**
     * A mean over this model's ruined paths, divided by ψ(u).
     *
     * @param mean a quantity whose first argument is u, such as a Gerber-Shiu function
     * @throws InvalidInputException if its first argument is another
     */
    public Quantity givenRuin(Quantity mean) {
        if (mean.arguments().isEmpty()
                || !mean.arguments().get(0).equals(ruinProbability().arguments().get(0))) {
            throw new InvalidInputException(
                    "only a function of the initial surplus can be given ruin, not one of " + mean.arguments());
        }
        return mean.map(question -> Combination.givenRuin(
                question.label() instanceof Expr.Applied label ? Combination.nameGivenRuin(label.function()) : "m",
                question.title(),
                question,
                model));
    }

    /**
     * Dividends, passage and the other quantities that depend on a force of interest.
     *
     * @param delta δ, 0 or more; it may hold names
     * @throws InvalidInputException if it is negative
     */
    public DiscountedModel discounted(Expr delta) {
        return new DiscountedModel(model, Discount.of(RealParameters.of("force of interest", delta)));
    }

    /**
     * The same as {@link #discounted(Expr)}.
     *
     * @param delta 0 or more
     */
    public DiscountedModel discounted(double delta) {
        return discounted(Expr.of(delta));
    }

    /**
     * The expected penalty at ruin, without a discount.
     *
     * @param penalty what is paid at ruin
     */
    public GerberShiu gerberShiu(Penalty penalty) {
        return discounted(Expr.ZERO).gerberShiu(penalty);
    }

    /** Lundberg's equation without a discount, which has the adjustment coefficient. */
    public LundbergEquation lundbergEquation() {
        return new LundbergEquation(model, Discount.NONE);
    }
}
