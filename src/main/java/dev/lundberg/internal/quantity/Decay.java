package dev.lundberg.internal.quantity;

import dev.lundberg.bridge.internal.DecimalForm;
import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.core.internal.Memo;
import dev.lundberg.internal.penalty.GerberShiuFunction;
import dev.lundberg.internal.penalty.Payoff;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.process.Step;
import dev.lundberg.internal.route.exact.LadderHeight;
import dev.lundberg.internal.route.exact.ModeBasis;
import dev.lundberg.internal.route.integral.CramerLundberg;
import dev.lundberg.internal.route.matrix.PhaseSolution;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.Elementary;
import dev.lundberg.numeric.internal.PrecisionLoss;
import dev.lundberg.numeric.internal.Rounding;
import dev.lundberg.numeric.internal.matrix.Arithmetic;
import dev.lundberg.numeric.internal.matrix.Matrix;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.internal.ExactMatrix;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What the left root nearest 0, −R, says about ruin: R itself, Lundberg's bound, or the Cramér-Lundberg approximation.
 */
public final class Decay extends ModelProblem {
    private static final int MAX_SQUARINGS = 80;

    /** Which of the three is meant. */
    public enum Kind {
        COEFFICIENT,
        BOUND,
        ASYMPTOTIC
    }

    private static final int GENERAL_DIGITS = 8;

    private final Kind kind;
    private final Lazy<CramerLundberg> general = Lazy.of(() -> new CramerLundberg(model, discount));
    private final Memo<Arithmetic, List<Ball>> leading = Memo.of(8, this::leadingTerm);

    public Decay(RiskProcess model, Discount discount, Kind kind) {
        super(model, discount, Set.of(), kind == Kind.COEFFICIENT ? new String[0] : new String[] {"u"});
        this.kind = kind;
        if (discount.isNone() && model.loadingSign() <= 0) {
            throw new UnsupportedQuestionException("there is no adjustment coefficient: " + RuinProbability.CERTAIN);
        }
    }

    @Override
    public Problem with(Map<String, Rational> values) {
        return new Decay(model.substitute(values), discount.substitute(values), kind);
    }

    @Override
    protected boolean prefersExact(int digits) {
        return super.prefersExact(digits) || (model.isOrdinary() && model.phases() <= CHEAP_EXACT_PHASES);
    }

    @Override
    public Expr label() {
        return switch (kind) {
            case COEFFICIENT -> Expr.name(symbols().fresh("R", "r", "kappa"));
            case BOUND -> Expr.function("psi_bound", argument(0));
            case ASYMPTOTIC -> Expr.function("psi_infinity", argument(0));
        };
    }

    @Override
    protected Formula derive() {
        if (!model.isRational() && parameters().isEmpty()) {
            return generalForm();
        }
        LadderHeight ladder = new LadderHeight(model, discount, symbols());
        Formula formula = switch (kind) {
            case COEFFICIENT -> ladder.roots.nearest();
            case BOUND ->
                ladder.roots
                        .nearest()
                        .map(rate -> rate.times(argument(0)).negate().exp())
                        .combine(boundFactor(ladder), (decay, factor) -> factor.times(decay));
            case ASYMPTOTIC ->
                model.isOrdinary()
                        ? ladder.tail().firstMode().inTime(argument(0))
                        : new GerberShiuFunction(
                                        model, discount, Payoff.of(Expr.ONE), 0, GerberShiuFunction.View.ASYMPTOTIC)
                                .closedForm();
        };
        return formula.provided(netProfit()).provided(model.strictly());
    }

    @Override
    public List<Method> routes(int digits) {
        return model.isRational() ? super.routes(digits) : List.of(Method.QUADRATURE);
    }

    @Override
    public int defaultDigits() {
        return Math.min(super.defaultDigits(), model.isRational() ? Digits.DEFAULT : GENERAL_DIGITS);
    }

    @Override
    protected Solver solver(Method method, int digits) {
        if (model.isRational() || (method != Method.QUADRATURE && method != Method.INVERSION)) {
            return super.solver(method, digits);
        }
        if (kind == Kind.ASYMPTOTIC && general.get().isHeavy()) {
            return at -> Integral.of(general.get().subexponential(at.get(0).doubleValue()))
                    .estimate(digits, Method.QUADRATURE);
        }
        List<Ball> term = generalTerm();
        return at -> {
            Ball value = kind == Kind.COEFFICIENT
                    ? term.get(0)
                    : term.get(1)
                            .times(Elementary.exp(
                                    term.get(0).times(Ball.of(at.get(0), 128)).negate()));
            if (value.accurateBits() < Digits.toBits(digits) - 6) {
                throw new AccuracyException("the adjustment coefficient is not known well enough for " + digits
                        + " digits here; ask for fewer");
            }
            return Rounding.estimate(value, digits, Method.QUADRATURE);
        };
    }

