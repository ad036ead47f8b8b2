package dev.lundberg.internal.variable;

import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Interruption;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.core.internal.Memo;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.process.StartRow;
import dev.lundberg.internal.process.Step;
import dev.lundberg.internal.quantity.Solver;
import dev.lundberg.internal.question.PenaltyTerm;
import dev.lundberg.internal.route.exact.LundbergPolynomial;
import dev.lundberg.internal.route.integral.ClaimByClaim;
import dev.lundberg.internal.route.integral.DiscountAlgebra;
import dev.lundberg.internal.route.integral.IntegralEquations;
import dev.lundberg.internal.route.integral.Resolutions;
import dev.lundberg.internal.route.matrix.ByClaims;
import dev.lundberg.internal.route.matrix.PhaseSolution;
import dev.lundberg.internal.route.matrix.Weighting;
import dev.lundberg.internal.route.simulation.Batches;
import dev.lundberg.internal.route.simulation.Settings;
import dev.lundberg.internal.route.simulation.Window;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.Sample;
import dev.lundberg.numeric.internal.matrix.Arithmetic;
import dev.lundberg.numeric.internal.matrix.SeriesMatrix;
import dev.lundberg.numeric.internal.piecewise.Resolution;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.ExactMatrix;
import dev.lundberg.symbolic.internal.Residues;
import dev.lundberg.symbolic.internal.Symbols;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The probabilities of the number of claims until ruin. */
final class CountCurve extends CurveProblem {
    private static final int MAX_IN_A_FORMULA = 30;

    private final ByClaims byClaims =
            new ByClaims(model, discount, (solution, at) -> solution.atRuin(at.get(0), solution.ones()));

    private final Memo<Arithmetic, PhaseSolution> firstOrder =
            Memo.of(8, numbers -> new PhaseSolution(model, Weighting.countSeries(numbers, 1)));

    private final Memo<Walk, ClaimByClaim> walks =
            Memo.of(6, key -> new ClaimByClaim(model, key.resolution, key.u, key.most));
    private final Lazy<IntegralEquations> mean = Lazy.of(
            () -> new IntegralEquations(model, DiscountAlgebra.series(discount, 1, true), List.of(PenaltyTerm.ONE)));

    private final Memo<Integer, IntegralEquations> series = Memo.of(
            4,
            n -> new IntegralEquations(
                    model, DiscountAlgebra.atClaim(discount, Math.max(1, n)), List.of(PenaltyTerm.ONE)));

    private record Walk(Resolution resolution, double u, int most) {}

    CountCurve(Variable variable, Curve curve) {
        super(variable, curve);
    }

    @Override
    protected Optional<Estimate> known(List<Rational> at) {
        boolean none = (curve == Curve.DENSITY && !at.get(1).isInteger())
                || ((curve == Curve.DENSITY || curve == Curve.CDF) && at.get(1).compareTo(Rational.ONE) < 0);
        return none ? Optional.of(Estimate.of(0, 0, Method.EXACT)) : Optional.empty();
    }

    @Override
    protected Formula derive() {
        throw new UnsupportedQuestionException(
                "the number of terms in this formula grows with n, so n needs a whole value up to " + MAX_IN_A_FORMULA);
    }

    /** Each further claim applies G(s) once more, and keeps the part at the claims' poles. No root is needed. */
    @Override
    protected Formula deriveAt(List<Expr> at) {
        int n = at.get(1).asNumber().map(value -> value.asInt().orElse(0)).orElse(0);
        if (n < 1 || n > MAX_IN_A_FORMULA || curve == Curve.STOP_LOSS) {
            return derive();
        }
        Symbols symbols = symbols();
        String s = symbols.fresh("s", "z");
        LundbergPolynomial equation = new LundbergPolynomial(model, discount, s);
        UnaryOperator<ExactMatrix> left =
                column -> column.map(f -> Residues.principalPart(f, equation.claimPoles(), s));
        List<RationalFunction> waits = equation.firstWaits();
        ExactMatrix byState = ExactMatrix.zeros(model.states(), 1);
        RationalFunction total = RationalFunction.ZERO;
        for (int k = 1; k <= n; k++) {
            ExactMatrix earlier = byState;
            boolean first = k == 1;
            Function<Step, RationalFunction> afterClaim = step -> step.claim().isEmpty()
                    ? RationalFunction.ZERO
                    : first
                            ? RationalFunction.ONE
                                    .minus(equation.claimTransform(step))
                                    .divide(RationalFunction.name(s))
                            : equation.claimTransform(step).times(earlier.get(step.to(), 0));
            byState = left.apply(equation.withoutClaims()
                    .solve(RiskProcess.byStates(
                                    model.steps(),
                                    step -> equation.waitTransform(step).times(afterClaim.apply(step)))
                            .times(ExactMatrix.ones(model.states())))
                    .orElseThrow());
            total = curve == Curve.DENSITY ? RationalFunction.ZERO : total;
            for (int b = 0; b < waits.size(); b++) {
                Step step = model.steps().get(b);
                total = total.plus(waits.get(b)
                        .times(step.claim().isEmpty() ? byState.get(step.to(), 0) : afterClaim.apply(step)));
            }
        }
        Formula formula = Residues.of(Residues.principalPart(total, equation.claimPoles(), s), s, symbols)
                .inTime(argument(0))
                .where(StartRow.definitions(model));
        return (curve == Curve.TAIL ? complement(formula) : formula)
                .labelled(Expr.function(curve.letter(), argument(0), at.get(1)))
                .substitute(arguments().get(0), at.get(0));
    }

