package dev.lundberg;

import dev.lundberg.core.Estimate;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.penalty.GerberShiuFunction;
import dev.lundberg.internal.quantity.Combination;
import dev.lundberg.internal.quantity.Level;
import dev.lundberg.internal.quantity.Problem;
import dev.lundberg.internal.quantity.Request;
import dev.lundberg.internal.quantity.TailValueAtRisk;
import dev.lundberg.internal.variable.Curve;
import dev.lundberg.internal.variable.Deficit;
import dev.lundberg.internal.variable.JointMoment;
import dev.lundberg.internal.variable.SurplusBeforeRuin;
import dev.lundberg.internal.variable.TimeOfRuin;
import dev.lundberg.internal.variable.Variable;
import dev.lundberg.symbolic.Expr;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/**
 * A random variable of the paths that are ruined, such as the time of ruin or the deficit. Each quantity is given ruin,
 * unless {@link #defective()} is asked for, and has u as its first argument. Immutable.
 */
public final class RuinVariable {
    private final Variable variable;
    private final boolean givenRuin;

    RuinVariable(Variable variable, boolean givenRuin) {
        this.variable = variable;
        this.givenRuin = givenRuin;
    }

    /**
     * The same variable with nothing divided by ψ(u): each mean is over the ruined paths, and counts the others as 0.
     */
    public RuinVariable defective() {
        return new RuinVariable(variable, false);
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

    /** The least x with P(X ≤ x) ≥ p, in u and p. */
    public Quantity quantile() {
        return new Quantity(level());
    }

    /** The mean of the quantiles from p to 1, in u and p. */
    public Quantity tailValueAtRisk() {
        return new Quantity(new TailValueAtRisk(level(), curve(Curve.STOP_LOSS)));
    }

    public Quantity mean() {
        return moment(1);
    }

    /** E[X^order], for an order up to 30. One that is infinite is refused as such. */
    public Quantity moment(int order) {
        return new Quantity(rawMoment(order));
    }

    public Quantity standardDeviation() {
        return new Quantity(Combination.standardDeviation(rawMoment(1), rawMoment(2)));
    }

    /** E[e^{−sX}]. */
    public Quantity transform(Expr s) {
        return new Quantity(conditioned("phi", variable.transform(s)));
    }

    public Quantity transform(double s) {
        return transform(Expr.of(s));
    }

    /** E[X^order Y^otherOrder], for two of the time of ruin, the deficit and the surplus before ruin. */
    public Quantity jointMoment(int order, RuinVariable other, int otherOrder) {
        return new Quantity(joint(order, other, otherOrder));
    }

    /** The covariance with another of the time of ruin, the deficit and the surplus before ruin. */
    public Quantity covariance(RuinVariable other) {
        return new Quantity(new Combination(
                Combination.named("Cov"),
                moments -> moments.get(0).minus(moments.get(1).times(moments.get(2))),
                List.of(joint(1, other, 1), rawMoment(1), joint(0, other, 1))));
    }

    private Problem joint(int order, RuinVariable other, int otherOrder) {
        if (!variable.model().equals(other.variable.model())) {
            throw new InvalidInputException("both variables must come from the same model");
        }
        if (Stream.of(this, other)
                .anyMatch(each -> !(each.variable instanceof TimeOfRuin
                        || each.variable instanceof Deficit
                        || each.variable instanceof SurplusBeforeRuin))) {
            throw new UnsupportedQuestionException(
                    "joint moments are known for the time of ruin, the deficit and the surplus before ruin");
        }
        ToIntFunction<Class<?>> power =
                kind -> (kind.isInstance(variable) ? order : 0) + (kind.isInstance(other.variable) ? otherOrder : 0);
        return conditioned(
                "m",
                JointMoment.of(
                        variable.model(),
                        power.applyAsInt(TimeOfRuin.class),
                        power.applyAsInt(SurplusBeforeRuin.class),
                        power.applyAsInt(Deficit.class)));
    }

    private Problem rawMoment(int order) {
        return conditioned("m_" + GerberShiuFunction.requireOrder("order of a moment", order), variable.moment(order));
    }

    private Problem curve(Curve curve) {
        return conditioned(curve.letter(), variable.curve(curve));
    }

    private Problem level() {
        if (!givenRuin) {
            throw new InvalidInputException("a quantile is that of the law given ruin, not of the defective one");
        }
        return new Level(
                curve(Curve.TAIL),
                variable.isWhole() ? Level.Kind.WHOLE_QUANTILE : Level.Kind.QUANTILE,
                variable::scale,
                values -> new RuinVariable(variable.in(variable.model().substitute(values)), true).level()) {
            @Override
            public void check(List<Rational> at) {
                super.check(at);
                variable.finite()
                        .filter(chance -> chance.routes(6).get(0) != Method.SIMULATION
                                && chance.parameters().isEmpty())
                        .ifPresent(chance -> requireBelow(chance, at));
            }
        };
    }

    /** Ruin is certain wherever a variable can be infinite, so the chance needs no dividing. */
    private static void requireBelow(Problem finite, List<Rational> at) {
        Estimate chance = finite.at(at.subList(0, 1), Request.of(Method.AUTO, 6));
        if (at.get(1).signum() > 0 && at.get(1).doubleValue() >= chance.value() - chance.error()) {
            throw new UnsupportedQuestionException(
                    "this quantile is infinite: without a positive loading the value is finite only with probability "
                            + (float) chance.value());
        }
    }

    private Problem conditioned(String label, Problem mean) {
        return givenRuin ? Combination.givenRuin(label, mean, variable.model()) : Combination.labelled(label, mean);
    }
}
