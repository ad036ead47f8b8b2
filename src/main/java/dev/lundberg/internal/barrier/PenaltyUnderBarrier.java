package dev.lundberg.internal.barrier;

import dev.lundberg.bridge.internal.BallEvaluation;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.penalty.Growth;
import dev.lundberg.internal.penalty.Payoff;
import dev.lundberg.internal.penalty.PenaltyQuadrature;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.quantity.Problem;
import dev.lundberg.internal.quantity.Solver;
import dev.lundberg.internal.question.PenaltyTerm;
import dev.lundberg.internal.route.exact.LadderHeight;
import dev.lundberg.internal.route.exact.Moments;
import dev.lundberg.internal.route.exact.StripForm;
import dev.lundberg.internal.route.integral.DiscountAlgebra;
import dev.lundberg.internal.route.integral.IntegralEquations;
import dev.lundberg.internal.route.integral.UpwardPassage;
import dev.lundberg.internal.route.matrix.PenaltyMatrices;
import dev.lundberg.internal.route.matrix.PhaseSolution;
import dev.lundberg.internal.route.matrix.Weighting;
import dev.lundberg.internal.route.simulation.BarrierPaths;
import dev.lundberg.internal.route.simulation.Batches;
import dev.lundberg.internal.route.simulation.Ruin;
import dev.lundberg.internal.route.simulation.Settings;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.Sample;
import dev.lundberg.numeric.internal.matrix.Arithmetic;
import dev.lundberg.numeric.internal.matrix.Matrix;
import dev.lundberg.numeric.internal.matrix.MatrixFunction;
import dev.lundberg.numeric.internal.matrix.SeriesMatrix;
import dev.lundberg.numeric.internal.piecewise.Resolution;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * The Gerber-Shiu function when a dividend barrier holds the surplus at b, where its slope is then 0. It is the
 * function without the barrier plus a solution that is 0 at ruin (Gerber and Shiu 1998, section 7).
 */
public final class PenaltyUnderBarrier extends StripProblem {
    private final Payoff payoff;
    private final int timePower;
    private final Optional<List<PenaltyTerm>> terms;

    public PenaltyUnderBarrier(RiskProcess model, Discount discount, Payoff payoff, int timePower) {
        super(model, discount, payoff.names());
        this.payoff = payoff.fitting(model, discount);
        this.timePower = timePower;
        terms = payoff.terms();
        terms.ifPresentOrElse(
                all -> Growth.requireFiniteInDeficit(all, model),
                () -> Growth.requireOutweighed(payoff, model, discount, true));
    }

    @Override
    public Problem with(Map<String, Rational> values) {
        return new PenaltyUnderBarrier(
                model.substitute(values), discount.substitute(values), payoff.substitute(values), timePower);
    }

    @Override
    public Expr label() {
        return Expr.function("phi", argument(0), argument(1));
    }

    @Override
    Formula belowBarrier(Expr u, Expr b) {
        List<PenaltyTerm> all = terms.orElseThrow(() -> new UnsupportedQuestionException(
                "under a barrier there is a closed form for sums of powers times exponentials"
                        + " in y; for this penalty give every name a value"));
        Function<LadderHeight, Formula> derive = ladder -> {
            StripForm form = new StripForm(ladder, b);
            return form.at(form.withPenalty(all, Collections.nCopies(form.ones().size(), Expr.ZERO), true), u);
        };
        return timePower == 0
                ? derive.apply(new LadderHeight(model, discount, symbols()))
                : Moments.of(Moments.Of.TIME, timePower, model, discount, this::symbols, derive, Optional.empty());
    }

    @Override
    Formula aboveBarrier(Expr u, Expr b) {
        return closedFormAt(List.of(b, b));
    }

    private boolean isMarkovian() {
        return !payoff.uses("z") && !payoff.uses("v");
    }

    @Override
    public int defaultDigits() {
        return terms.isPresent() ? super.defaultDigits() : Math.min(super.defaultDigits(), PenaltyQuadrature.DIGITS);
    }

