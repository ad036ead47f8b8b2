package dev.lundberg.internal.quantity;

import dev.lundberg.core.Estimate;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.internal.route.simulation.Batches;
import dev.lundberg.internal.route.simulation.Settings;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.Rounding;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The mean of the quantiles from p to 1, which is q + E[(X − q)₊]/(1 − p) at the quantile q. */
public final class TailValueAtRisk extends Problem {
    private final Problem quantile;
    private final Problem stopLoss;

    public TailValueAtRisk(Problem quantile, Problem stopLoss) {
        super(quantile.parameters(), quantile.arguments().toArray(String[]::new));
        this.quantile = quantile;
        this.stopLoss = stopLoss;
    }

    @Override
    public Expr label() {
        return Expr.function("TVaR", argument(0), argument(1));
    }

    @Override
    public Problem with(Map<String, Rational> values) {
        return new TailValueAtRisk(quantile.with(values), stopLoss.with(values));
    }

    @Override
    public List<Expr> validity() {
        return quantile.validity();
    }

    @Override
    public void check(List<Rational> at) {
        quantile.check(at);
    }

    @Override
    protected Formula derive() {
        Formula q = quantile.closedForm();
        return q.combine(stopLoss.closedFormAt(List.of(argument(0), Expr.name("point__q"))), (point, excess) -> {
            Expr ratio = excess.substitute("point__q", Expr.ZERO);
            // The quantile has a closed form only for an exponential tail, whose mean excess is the same at every
            // level.
            return point.plus(RationalFunction.from(ratio).toExpr());
        });
    }

    @Override
    public int defaultDigits() {
        return quantile.defaultDigits();
    }

    @Override
    public List<Method> routes(int digits) {
        return quantile.routes(digits);
    }

    @Override
    protected Solver solver(Method method, int digits) {
        return at -> {
            int bits = Digits.toBits(digits) + 64;
            Request request = Request.of(method, defaultDigits() < Digits.DEFAULT ? digits : digits + 1);
            Estimate q = quantile.at(at, request);
            Estimate excess = stopLoss.at(List.of(at.get(0), Rational.from(q.decimalValue())), request);
            Ball rest = Rounding.ball(excess, bits).divide(Ball.of(Rational.ONE.minus(at.get(1)), bits));
            return Rounding.estimate(Rounding.ball(q, bits).plus(rest), digits, excess.method());
        };
    }

    /** The expression is least at the quantile, so the quantile's own error drops out to first order. */
    @Override
    public Batches simulate(List<Rational> at, Settings settings) {
        double q = quantile.at(at, new Request(Method.SIMULATION, 1, Optional.of(settings)))
                .value();
        double beyond = Rational.ONE.minus(at.get(1)).doubleValue();
        return Batches.combine(
                List.of(stopLoss.simulate(List.of(at.get(0), Rational.from(q)), settings)),
                means -> q + means[0] / beyond);
    }

    @Override
    public void explain(Explanation steps) {
        quantile.explain(steps);
    }
}
