package dev.lundberg.internal.variable;

import dev.lundberg.core.Estimate;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.law.NumericLaw;
import dev.lundberg.internal.law.RationalLaw;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.process.Step;
import dev.lundberg.internal.route.exact.LadderHeight;
import dev.lundberg.internal.route.exact.ModeBasis;
import dev.lundberg.internal.route.integral.IntegralEquations;
import dev.lundberg.internal.route.matrix.PhaseSolution;
import dev.lundberg.internal.route.simulation.Batches;
import dev.lundberg.internal.route.simulation.Ruin;
import dev.lundberg.internal.route.simulation.Settings;
import dev.lundberg.internal.route.simulation.Window;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.Sample;
import dev.lundberg.numeric.internal.matrix.Arithmetic;
import dev.lundberg.numeric.internal.matrix.Matrix;
import dev.lundberg.numeric.internal.matrix.MatrixFunction;
import dev.lundberg.numeric.internal.piecewise.Resolution;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.Laplace;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.ExactMatrix;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** One curve of the law of the surplus just before ruin. */
final class SurplusCurve extends CurveProblem {
    SurplusCurve(Variable variable, Curve curve) {
        super(variable, curve);
    }

    @Override
    protected Formula derive() {
        if (!model.isRational()) {
            throw new UnsupportedQuestionException("the law of the surplus has a closed form only for rational"
                    + " waits and claims; give u and x values");
        }
        LadderHeight ladder = new LadderHeight(model, discount, symbols());
        ExactMatrix forcing = RiskProcess.byStates(
                        model.steps(),
                        step -> step.claim().isEmpty()
                                ? RationalFunction.ZERO
                                : ladder.equation
                                        .waitTransform(step)
                                        .times(source(
                                                RationalLaw.require(step.claim().get()),
                                                ladder,
                                                curve,
                                                arguments().get(1))))
                .times(ExactMatrix.ones(model.states()));
        Formula formula = new ModeBasis(ladder)
                .withSource(forcing, argument(0), argument(1))
                .provided(netProfit());
        return checked(curve == Curve.CDF ? complement(formula) : formula);
    }

    /** Ruin from above x follows an upward crossing of x, or a claim that falls from above x to below 0. */
    @Override
    protected Ball byMatrices(Arithmetic numbers, List<Rational> at) {
        PhaseSolution solution = solution(numbers);
        Rational u = at.get(0);
        Rational x = at.get(1);
        Matrix exceeds = solution.throughClaim(x, solution.ones());
        Matrix crossings = solution.crossings(u, x);
        if (curve == Curve.DENSITY) {
            return crossings.times(solution.b().times(exceeds)).scalar();
        }
        Matrix tail = crossings.times(solution.psi().times(exceeds));
        if (curve == Curve.STOP_LOSS) {
            MatrixFunction excess = new MatrixFunction(solution.b(), solution.d(), exceeds)
                    .weighted(1, Rational.ZERO)
                    .ahead(solution.rising());
            tail = crossings.times(excess.at(Rational.ZERO));
            return (u.compareTo(x) > 0
                            ? tail.plus(solution.alpha()
                                    .times(excess.plusBehind(solution.psi(), solution.u(), solution.c())
                                            .at(u.minus(x))))
                            : tail)
                    .scalar();
        }
        tail = u.compareTo(x) > 0 ? tail.plus(solution.atRuin(u.minus(x), exceeds)) : tail;
        return (curve == Curve.CDF ? solution.atRuin(u, solution.ones()).minus(tail) : tail).scalar();
    }

    @Override
    protected Optional<Estimate> known(List<Rational> at) {
        return curve == Curve.DENSITY && JointDensity.isOutOfReach(model, at.get(0), at.get(1))
                ? Optional.of(Estimate.of(0, 0, Method.EXACT))
                : super.known(at);
    }

    @Override
    protected boolean hasKernels() {
        return IntegralEquations.knowsSurplus(model);
    }

    @Override
    protected Function<Rational, Sample> inSurplus(Resolution resolution, List<Rational> others) {
        double x = others.get(0).doubleValue();
        if (curve == Curve.DENSITY) {
            return model.hasRationalWaits()
                    ? kernels().withRationalWaits(resolution).atSurplus(x, claim -> claim.tail(x))::firstAt
                    : u -> kernels().occupation(resolution, u).atSurplus(x, claim -> claim.tail(x));
        }
        // A fixed wait can lead to x itself, and no rounding may carry that atom past it.
        Window none = new Window(x, x, x);
        Function<Step, NumericLaw> claim = step -> step.claim().orElseThrow().numeric();
        return kernels()
                .ofClaims(
                        resolution,
                        step -> claim.apply(step)
                                .tailPieces(resolution, curve == Curve.STOP_LOSS ? 1 : 0)
                                .times(level -> curve.weight(level, x, none), x),
                        Optional.of((step, level) ->
                                claim.apply(step).tail(level) * curve.weight(level * (1 - 1e-14), x, none)));
    }

    @Override
    public List<String> notes() {
        return curve == Curve.DENSITY ? JointDensity.atoms(model, List.of("x")) : List.of();
    }

    @Override
    public Batches simulate(List<Rational> at, Settings settings) {
        double u = at.get(0).doubleValue();
        boolean above = at.get(1).compareTo(at.get(0)) >= 0;
        return simulate(at, settings, Ruin::x, above ? u : 0, above ? Double.POSITIVE_INFINITY : u);
    }

    /** The transform, from the point on, of the weight times the chance that a claim exceeds the surplus. */
    private static RationalFunction source(RationalLaw claim, LadderHeight ladder, Curve curve, String point) {
        Formula tail = JointDensityForm.writtenOut(claim.tail(point));
        if (curve == Curve.DENSITY) {
            return RationalFunction.from(tail.body());
        }
        Expr t = Expr.name("time__t");
        Formula shifted = tail.map(body ->
                body.substitute(point, Expr.name(point).plus(t)).times(curve == Curve.STOP_LOSS ? t : Expr.ONE));
        return RationalFunction.from(
                Laplace.transform(shifted, t.toString(), ladder.variable).body());
    }
}
