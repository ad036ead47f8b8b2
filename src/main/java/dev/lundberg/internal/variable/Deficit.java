package dev.lundberg.internal.variable;

import dev.lundberg.core.Rational;
import dev.lundberg.internal.formula.LadderHeight;
import dev.lundberg.internal.formula.PenaltyForm;
import dev.lundberg.internal.general.PenaltyKernels;
import dev.lundberg.internal.model.Model;
import dev.lundberg.internal.model.PhaseSolution;
import dev.lundberg.internal.model.Weighting;
import dev.lundberg.internal.quantity.Problem;
import dev.lundberg.internal.simulation.Batches;
import dev.lundberg.internal.simulation.Ruin;
import dev.lundberg.internal.simulation.Settings;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.matrix.Arithmetic;
import dev.lundberg.numeric.internal.matrix.Matrix;
import dev.lundberg.numeric.internal.piecewise.Resolution;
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
                return solution(numbers)
                        .atRuin(at.get(0), byPhase(solution(numbers), at.get(1)))
                        .scalar();
            }

            private Matrix byPhase(PhaseSolution solution, Rational y) {
                Matrix values = switch (curve) {
                    case DENSITY -> solution.exit();
                    case CDF, TAIL -> solution.ones();
                    case STOP_LOSS -> solution.d().negate().solve(solution.ones());
                };
                Matrix beyond = solution.throughClaim(y, values);
                return curve == Curve.CDF ? values.minus(beyond) : beyond;
            }

            @Override
            protected boolean hasKernels() {
                return PenaltyKernels.applies(model, List.of());
            }

            @Override
            protected double byKernels(Resolution resolution, List<Rational> at) {
                if (!model.hasRationalWaits()) {
                    PhaseSolution claims = new PhaseSolution(
                            model.withPlainWaits(), Weighting.of(discount, Arithmetic.doubleDoubles()));
                    return kernels().descent(resolution).at(at.get(0), byPhase(claims, at.get(1)))[0];
                }
                int integrals = curve == Curve.DENSITY ? 0 : curve == Curve.STOP_LOSS ? 2 : 1;
                double value = atPoint(
                                resolution,
                                at.get(1),
                                engine -> engine.ofDeficit(at.get(1).doubleValue(), integrals))
                        .at(at.get(0).doubleValue())[0];
                return curve == Curve.CDF ? kernels().at(resolution, at.get(0)) - value : value;
            }

            @Override
            public Batches simulate(List<Rational> at, Settings settings) {
                return simulate(at, settings, Ruin::y, 0, Double.POSITIVE_INFINITY);
            }
        };
    }
}
