package dev.lundberg.internal.barrier;

import dev.lundberg.bridge.internal.BallEvaluation;
import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.internal.penalty.Payoff;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.quantity.Combination;
import dev.lundberg.internal.quantity.Explanation;
import dev.lundberg.internal.quantity.ModelProblem;
import dev.lundberg.internal.quantity.Problem;
import dev.lundberg.internal.quantity.Request;
import dev.lundberg.internal.quantity.Solver;
import dev.lundberg.internal.route.exact.LadderHeight;
import dev.lundberg.internal.route.exact.StripForm;
import dev.lundberg.internal.route.matrix.PhaseSolution;
import dev.lundberg.internal.route.simulation.Batches;
import dev.lundberg.internal.route.simulation.Settings;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.Crossing;
import dev.lundberg.numeric.internal.Rounding;
import dev.lundberg.numeric.internal.matrix.Arithmetic;
import dev.lundberg.numeric.internal.matrix.Matrix;
import dev.lundberg.numeric.internal.matrix.PrecisionLadder;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * The barrier b ≥ 0 that gives the most, from u: dividends, or dividends less the deficit at ruin. The slope in b is
 * scanned up to where no barrier can beat the best so far, and each local maximum is found and compared with the others
 * and with b = 0.
 */
public final class OptimalBarrier extends ModelProblem {
    private static final int MAX_POINTS = 20_000;
    private static final int SCAN_BITS = 8;
    private static final int SEARCHED_DIGITS = 3;

    private final boolean net;
    private final Problem value;
    private final Problem passage;

    public OptimalBarrier(RiskProcess model, Discount discount, boolean net) {
        super(model, discount, Set.of(), "u");
        if (discount.isNone()) {
            throw new UnsupportedQuestionException("without interest no barrier is best; give a delta above 0");
        }
        this.net = net;
        value = net ? net(model, discount) : new Dividends(model, discount, 1);
        passage = new Passage(model, discount, Passage.Kind.EVER);
    }

    /** L(u, b) = V(u, b) − E[e^{−δT} y] − u (Bergel 2013). */
    public static Problem net(RiskProcess model, Discount discount) {
        Problem dividends = new Dividends(model, discount, 1);
        Problem capital = new InitialSurplus();
        return new Combination(
                Combination.named("L"),
                parts -> parts.get(0).minus(parts.get(1)).minus(parts.get(2)),
                List.of(dividends, new PenaltyUnderBarrier(model, discount, Payoff.of(Expr.name("y")), 0), capital));
    }

    @Override
    public Problem with(Map<String, Rational> values) {
        return new OptimalBarrier(model.substitute(values), discount.substitute(values), net);
    }

    @Override
    public Expr label() {
        return Expr.name("b_tilde");
    }

    @Override
    protected Formula derive() {
        if (net) {
            throw new UnsupportedQuestionException(
                    "the best barrier for the net value has no closed form; give every name and u a value");
        }
        return new StripForm(new LadderHeight(model, discount, symbols()), Expr.name("b")).optimalBarrier();
    }

    /**
     * The derivative in b solves the same equations as the value, with minus the value's second derivative as its slope
     * at b.
     */
    private Ball slope(Arithmetic numbers, Rational u, Rational b) {
        PhaseSolution solution = solution(numbers);
        Matrix ones = solution.waitingOnes();
        Matrix nothing = solution.ones().scale(Ball.ZERO);
        Matrix atRuin = net ? solution.d().solve(solution.ones()) : nothing;
        Matrix top = solution.atReflectingBarrier(b, atRuin, ones);
        Matrix falling =
                solution.slab(b).again().times(top).plus(solution.slab(b).down().times(atRuin));
        Matrix bend = solution.waiting()
                .times(ones)
                .plus(solution.b()
                        .times(solution.c().times(top).plus(solution.d().times(falling))));
        return solution.alpha()
                .times(solution.inStrip(
                        u.compareTo(b) > 0 ? b : u, b, nothing, solution.atReflectingBarrier(b, nothing, bend)))
                .scalar();
    }

    @Override
    protected Ball byMatrices(Arithmetic numbers, List<Rational> at) {
        return slope(numbers, at.get(0), at.get(1));
    }