    @Override
    protected Ball byMatrices(Arithmetic numbers, List<Rational> at) {
        int n = ByClaims.whole(at.get(1));
        List<Ball> chances = byClaims.upTo(n, numbers, at.subList(0, 1));
        if (curve == Curve.DENSITY) {
            return chances.get(n);
        }
        Ball below = chances.stream().reduce(Ball.ZERO, Ball::plus);
        if (curve == Curve.CDF) {
            return below;
        }
        Ball above = solution(numbers)
                .atRuin(at.get(0), solution(numbers).ones())
                .scalar()
                .minus(below);
        if (curve == Curve.TAIL) {
            return above;
        }
        PhaseSolution series = firstOrder.apply(numbers);
        Ball early = IntStream.rangeClosed(0, n)
                .mapToObj(k -> chances.get(k).times(k))
                .reduce(Ball.ZERO, Ball::plus);
        return SeriesMatrix.derivative(series.atRuin(at.get(0), series.ones()), 1)
                .minus(early)
                .minus(above.times(Ball.of(at.get(1), numbers.bits() + 16)));
    }

    @Override
    protected boolean hasKernels() {
        return ClaimByClaim.applies(model);
    }

    @Override
    public int defaultDigits() {
        return model.isRational()
                ? super.defaultDigits()
                : model.names().isEmpty() && Resolutions.hasAtoms(model) ? 6 : 8;
    }

    /** Equal cells serve any number of claims, but not laws with parts of very different sizes. A series in r does. */
    @Override
    protected Solver solver(Method method, int digits) {
        Solver usual = super.solver(method, digits);
        return method != Method.INVERSION
                ? usual
                : at -> {
                    try {
                        return usual.at(at);
                    } catch (AccuracyException | UnsupportedQuestionException e) {
                        Interruption.check();
                        int n = ByClaims.whole(at.get(1));
                        if (n > DiscountAlgebra.MAX_CLAIMS || !IntegralEquations.applies(model)) {
                            throw e;
                        }
                        return Resolutions.estimate(
                                model,
                                digits,
                                resolution -> fromChances(resolution, at, bySeries(resolution, at.get(0), n)));
                    }
                };
    }

    private List<Sample> bySeries(Resolution resolution, Rational u, int n) {
        double[] falling = series.apply(n).ofTerm(resolution, 0, u);
        return IntStream.rangeClosed(0, n)
                .mapToObj(k -> Sample.of(falling[falling.length - 1 - k]))
                .toList();
    }

    @Override
    protected Sample byKernels(Resolution resolution, List<Rational> at) {
        int n = ByClaims.whole(at.get(1));
        return fromChances(
                resolution,
                at,
                walks.apply(new Walk(resolution, at.get(0).doubleValue(), Math.max(32, 2 * Integer.highestOneBit(n))))
                        .upTo(n));
    }

    private Sample fromChances(Resolution resolution, List<Rational> at, List<Sample> chances) {
        int n = chances.size() - 1;
        Sample below = chances.stream().reduce(Sample.ZERO, Sample::plus);
        if (curve == Curve.DENSITY || curve == Curve.CDF) {
            return curve == Curve.DENSITY ? chances.get(n) : below;
        }
        Sample above = (model.loadingSign() <= 0 ? Sample.of(1) : kernels().at(resolution, at.get(0))).minus(below);
        return curve == Curve.TAIL
                ? above
                : IntStream.rangeClosed(0, n)
                        .mapToObj(k -> chances.get(k).times(Sample.of(k)))
                        .reduce(mean.get().at(resolution, at.get(0)), Sample::minus)
                        .minus(above.times(Sample.of(at.get(1).doubleValue())));
    }

    @Override
    public Batches simulate(List<Rational> at, Settings settings) {
        double n = at.get(1).doubleValue();
        Window exact = new Window(n, n - 0.5, n + 0.5);
        return simulateRuin(at.get(0), settings, ruin -> curve.weight(ruin.claims(), n, exact));
    }

    @Override
    protected boolean dependsOnWholeArgument() {
        return true;
    }
}
