package dev.lundberg;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.question.AtRuin;
import dev.lundberg.internal.question.Combination;
import dev.lundberg.internal.question.Curve;
import dev.lundberg.internal.question.ExpectedPenalty;
import dev.lundberg.internal.question.Quantile;
import dev.lundberg.internal.question.Question;
import dev.lundberg.internal.question.TailValueAtRisk;
import dev.lundberg.symbolic.Expr;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;

/**
 * A random variable of the paths that are ruined, such as the time of ruin or the deficit. Each quantity is given ruin,
 * unless {@link #defective()} is asked for, and has u as its first argument. Immutable.
 */
public final class RuinVariable {
    private static final String OVER_RUIN = ", over the ruined paths";

    private final RiskProcess process;
    private final AtRuin variable;
    private final boolean givenRuin;

    RuinVariable(RiskProcess process, AtRuin variable, boolean givenRuin) {
        this.process = process;
        this.variable = variable;
        this.givenRuin = givenRuin;
    }

    /**
     * The same variable with nothing divided by ψ(u): each mean is over the ruined paths, and counts the others as 0.
     */
    public RuinVariable defective() {
        return new RuinVariable(process, variable, false);
    }

    /** P(X ≤ x), in u and x. */
    public Quantity cdf() {
        return new Quantity(curve(Curve.CDF));
    }

    /** P(X &gt; x), in u and x, with its full relative accuracy however small it is. */
    public Quantity tail() {
        return new Quantity(curve(Curve.TAIL));
    }

    /** The density in u and x; for the number of claims, the probability. */
    public Quantity density() {
        return new Quantity(curve(Curve.DENSITY));
    }

    /**
     * The least x with P(X ≤ x) ≥ p, in u and p.
     *
     * @throws InvalidInputException if this is the {@link #defective()} variable
     */
    public Quantity quantile() {
        return new Quantity(quantileGivenRuin());
    }

    /**
     * The mean of the quantiles from p to 1, in u and p.
     *
     * @throws InvalidInputException if this is the {@link #defective()} variable
     */
    public Quantity tailValueAtRisk() {
        return new Quantity(new TailValueAtRisk(quantileGivenRuin(), curve(Curve.STOP_LOSS)));
    }

    /**
     * E[X].
     *
     * @throws UnsupportedQuestionException if it is infinite
     */
    public Quantity mean() {
        return moment(1);
    }

    /**
     * E[X^order].
     *
     * @param order from 0 to 30
     * @throws InvalidInputException if the order is outside that range
     * @throws UnsupportedQuestionException if the moment is infinite
     */
    public Quantity moment(int order) {
        return new Quantity(rawMoment(order));
    }

    /**
     * √(E[X²] − E[X]²).
     *
     * @throws UnsupportedQuestionException if it is infinite
     */
    public Quantity standardDeviation() {
        return new Quantity(Combination.standardDeviation(
                variable.labelled("sigma", givenRuin),
                variable.title() + (givenRuin ? ", given ruin" : OVER_RUIN),
                rawMoment(1),
                rawMoment(2)));
    }

    /**
     * E[e^{−sX}].
     *
     * @param s 0 or more, or a name. For the deficit and the surplus before ruin it may be negative.
     * @throws InvalidInputException if s is outside that domain
     * @throws UnsupportedQuestionException if the transform is infinite at s
     */
    public Quantity transform(Expr s) {
        return new Quantity(conditioned(
                variable.labelled("phi", givenRuin),
                "the transform of " + variable.title(),
                variable.transform(process, s)));
    }

    /**
     * The same as {@link #transform(Expr)}.
     *
     * @param s a finite number
     */
    public Quantity transform(double s) {
        return transform(Expr.of(s));
    }

    /**
     * E[X^order Y^otherOrder], for two of the time of ruin, the deficit and the surplus before ruin.
     *
     * @param order from 0 to 30
     * @param other Y, from the same model
     * @param otherOrder from 0 to 30
     * @throws InvalidInputException if an order is outside its range, or the models differ
     * @throws UnsupportedQuestionException if a variable is not among those three, or the moment is infinite
     */
    public Quantity jointMoment(int order, RuinVariable other, int otherOrder) {
        return new Quantity(joint(order, other, otherOrder));
    }

    /**
     * The covariance of two variables that have a {@link #jointMoment}.
     *
     * @param other from the same model
     */
    public Quantity covariance(RuinVariable other) {
        return new Quantity(new Combination(
                "the covariance of " + variable.title() + " and " + other.variable.title()
                        + (givenRuin ? ", given ruin" : OVER_RUIN),
                variable.labelled("Cov", givenRuin) + "_" + other.variable.symbol(),
                moments -> moments.get(0).minus(moments.get(1).times(moments.get(2))),
                List.of(joint(1, other, 1), rawMoment(1), joint(0, other, 1))));
    }

    private Question joint(int order, RuinVariable other, int otherOrder) {
        if (!process.equals(other.process)) {
            throw new InvalidInputException("both variables must come from the same model");
        }
        if (!Set.of(AtRuin.TIME, AtRuin.DEFICIT, AtRuin.SURPLUS).containsAll(List.of(variable, other.variable))) {
            throw new UnsupportedQuestionException(
                    "joint moments are known for the time of ruin, the deficit and the surplus before ruin");
        }
        ToIntFunction<AtRuin> power =
                kind -> (kind == variable ? order : 0) + (kind == other.variable ? otherOrder : 0);
        return conditioned(
                variable.labelled("m", givenRuin) + "_" + order + "_" + other.variable.symbol() + "_" + otherOrder,
                "moment (" + order + ", " + otherOrder + ") of " + variable.title() + " and " + other.variable.title(),
                ExpectedPenalty.jointMoment(
                        process,
                        power.applyAsInt(AtRuin.TIME),
                        power.applyAsInt(AtRuin.SURPLUS),
                        power.applyAsInt(AtRuin.DEFICIT)));
    }

    private Question rawMoment(int order) {
        return conditioned(
                variable.labelledMoment(ExpectedPenalty.requireOrder("order of a moment", order), givenRuin),
                (order == 1 ? "the mean" : "moment " + order) + " of " + variable.title(),
                variable.moment(process, order));
    }

    private Question curve(Curve curve) {
        return conditioned(
                variable.labelled(curve.letter(), givenRuin),
                curve.title() + " of " + variable.title(),
                variable.curve(process, curve));
    }

    private Quantile quantileGivenRuin() {
        if (!givenRuin) {
            throw new InvalidInputException("a quantile is that of the law given ruin, not of the defective one");
        }
        return new Quantile(process, curve(Curve.TAIL), Optional.of(variable));
    }

    private Question conditioned(String name, String title, Question mean) {
        return givenRuin
                ? Combination.givenRuin(name, title, mean, process)
                : Combination.named(name, title + OVER_RUIN, mean);
    }
}