    @Override
    public List<Method> routes(int digits) {
        if ((terms.isPresent() && isMarkovian()) || !model.isRational()) {
            return super.routes(digits);
        }
        return List.of(payoff.isOfDeficitAlone() ? Method.QUADRATURE : Method.SIMULATION);
    }

    @Override
    protected Solver byQuadrature(int digits) {
        if (!payoff.isOfDeficitAlone()) {
            return super.byQuadrature(digits);
        }
        PenaltyQuadrature quadrature = new PenaltyQuadrature(
                model,
                payoff,
                digits,
                (numbers, entry) -> SeriesMatrix.derivative(entry.apply(solution(numbers)), timePower));
        return at -> quadrature.ofDeficit((solution, values) ->
                reflected(solution, at, values, solution.waitingOnes().scale(Ball.ZERO)));
    }

    @Override
    protected Weighting weighting(Arithmetic numbers) {
        return Weighting.timeSeries(discount, numbers, timePower);
    }

    private static Matrix reflected(PhaseSolution solution, List<Rational> at, Matrix atRuin, Matrix slope) {
        return solution.alpha()
                .times(solution.inStrip(
                        capped(at), at.get(1), atRuin, solution.atReflectingBarrier(at.get(1), atRuin, slope)));
    }

    @Override
    protected Ball byMatrices(Arithmetic numbers, List<Rational> at) {
        if (terms.isEmpty() || !isMarkovian()) {
            throw new UnsupportedQuestionException(
                    "under a barrier the matrix method takes sums of powers times exponentials in x and y; use auto");
        }
        PhaseSolution solution = solution(numbers);
        Ball sum = Ball.ZERO;
        for (PenaltyTerm term : terms.get()) {
            Matrix value;
            if (term.x().isNone()) {
                value = reflected(
                        solution,
                        at,
                        PenaltyMatrices.ofDeficit(term, model, solution),
                        solution.waitingOnes().scale(Ball.ZERO));
            } else {
                MatrixFunction free = PenaltyMatrices.of(term, model, solution);
                value = solution.alpha()
                        .times(free.at(capped(at)))
                        .minus(reflected(
                                solution,
                                at,
                                solution.ones().scale(Ball.ZERO),
                                free.derivative().at(at.get(1))));
            }
            sum = sum.plus(BallEvaluation.constant(term.coefficient().toExpr(), numbers.bits() + 40)
                    .times(SeriesMatrix.derivative(value, timePower)));
        }
        return sum;
    }

    @Override
    protected boolean hasKernels() {
        return super.hasKernels() && terms.isPresent() && isMarkovian() && timePower == 0;
    }

    @Override
    protected IntegralEquations makeKernels() {
        return new IntegralEquations(model, DiscountAlgebra.plain(discount), terms.orElseThrow());
    }

    @Override
    protected Sample byKernels(Resolution resolution, List<Rational> at) {
        UpwardPassage passage = passage(resolution);
        return passage.onStrip(kernels()
                .sum(
                        resolution,
                        function -> passage.underBarrier(
                                function, capped(at).doubleValue(), at.get(1).doubleValue())));
    }

    @Override
    public Batches simulate(List<Rational> at, Settings settings) {
        ToDoubleFunction<Ruin> w = payoff.onPaths();
        double delta = delta();
        double factor = discount.factor().asNumber().orElseThrow().doubleValue();
        ToDoubleFunction<Ruin> worth = ruin -> w.applyAsDouble(ruin)
                * Math.pow(factor, ruin.claims())
                * Math.pow(ruin.time(), timePower)
                * Math.exp(-delta * ruin.time());
        return new BarrierPaths(model, settings)
                .underBarrier(
                        at.get(0).doubleValue(),
                        at.get(1).doubleValue(),
                        delta / (1 + timePower),
                        (paid, ruin) -> ruin.map(worth::applyAsDouble).orElse(0.0));
    }
}
