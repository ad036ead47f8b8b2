package dev.lundberg.internal.variable;

import dev.lundberg.core.Rational;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.route.exact.LadderHeight;
import dev.lundberg.internal.route.exact.PenaltyForm;
import dev.lundberg.internal.route.integral.DiscountAlgebra;
import dev.lundberg.internal.route.integral.IntegralEquations;
import dev.lundberg.internal.route.integral.MatrixExponentialSum;
import dev.lundberg.internal.route.integral.RationalWaitsSolver;
import dev.lundberg.internal.route.matrix.PhaseSolution;
import dev.lundberg.internal.route.matrix.Weighting;
import dev.lundberg.internal.route.simulation.Batches;
import dev.lundberg.internal.route.simulation.Ruin;
import dev.lundberg.internal.route.simulation.Settings;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.Sample;
import dev.lundberg.numeric.internal.matrix.Arithmetic;
import dev.lundberg.numeric.internal.matrix.Matrix;
import dev.lundberg.numeric.internal.piecewise.FlatMatrices;
import dev.lundberg.numeric.internal.piecewise.Resolution;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.Laplace;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Delayed;
import dev.lundberg.symbolic.internal.ExactMatrix;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One curve of the law of the deficit at ruin. */
final class DeficitCurve extends CurveProblem {
    DeficitCurve(Variable variable, Curve curve) {
        super(variable, curve);
    }

    @Override
    protected Formula derive() {
        Curve kind = curve == Curve.CDF ? Curve.TAIL : curve;
        if (hasNumericForm()) {
            return curve == Curve.CDF ? complement(inNumericRoots(kind)) : inNumericRoots(kind);
        }
        Formula formula = closedForm(kind);
        formula = curve == Curve.CDF ? complement(formula) : formula;
        return model.isOrdinary() ? formula : checked(formula);
    }

    /** Each claim phase in which 0 can be crossed has a chance in u, and a law in y of the rest of the claim. */
    private Formula inNumericRoots(Curve kind) {
        ExactMatrix d = model.withPlainWaits().phaseForm().d();
        ExactMatrix ones = ExactMatrix.ones(d.rows());
        ExactMatrix values = kind == Curve.DENSITY
                ? d.negate().times(ones)
                : kind == Curve.TAIL ? ones : d.negate().solve(ones).orElseThrow();
        return IntStream.range(0, d.rows())
                .mapToObj(phase -> kernels()
                        .formula(
                                arguments().get(0),
                                FlatMatrices.block(1, d.rows(), phase).getRow(0))
                        .combine(
                                Laplace.invert(
                                        Formula.of(d.resolvent(ExactMatrix.unit(1, d.rows(), phase), values, Delayed.S)
                                                .toExpr()),
                                        Delayed.S,
                                        arguments().get(1)),
                                Expr::times))
                .reduce((first, second) -> first.combine(second, Expr::plus))
                .orElseThrow();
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
                .atRuin(at.get(0), byPhase(solution(numbers), curve, at.get(1)))
                .scalar();
    }

    @Override
    protected boolean hasKernels() {
        return IntegralEquations.applies(model);
    }

    @Override
    protected Function<Rational, Sample> inSurplus(Resolution resolution, List<Rational> others) {
        return inSurplus(model, kernels(), resolution, curve, others.get(0));
    }

    @Override
    public Batches simulate(List<Rational> at, Settings settings) {
        return simulate(at, settings, Ruin::y, 0, Double.POSITIVE_INFINITY);
    }

    /** The curve at y for the rest of a claim, from each claim phase. */
    private static Matrix byPhase(PhaseSolution solution, Curve curve, Rational y) {
        Matrix values = switch (curve) {
            case DENSITY -> solution.exit();
            case CDF, TAIL -> solution.ones();
            case STOP_LOSS -> solution.d().negate().solve(solution.ones());
        };
        Matrix beyond = solution.throughClaim(y, values);
        return curve == Curve.CDF ? values.minus(beyond) : beyond;
    }

    /** The curve at y as a function of u, with the discount of the kernels, where one side is not rational. */
    static Function<Rational, Sample> inSurplus(
            RiskProcess model, IntegralEquations kernels, Resolution resolution, Curve curve, Rational y) {
        if (!model.hasRationalWaits()) {
            PhaseSolution claims =
                    new PhaseSolution(model.withPlainWaits(), Weighting.of(Discount.NONE, Arithmetic.doubleDoubles()));
            MatrixExponentialSum modes = kernels.withRationalClaims(resolution)
                    .ofDeficit(FlatMatrices.of(DiscountAlgebra.numbers(byPhase(claims, curve, y))));
            return u -> Sample.of(modes.at(u)[0]);
        }
        RationalWaitsSolver.Solution beyond = kernels.withRationalWaits(resolution)
                .ofDeficit(y.doubleValue(), curve == Curve.DENSITY ? 0 : curve == Curve.STOP_LOSS ? 2 : 1);
        return curve == Curve.CDF ? u -> kernels.at(resolution, u).minus(beyond.firstAt(u)) : beyond::firstAt;
    }
}
