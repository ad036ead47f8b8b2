package dev.lundberg.internal.variable;

import dev.lundberg.core.Rational;
import dev.lundberg.internal.formula.LadderHeight;
import dev.lundberg.internal.formula.PenaltyForm;
import dev.lundberg.internal.model.Model;
import dev.lundberg.internal.model.PhaseSolution;
import dev.lundberg.internal.quantity.Problem;
import dev.lundberg.internal.simulation.Batches;
import dev.lundberg.internal.simulation.Ruin;
import dev.lundberg.internal.simulation.Settings;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.matrix.Arithmetic;
import dev.lundberg.numeric.internal.matrix.Matrix;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** The deficit at ruin, y. */
public record Deficit(Model model) implements Variable {
    @Override
    public Variable in(Model other) {
        return new Deficit(other);
    }

    @Override
    public String letter() {
        return "y";
    }

    @Override
    public Problem moment(int order) {
        return JointMoment.of(model, 0, 0, order);
    }

    @Override
    public Problem transform(Expr s) {
        return JointMoment.ofPenalty(model, s.times(Expr.name("y")).negate().exp(), s);
    }

    @Override
    public double scale() {
        return model.claimScale();
    }

    @Override
    public Problem curve(Curve which) {
        return new CurveProblem(this, which) {
            @Override
            protected Formula derive() {
                Formula formula = closedForm(curve == Curve.CDF ? Curve.TAIL : curve);
                formula = curve == Curve.CDF ? complement(formula) : formula;
                return model.isOrdinary() ? formula : checked(formula);
            }

            /** A point mass at y, its integral and its second integral have the transforms e^{−sy}/s^k. */
            private Formula closedForm(Curve kind) {
                LadderHeight ladder = new LadderHeight(model, discount, symbols());
                Expr transform = ladder.s()
                        .times(argument(1))
                        .negate()
                        .exp()
                        .times(ladder.s().pow(kind == Curve.DENSITY ? 0 : kind == Curve.TAIL ? -1 : -2));
                BiFunction<Integer, Expr, Expr> derivatives = (order, point) -> Stream.iterate(
                                transform,
                                f -> RationalFunction.from(f.derivative(ladder.variable))
                                        .toExpr())
                        .skip(order)
                        .findFirst()
                        .orElseThrow()
                        .substitute(ladder.variable, point);
                return ladder.finish(
                                new PenaltyForm(ladder).ofDeficit(derivatives).inTime(argument(0)),
                                Optional.of(arguments().get(0)))
                        .provided(netProfit());
            }

            @Override
            protected Ball byMatrices(Arithmetic numbers, List<Rational> at) {
                PhaseSolution solution = solution(numbers);
                Matrix values = switch (curve) {
                    case DENSITY -> solution.exit();
                    case CDF, TAIL -> solution.ones();
                    case STOP_LOSS -> solution.d().negate().solve(solution.ones());
                };
                Matrix beyond = solution.throughClaim(at.get(1), values);
                return solution.atRuin(at.get(0), curve == Curve.CDF ? values.minus(beyond) : beyond)
                        .scalar();
            }

            @Override
            public Batches simulate(List<Rational> at, Settings settings) {
                return simulate(at, settings, Ruin::y, 0, Double.POSITIVE_INFINITY);
            }
        };
    }
}