    /** R and the factor before e^{−Ru}. The asymptotic one is ψ(u) e^{Ru}, once that has stopped changing. */
    private List<Ball> generalTerm() {
        Ball rate = general.get().coefficient();
        if (kind != Kind.ASYMPTOTIC) {
            return List.of(
                    rate,
                    kind == Kind.BOUND && !model.isOrdinary()
                            ? Ball.of(general.get().boundFactor(rate.doubleValue()))
                                    .widen(Ball.of(1e-11))
                            : Ball.ONE);
        }
        Problem ruin = new RuinProbability(model, false);
        DoubleFunction<Ball> scaled = surplus -> {
            Rational u = Rational.from(surplus);
            return Rounding.ball(ruin.at(List.of(u), Request.of(Method.INVERSION, defaultDigits())), 128)
                    .times(Elementary.exp(rate.times(Ball.of(u, 128))));
        };
        DoubleFunction<Ball> limit = surplus -> {
            Ball far = scaled.apply(surplus);
            return far.widen(far.midpoint().minus(scaled.apply(2 * surplus / 3).midpoint()));
        };
        // The other terms have died out long before a small R has, and further out its error counts for more.
        double farthest = 60 / rate.doubleValue();
        Ball near = limit.apply(Math.min(farthest, 60 * model.claimScale()));
        return List.of(
                rate,
                near.accurateBits() >= Digits.toBits(defaultDigits()) - 4 || farthest < 60 * model.claimScale()
                        ? near
                        : Stream.of(near, limit.apply(farthest))
                                .min(Comparator.comparingDouble(Ball::radius))
                                .orElseThrow());
    }

    private Formula generalForm() {
        if (kind == Kind.ASYMPTOTIC && general.get().isHeavy()) {
            return general.get().subexponential(argument(0));
        }
        List<Expr> term = generalTerm().stream()
                .map(ball -> DecimalForm.number(ball, (int)
                        Math.max(1, Math.min(GENERAL_DIGITS, ball.accurateBits() * 0.3))))
                .toList();
        return Formula.of(
                kind == Kind.COEFFICIENT
                        ? term.get(0)
                        : term.get(1)
                                .times(term.get(0).times(argument(0)).negate().exp()));
    }

    /** The martingale e^{−RU} v(state) gives the factor v(start)/min v, over the states that a claim can lead to. */
    private Formula boundFactor(LadderHeight ladder) {
        if (model.isOrdinary()) {
            return Formula.of(Expr.ONE);
        }
        ModeBasis basis = new ModeBasis(ladder);
        Expr start = basis.startWeight();
        Expr ratio = statesAfterClaims()
                .mapToObj(state -> start.divide(basis.weight(ExactMatrix.unit(1, model.states(), state)))
                        .substitute(ladder.variable, ladder.roots.values().get(0)))
                .reduce(Builtin.MAX::of)
                .orElseThrow();
        return ladder.finish(Formula.of(ratio), Optional.empty());
    }

    private IntStream statesAfterClaims() {
        return model.steps().stream()
                .filter(step -> step.claim().isPresent())
                .mapToInt(Step::to)
                .distinct();
    }

    @Override
    protected Ball byMatrices(Arithmetic numbers, List<Rational> at) {
        Ball root = leading.apply(numbers).get(0);
        if (kind == Kind.COEFFICIENT) {
            return root.negate();
        }
        Ball decay = Elementary.exp(
                root.times(Ball.of(at.get(0), numbers.bits() + 16)).midpoint());
        return decay.times(leading.apply(numbers).get(kind == Kind.BOUND ? 2 : 1));
    }

    /**
     * −R, its coefficient, and the factor of the bound. Repeated squaring turns (−U)⁻¹ into the projector on the
     * eigenvalue nearest 0.
     */
    private List<Ball> leadingTerm(Arithmetic numbers) {
        PhaseSolution solution = solution(numbers);
        Matrix projector = solution.u().inverse();
        for (int k = 0, settled = 0; settled < 2; k++) {
            Matrix square = projector.times(projector);
            Ball trace = IntStream.range(0, square.rows())
                    .mapToObj(i -> square.get(i, i))
                    .reduce(Ball.ZERO, Ball::plus);
            Matrix next = square.scale(trace.midpoint().inverse());
            settled += next.minus(projector).log2Norm() < next.log2Norm() - 0.6 * numbers.bits() ? 1 : 0;
            projector = next;
            if (k == MAX_SQUARINGS) {
                throw new PrecisionLoss("no single slowest root");
            }
        }
        Matrix row = solution.firstDescent().times(projector);
        Ball coefficient = row.times(solution.ones()).scalar();
        // A slow phase that the claims never reach has an eigenvalue too, but no weight.
        if (coefficient.log2Upper() < solution.firstDescent().log2Norm() - 0.6 * numbers.bits()) {
            throw new PrecisionLoss("a phase that is never reached");
        }
        Matrix byState = solution.data(model.phaseForm().entry())
                .times(solution.psi())
                .times(projector)
                .times(solution.ones());
        Ball least = statesAfterClaims()
                .mapToObj(state -> byState.get(state, 0))
                .min(Comparator.comparing(Ball::toRational))
                .orElseThrow();
        return List.of(
                row.times(solution.u().times(solution.ones())).scalar().divide(coefficient),
                coefficient,
                coefficient.divide(least));
    }

    @Override
    public void explain(Explanation steps) {
        LundbergSteps.begin(model, discount, symbols(), steps);
        steps.add("The left root nearest 0 is real and simple. It is minus the adjustment"
                + " coefficient, and its term outlasts the others.");
    }
}
