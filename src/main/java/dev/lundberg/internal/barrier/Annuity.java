package dev.lundberg.internal.barrier;

import dev.lundberg.core.Rational;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.quantity.Explanation;
import dev.lundberg.internal.quantity.ModelProblem;
import dev.lundberg.internal.quantity.Problem;
import dev.lundberg.internal.route.matrix.PhaseSolution;
import dev.lundberg.internal.route.simulation.BarrierPaths;
import dev.lundberg.internal.route.simulation.Batches;
import dev.lundberg.internal.route.simulation.Settings;
import dev.lundberg.internal.variable.TimeOfRuin;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.Sample;
import dev.lundberg.numeric.internal.matrix.Arithmetic;
import dev.lundberg.numeric.internal.matrix.Matrix;
import dev.lundberg.numeric.internal.piecewise.Resolution;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.Function;

/** The present value of 1 a year from ruin to recovery, over the ruined paths, for δ &gt; 0. */
final class Annuity extends ModelProblem {
    Annuity(RiskProcess model, Discount discount) {
        super(model, discount, Set.of(), "u");
    }

    @Override
    public Problem with(Map<String, Rational> values) {
        return Recovery.annuity(
                model.substitute(values), discount.substitute(values).delta().toExpr());
    }

    @Override
    public Expr label() {
        return Expr.function("a_bar", argument(0));
    }

    private Problem recovery() {
        return new Recovery(model, Recovery.Clock.FROM_START)
                .transform(discount.delta().toExpr());
    }

    @Override
    protected Formula derive() {
        Expr delta = discount.delta().toExpr();
        return new TimeOfRuin(model)
                .transform(delta)
                .closedForm()
                .combine(
                        recovery().closedForm(),
                        (ruin, back) -> ruin.minus(back).divide(delta));
    }

    @Override
    protected Ball byMatrices(Arithmetic numbers, List<Rational> at) {
        PhaseSolution solution = solution(numbers);
        Matrix lost = solution.ones().minus(solution.xi().times(solution.waitingOnes()));
        return solution.atRuin(at.get(0), lost)
                .scale(Rational.ONE.divide(discount.delta().asNumber().orElseThrow()))
                .scalar();
    }

    @Override
    protected boolean hasKernels() {
        return model.hasRationalWaits();
    }

    @Override
    protected Function<Rational, Sample> inSurplus(Resolution resolution, List<Rational> others) {
        DoubleFunction<double[]> back = passage(resolution).recovery();
        Sample perDelta =
                Sample.of(1 / discount.delta().asNumber().orElseThrow().doubleValue());
        return u -> kernels()
                .at(resolution, u)
                .minus(Sample.of(back.apply(u.doubleValue())[0]))
                .times(perDelta);
    }

    @Override
    public Batches simulate(List<Rational> at, Settings settings) {
        double delta = discount.delta().asNumber().orElseThrow().doubleValue();
        return new BarrierPaths(model, settings)
                .afterRuin(
                        at.get(0).doubleValue(),
                        false,
                        path -> -Math.exp(-delta * path.ruinTime())
                                * Math.expm1(delta * (path.ruinTime() - path.recoveryTime()))
                                / delta);
    }

    @Override
    public void explain(Explanation steps) {
        recovery().explain(steps);
        steps.add("The annuity is the transform of the time of ruin, less that of the time of recovery, over delta.");
    }
}
