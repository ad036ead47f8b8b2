package dev.lundberg.internal.question;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.law.RealParameters;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.Feature;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import java.util.Collections;
import java.util.Optional;

/**
 * A random variable that exists on the paths that are ruined. Each question about it is a mean over those paths, not
 * divided by their probability.
 */
public enum AtRuin {
    TIME("T", "t", "the time of ruin"),
    DEFICIT("Y", "y", "the deficit at ruin"),
    /** Its density jumps at x = u, where it takes the value from above. */
    SURPLUS("X", "x", "the surplus before ruin"),
    /** The claim that ruins is counted. */
    COUNT("N", "n", "the number of claims until ruin"),
    /** The greatest deficit between ruin and the first recovery (Li 2008; Bergel 2013). */
    SEVERITY("M", "z", "the maximum severity of ruin"),
    /** From time 0 until the surplus is first back at 0 (Li 2008). */
    RECOVERY("tau", "t", "the time of recovery"),
    TIME_BELOW("D", "t", "the time from ruin to recovery"),
    TOTAL_TIME_BELOW("S", "t", "the total time below zero");

    private final String symbol;
    private final String letter;
    private final String title;

    AtRuin(String symbol, String letter, String title) {
        this.symbol = symbol;
        this.letter = letter;
        this.title = title;
    }

    /** The letter of the random variable, as in T. */
    public String symbol() {
        return symbol;
    }

    /** The name of a function of this variable, such as F_T. A tilde marks one that is not given ruin. */
    public String labelled(String function, boolean givenRuin) {
        return function + (givenRuin ? "_" : "_tilde_") + symbol;
    }

    /** The name of a moment: m_T for the mean, and m_T_2 for the second. */
    public String labelledMoment(int order, boolean givenRuin) {
        return labelled("m", givenRuin) + (order == 1 ? "" : "_" + order);
    }

    /** The letter of a value of the variable, as in t. */
    public String letter() {
        return letter;
    }

    public String title() {
        return title;
    }

    public boolean isTime() {
        return letter.equals("t");
    }

    public boolean isTimeOfRecovery() {
        return isTime() && this != TIME;
    }

    /** A typical value, where a search starts. */
    public double scale(RiskProcess process) {
        return isTime() ? process.timeScale() : this == COUNT ? 1 : process.claimScale();
    }

    /** Whether the variable may be 0 from an initial surplus. */
    public boolean canBeZero(RiskProcess process, Rational u) {
        boolean creeps = process.drift().creeps() && process.dynamics().late().isEmpty();
        boolean atOnce = creeps && u.signum() == 0;
        return switch (this) {
            case TIME ->
                atOnce
                        || (process.hasInstantWaits()
                                && process.dynamics().late().isEmpty());
            case RECOVERY -> atOnce;
            case SURPLUS ->
                creeps || process.hasInstantWaits() || process.drift().stands();
            case COUNT -> process.drift().creeps();
            case DEFICIT -> creeps;
            case SEVERITY, TIME_BELOW -> process.features().contains(Feature.DIFFUSION);
            case TOTAL_TIME_BELOW -> false;
        };
    }

    /** Whether the variable is 0 on every path, as the number of claims is in the dual model. */
    public boolean isAlwaysZero(RiskProcess process) {
        return process.claims().findAny().isEmpty()
                && (this == COUNT
                        || ((this == DEFICIT || this == SURPLUS)
                                && process.dynamics().late().isEmpty()));
    }

    /** Refuses a variable that late ruin leaves without a meaning. */
    void requireDefinedIn(RiskProcess process) {
        if (this != TIME && this != DEFICIT && this != COUNT) {
            requireRuinAtOnce(process, title);
        }
    }

    static void requireRuinAtOnce(RiskProcess process, String what) {
        if (process.dynamics().late().isPresent()) {
            throw new UnsupportedQuestionException("Lundberg defines " + what
                    + " for a ruin at the first fall below 0, and not with a grace period or an observer");
        }
    }

    /** The probability of ruin with a finite value, where the surplus may never recover. */
    public Optional<Question> finite(RiskProcess process) {
        return (isTimeOfRecovery() || this == SEVERITY) && process.drift().sign(0) < 0
                ? Optional.of((this == SEVERITY ? RECOVERY : this).transform(process, Expr.ZERO))
                : Optional.empty();
    }

    public Question moment(RiskProcess process, int order) {
        return switch (this) {
            case TIME -> ExpectedPenalty.jointMoment(process, order, 0, 0);
            case SURPLUS -> ExpectedPenalty.jointMoment(process, 0, order, 0);
            case DEFICIT -> ExpectedPenalty.jointMoment(process, 0, 0, order);
            case COUNT -> new CountMoment(process, order);
            case SEVERITY ->
                order == 0
                        ? RuinProbability.of(process)
                        : new SeverityIntegral(
                                process,
                                SeverityIntegral.Kind.MOMENT,
                                RationalFunction.of(ExpectedPenalty.requireOrder("order of a moment", order)));
            default -> new RecoveryTransform(process, this, Discount.NONE, order);
        };
    }

    /** E[e^{−sX}; T &lt; ∞]. */
    public Question transform(RiskProcess process, Expr s) {
        if (this == DEFICIT || this == SURPLUS) {
            if (!Collections.disjoint(s.names(), PenaltyTerm.VARIABLES)) {
                throw new InvalidInputException(
                        "x, y, z and v are variables at ruin; give the transform's argument another name");
            }
            return ExpectedPenalty.of(
                    process, Discount.NONE, s.times(Expr.name(letter)).negate().exp());
        }
        RationalFunction argument = RealParameters.of("argument of the transform", s);
        if (RealParameters.sign(argument).orElse(0) < 0) {
            throw new InvalidInputException("the argument of the transform must be 0 or more, not " + s);
        }
        return switch (this) {
            case TIME -> ExpectedPenalty.of(process, Discount.of(argument), Expr.ONE);
            case COUNT -> argument.isZero() ? moment(process, 0) : new CountTransform(process, argument);
            case SEVERITY ->
                argument.isZero()
                        ? moment(process, 0)
                        : new SeverityIntegral(process, SeverityIntegral.Kind.TRANSFORM, argument);
            default -> new RecoveryTransform(process, this, Discount.of(argument), 0);
        };
    }

    public Question curve(RiskProcess process, Curve curve) {
        return this == SEVERITY && curve == Curve.STOP_LOSS
                ? new SeverityIntegral(process, SeverityIntegral.Kind.STOP_LOSS, RationalFunction.ZERO)
                : new LawAtRuin(process, this, curve);
    }
}
