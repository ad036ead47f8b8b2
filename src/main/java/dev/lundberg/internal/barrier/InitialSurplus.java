package dev.lundberg.internal.barrier;

import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.internal.quantity.Problem;
import dev.lundberg.internal.quantity.Solver;
import dev.lundberg.internal.route.simulation.Batches;
import dev.lundberg.internal.route.simulation.Settings;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.Rounding;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** u itself, as a part of the net value of dividends. */
final class InitialSurplus extends Problem {
    InitialSurplus() {
        super(Set.of(), "u");
    }

    @Override
    public Problem with(Map<String, Rational> values) {
        return this;
    }

    @Override
    public Expr label() {
        return argument(0);
    }

    @Override
    protected Formula derive() {
        return Formula.of(argument(0));
    }

    @Override
    protected Solver solver(Method method, int digits) {
        return at -> Rounding.estimate(Ball.of(at.get(0), Digits.toBits(digits) + 64), digits, Method.EXACT);
    }

    @Override
    public Batches simulate(List<Rational> at, Settings settings) {
        return Batches.constant(at.get(0).doubleValue());
    }
}