    @Override
    public int defaultDigits() {
        return model.isRational() ? super.defaultDigits() : SEARCHED_DIGITS;
    }

    @Override
    protected boolean hasKernels() {
        return model.hasRationalWaits();
    }

    /** The slope from two values, for a model whose values come from panels. */
    private Ball difference(Rational u, Rational b) {
        Rational step = Rational.from(model.claimScale() / 4096);
        Rational low = b.compareTo(step) > 0 ? b.minus(step) : b;
        Function<Rational, Ball> worth =
                barrier -> Rounding.ball(value.at(List.of(u, barrier), Request.of(Method.INVERSION, 5)), 128);
        return worth.apply(b.plus(step)).minus(worth.apply(low));
    }

    @Override
    protected Solver solver(Method method, int digits) {
        if (method == Method.INVERSION && hasKernels()) {
            return at -> {
                Ball best = best(at.get(0), digits, method, (b, bits) -> difference(at.get(0), b));
                best = best.isZero() ? best : best.widen(Ball.of(model.claimScale() / 4096 / 100));
                if (best.accurateBits() < Digits.toBits(digits) - 6) {
                    throw new AccuracyException("the value is too flat near the barrier " + (float) best.doubleValue()
                            + " to give " + digits + " digits of it; ask for fewer");
                }
                return Rounding.estimate(best, digits, method);
            };
        }
        return method == Method.MATRIX && model.isRational()
                ? at -> Rounding.estimate(
                        best(
                                at.get(0),
                                digits,
                                method,
                                (b, bits) -> PrecisionLadder.reach(
                                        bits, model.phases(), numbers -> slope(numbers, at.get(0), b))),
                        digits,
                        method)
                : super.solver(method, digits);
    }

    private Ball best(Rational u, int digits, Method method, BiFunction<Rational, Integer, Ball> slope) {
        Request request = Request.of(method, method == Method.INVERSION ? 5 : Digits.DEFAULT);
        ToDoubleFunction<Ball> worth =
                b -> value.at(List.of(u, b.toRational()), request).value() + (net ? u.doubleValue() : 0);
        double perpetuity = BallEvaluation.doubleValue(model.premium().divide(discount.delta()));
        double scale = model.claimScale();
        Ball best = Ball.ZERO;
        double most = worth.applyAsDouble(best);
        double before = 0;
        boolean rising = slope.apply(Rational.ZERO, SCAN_BITS).sign() > 0;
        for (int count = 1; count < MAX_POINTS; count++) {
            double b = before + Math.max(Math.min(scale / 12, before / 6), Math.max(before / 60, scale / 2000));
            int sign = slope.apply(Rational.from(b), SCAN_BITS).sign();
            boolean stillRising = sign > 0;
            if (rising && !stillRising) {
                Ball peak = Crossing.between(
                        (x, wanted) -> slope.apply(x, SCAN_BITS + 12).negate(),
                        before,
                        b,
                        Math.max(digits + 1, Digits.DEFAULT));
                if (worth.applyAsDouble(peak) > most) {
                    best = peak;
                    most = worth.applyAsDouble(peak);
                }
            }
            // No dividend comes before b is reached, and after that no more than the premium for ever.
            if (count % 8 == 0 && b > u.doubleValue()) {
                double bound = perpetuity
                        * passage.at(List.of(u, Rational.from(b)), Request.of(method, 4))
                                .value();
                if (bound < most || bound < 1e-14 * Math.abs(most)) {
                    return requireFinite(best, stillRising && worth.applyAsDouble(Ball.of(b)) > most);
                }
            }
            before = b;
            rising = stillRising;
        }
        throw new AccuracyException("the search for the best barrier did not end; delta may be too small");
    }

    private static Ball requireFinite(Ball best, boolean beatenByNoBarrier) {
        if (beatenByNoBarrier) {
            throw new UnsupportedQuestionException(
                    "no finite barrier is best: the value keeps rising with the barrier");
        }
        return best;
    }

    @Override
    public Batches simulate(List<Rational> at, Settings settings) {
        throw new UnsupportedQuestionException(
                "a best barrier is not found by simulation; find it with auto, and simulate the value there");
    }

    @Override
    public void explain(Explanation steps) {
        value.explain(steps);
    }
}
