package dev.lundberg.internal.barrier;

import dev.lundberg.core.Estimate;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Memo;
import dev.lundberg.internal.penalty.GerberShiuFunction;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.quantity.Problem;
import dev.lundberg.internal.route.exact.LadderHeight;
import dev.lundberg.internal.route.exact.StripForm;
import dev.lundberg.internal.route.integral.DiscountAlgebra;
import dev.lundberg.internal.route.integral.RationalWaitsSolver;
import dev.lundberg.internal.route.integral.UpwardPassage;
import dev.lundberg.internal.route.matrix.PhaseSolution;
import dev.lundberg.internal.route.matrix.Weighting;
import dev.lundberg.internal.route.simulation.BarrierPaths;
import dev.lundberg.internal.route.simulation.Batches;
import dev.lundberg.internal.route.simulation.Settings;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.Sample;
import dev.lundberg.numeric.internal.matrix.Arithmetic;
import dev.lundberg.numeric.internal.matrix.Matrix;
import dev.lundberg.numeric.internal.piecewise.Resolution;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Combinatorics;
import dev.lundberg.symbolic.internal.Symbols;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A moment of the present value of the dividends under a barrier b, which takes all premium above it until ruin. From u
 * above b, the excess is paid at once. The k-th moment has the discount kδ and, at b, k times moment k − 1 as its
 * slope.
 */
public final class Dividends extends StripProblem {
    private static final int MAX_ORDER_OF_A_FORMULA = 3;

    private final int order;
    private final List<Memo<Arithmetic, PhaseSolution>> solutions = new ArrayList<>();

    private final Memo<Resolution, List<UpwardPassage>> passages;

    public Dividends(RiskProcess model, Discount discount, int order) {
        super(model, discount, Set.of());
        passages = Memo.of(
                6,
                resolution -> IntStream.rangeClosed(1, order)
                        .mapToObj(k -> new UpwardPassage(
                                new RationalWaitsSolver(model, DiscountAlgebra.plain(times(k)), resolution, 0)))
                        .toList());
        this.order = GerberShiuFunction.requireOrder("order of a moment", order);
        for (int k = 0; k <= order; k++) {
            Discount scaled = times(k);
            solutions.add(Memo.of(8, numbers -> new PhaseSolution(model, Weighting.of(scaled, numbers))));
        }
    }

    private Discount times(int k) {
        return Discount.of(discount.delta().times(RationalFunction.of(k)));
    }

    @Override
    public Problem with(Map<String, Rational> values) {
        return new Dividends(model.substitute(values), discount.substitute(values), order);
    }

    @Override
    public Expr label() {
        return Expr.function(order == 1 ? "V" : "V_" + order, argument(0), argument(1));
    }

    @Override
    protected Optional<Estimate> known(List<Rational> at) {
        return order == 0 ? Optional.of(Estimate.of(1, 0, Method.EXACT)) : Optional.empty();
    }

    @Override
    Formula belowBarrier(Expr u, Expr b) {
        if (order > MAX_ORDER_OF_A_FORMULA) {
            throw new UnsupportedQuestionException("a formula is given for moments of the dividends up to the order "
                    + MAX_ORDER_OF_A_FORMULA + "; numbers go further");
        }
        Symbols symbols = symbols();
        Formula formula = Formula.of(Expr.ONE);
        List<Expr> previous = List.of();
        List<Definition> earlier = List.of();
        for (int k = 1; k <= order; k++) {
            LadderHeight ladder = new LadderHeight(model, times(k), symbols);
            StripForm form = new StripForm(ladder, b);
            StripForm.Solution solution = form.solve(
                    (k == 1 ? form.ones() : previous)
                            .stream().map(Expr.of(k)::times).toList(),
                    true);
            previous = form.atBarrier(solution);
            formula = form.at(
                    new StripForm.Solution(solution.sum(), StripForm.concat(solution.definitions(), earlier)), u);
            earlier = StripForm.concat(earlier, StripForm.concat(solution.definitions(), ladder.named()));
        }
        return formula;
    }

    @Override
    Formula aboveBarrier(Expr u, Expr b) {
        Formula sum = Formula.of(u.minus(b).pow(order));
        for (int k = 1; k <= order; k++) {
            Expr weight =
                    Expr.of(Combinatorics.binomial(order, k)).times(u.minus(b).pow(order - k));
            sum = sum.combine(
                    new Dividends(model, discount, k).closedFormAt(List.of(b, b)),
                    (rest, moment) -> rest.plus(weight.times(moment)));
        }
        return sum;
    }

    @Override
    protected Ball byMatrices(Arithmetic numbers, List<Rational> at) {
        Rational excess = at.get(0).minus(capped(at));
        int bits = numbers.bits() + 16;
        Ball sum = Ball.of(excess.pow(order), bits);
        Matrix atBarrier = solutions.get(1).apply(numbers).waitingOnes();
        for (int k = 1; k <= order; k++) {
            PhaseSolution solution = solutions.get(k).apply(numbers);
            Matrix nothing = solution.ones().scale(Ball.ZERO);
            atBarrier = solution.atReflectingBarrier(at.get(1), nothing, atBarrier.scale(Ball.of(k)));
            if (k == order || excess.signum() > 0) {
                Ball weight = Ball.of(Combinatorics.binomial(order, k).times(excess.pow(order - k)), bits);
                sum = sum.plus(weight.times(solution.alpha()
                        .times(solution.inStrip(capped(at), at.get(1), nothing, atBarrier))
                        .scalar()));
            }
        }
        return sum;
    }

    @Override
    protected Sample byKernels(Resolution resolution, List<Rational> at) {
        double excess = at.get(0).minus(capped(at)).doubleValue();
        double sum = Math.pow(excess, order);
        for (int k = excess > 0 ? 1 : order; k <= order; k++) {
            double moment = UpwardPassage.dividends(
                    passages.apply(resolution).subList(0, k),
                    capped(at).doubleValue(),
                    at.get(1).doubleValue());
            sum += Combinatorics.binomial(order, k).doubleValue() * Math.pow(excess, order - k) * moment;
        }
        return order == 0 ? Sample.of(sum) : passages.apply(resolution).get(0).onStrip(Sample.of(sum));
    }

    @Override
    public Batches simulate(List<Rational> at, Settings settings) {
        return new BarrierPaths(model, settings)
                .underBarrier(
                        at.get(0).doubleValue(),
                        at.get(1).doubleValue(),
                        delta(),
                        (paid, ruin) -> Math.pow(paid, order));
    }
}
