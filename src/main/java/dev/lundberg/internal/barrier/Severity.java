package dev.lundberg.internal.barrier;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.penalty.GerberShiuFunction;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.quantity.Problem;
import dev.lundberg.internal.quantity.RuinProbability;
import dev.lundberg.internal.route.exact.LadderHeight;
import dev.lundberg.internal.route.exact.StripForm;
import dev.lundberg.internal.route.integral.UpwardPassage;
import dev.lundberg.internal.route.matrix.PhaseSolution;
import dev.lundberg.internal.route.simulation.BarrierPaths;
import dev.lundberg.internal.route.simulation.Batches;
import dev.lundberg.internal.route.simulation.Settings;
import dev.lundberg.internal.route.simulation.Window;
import dev.lundberg.internal.variable.Curve;
import dev.lundberg.internal.variable.CurveProblem;
import dev.lundberg.internal.variable.Deficit;
import dev.lundberg.internal.variable.Variable;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.Sample;
import dev.lundberg.numeric.internal.matrix.Arithmetic;
import dev.lundberg.numeric.internal.matrix.Matrix;
import dev.lundberg.numeric.internal.matrix.Slab;
import dev.lundberg.numeric.internal.piecewise.Resolution;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import java.util.List;
import java.util.Optional;

/**
 * The maximum severity of ruin: the greatest deficit between ruin and the first recovery (Li 2008; Bergel 2013). It
 * exceeds z if the claim that ruins, seen from z above a floor, goes down to the floor before it is back where it
 * began.
 */
public record Severity(RiskProcess model) implements Variable {
    @Override
    public Variable in(RiskProcess other) {
        return new Severity(other);
    }

    @Override
    public String letter() {
        return "z";
    }

    @Override
    public double scale() {
        return model.claimScale();
    }

    @Override
    public Problem moment(int order) {
        if (order == 0) {
            return new RuinProbability(model, false);
        }
        requireFiniteMoments(order);
        return new SeverityIntegral(
                this,
                SeverityIntegral.Kind.MOMENT,
                RationalFunction.of(GerberShiuFunction.requireOrder("order of a moment", order)));
    }

    private void requireFiniteMoments(int order) {
        // The maximum is at least the deficit, and has the same moments.
        new Deficit(model).moment(order);
        if (model.loadingSign() <= 0) {
            throw new UnsupportedQuestionException(
                    "without a positive loading every moment of the maximum severity is infinite");
        }
    }

    @Override
    public Problem transform(Expr s) {
        if (s.asNumber().filter(value -> value.signum() < 0).isPresent()) {
            throw new InvalidInputException("the argument of the transform must be 0 or more, not " + s);
        }
        return s.equals(Expr.ZERO)
                ? moment(0)
                : new SeverityIntegral(this, SeverityIntegral.Kind.TRANSFORM, RationalFunction.from(s));
    }

    /** The maximum is infinite where the surplus never recovers. */
    @Override
    public Optional<Problem> finite() {
        return new Recovery(model, Recovery.Clock.FROM_START).finite();
    }

    /** P(the maximum is the deficit at ruin; ruin). */
    public Problem atRuin() {
        return new SeverityIntegral(this, SeverityIntegral.Kind.AT_RUIN, RationalFunction.ZERO);
    }

    /** One curve by matrices. The density comes from the equation that the chance of going down satisfies in z. */
    static Ball byMatrices(PhaseSolution solution, Curve curve, Rational u, Rational z) {
        Slab strip = solution.slab(z);
        Matrix down = strip.down().times(solution.ones());
        Matrix values = switch (curve) {
            case CDF -> strip.again().times(solution.waitingOnes());
            case DENSITY ->
                solution.d().plus(strip.again().times(solution.b())).times(down).negate();
            default -> down;
        };
        return solution.atRuin(u, values).scalar();
    }

    @Override
    public Problem curve(Curve which) {
        if (which == Curve.STOP_LOSS) {
            requireFiniteMoments(1);
            return new SeverityIntegral(this, SeverityIntegral.Kind.STOP_LOSS, RationalFunction.ZERO);
        }
        return new CurveProblem(this, which) {
            @Override
            protected Formula derive() {
                LadderHeight ladder = new LadderHeight(model, discount, symbols());
                StripForm strip = new StripForm(ladder, argument(1));
                Formula cdf = strip.afterRuin(strip.solve(strip.ones(), false), argument(1), ladder, argument(0))
                        .provided(netProfit());
                return checked(
                        curve == Curve.CDF
                                ? cdf
                                : curve == Curve.TAIL
                                        ? complement(cdf)
                                        : cdf.derivative(arguments().get(1)));
            }

            @Override
            protected Ball byMatrices(Arithmetic numbers, List<Rational> at) {
                return Severity.byMatrices(solution(numbers), curve, at.get(0), at.get(1));
            }

            @Override
            protected boolean hasKernels() {
                return model.hasRationalWaits() && model.loadingSign() != 0;
            }

            @Override
            protected Sample byKernels(Resolution resolution, List<Rational> at) {
                double u = at.get(0).doubleValue();
                double z = at.get(1).doubleValue();
                UpwardPassage passage = passage(resolution);
                return passage.onStrip(Sample.of(
                        switch (curve) {
                            case DENSITY -> passage.severityDensity(u, z);
                            case CDF -> passage.severityCdf(u, z);
                            default -> passage.severityTail(u, z);
                        }));
            }

            @Override
            public Batches simulate(List<Rational> at, Settings settings) {
                double z = at.get(1).doubleValue();
                Window window = Window.of(z, 0.1 * scale(), 0, Double.POSITIVE_INFINITY);
                return new BarrierPaths(model, settings)
                        .afterRuin(at.get(0).doubleValue(), false, path -> curve.weight(path.deepest(), z, window));
            }
        };
    }
}
