package dev.lundberg.internal.variable;

import dev.lundberg.core.Estimate;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.quantity.Explanation;
import dev.lundberg.internal.quantity.LundbergSteps;
import dev.lundberg.internal.quantity.ModelProblem;
import dev.lundberg.internal.quantity.Problem;
import dev.lundberg.internal.quantity.RuinProbability;
import dev.lundberg.internal.route.simulation.Batches;
import dev.lundberg.internal.route.simulation.Ruin;
import dev.lundberg.internal.route.simulation.Settings;
import dev.lundberg.internal.route.simulation.Window;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/** One curve of a variable's law, as a function of u and the point. */
public abstract class CurveProblem extends ModelProblem {
    protected final Variable variable;
    protected final Curve curve;

    protected CurveProblem(Variable variable, Curve curve) {
        super(variable.model(), Discount.NONE, Set.of(), "u", variable.letter());
        this.variable = variable;
        this.curve = curve;
    }

    @Override
    public final Problem with(Map<String, Rational> values) {
        return variable.in(model.substitute(values)).curve(curve);
    }

    @Override
    public void check(List<Rational> at) {
        super.check(at);
        if (curve == Curve.STOP_LOSS) {
            // The mean excess is infinite if the mean is, which this refuses.
            variable.moment(1);
        }
    }

    @Override
    public final Expr label() {
        return Expr.function(curve.letter(), argument(0), argument(1));
    }

    @Override
    protected Optional<Estimate> known(List<Rational> at) {
        return curve == Curve.CDF && at.get(1).signum() == 0 && !variable.canBeZero()
                ? Optional.of(Estimate.of(0, 0, Method.EXACT))
                : Optional.empty();
    }

    /** ψ less a formula for the tail. */
    protected final Formula complement(Formula tail) {
        return new RuinProbability(model, false)
                .closedFormAt(List.of(argument(0)))
                .combine(tail, Expr::minus);
    }

    /** The curve of a value of each ruined path; the density may jump at the ends of the range given. */
    protected final Batches simulate(
            List<Rational> at, Settings settings, ToDoubleFunction<Ruin> value, double low, double high) {
        double point = at.get(1).doubleValue();
        Window window = Window.of(point, 0.1 * variable.scale(), low, high);
        return simulateRuin(at.get(0), settings, ruin -> curve.weight(value.applyAsDouble(ruin), point, window));
    }

    @Override
    public void explain(Explanation steps) {
        LundbergSteps.begin(model, discount, symbols(), steps);
    }
}
